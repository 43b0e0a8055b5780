package dev.resolvent.transform;

import static dev.resolvent.transform.Lanes.DOUBLES;
import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

// Generated from the float loops by DoubleTwinsTest: edit those.
/** {@link ButterflyLoops} on vectors of doubles. */
final class DoubleButterflyLoops extends ButterflyLoops {
  private static final int STEP = DOUBLES.length();
  private static final Class<? extends DoubleVector> EXACT = DoubleVector.zero(DOUBLES).getClass();

  @Override
  void radix2(Reals strip, int from, int to, int width) {
    double[] a = strip.doubles();
    for (int j = 0; j < (to - from) / 2; j += STEP) {
      int i = from + j + (j & -width);
      var first = fromArray(DOUBLES, a, i);
      var second = fromArray(DOUBLES, a, i + width);
      first.add(second).intoArray(a, i);
      first.sub(second).intoArray(a, i + width);
    }
  }

  @Override
  void radix4(Reals strip, int from, int to, int width) {
    double[] a = strip.doubles();
    for (int j = 0; j < (to - from) / 8; j += STEP) {
      int p = j + (j & -LANES);
      int i = from + p + 3 * (p & -width);
      var re0 = fromArray(DOUBLES, a, i);
      var im0 = fromArray(DOUBLES, a, i + LANES);
      var re1 = fromArray(DOUBLES, a, i + width);
      var im1 = fromArray(DOUBLES, a, i + width + LANES);
      var re2 = fromArray(DOUBLES, a, i + 2 * width);
      var im2 = fromArray(DOUBLES, a, i + 2 * width + LANES);
      var re3 = fromArray(DOUBLES, a, i + 3 * width);
      var im3 = fromArray(DOUBLES, a, i + 3 * width + LANES);
      DoubleVector s0Re = re0.add(re2), s0Im = im0.add(im2);
      DoubleVector d0Re = re0.sub(re2), d0Im = im0.sub(im2);
      DoubleVector s1Re = re1.add(re3), s1Im = im1.add(im3);
      DoubleVector d1Re = re1.sub(re3), d1Im = im1.sub(im3);
      s0Re.add(s1Re).intoArray(a, i);
      s0Im.add(s1Im).intoArray(a, i + LANES);
      d0Re.add(d1Im).intoArray(a, i + width);
      d0Im.sub(d1Re).intoArray(a, i + width + LANES);
      s0Re.sub(s1Re).intoArray(a, i + 2 * width);
      s0Im.sub(s1Im).intoArray(a, i + 2 * width + LANES);
      d0Re.sub(d1Im).intoArray(a, i + 3 * width);
      d0Im.add(d1Re).intoArray(a, i + 3 * width + LANES);
    }
  }

