package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

/**
 * The stages of a fast Fourier transform by decimation in frequency, on a part [from, to) of a
 * {@link StripLoops strip} of some width.
 */
class ButterflyLoops {
  static final double ROOT_HALF = Math.sqrt(0.5);

  /** exp(−2πi k / 8) for k from 0 to 3. */
  private static final Reals EIGHTHS =
      Reals.of(new double[] {1, 0, ROOT_HALF, -ROOT_HALF, 0, -1, -ROOT_HALF, -ROOT_HALF});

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

  /** Transforms of length 4 on neighbouring samples. */
  void radix4(Reals strip, int from, int to, int width) {
    for (int block = from; block < to; block += 4 * width) {
      for (int j = 0; j < width / 2; j++) {
        four(strip, block + j + (j & -LANES), width);
      }
    }
  }

  private static void four(Reals strip, int i, int gap) {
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
    strip.set(i + gap, (re0 - re2) + (im1 - im3));
    strip.set(i + gap + LANES, (im0 - im2) - (re1 - re3));
    strip.set(i + 2 * gap, (re0 + re2) - (re1 + re3));
    strip.set(i + 2 * gap + LANES, (im0 + im2) - (im1 + im3));
    strip.set(i + 3 * gap, (re0 - re2) - (im1 - im3));
    strip.set(i + 3 * gap + LANES, (im0 - im2) + (re1 - re3));
  }

  /** The samples of a stage of radix 8 are a power of two apart. */
  void radix8(Stage stage, Reals strip, int from, int to, int width) {
    int gap = stage.apart * width;
    int shift = Integer.numberOfTrailingZeros(width) - 1;
    // The sums of opposite samples take the even places here, and their turned differences the odd.
    Reals halves = Reals.of(new double[8 * CELL]);
    for (int block = from; block < to; block += 8 * gap) {
      for (int j = 0; j < gap / 2; j += LANES) {
        int p = block + 2 * j;
        for (int k = 0; k < 4; k++) {
          for (int l = 0, i = p + k * gap, o = 2 * k * CELL; l < LANES; l++) {
            double re = strip.get(i + l);
            double im = strip.get(i + l + LANES);
            double farRe = strip.get(i + l + 4 * gap);
            double farIm = strip.get(i + l + 4 * gap + LANES);
            halves.set(o + l, re + farRe);
            halves.set(o + l + LANES, im + farIm);
            turn(re - farRe, im - farIm, EIGHTHS, 2 * k, halves, o + l + CELL);
          }
        }
        for (int l = 0; l < LANES; l++) {
          four(halves, l, 2 * CELL);
          four(halves, l + CELL, 2 * CELL);
        }
        halves.copyTo(0, strip, p, CELL);
        for (int k = 1, t = (j >> shift) * 14; k < 8; k++, t += 2) {
          for (int l = 0, i = k * CELL; l < LANES; l++) {
            turn(
                halves.get(i + l),
                halves.get(i + l + LANES),
                stage.twiddles,
                t,
                strip,
                p + k * gap + l);
          }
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
        turn(evenRe + oddIm, evenIm - oddRe, stage.twiddles, t + 2 * k - 2, strip, p + k * gap + l);
        turn(
            evenRe - oddIm,
            evenIm + oddRe,
            stage.twiddles,
            t + 2 * mirror - 2,
            strip,
            p + mirror * gap + l);
      }
    }
  }

  private static void turn(double re, double im, Reals twiddles, int t, Reals strip, int i) {
    double cos = twiddles.get(t);
    double sin = twiddles.get(t + 1);
    strip.set(i, re * cos - im * sin);
    strip.set(i + LANES, re * sin + im * cos);
  }
}
