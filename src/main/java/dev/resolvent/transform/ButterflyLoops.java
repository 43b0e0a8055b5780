package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;

/** The stages of a fast Fourier transform on a {@link StripLoops strip}. */
@Internal
public class ButterflyLoops {
  ButterflyLoops() {}

  public static ButterflyLoops create() {
    return Kernels.choose(ButterflyLoops.class, new ButterflyLoops());
  }

  /** Transforms of length 2 on neighbouring cells of a[from, to). */
  public void radix2(double[] a, int from, int to) {
    for (int p = from; p < to; p += 2 * CELL) {
      for (int i = p; i < p + CELL; i++) {
        double first = a[i];
        a[i] = first + a[i + CELL];
        a[i + CELL] = first - a[i + CELL];
      }
    }
  }

  /**
   * One stage of decimation in frequency on a[from, to): transforms of length 4 on cells that are
   * {@code gap} doubles apart, each output but the first then turned by its twiddle factor.
   */
  public void radix4(double[] a, int from, int to, int gap, double[] twiddles) {
    for (int block = from; block < to; block += 4 * gap) {
      for (int p = block, t = 0; p < block + gap; p += CELL, t += 6) {
        for (int i = p; i < p + LANES; i++) {
          double evenRe = a[i] + a[i + 2 * gap];
          double evenIm = a[i + LANES] + a[i + 2 * gap + LANES];
          double lessRe = a[i] - a[i + 2 * gap];
          double lessIm = a[i + LANES] - a[i + 2 * gap + LANES];
          double oddRe = a[i + gap] + a[i + 3 * gap];
          double oddIm = a[i + gap + LANES] + a[i + 3 * gap + LANES];
          double turnRe = a[i + gap + LANES] - a[i + 3 * gap + LANES];
          double turnIm = a[i + 3 * gap] - a[i + gap];
          a[i] = evenRe + oddRe;
          a[i + LANES] = evenIm + oddIm;
          turn(lessRe + turnRe, lessIm + turnIm, twiddles, t, a, i + gap);
          turn(evenRe - oddRe, evenIm - oddIm, twiddles, t + 2, a, i + 2 * gap);
          turn(lessRe - turnRe, lessIm - turnIm, twiddles, t + 4, a, i + 3 * gap);
        }
      }
    }
  }

  /**
   * As {@link #radix4}, for an odd radix.
   *
   * @param roots the cosine and sine of 2π j k / radix, for k and then j from 1 to radix / 2
   */
  public void radixOdd(
      double[] a,
      int from,
      int to,
      int gap,
      double[] twiddles,
      int radix,
      double[] roots,
      double[] spare) {
    for (int block = from; block < to; block += radix * gap) {
      for (int p = block, t = 0; p < block + gap; p += CELL, t += 2 * (radix - 1)) {
        foldOdd(a, p, gap, radix, spare);
        finishOdd(spare, roots, radix, twiddles, t, a, p, gap);
      }
    }
  }

  /**
   * The first half of a butterfly of odd length at p: the sums and differences of mirrored cells go
   * to {@code pairs}, after a copy of the first cell, which takes the total.
   */
  void foldOdd(double[] a, int p, int gap, int radix, double[] pairs) {
    for (int l = 0; l < CELL; l++) {
      double total = a[p + l];
      pairs[l] = total;
      for (int j = 1; 2 * j < radix; j++) {
        double low = a[p + j * gap + l];
        double high = a[p + (radix - j) * gap + l];
        pairs[(2 * j - 1) * CELL + l] = low + high;
        pairs[2 * j * CELL + l] = low - high;
        total += low + high;
      }
      a[p + l] = total;
    }
  }

  /** The second half: outputs k and radix − k, turned by the twiddle factors from t on. */
  void finishOdd(
      double[] pairs,
      double[] roots,
      int radix,
      double[] twiddles,
      int t,
      double[] a,
      int p,
      int gap) {
    for (int k = 1; 2 * k < radix; k++) {
      for (int l = 0; l < LANES; l++) {
        double evenRe = pairs[l];
        double evenIm = pairs[l + LANES];
        double oddRe = 0;
        double oddIm = 0;
        for (int r = (k - 1) * (radix - 1), i = CELL + l; i < radix * CELL; r += 2, i += 2 * CELL) {
          evenRe += roots[r] * pairs[i];
          evenIm += roots[r] * pairs[i + LANES];
          oddRe += roots[r + 1] * pairs[i + CELL];
          oddIm += roots[r + 1] * pairs[i + CELL + LANES];
        }
        int mirror = radix - k;
        turn(evenRe + oddIm, evenIm - oddRe, twiddles, t + 2 * k - 2, a, p + k * gap + l);
        turn(evenRe - oddIm, evenIm + oddRe, twiddles, t + 2 * mirror - 2, a, p + mirror * gap + l);
      }
    }
  }

  private static void turn(double re, double im, double[] twiddles, int t, double[] a, int i) {
    a[i] = re * twiddles[t] - im * twiddles[t + 1];
    a[i + LANES] = re * twiddles[t + 1] + im * twiddles[t];
  }
}
