package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;

import dev.resolvent.transform.ButterflyLoops.Stage;
import java.util.stream.IntStream;

/** Cooley and Tukey's transform by decimation in frequency, for a length with small factors. */
final class MixedRadixFft implements Fft {
  /** A block of this many numbers stays in the first-level cache through all its stages. */
  private static final int CACHED = 256 * CELL;

  private final int length;
  private final ButterflyLoops loops;
  private final Stage[] stages;

  MixedRadixFft(int length, Precision precision) {
    this.length = length;
    loops = ButterflyLoops.create(precision);
    int[] radices = radices(length);
    stages = new Stage[radices.length];
    int block = length;
    for (int i = 0; i < radices.length; i++) {
      stages[i] = stage(radices[i], block, precision);
      block /= radices[i];
    }
  }

  private static Stage stage(int radix, int block, Precision precision) {
    int count = block / radix;
    double[] twiddles = new double[2 * count * (radix - 1)];
    for (int i = 0; i < twiddles.length / 2; i++) {
      putRoot(-(i / (radix - 1)) * (i % (radix - 1) + 1), block, twiddles, i);
    }
    int half = radix / 2;
    double[] roots = new double[2 * half * half];
    for (int i = 0; i < half * half; i++) {
      putRoot((i / half + 1) * (i % half + 1) % radix, radix, roots, i);
    }
    return new Stage(radix, count, precision.round(twiddles), precision.round(roots));
  }

  private static void putRoot(int power, int order, double[] table, int i) {
    table[2 * i] = Math.cos(2 * Math.PI * power / order);
    table[2 * i + 1] = Math.sin(2 * Math.PI * power / order);
  }

  /** The odd primes, then eights, then a four or a two: last, where it needs no twiddle factors. */
  static int[] radices(int length) {
    IntStream.Builder radices = IntStream.builder();
    int twos = Integer.numberOfTrailingZeros(length);
    int rest = length >> twos;
    for (int prime = 3; rest > 1; prime += 2) {
      for (; rest % prime == 0; rest /= prime) {
        radices.add(prime);
      }
    }
    for (; twos > 0; twos -= 3) {
      radices.add(1 << Math.min(3, twos));
    }
    return radices.build().toArray();
  }

  @Override
  public void run(Reals strip, Reals spare, int width) {
    descend(0, 0, length * width, strip, spare, width);
  }

  private void descend(int depth, int from, int to, Reals strip, Reals spare, int width) {
    if (to - from <= CACHED) {
      for (int i = depth; i < stages.length; i++) {
        apply(stages[i], from, to, strip, spare, width);
      }
      return;
    }
    apply(stages[depth], from, to, strip, spare, width);
    int gap = stages[depth].apart() * width;
    int piece = Math.max(1, CACHED / gap) * gap;
    for (int start = from; start < to; start += piece) {
      descend(depth + 1, start, Math.min(to, start + piece), strip, spare, width);
    }
  }

  private void apply(Stage stage, int from, int to, Reals strip, Reals spare, int width) {
    switch (stage.radix()) {
      case 2 -> loops.radix2(strip, from, to, width);
      case 4 -> loops.radix4(strip, from, to, width);
      case 8 -> loops.radix8(stage, strip, from, to, width);
      default -> loops.radixOdd(stage, strip, from, to, width, spare);
    }
  }

  @Override
  public int place(int k) {
    int place = 0;
    int rest = k;
    for (Stage stage : stages) {
      place += rest % stage.radix() * stage.apart();
      rest /= stage.radix();
    }
    return place;
  }
}
