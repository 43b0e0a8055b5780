package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

/**
 * The stages of a fast Fourier transform by decimation in frequency, on a part [from, to) of a
 * {@link StripLoops strip} of some width.
 */
class ButterflyLoops {
  static ButterflyLoops create(Precision precision) {
    return precision.loops(ButterflyLoops.class, new ButterflyLoops());
  }

  /**
   * Transforms of length {@code radix} on samples that are {@code apart}, each output but the first
   * then turned by its twiddle factor.
   *
   * @param roots for an odd radix, the cosine and sine of 2π j k / radix, for k and then j from 1
   *     to radix / 2
   */
  record Stage(int radix, int apart, Reals twiddles, Reals roots) {}

  /** Transforms of length 2 on neighbouring samples. */
  void radix2(Reals strip, int from, int to, int width) {
    for (int p = from; p < to; p += 2 * width) {
      for (int i = p; i < p + width; i++) {
        double first = strip.get(i);
        double second = strip.get(i + width);
        strip.set(i, first + second);
        strip.set(i + width, first - second);
      }
    }
  }

  /** The samples of a stage of radix 4 are a power of two apart. */
  void radix4(Stage stage, Reals strip, int from, int to, int width) {
    int gap = stage.apart * width;
    int shift = Integer.numberOfTrailingZeros(width);
    for (int block = from; block < to; block += 4 * gap) {
      for (int p = block; p < block + gap; p += CELL) {
        int t = ((p - block) >> shift) * 6;
        for (int i = p; i < p + LANES; i++) {
          double re0 = strip.get(i);
          double im0 = strip.get(i + LANES);
          double re1 = strip.get(i + gap);
          double im1 = strip.get(i + gap + LANES);
          double re2 = strip.get(i + 2 * gap);
          double im2 = strip.get(i + 2 * gap + LANES);
          double re3 = strip.get(i + 3 * gap);
          double im3 = strip.get(i + 3 * gap + LANES);
          strip.set(i, (re0 + re2) + (re1 + re3));
          strip.set(i + LANES, (im0 + im2) + (im1 + im3));
          turn((re0 - re2) + (im1 - im3), (im0 - im2) - (re1 - re3), stage, t, strip, i + gap);
          turn(
              (re0 + re2) - (re1 + re3),
              (im0 + im2) - (im1 + im3),
              stage,
              t + 2,
              strip,
              i + 2 * gap);
          turn(
              (re0 - re2) - (im1 - im3),
              (im0 - im2) + (re1 - re3),
              stage,
              t + 4,
              strip,
              i + 3 * gap);
        }
      }
    }
  }

  void radixOdd(Stage stage, Reals strip, int from, int to, int width, Reals spare) {
    int gap = stage.apart * width;
    for (int block = from; block < to; block += stage.radix * gap) {
      for (int p = block; p < block + gap; p += CELL) {
        foldOdd(strip, p, gap, stage.radix, spare);
        finishOdd(stage, spare, (p - block) / width * 2 * (stage.radix - 1), strip, p, gap);
      }
    }
  }

  /**
   * The first half of a butterfly of odd length at p: the sums and differences of mirrored cells go
   * to {@code pairs}, after a copy of the first cell, which takes the total.
   */
  void foldOdd(Reals strip, int p, int gap, int radix, Reals pairs) {
    for (int l = 0; l < CELL; l++) {
      double total = strip.get(p + l);
      pairs.set(l, total);
      for (int j = 1; 2 * j < radix; j++) {
        double low = strip.get(p + j * gap + l);
        double high = strip.get(p + (radix - j) * gap + l);
        pairs.set((2 * j - 1) * CELL + l, low + high);
        pairs.set(2 * j * CELL + l, low - high);
        total += low + high;
      }
      strip.set(p + l, total);
    }
  }

  /** The second half: outputs k and radix − k, turned by the twiddle factors from t on. */
  void finishOdd(Stage stage, Reals pairs, int t, Reals strip, int p, int gap) {
    int radix = stage.radix;
    for (int k = 1; 2 * k < radix; k++) {
      for (int l = 0; l < LANES; l++) {
        double evenRe = pairs.get(l);
        double evenIm = pairs.get(l + LANES);
        double oddRe = 0;
        double oddIm = 0;
        for (int r = (k - 1) * (radix - 1), i = CELL + l; i < radix * CELL; r += 2, i += 2 * CELL) {
          double cos = stage.roots.get(r);
          double sin = stage.roots.get(r + 1);
          evenRe += cos * pairs.get(i);
          evenIm += cos * pairs.get(i + LANES);
          oddRe += sin * pairs.get(i + CELL);
          oddIm += sin * pairs.get(i + CELL + LANES);
        }
        int mirror = radix - k;
        turn(evenRe + oddIm, evenIm - oddRe, stage, t + 2 * k - 2, strip, p + k * gap + l);
        turn(
            evenRe - oddIm, evenIm + oddRe, stage, t + 2 * mirror - 2, strip, p + mirror * gap + l);
      }
    }
  }

  private static void turn(double re, double im, Stage stage, int t, Reals strip, int i) {
    double cos = stage.twiddles.get(t);
    double sin = stage.twiddles.get(t + 1);
    strip.set(i, re * cos - im * sin);
    strip.set(i + LANES, re * sin + im * cos);
  }
}
