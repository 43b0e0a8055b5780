package dev.resolvent.solver.image;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * A blur as it is applied, not rescaled: (A x)[i] = Σ taps[t] x[i − t + shape / 2] along each axis.
 *
 * @param shape its size along each of the image's axes
 * @param taps row-major; all channels share them
 */
@Internal
public record BlurKernel(int[] shape, double[] taps) {
  /** The identity on so many axes. */
  public static BlurKernel none(int axes) {
    int[] ones = new int[axes];
    Arrays.fill(ones, 1);
    return new BlurKernel(ones, new double[] {1});
  }

  /** A flat kernel, from its rows. */
  public static BlurKernel of(double[][] rows) {
    return new BlurKernel(
        new int[] {rows.length, rows[0].length},
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  /** The taps, cut into rows along the last axis. */
  public double[][] rows() {
    int width = shape[shape.length - 1];
    double[][] rows = new double[taps.length / width][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(taps, row * width, (row + 1) * width));
    return rows;
  }

  /** Whether flipping any axis about the centre changes the kernel by rounding at most. */
  public boolean isMirrored() {
    double change = 0;
    for (int axis = shape.length - 1, step = 1; axis >= 0; step *= shape[axis--]) {
      for (int t = 0; t < taps.length; t++) {
        int position = t / step % shape[axis];
        int flipped = shape[axis] / 2 * 2 - position;
        change +=
            Math.abs(taps[t] - (flipped < shape[axis] ? taps[t + (flipped - position) * step] : 0));
      }
    }
    return change <= 1e-14 * Vectors.sumAbs(taps);
  }

  public boolean isIdentity() {
    return taps.length == 1 && taps[0] == 1;
  }
}
