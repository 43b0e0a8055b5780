package dev.resolvent.transform;

import static dev.resolvent.transform.Lanes.STEP;
import static dev.resolvent.transform.Lanes.WIDE;
import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

/** {@link ButterflyLoops} on the Vector API. */
final class VectorButterflyLoops extends ButterflyLoops {
  @Override
  public void radix2(double[] a, int from, int to) {
    for (int p = from; p < to; p += 2 * CELL) {
      for (int l = 0; l < CELL; l += STEP) {
        var first = fromArray(WIDE, a, p + l);
        var second = fromArray(WIDE, a, p + l + CELL);
        first.add(second).intoArray(a, p + l);
        first.sub(second).intoArray(a, p + l + CELL);
      }
    }
  }

  @Override
  public void radix4(double[] a, int from, int to, int gap, double[] twiddles) {
    for (int block = from; block < to; block += 4 * gap) {
      // j counts the lanes of a quarter block, and i skips the imaginary half of each cell.
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = j / LANES * 6;
        var re0 = fromArray(WIDE, a, i);
        var im0 = fromArray(WIDE, a, i + LANES);
        var re1 = fromArray(WIDE, a, i + gap);
        var im1 = fromArray(WIDE, a, i + gap + LANES);
        var re2 = fromArray(WIDE, a, i + 2 * gap);
        var im2 = fromArray(WIDE, a, i + 2 * gap + LANES);
        var re3 = fromArray(WIDE, a, i + 3 * gap);
        var im3 = fromArray(WIDE, a, i + 3 * gap + LANES);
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
        var cos = broadcast(WIDE, twiddles[t]);
        var sin = broadcast(WIDE, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + gap + LANES);
        re = evenRe.sub(oddRe);
        im = evenIm.sub(oddIm);
        cos = broadcast(WIDE, twiddles[t + 2]);
        sin = broadcast(WIDE, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 2 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 2 * gap + LANES);
        re = lessRe.sub(turnRe);
        im = lessIm.sub(turnIm);
        cos = broadcast(WIDE, twiddles[t + 4]);
        sin = broadcast(WIDE, twiddles[t + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 3 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 3 * gap + LANES);
      }
    }
  }

  /**
   * Threes and fives are in most sizes, so their butterflies are written out to stay in registers.
   */
  @Override
  public void radixOdd(
      double[] a,
      int from,
      int to,
      int gap,
      double[] twiddles,
      int radix,
      double[] roots,
      double[] spare) {
    switch (radix) {
      case 3 -> radix3(a, from, to, gap, twiddles, roots);
      case 5 -> radix5(a, from, to, gap, twiddles, roots);
      default -> super.radixOdd(a, from, to, gap, twiddles, radix, roots, spare);
    }
  }

  private static void radix3(
      double[] a, int from, int to, int gap, double[] twiddles, double[] roots) {
    var cos1 = broadcast(WIDE, roots[0]);
    var sin1 = broadcast(WIDE, roots[1]);
    for (int block = from; block < to; block += 3 * gap) {
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = j / LANES * 4;
        var re0 = fromArray(WIDE, a, i);
        var im0 = fromArray(WIDE, a, i + LANES);
        var re1 = fromArray(WIDE, a, i + gap);
        var im1 = fromArray(WIDE, a, i + gap + LANES);
        var re2 = fromArray(WIDE, a, i + 2 * gap);
        var im2 = fromArray(WIDE, a, i + 2 * gap + LANES);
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
        var cos = broadcast(WIDE, twiddles[t]);
        var sin = broadcast(WIDE, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(WIDE, twiddles[t + 2]);
        sin = broadcast(WIDE, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 2 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 2 * gap + LANES);
      }
    }
  }

