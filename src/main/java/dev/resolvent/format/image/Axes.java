package dev.resolvent.format.image;

import dev.resolvent.runtime.Internal;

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

  int size(char axis) {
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
    return order.chars().map(axis -> size((char) axis)).toArray();
  }
}
