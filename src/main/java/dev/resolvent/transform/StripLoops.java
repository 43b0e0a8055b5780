package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;

/**
 * The loops that move signals into and out of a transform, many at once. A cell holds one sample of
 * {@link #LANES} complex signals: their real parts, then their imaginary parts. A strip holds one
 * sample after another, each of 1, 2, 4 or 8 cells: its width. All lanes share each twiddle factor,
 * so no loop but a transpose crosses lanes.
 */
@Internal
public class StripLoops {
  /** The complex signals in a cell. */
  public static final int LANES = 8;

  /** The numbers in a cell, and so the real signals that it can carry. */
  public static final int CELL = 2 * LANES;

  StripLoops() {}

  static StripLoops create(Precision precision) {
    return precision.loops(StripLoops.class, new StripLoops());
  }

  /** Signals in an array: their first sample is at {@code at}, and the next {@code step} later. */
  record Signals(Reals array, int at, int step) {}

  /**
   * A sparse complex matrix with two entries in each row.
   *
   * @param sources for each row, the two samples that it reads
   * @param weights for each row, the real and imaginary part of each of its two entries
   */
  record Mix(int[] sources, Reals weights) {}

  /** Writes the matrix times some signals, so many numbers wide, to others. */
  void mix(Mix mix, Signals from, Signals to, int width) {
    Reals in = from.array;
    for (int k = 0; k < mix.sources.length / 2; k++) {
      int p = from.at + mix.sources[2 * k] * from.step;
      int q = from.at + mix.sources[2 * k + 1] * from.step;
      int o = to.at + k * to.step;
      double aRe = mix.weights.get(4 * k);
      double aIm = mix.weights.get(4 * k + 1);
      double bRe = mix.weights.get(4 * k + 2);
      double bIm = mix.weights.get(4 * k + 3);
      for (int cell = 0; cell < width; cell += CELL) {
        for (int l = cell; l < cell + LANES; l++) {
          double pRe = in.get(p + l);
          double pIm = in.get(p + l + LANES);
          double qRe = in.get(q + l);
          double qIm = in.get(q + l + LANES);
          to.array.set(o + l, aRe * pRe - aIm * pIm + bRe * qRe - bIm * qIm);
          to.array.set(o + l + LANES, aRe * pIm + aIm * pRe + bRe * qIm + bIm * qRe);
        }
      }
    }
  }

  /** Copies sample {@code sources[k]} of some signals to sample k of others, or adds it. */
  void gather(int[] sources, Signals from, Signals to, int width, boolean add) {
    for (int k = 0; k < sources.length; k++) {
      int p = from.at + sources[k] * from.step;
      int o = to.at + k * to.step;
      if (add) {
        for (int l = 0; l < width; l++) {
          to.array.add(o + l, from.array.get(p + l));
        }
      } else {
        from.array.copyTo(p, to.array, o, width);
      }
    }
  }

  /**
   * Transposes a square of {@link #CELL} rows. Row i is read at {@code inAt + inRows[inFirst + i]},
   * and the rows are written likewise.
   */
  void transpose(
      Reals in,
      int inAt,
      int[] inRows,
      int inFirst,
      Reals out,
      int outAt,
      int[] outRows,
      int outFirst) {
    for (int i = 0; i < CELL; i++) {
      int from = inAt + inRows[inFirst + i];
      for (int j = 0; j < CELL; j++) {
        out.set(outAt + outRows[outFirst + j] + i, in.get(from + j));
      }
    }
  }
}
