package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;

/**
 * The discrete Fourier transform Z[k] = Σ z[j] exp(−2πi j k / n) of a strip, in place. The output
 * is left in the order that is cheapest, because whatever follows has to move it anyway.
 */
@Internal
public interface Fft {
  /** Beyond this prime factor, two transforms of twice the length are cheaper. */
  int LARGEST_RADIX = 97;

  static Fft of(int length, Precision precision) {
    return withoutFactorsUpTo(LARGEST_RADIX, length) == 1
        ? new MixedRadixFft(length, precision)
        : new ChirpFft(length, precision);
  }

  /** The cheapest length that is at least this one. */
  static int fastLength(int least) {
    int best = 0;
    double lowest = Double.POSITIVE_INFINITY;
    for (int length = least; best == 0 || length <= least + least / 16; length++) {
      if (withoutFactorsUpTo(7, length) == 1 && cost(length) < lowest) {
        best = length;
        lowest = cost(length);
      }
    }
    return best;
  }

  /** In passes of radix 3; the rest of an iteration takes about ten for each transform. */
  private static double cost(int length) {
    double passes = 10;
    for (int radix : MixedRadixFft.radices(length)) {
      passes += radix <= 4 ? 1 : radix == 5 || radix == 8 ? 1.5 : 5;
    }
    return passes * length;
  }

  private static int withoutFactorsUpTo(int largest, int length) {
    int rest = length;
    for (int factor = 2; factor <= largest; factor++) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest;
  }

  /** The samples that each array passed to {@link #run} must hold. */
  static int room(int length) {
    return withoutFactorsUpTo(LARGEST_RADIX, length) == 1 ? length : fastLength(2 * length);
  }

  void run(Reals strip, Reals spare, int width);

  /** The sample where {@link #run} leaves Z[k]. */
  int place(int k);
}
