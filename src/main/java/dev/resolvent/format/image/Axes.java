package dev.resolvent.format.image;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * An image's sizes, and the order in which its file stores them.
 *
 * @param order the file's axes, slowest first, by the letters of tifffile and OME: T for time, Z
 *     for depth, Y for rows, X for columns, and either C for channels that were taken separately or
 *     S for the colours and alpha of one pixel
 * @param bands the size of C or S
 */
@Internal
public record Axes(String order, int times, int bands, int depth, int rows, int cols) {
  /** One picture, with its colours last. */
  public static Axes flat(int rows, int cols, int bands) {
    return new Axes(bands > 1 ? "YXS" : "YX", 1, bands, 1, rows, cols);
  }

  /** Refuses an array that is empty or too large, or whose letters do not name its axes. */
  static Axes of(String path, int[] shape, String order, Limits limits) {
    String shown = Names.shorten(Arrays.toString(shape));
    if (!isValid(order)) {
      throw new InvalidInputException(
          path,
          "has the shape %s, which is not one image. For a stack, name its axes in the field axes, such as \"ZYX\" or \"TCZYX\"."
              .formatted(shown));
    }
    int[] sizes =
        "TCSZYX".chars().map(order::indexOf).map(place -> place < 0 ? 1 : shape[place]).toArray();
    Picture.requireSize(path, sizes[4], sizes[5], limits);
    double slices = (double) sizes[0] * sizes[1] * sizes[3];
    if (slices * sizes[2] <= 0) {
      throw new InvalidInputException(
          path, "has the shape %s. Send at least one pixel.".formatted(shown));
    }
    Picture.requireSize(path, (long) slices * sizes[4], sizes[5], limits);
    if (sizes[2] > 5) {
      throw new InvalidInputException(
          path, "has %d colours on the axis S. Name it C, for channels.".formatted(sizes[2]));
    }
    return new Axes(order, sizes[0], sizes[1] * sizes[2], sizes[3], sizes[4], sizes[5]);
  }

  /** Rows and columns, no letter twice, and not both channels and colours. */
  static boolean isValid(String order) {
    return order.matches("(?=.*Y)(?=.*X)[TCSZYX]+")
        && order.replace('S', 'C').chars().distinct().count() == order.length();
  }

  int size(int axis) {
    return switch (axis) {
      case 'T' -> times;
      case 'Z' -> depth;
      case 'Y' -> rows;
      case 'X' -> cols;
      default -> bands;
    };
  }

  /** The sizes in the file's order. */
  public int[] shape() {
    return order.chars().map(this::size).toArray();
  }

  /** The samples of one pixel: the size of S. */
  int colours() {
    return order.contains("C") ? 1 : bands;
  }

  /** The number of grey or colour pictures. */
  int pages() {
    return times * depth * bands / colours();
  }

  /** The axes along which whole pictures follow each other, less those of size 1. */
  String pageOrder() {
    StringBuilder letters = new StringBuilder();
    order
        .chars()
        .filter(axis -> "TCZ".indexOf(axis) >= 0 && size(axis) > 1)
        .forEach(letters::appendCodePoint);
    return letters.toString();
  }

  /** The position along one axis of an entry, counted with the last of these axes fastest. */
  int position(int entry, String letters, char axis) {
    int place = letters.indexOf(axis);
    for (int i = letters.length() - 1; place >= 0 && i > place; i--) {
      entry /= size(letters.charAt(i));
    }
    return place < 0 ? 0 : entry % size(axis);
  }
}