  /**
   * One flat loop, as short inner ones cost more to enter than to run: j counts the butterflies, p
   * skips the imaginary half of each cell, and i all but the first eighth of each block.
   */
  @Override
  void radix8(Stage stage, Reals strip, int from, int to, int width) {
    double[] a = strip.doubles();
    double[] w = stage.twiddles().doubles();
    int gap = stage.apart() * width;
    int shift = Integer.numberOfTrailingZeros(width);
    var root = broadcast(DOUBLES, ROOT_HALF);
    for (int j = 0; j < (to - from) / 16; j += STEP) {
      int p = j + (j & -LANES);
      int i = from + p + 7 * (p & -gap);
      int t = ((p & (gap - 1)) >> shift) * 14;
      var re0 = fromArray(DOUBLES, a, i);
      var im0 = fromArray(DOUBLES, a, i + LANES);
      var re1 = fromArray(DOUBLES, a, i + gap);
      var im1 = fromArray(DOUBLES, a, i + gap + LANES);
      var re2 = fromArray(DOUBLES, a, i + 2 * gap);
      var im2 = fromArray(DOUBLES, a, i + 2 * gap + LANES);
      var re3 = fromArray(DOUBLES, a, i + 3 * gap);
      var im3 = fromArray(DOUBLES, a, i + 3 * gap + LANES);
      var re4 = fromArray(DOUBLES, a, i + 4 * gap);
      var im4 = fromArray(DOUBLES, a, i + 4 * gap + LANES);
      var re5 = fromArray(DOUBLES, a, i + 5 * gap);
      var im5 = fromArray(DOUBLES, a, i + 5 * gap + LANES);
      var re6 = fromArray(DOUBLES, a, i + 6 * gap);
      var im6 = fromArray(DOUBLES, a, i + 6 * gap + LANES);
      var re7 = fromArray(DOUBLES, a, i + 7 * gap);
      var im7 = fromArray(DOUBLES, a, i + 7 * gap + LANES);
      DoubleVector s0Re = re0.add(re4), s0Im = im0.add(im4);
      DoubleVector d0Re = re0.sub(re4), d0Im = im0.sub(im4);
      DoubleVector s1Re = re1.add(re5), s1Im = im1.add(im5);
      DoubleVector d1Re = re1.sub(re5), d1Im = im1.sub(im5);
      DoubleVector s2Re = re2.add(re6), s2Im = im2.add(im6);
      DoubleVector d2Re = re2.sub(re6), d2Im = im2.sub(im6);
      DoubleVector s3Re = re3.add(re7), s3Im = im3.add(im7);
      DoubleVector d3Re = re3.sub(re7), d3Im = im3.sub(im7);
      DoubleVector e0Re = s0Re.add(s2Re), e0Im = s0Im.add(s2Im);
      DoubleVector e1Re = s0Re.sub(s2Re), e1Im = s0Im.sub(s2Im);
      DoubleVector e2Re = s1Re.add(s3Re), e2Im = s1Im.add(s3Im);
      DoubleVector e3Re = s1Re.sub(s3Re), e3Im = s1Im.sub(s3Im);
      DoubleVector o0Re = d0Re.add(d2Im), o0Im = d0Im.sub(d2Re);
      DoubleVector o1Re = d0Re.sub(d2Im), o1Im = d0Im.add(d2Re);
      DoubleVector uRe = d1Re.add(d3Im), uIm = d1Im.sub(d3Re);
      DoubleVector vRe = d1Re.sub(d3Im), vIm = d1Im.add(d3Re);
      DoubleVector o2Re = uRe.add(uIm).mul(root), o2Im = uIm.sub(uRe).mul(root);
      DoubleVector o3Re = vRe.add(vIm).mul(root), o3Im = vIm.sub(vRe).mul(root);
      DoubleVector y1Re = o0Re.add(o2Re), y1Im = o0Im.add(o2Im);
      DoubleVector y2Re = e1Re.add(e3Im), y2Im = e1Im.sub(e3Re);
      DoubleVector y3Re = o1Re.add(o3Im), y3Im = o1Im.sub(o3Re);
      DoubleVector y4Re = e0Re.sub(e2Re), y4Im = e0Im.sub(e2Im);
      DoubleVector y5Re = o0Re.sub(o2Re), y5Im = o0Im.sub(o2Im);
      DoubleVector y6Re = e1Re.sub(e3Im), y6Im = e1Im.add(e3Re);
      DoubleVector y7Re = o1Re.sub(o3Im), y7Im = o1Im.add(o3Re);
      DoubleVector cos1 = broadcast(DOUBLES, w[t]), sin1 = broadcast(DOUBLES, w[t + 1]);
      EXACT.cast(y1Re.mul(cos1).sub(y1Im.mul(sin1))).intoArray(a, i + gap);
      EXACT.cast(y1Re.mul(sin1).add(y1Im.mul(cos1))).intoArray(a, i + gap + LANES);
      DoubleVector cos2 = broadcast(DOUBLES, w[t + 2]), sin2 = broadcast(DOUBLES, w[t + 3]);
      EXACT.cast(y2Re.mul(cos2).sub(y2Im.mul(sin2))).intoArray(a, i + 2 * gap);
      EXACT.cast(y2Re.mul(sin2).add(y2Im.mul(cos2))).intoArray(a, i + 2 * gap + LANES);
      DoubleVector cos3 = broadcast(DOUBLES, w[t + 4]), sin3 = broadcast(DOUBLES, w[t + 5]);
      EXACT.cast(y3Re.mul(cos3).sub(y3Im.mul(sin3))).intoArray(a, i + 3 * gap);
      EXACT.cast(y3Re.mul(sin3).add(y3Im.mul(cos3))).intoArray(a, i + 3 * gap + LANES);
      DoubleVector cos4 = broadcast(DOUBLES, w[t + 6]), sin4 = broadcast(DOUBLES, w[t + 7]);
      EXACT.cast(y4Re.mul(cos4).sub(y4Im.mul(sin4))).intoArray(a, i + 4 * gap);
      EXACT.cast(y4Re.mul(sin4).add(y4Im.mul(cos4))).intoArray(a, i + 4 * gap + LANES);
      DoubleVector cos5 = broadcast(DOUBLES, w[t + 8]), sin5 = broadcast(DOUBLES, w[t + 9]);
      EXACT.cast(y5Re.mul(cos5).sub(y5Im.mul(sin5))).intoArray(a, i + 5 * gap);
      EXACT.cast(y5Re.mul(sin5).add(y5Im.mul(cos5))).intoArray(a, i + 5 * gap + LANES);
      DoubleVector cos6 = broadcast(DOUBLES, w[t + 10]), sin6 = broadcast(DOUBLES, w[t + 11]);
      EXACT.cast(y6Re.mul(cos6).sub(y6Im.mul(sin6))).intoArray(a, i + 6 * gap);
      EXACT.cast(y6Re.mul(sin6).add(y6Im.mul(cos6))).intoArray(a, i + 6 * gap + LANES);
      DoubleVector cos7 = broadcast(DOUBLES, w[t + 12]), sin7 = broadcast(DOUBLES, w[t + 13]);
      EXACT.cast(y7Re.mul(cos7).sub(y7Im.mul(sin7))).intoArray(a, i + 7 * gap);
      EXACT.cast(y7Re.mul(sin7).add(y7Im.mul(cos7))).intoArray(a, i + 7 * gap + LANES);
      EXACT.cast(e0Re.add(e2Re)).intoArray(a, i);
      EXACT.cast(e0Im.add(e2Im)).intoArray(a, i + LANES);
    }
  }

