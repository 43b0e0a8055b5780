package dev.resolvent.deblur.weight;

import dev.resolvent.operator.support.Shapes;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Row-major arrays with any number of axes. An array may hold several grids, one after another. */
@Internal
public final class Grids {
  private Grids() {}

  public static int size(int[] shape) {
    return Arrays.stream(shape).reduce(1, Math::multiplyExact);
  }

  /** The place along an axis of the entry with this index. */
  public static int place(int index, int[] shape, int axis) {
    return index / Shapes.stride(shape, axis) % shape[axis];
  }

  /** So many places in a row. */
  public static int[] run(int first, int count) {
    return IntStream.range(first, first + count).toArray();
  }

  /** The indices of the entries that lie at the given places along every axis, in each grid. */
  public static int[] indices(int grids, int[] shape, int[][] places) {
    int[] indices = run(0, grids);
    for (int axis = 0; axis < shape.length; axis++) {
      int[] along = places[axis];
      int[] longer = new int[indices.length * along.length];
      for (int i = 0; i < longer.length; i++) {
        longer[i] = indices[i / along.length] * shape[axis] + along[i % along.length];
      }
      indices = longer;
    }
    return indices;
  }

  public static double[] gather(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  /** Each entry's mean with those within reach of it in its own slice (the last two axes). */
  public static double[] boxMean(double[] values, int[] shape, int reach) {
    double[] means = values.clone();
    for (int axis = shape.length - 2; axis < shape.length; axis++) {
      int length = shape[axis];
      int stride = Shapes.stride(shape, axis);
      double[] sums = new double[length + 1];
      for (int line = 0; line < means.length / length; line++) {
        int start = line / stride * stride * length + line % stride;
        for (int i = 0; i < length; i++) {
          sums[i + 1] = sums[i] + means[start + i * stride];
        }
        for (int i = 0; i < length; i++) {
          int from = Math.max(0, i - reach);
          int to = Math.min(length, i + reach + 1);
          means[start + i * stride] = (sums[to] - sums[from]) / (to - from);
        }
      }
    }
    return means;
  }

  /** The squared length of the forward differences at each place, summed over the grids. */
  public static double[] squaredSlopes(double[] values, int[] shape, double[] spacing) {
    double[] squares = new double[size(shape)];
    for (int axis = 0; axis < shape.length; axis++) {
      int stride = Shapes.stride(shape, axis);
      int block = stride * shape[axis];
      for (int start = 0; start < values.length; start += block) {
        for (int i = start, at = start % squares.length; i < start + block - stride; i++, at++) {
          double slope = (values[i + stride] - values[i]) / spacing[axis];
          squares[at] += slope * slope;
        }
      }
    }
    return squares;
  }
}
