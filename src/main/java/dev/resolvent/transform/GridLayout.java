package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;

import dev.resolvent.runtime.Internal;

/**
 * Where a plane keeps a grid of two axes or more, so that vector loops have no tails. The last axis
 * runs along a row, and the last two make a slice. Each row is padded to whole cells and one more,
 * which leaves room for a neighbour at either end. Each slice is padded to whole bands of {@link
 * StripLoops#CELL} rows, with room for the two extra coefficients of a real Fourier transform.
 */
@Internal
public record GridLayout(int[] shape) {
  /** Where the first row begins: with an array's header, this many floats fill a cache line. */
  private static final int ORIGIN = 12;

  static int wholeCells(int count) {
    return (count + CELL - 1) / CELL * CELL;
  }

  public int width() {
    return shape[shape.length - 1];
  }

  /** The rows in a slice. */
  public int height() {
    return shape[shape.length - 2];
  }

  /** The numbers in a row that a loop covers. */
  public int paddedWidth() {
    return wholeCells(width());
  }

  public int stride() {
    return paddedWidth() + CELL;
  }

  int paddedHeight() {
    return wholeCells(height() / 2 * 2 + 2);
  }

  public int slices() {
    int slices = 1;
    for (int axis = 0; axis < shape.length - 2; axis++) {
      slices *= shape[axis];
    }
    return slices;
  }

  /** The offset of a row of a slice. */
  public int at(int slice, int row) {
    return ORIGIN + (slice * paddedHeight() + row) * stride();
  }

  /** The length of a plane. */
  public long length() {
    return ORIGIN + (long) slices() * paddedHeight() * stride();
  }
}
