package dev.resolvent.transform;

import static dev.resolvent.transform.Lanes.FLOATS;
import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

/** {@link ButterflyLoops} on vectors of floats. */
final class FloatButterflyLoops extends ButterflyLoops {
  private static final int STEP = FLOATS.length();

  @Override
  void radix2(Reals strip, int from, int to, int width) {
    float[] a = strip.floats();
    for (int j = 0; j < (to - from) / 2; j += STEP) {
      int i = from + j + (j & -width);
      var first = fromArray(FLOATS, a, i);
      var second = fromArray(FLOATS, a, i + width);
      first.add(second).intoArray(a, i);
      first.sub(second).intoArray(a, i + width);
    }
  }

  @Override
  void radix4(Stage stage, Reals strip, int from, int to, int width) {
    float[] a = strip.floats();
    float[] twiddles = stage.twiddles().floats();
    int gap = stage.apart() * width;
    int shift = Integer.numberOfTrailingZeros(width);
    // One flat loop, as short inner ones cost more to enter than to run: j counts the butterflies,
    // p skips the imaginary half of each cell, and i the last three quarters of each block.
    for (int j = 0; j < (to - from) / 8; j += STEP) {
      int p = j + (j & -LANES);
      int i = from + p + 3 * (p & -gap);
      int t = ((p & (gap - 1)) >> shift) * 6;
      var re0 = fromArray(FLOATS, a, i);
      var im0 = fromArray(FLOATS, a, i + LANES);
      var re1 = fromArray(FLOATS, a, i + gap);
      var im1 = fromArray(FLOATS, a, i + gap + LANES);
      var re2 = fromArray(FLOATS, a, i + 2 * gap);
      var im2 = fromArray(FLOATS, a, i + 2 * gap + LANES);
      var re3 = fromArray(FLOATS, a, i + 3 * gap);
      var im3 = fromArray(FLOATS, a, i + 3 * gap + LANES);
      var evenRe = re0.add(re2);
      var evenIm = im0.add(im2);
      var lessRe = re0.sub(re2);
      var lessIm = im0.sub(im2);
      var oddRe = re1.add(re3);
      var oddIm = im1.add(im3);
      var turnRe = im1.sub(im3);
      var turnIm = re3.sub(re1);
      evenRe.add(oddRe).intoArray(a, i);
      evenIm.add(oddIm).intoArray(a, i + LANES);
      var re = lessRe.add(turnRe);
      var im = lessIm.add(turnIm);
      var cos = broadcast(FLOATS, twiddles[t]);
      var sin = broadcast(FLOATS, twiddles[t + 1]);
      re.mul(cos).sub(im.mul(sin)).intoArray(a, i + gap);
      re.mul(sin).add(im.mul(cos)).intoArray(a, i + gap + LANES);
      re = evenRe.sub(oddRe);
      im = evenIm.sub(oddIm);
      cos = broadcast(FLOATS, twiddles[t + 2]);
      sin = broadcast(FLOATS, twiddles[t + 3]);
      re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 2 * gap);
      re.mul(sin).add(im.mul(cos)).intoArray(a, i + 2 * gap + LANES);
      re = lessRe.sub(turnRe);
      im = lessIm.sub(turnIm);
      cos = broadcast(FLOATS, twiddles[t + 4]);
      sin = broadcast(FLOATS, twiddles[t + 5]);
      re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 3 * gap);
      re.mul(sin).add(im.mul(cos)).intoArray(a, i + 3 * gap + LANES);
    }
  }

  /** Threes and fives are in most sizes, so their butterflies are written out, for registers. */
  @Override
  void radixOdd(Stage stage, Reals strip, int from, int to, int width, Reals spare) {
    switch (stage.radix()) {
      case 3 -> radix3(stage, strip.floats(), from, to, width);
      case 5 -> radix5(stage, strip.floats(), from, to, width);
      default -> super.radixOdd(stage, strip, from, to, width, spare);
    }
  }

  private static void radix3(Stage stage, float[] a, int from, int to, int width) {
    float[] twiddles = stage.twiddles().floats();
    float[] roots = stage.roots().floats();
    int gap = stage.apart() * width;
    int shift = Integer.numberOfTrailingZeros(width) - 1;
    var cos1 = broadcast(FLOATS, roots[0]);
    var sin1 = broadcast(FLOATS, roots[1]);
    for (int block = from; block < to; block += 3 * gap) {
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = (j >> shift) * 4;
        var re0 = fromArray(FLOATS, a, i);
        var im0 = fromArray(FLOATS, a, i + LANES);
        var re1 = fromArray(FLOATS, a, i + gap);
        var im1 = fromArray(FLOATS, a, i + gap + LANES);
        var re2 = fromArray(FLOATS, a, i + 2 * gap);
        var im2 = fromArray(FLOATS, a, i + 2 * gap + LANES);
        var sumRe = re1.add(re2);
        var sumIm = im1.add(im2);
        re0.add(sumRe).intoArray(a, i);
        im0.add(sumIm).intoArray(a, i + LANES);
        var evenRe = re0.add(cos1.mul(sumRe));
        var evenIm = im0.add(cos1.mul(sumIm));
        var oddRe = sin1.mul(re1.sub(re2));
        var oddIm = sin1.mul(im1.sub(im2));
        var re = evenRe.add(oddIm);
        var im = evenIm.sub(oddRe);
        var cos = broadcast(FLOATS, twiddles[t]);
        var sin = broadcast(FLOATS, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(FLOATS, twiddles[t + 2]);
        sin = broadcast(FLOATS, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 2 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 2 * gap + LANES);
      }
    }
  }

  private static void radix5(Stage stage, float[] a, int from, int to, int width) {
    float[] twiddles = stage.twiddles().floats();
    float[] roots = stage.roots().floats();
    int gap = stage.apart() * width;
    int shift = Integer.numberOfTrailingZeros(width) - 1;
    var cos1 = broadcast(FLOATS, roots[0]);
    var sin1 = broadcast(FLOATS, roots[1]);
    var cos2 = broadcast(FLOATS, roots[2]);
    var sin2 = broadcast(FLOATS, roots[3]);
    for (int block = from; block < to; block += 5 * gap) {
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = (j >> shift) * 8;
        var re0 = fromArray(FLOATS, a, i);
        var im0 = fromArray(FLOATS, a, i + LANES);
        var re1 = fromArray(FLOATS, a, i + gap);
        var im1 = fromArray(FLOATS, a, i + gap + LANES);
        var re2 = fromArray(FLOATS, a, i + 2 * gap);
        var im2 = fromArray(FLOATS, a, i + 2 * gap + LANES);
        var re3 = fromArray(FLOATS, a, i + 3 * gap);
        var im3 = fromArray(FLOATS, a, i + 3 * gap + LANES);
        var re4 = fromArray(FLOATS, a, i + 4 * gap);
        var im4 = fromArray(FLOATS, a, i + 4 * gap + LANES);
        var outerRe = re1.add(re4);
        var outerIm = im1.add(im4);
        var innerRe = re2.add(re3);
        var innerIm = im2.add(im3);
        re0.add(outerRe).add(innerRe).intoArray(a, i);
        im0.add(outerIm).add(innerIm).intoArray(a, i + LANES);
        re1 = re1.sub(re4);
        im1 = im1.sub(im4);
        re2 = re2.sub(re3);
        im2 = im2.sub(im3);
        var evenRe = re0.add(cos1.mul(outerRe)).add(cos2.mul(innerRe));
        var evenIm = im0.add(cos1.mul(outerIm)).add(cos2.mul(innerIm));
        var oddRe = sin1.mul(re1).add(sin2.mul(re2));
        var oddIm = sin1.mul(im1).add(sin2.mul(im2));
        var re = evenRe.add(oddIm);
        var im = evenIm.sub(oddRe);
        var cos = broadcast(FLOATS, twiddles[t]);
        var sin = broadcast(FLOATS, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(FLOATS, twiddles[t + 6]);
        sin = broadcast(FLOATS, twiddles[t + 7]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 4 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 4 * gap + LANES);
        evenRe = re0.add(cos2.mul(outerRe)).add(cos1.mul(innerRe));
        evenIm = im0.add(cos2.mul(outerIm)).add(cos1.mul(innerIm));
        oddRe = sin2.mul(re1).sub(sin1.mul(re2));
        oddIm = sin2.mul(im1).sub(sin1.mul(im2));
        re = evenRe.add(oddIm);
        im = evenIm.sub(oddRe);
        cos = broadcast(FLOATS, twiddles[t + 2]);
        sin = broadcast(FLOATS, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 2 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 2 * gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(FLOATS, twiddles[t + 4]);
        sin = broadcast(FLOATS, twiddles[t + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 3 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 3 * gap + LANES);
      }
    }
  }

  @Override
  void foldOdd(Reals strip, int p, int gap, int radix, Reals spare) {
    float[] a = strip.floats();
    float[] pairs = spare.floats();
    System.arraycopy(a, p, pairs, 0, CELL);
    for (int j = 1; 2 * j < radix; j++) {
      for (int l = 0; l < CELL; l += STEP) {
        var low = fromArray(FLOATS, a, p + j * gap + l);
        var high = fromArray(FLOATS, a, p + (radix - j) * gap + l);
        var sum = low.add(high);
        sum.intoArray(pairs, (2 * j - 1) * CELL + l);
        low.sub(high).intoArray(pairs, 2 * j * CELL + l);
        fromArray(FLOATS, a, p + l).add(sum).intoArray(a, p + l);
      }
    }
  }

  @Override
  void finishOdd(Stage stage, Reals spare, int t, Reals strip, int p, int gap) {
    float[] a = strip.floats();
    float[] pairs = spare.floats();
    float[] twiddles = stage.twiddles().floats();
    float[] roots = stage.roots().floats();
    int radix = stage.radix();
    for (int k = 1; 2 * k < radix; k++) {
      for (int l = 0; l < LANES; l += STEP) {
        var evenRe = fromArray(FLOATS, pairs, l);
        var evenIm = fromArray(FLOATS, pairs, l + LANES);
        var oddRe = broadcast(FLOATS, 0);
        var oddIm = broadcast(FLOATS, 0);
        for (int r = (k - 1) * (radix - 1), i = CELL + l; i < radix * CELL; r += 2, i += 2 * CELL) {
          var cos = broadcast(FLOATS, roots[r]);
          var sin = broadcast(FLOATS, roots[r + 1]);
          evenRe = evenRe.add(cos.mul(fromArray(FLOATS, pairs, i)));
          evenIm = evenIm.add(cos.mul(fromArray(FLOATS, pairs, i + LANES)));
          oddRe = oddRe.add(sin.mul(fromArray(FLOATS, pairs, i + CELL)));
          oddIm = oddIm.add(sin.mul(fromArray(FLOATS, pairs, i + CELL + LANES)));
        }
        var re = evenRe.add(oddIm);
        var im = evenIm.sub(oddRe);
        var cos = broadcast(FLOATS, twiddles[t + 2 * k - 2]);
        var sin = broadcast(FLOATS, twiddles[t + 2 * k - 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, p + k * gap + l);
        re.mul(sin).add(im.mul(cos)).intoArray(a, p + k * gap + l + LANES);
        int mirror = radix - k;
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(FLOATS, twiddles[t + 2 * mirror - 2]);
        sin = broadcast(FLOATS, twiddles[t + 2 * mirror - 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, p + mirror * gap + l);
        re.mul(sin).add(im.mul(cos)).intoArray(a, p + mirror * gap + l + LANES);
      }
    }
  }
}
