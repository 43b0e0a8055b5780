package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.transform.StripLoops.Mix;
import dev.resolvent.transform.StripLoops.Signals;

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

  ChirpFft(int length, Precision precision) {
    loops = StripLoops.create(precision);
    int size = Fft.fastLength(2 * length);
    padded = new MixedRadixFft(size, precision);
    MixBuilder first = new MixBuilder(size);
    MixBuilder last = new MixBuilder(length);
    double[] chirp = new double[size * CELL];
    for (int j = 0; j < length; j++) {
      double angle = Math.PI * ((long) j * j % (2L * length)) / length;
      first.put(j, 0, j, 1, -angle);
      // A forward transform read backwards is the inverse one.
      last.put(j, 0, padded.place((size - j) % size), 1.0 / size, -angle);
      for (int cell : new int[] {j, (size - j) % size}) {
        chirp[cell * CELL] = Math.cos(angle);
        chirp[cell * CELL + LANES] = Math.sin(angle);
      }
    }
    new MixedRadixFft(size, Precision.DOUBLE)
        .run(Reals.of(chirp), Precision.DOUBLE.zeros(chirp.length), CELL);
    MixBuilder product = new MixBuilder(size);
    for (int k = 0; k < size; k++) {
      int at = padded.place(k);
      double re = chirp[at * CELL];
      double im = chirp[at * CELL + LANES];
      product.put(k, 0, at, Math.hypot(re, im), Math.atan2(im, re));
    }
    before = first.build(precision);
    between = product.build(precision);
    after = last.build(precision);
  }

  @Override
  public void run(Reals strip, Reals spare, int width) {
    Signals own = new Signals(strip, 0, width);
    Signals other = new Signals(spare, 0, width);
    loops.mix(before, own, other, width);
    padded.run(spare, strip, width);
    loops.mix(between, other, own, width);
    padded.run(strip, spare, width);
    loops.mix(after, own, other, width);
    spare.copyTo(0, strip, 0, after.sources().length / 2 * width);
  }

  @Override
  public int place(int k) {
    return k;
  }
}