  private static void radix5(
      double[] a, int from, int to, int gap, double[] twiddles, double[] roots) {
    var cos1 = broadcast(WIDE, roots[0]);
    var sin1 = broadcast(WIDE, roots[1]);
    var cos2 = broadcast(WIDE, roots[2]);
    var sin2 = broadcast(WIDE, roots[3]);
    for (int block = from; block < to; block += 5 * gap) {
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = j / LANES * 8;
        var re0 = fromArray(WIDE, a, i);
        var im0 = fromArray(WIDE, a, i + LANES);
        var re1 = fromArray(WIDE, a, i + gap);
        var im1 = fromArray(WIDE, a, i + gap + LANES);
        var re2 = fromArray(WIDE, a, i + 2 * gap);
        var im2 = fromArray(WIDE, a, i + 2 * gap + LANES);
        var re3 = fromArray(WIDE, a, i + 3 * gap);
        var im3 = fromArray(WIDE, a, i + 3 * gap + LANES);
        var re4 = fromArray(WIDE, a, i + 4 * gap);
        var im4 = fromArray(WIDE, a, i + 4 * gap + LANES);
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
        var cos = broadcast(WIDE, twiddles[t]);
        var sin = broadcast(WIDE, twiddles[t + 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(WIDE, twiddles[t + 6]);
        sin = broadcast(WIDE, twiddles[t + 7]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 4 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 4 * gap + LANES);
        evenRe = re0.add(cos2.mul(outerRe)).add(cos1.mul(innerRe));
        evenIm = im0.add(cos2.mul(outerIm)).add(cos1.mul(innerIm));
        oddRe = sin2.mul(re1).sub(sin1.mul(re2));
        oddIm = sin2.mul(im1).sub(sin1.mul(im2));
        re = evenRe.add(oddIm);
        im = evenIm.sub(oddRe);
        cos = broadcast(WIDE, twiddles[t + 2]);
        sin = broadcast(WIDE, twiddles[t + 3]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 2 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 2 * gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(WIDE, twiddles[t + 4]);
        sin = broadcast(WIDE, twiddles[t + 5]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, i + 3 * gap);
        re.mul(sin).add(im.mul(cos)).intoArray(a, i + 3 * gap + LANES);
      }
    }
  }

  @Override
  void foldOdd(double[] a, int p, int gap, int radix, double[] pairs) {
    System.arraycopy(a, p, pairs, 0, CELL);
    for (int j = 1; 2 * j < radix; j++) {
      for (int l = 0; l < CELL; l += STEP) {
        var low = fromArray(WIDE, a, p + j * gap + l);
        var high = fromArray(WIDE, a, p + (radix - j) * gap + l);
        var sum = low.add(high);
        sum.intoArray(pairs, (2 * j - 1) * CELL + l);
        low.sub(high).intoArray(pairs, 2 * j * CELL + l);
        fromArray(WIDE, a, p + l).add(sum).intoArray(a, p + l);
      }
    }
  }

  @Override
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
      for (int l = 0; l < LANES; l += STEP) {
        var evenRe = fromArray(WIDE, pairs, l);
        var evenIm = fromArray(WIDE, pairs, l + LANES);
        var oddRe = broadcast(WIDE, 0);
        var oddIm = broadcast(WIDE, 0);
        for (int r = (k - 1) * (radix - 1), i = CELL + l; i < radix * CELL; r += 2, i += 2 * CELL) {
          var cos = broadcast(WIDE, roots[r]);
          var sin = broadcast(WIDE, roots[r + 1]);
          evenRe = evenRe.add(cos.mul(fromArray(WIDE, pairs, i)));
          evenIm = evenIm.add(cos.mul(fromArray(WIDE, pairs, i + LANES)));
          oddRe = oddRe.add(sin.mul(fromArray(WIDE, pairs, i + CELL)));
          oddIm = oddIm.add(sin.mul(fromArray(WIDE, pairs, i + CELL + LANES)));
        }
        var re = evenRe.add(oddIm);
        var im = evenIm.sub(oddRe);
        var cos = broadcast(WIDE, twiddles[t + 2 * k - 2]);
        var sin = broadcast(WIDE, twiddles[t + 2 * k - 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, p + k * gap + l);
        re.mul(sin).add(im.mul(cos)).intoArray(a, p + k * gap + l + LANES);
        int mirror = radix - k;
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(WIDE, twiddles[t + 2 * mirror - 2]);
        sin = broadcast(WIDE, twiddles[t + 2 * mirror - 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, p + mirror * gap + l);
        re.mul(sin).add(im.mul(cos)).intoArray(a, p + mirror * gap + l + LANES);
      }
    }
  }
}
