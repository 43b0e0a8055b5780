package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.transform.StripLoops.Mix;

/**
 * Bluestein's transform, for a length with a large prime factor. As 2 j k = j² + k² − (k − j)², it
 * is a convolution with the chirp exp(πi j² / n), which may be padded to a fast length.
 */
final class ChirpFft implements Fft {
  private final StripLoops loops;
  private final Fft padded;
  private final Mix before;
  private final Mix between;
  private final Mix after;

  ChirpFft(int length, StripLoops loops) {
    this.loops = loops;
    int size = Fft.fastLength(2 * length);
    padded = new MixedRadixFft(size);
    MixBuilder first = new MixBuilder(size);
    MixBuilder last = new MixBuilder(length);
    double[] chirp = new double[size * CELL];
    for (int j = 0; j < length; j++) {
      double angle = Math.PI * ((long) j * j % (2L * length)) / length;
      first.put(j, 0, j * CELL, 1, -angle);
      // A forward transform read backwards is the inverse one.
      last.put(j, 0, padded.offset((size - j) % size), 1.0 / size, -angle);
      for (int cell : new int[] {j, (size - j) % size}) {
        chirp[cell * CELL] = Math.cos(angle);
        chirp[cell * CELL + LANES] = Math.sin(angle);
      }
    }
    padded.run(chirp, new double[chirp.length]);
    MixBuilder product = new MixBuilder(size);
    for (int k = 0; k < size; k++) {
      int at = padded.offset(k);
      double re = chirp[at];
      double im = chirp[at + LANES];
      product.put(k, 0, at, Math.hypot(re, im), Math.atan2(im, re));
    }
    before = first.build();
    between = product.build();
    after = last.build();
  }

  @Override
  public void run(double[] strip, double[] spare) {
    loops.mix(before, strip, 0, spare, 0);
    padded.run(spare, strip);
    loops.mix(between, spare, 0, strip, 0);
    padded.run(strip, spare);
    loops.mix(after, strip, 0, spare, 0);
    System.arraycopy(spare, 0, strip, 0, after.sources().length / 2 * CELL);
  }

  @Override
  public int offset(int k) {
    return k * CELL;
  }
}