  /** Threes and fives are in most sizes, so their butterflies are written out, for registers. */
  @Override
  void radixOdd(Stage stage, Reals strip, int from, int to, int width, Reals spare) {
    switch (stage.radix()) {
      case 3 -> radix3(stage, strip.doubles(), from, to, width);
      case 5 -> radix5(stage, strip.doubles(), from, to, width);
      default -> super.radixOdd(stage, strip, from, to, width, spare);
    }
  }

  private static void radix3(Stage stage, double[] a, int from, int to, int width) {
    double[] twiddles = stage.twiddles().doubles();
    double[] roots = stage.roots().doubles();
    int gap = stage.apart() * width;
    int shift = Integer.numberOfTrailingZeros(width) - 1;
    var cos1 = broadcast(DOUBLES, roots[0]);
    var sin1 = broadcast(DOUBLES, roots[1]);
    for (int block = from; block < to; block += 3 * gap) {
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = (j >> shift) * 4;
        var re0 = fromArray(DOUBLES, a, i);
        var im0 = fromArray(DOUBLES, a, i + LANES);
        var re1 = fromArray(DOUBLES, a, i + gap);
        var im1 = fromArray(DOUBLES, a, i + gap + LANES);
        var re2 = fromArray(DOUBLES, a, i + 2 * gap);
        var im2 = fromArray(DOUBLES, a, i + 2 * gap + LANES);
        var sumRe = re1.add(re2);
        var sumIm = im1.add(im2);
        EXACT.cast(re0.add(sumRe)).intoArray(a, i);
        EXACT.cast(im0.add(sumIm)).intoArray(a, i + LANES);
        var evenRe = re0.add(cos1.mul(sumRe));
        var evenIm = im0.add(cos1.mul(sumIm));
        var oddRe = sin1.mul(re1.sub(re2));
        var oddIm = sin1.mul(im1.sub(im2));
        var re = evenRe.add(oddIm);
        var im = evenIm.sub(oddRe);
        var cos = broadcast(DOUBLES, twiddles[t]);
        var sin = broadcast(DOUBLES, twiddles[t + 1]);
        EXACT.cast(re.mul(cos).sub(im.mul(sin))).intoArray(a, i + gap);
        EXACT.cast(re.mul(sin).add(im.mul(cos))).intoArray(a, i + gap + LANES);
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(DOUBLES, twiddles[t + 2]);
        sin = broadcast(DOUBLES, twiddles[t + 3]);
        EXACT.cast(re.mul(cos).sub(im.mul(sin))).intoArray(a, i + 2 * gap);
        EXACT.cast(re.mul(sin).add(im.mul(cos))).intoArray(a, i + 2 * gap + LANES);
      }
    }
  }

  private static void radix5(Stage stage, double[] a, int from, int to, int width) {
    double[] w = stage.twiddles().doubles();
    double[] roots = stage.roots().doubles();
    int gap = stage.apart() * width;
    int shift = Integer.numberOfTrailingZeros(width) - 1;
    DoubleVector near = broadcast(DOUBLES, roots[0]), high = broadcast(DOUBLES, roots[1]);
    DoubleVector far = broadcast(DOUBLES, roots[2]), low = broadcast(DOUBLES, roots[3]);
    for (int block = from; block < to; block += 5 * gap) {
      for (int j = 0; j < gap / 2; j += STEP) {
        int i = block + j + (j & -LANES);
        int t = (j >> shift) * 8;
        var re0 = fromArray(DOUBLES, a, i);
        var im0 = fromArray(DOUBLES, a, i + LANES);
        var re1 = fromArray(DOUBLES, a, i + gap);
        var im1 = fromArray(DOUBLES, a, i + gap + LANES);
        var re2 = fromArray(DOUBLES, a, i + 2 * gap);
        var im2 = fromArray(DOUBLES, a, i + 2 * gap + LANES);
        var re3 = fromArray(DOUBLES, a, i + 3 * gap);
        var im3 = fromArray(DOUBLES, a, i + 3 * gap + LANES);
        var re4 = fromArray(DOUBLES, a, i + 4 * gap);
        var im4 = fromArray(DOUBLES, a, i + 4 * gap + LANES);
        DoubleVector s1Re = re1.add(re4), s1Im = im1.add(im4);
        DoubleVector d1Re = re1.sub(re4), d1Im = im1.sub(im4);
        DoubleVector s2Re = re2.add(re3), s2Im = im2.add(im3);
        DoubleVector d2Re = re2.sub(re3), d2Im = im2.sub(im3);
        var e1Re = re0.add(near.mul(s1Re)).add(far.mul(s2Re));
        var e2Re = re0.add(far.mul(s1Re)).add(near.mul(s2Re));
        var o1Re = high.mul(d1Re).add(low.mul(d2Re));
        var o2Re = low.mul(d1Re).sub(high.mul(d2Re));
        var e1Im = im0.add(near.mul(s1Im)).add(far.mul(s2Im));
        var e2Im = im0.add(far.mul(s1Im)).add(near.mul(s2Im));
        var o1Im = high.mul(d1Im).add(low.mul(d2Im));
        var o2Im = low.mul(d1Im).sub(high.mul(d2Im));
        DoubleVector y0Re = re0.add(s1Re).add(s2Re), y0Im = im0.add(s1Im).add(s2Im);
        DoubleVector y1Re = e1Re.add(o1Im), y1Im = e1Im.sub(o1Re);
        DoubleVector y2Re = e2Re.add(o2Im), y2Im = e2Im.sub(o2Re);
        DoubleVector y3Re = e2Re.sub(o2Im), y3Im = e2Im.add(o2Re);
        DoubleVector y4Re = e1Re.sub(o1Im), y4Im = e1Im.add(o1Re);
        DoubleVector cos1 = broadcast(DOUBLES, w[t]), sin1 = broadcast(DOUBLES, w[t + 1]);
        DoubleVector cos2 = broadcast(DOUBLES, w[t + 2]), sin2 = broadcast(DOUBLES, w[t + 3]);
        DoubleVector cos3 = broadcast(DOUBLES, w[t + 4]), sin3 = broadcast(DOUBLES, w[t + 5]);
        DoubleVector cos4 = broadcast(DOUBLES, w[t + 6]), sin4 = broadcast(DOUBLES, w[t + 7]);
        var z1Re = y1Re.mul(cos1).sub(y1Im.mul(sin1));
        var z1Im = y1Re.mul(sin1).add(y1Im.mul(cos1));
        var z2Re = y2Re.mul(cos2).sub(y2Im.mul(sin2));
        var z2Im = y2Re.mul(sin2).add(y2Im.mul(cos2));
        var z3Re = y3Re.mul(cos3).sub(y3Im.mul(sin3));
        var z3Im = y3Re.mul(sin3).add(y3Im.mul(cos3));
        var z4Re = y4Re.mul(cos4).sub(y4Im.mul(sin4));
        var z4Im = y4Re.mul(sin4).add(y4Im.mul(cos4));
        EXACT.cast(y0Re).intoArray(a, i);
        EXACT.cast(y0Im).intoArray(a, i + LANES);
        EXACT.cast(z1Re).intoArray(a, i + gap);
        EXACT.cast(z1Im).intoArray(a, i + gap + LANES);
        EXACT.cast(z2Re).intoArray(a, i + 2 * gap);
        EXACT.cast(z2Im).intoArray(a, i + 2 * gap + LANES);
        EXACT.cast(z3Re).intoArray(a, i + 3 * gap);
        EXACT.cast(z3Im).intoArray(a, i + 3 * gap + LANES);
        EXACT.cast(z4Re).intoArray(a, i + 4 * gap);
        EXACT.cast(z4Im).intoArray(a, i + 4 * gap + LANES);
      }
    }
  }

  @Override
  void foldOdd(Reals strip, int p, int gap, int radix, Reals spare) {
    double[] a = strip.doubles();
    double[] pairs = spare.doubles();
    System.arraycopy(a, p, pairs, 0, CELL);
    for (int j = 1; 2 * j < radix; j++) {
      for (int l = 0; l < CELL; l += STEP) {
        var low = fromArray(DOUBLES, a, p + j * gap + l);
        var high = fromArray(DOUBLES, a, p + (radix - j) * gap + l);
        var sum = low.add(high);
        sum.intoArray(pairs, (2 * j - 1) * CELL + l);
        low.sub(high).intoArray(pairs, 2 * j * CELL + l);
        fromArray(DOUBLES, a, p + l).add(sum).intoArray(a, p + l);
      }
    }
  }

  @Override
  void finishOdd(Stage stage, Reals spare, int t, Reals strip, int p, int gap) {
    double[] a = strip.doubles();
    double[] pairs = spare.doubles();
    double[] twiddles = stage.twiddles().doubles();
    double[] roots = stage.roots().doubles();
    int radix = stage.radix();
    for (int k = 1; 2 * k < radix; k++) {
      for (int l = 0; l < LANES; l += STEP) {
        var evenRe = fromArray(DOUBLES, pairs, l);
        var evenIm = fromArray(DOUBLES, pairs, l + LANES);
        var oddRe = broadcast(DOUBLES, 0);
        var oddIm = broadcast(DOUBLES, 0);
        for (int r = (k - 1) * (radix - 1), i = CELL + l; i < radix * CELL; r += 2, i += 2 * CELL) {
          var cos = broadcast(DOUBLES, roots[r]);
          var sin = broadcast(DOUBLES, roots[r + 1]);
          evenRe = evenRe.add(cos.mul(fromArray(DOUBLES, pairs, i)));
          evenIm = evenIm.add(cos.mul(fromArray(DOUBLES, pairs, i + LANES)));
          oddRe = oddRe.add(sin.mul(fromArray(DOUBLES, pairs, i + CELL)));
          oddIm = oddIm.add(sin.mul(fromArray(DOUBLES, pairs, i + CELL + LANES)));
        }
        var re = evenRe.add(oddIm);
        var im = evenIm.sub(oddRe);
        var cos = broadcast(DOUBLES, twiddles[t + 2 * k - 2]);
        var sin = broadcast(DOUBLES, twiddles[t + 2 * k - 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, p + k * gap + l);
        re.mul(sin).add(im.mul(cos)).intoArray(a, p + k * gap + l + LANES);
        int mirror = radix - k;
        re = evenRe.sub(oddIm);
        im = evenIm.add(oddRe);
        cos = broadcast(DOUBLES, twiddles[t + 2 * mirror - 2]);
        sin = broadcast(DOUBLES, twiddles[t + 2 * mirror - 1]);
        re.mul(cos).sub(im.mul(sin)).intoArray(a, p + mirror * gap + l);
        re.mul(sin).add(im.mul(cos)).intoArray(a, p + mirror * gap + l + LANES);
      }
    }
  }
}
