package dev.resolvent.operator.support;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Arithmetic on the shapes of flat, row-major arrays. */
@Internal
public final class Shapes {
  /** The longest array that every JVM can make. */
  private static final int LONGEST = Integer.MAX_VALUE - 8;

  private Shapes() {}

  public static int size(int[] shape) {
    return stride(shape, -1);
  }

  /** The distance between neighbours along an axis. */
  public static int stride(int[] shape, int axis) {
    int stride = 1;
    for (int later = axis + 1; later < shape.length; later++) {
      stride *= shape[later];
    }
    return stride;
  }

  /**
   * Whether two shapes of one size have the same number of axes longer than 1, and differ in them.
   */
  public static boolean conflict(int[] a, int[] b) {
    int[] first = Arrays.stream(a).filter(length -> length > 1).toArray();
    int[] second = Arrays.stream(b).filter(length -> length > 1).toArray();
    return first.length == second.length && !Arrays.equals(first, second);
  }

  /** Refuses an operator whose output no array could hold. */
  public static void requireFits(Input operator, long outputSize) {
    if (outputSize > LONGEST) {
      throw new InvalidInputException(
          InvalidInputException.Reason.TOO_LARGE,
          operator.path(),
          "gives %d entries, and an array holds at most %d. Use a smaller shape."
              .formatted(outputSize, LONGEST));
    }
  }

  /**
   * The entry count of an operator that stores no matrix, or −1 where a list of its entries would
   * be large and dwarf the vectors.
   */
  public static long listable(long entries, int size) {
    return entries <= Math.max(2_000_000, 8L * size) ? entries : -1;
  }

  /** Gives the first index of each line along an axis, within a corner of the array. */
  public static void forEachLine(int[] shape, int[] corner, int axis, IntConsumer action) {
    int lines = size(corner) / corner[axis];
    for (int line = 0; line < lines; line++) {
      int start = 0;
      int rest = line;
      int stride = 1;
      for (int other = shape.length - 1; other >= 0; other--) {
        if (other != axis) {
          start += rest % corner[other] * stride;
          rest /= corner[other];
        }
        stride *= shape[other];
      }
      action.accept(start);
    }
  }
}
