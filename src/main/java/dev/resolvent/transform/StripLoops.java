package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;

/**
 * The loops that move signals into and out of a transform, many at once. A strip is a sequence of
 * cells, each holding one sample of {@link #LANES} complex signals: their real parts, then their
 * imaginary parts. All lanes share each twiddle factor, so no loop but a transpose crosses lanes.
 */
@Internal
public class StripLoops {
  /** The complex signals in a strip. */
  public static final int LANES = 8;

  /** The doubles in a cell, and so the real signals that a strip can carry. */
  public static final int CELL = 2 * LANES;

  StripLoops() {}

  public static StripLoops create() {
    return Kernels.choose(StripLoops.class, new StripLoops());
  }

  /**
   * A sparse complex matrix with two entries in each row.
   *
   * @param sources for each row, the offsets of the two cells it reads
   * @param weights for each row, the real and imaginary part of each of its two entries
   */
  public record Mix(int[] sources, double[] weights) {}

  /** Writes the matrix times the strip at {@code inAt} to another strip at {@code outAt}. */
  public void mix(Mix mix, double[] in, int inAt, double[] out, int outAt) {
    int[] sources = mix.sources();
    double[] w = mix.weights();
    for (int k = 0; k < sources.length / 2; k++) {
      int p = inAt + sources[2 * k];
      int q = inAt + sources[2 * k + 1];
      int o = outAt + k * CELL;
      double aRe = w[4 * k];
      double aIm = w[4 * k + 1];
      double bRe = w[4 * k + 2];
      double bIm = w[4 * k + 3];
      for (int l = 0; l < LANES; l++) {
        double pRe = in[p + l];
        double pIm = in[p + l + LANES];
        double qRe = in[q + l];
        double qIm = in[q + l + LANES];
        out[o + l] = aRe * pRe - aIm * pIm + bRe * qRe - bIm * qIm;
        out[o + l + LANES] = aRe * pIm + aIm * pRe + bRe * qIm + bIm * qRe;
      }
    }
  }

  /**
   * Transposes a square of {@link #CELL} rows. Row i is read at {@code inAt + inRows[inFirst + i]},
   * and the rows are written likewise.
   */
  public void transpose(
      double[] in,
      int inAt,
      int[] inRows,
      int inFirst,
      double[] out,
      int outAt,
      int[] outRows,
      int outFirst) {
    for (int i = 0; i < CELL; i++) {
      int from = inAt + inRows[inFirst + i];
      for (int j = 0; j < CELL; j++) {
        out[outAt + outRows[outFirst + j] + i] = in[from + j];
      }
    }
  }
}
