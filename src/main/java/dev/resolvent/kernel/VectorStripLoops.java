package dev.resolvent.kernel;

import static dev.resolvent.kernel.Lanes.STEP;
import static dev.resolvent.kernel.Lanes.WIDE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/** {@link StripLoops} on the Vector API. */
final class VectorStripLoops extends StripLoops {
  /** Transposes go by squares of four, which every processor with 256-bit vectors can shuffle. */
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  private static final VectorShuffle<Double> SWAP_ONES = VectorShuffle.fromValues(FOUR, 1, 0, 3, 2);
  private static final VectorShuffle<Double> SWAP_TWOS = VectorShuffle.fromValues(FOUR, 2, 3, 0, 1);
  private static final double[] ODD = {0, 1, 0, 1};
  private static final double[] HIGH = {0, 0, 1, 1};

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
    // One flat loop: the last stages have a butterfly or two in each block.
    int p = from;
    int t = 0;
    while (p < to) {
      for (int l = 0; l < LANES; l += STEP) {
        int i = p + l;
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
      p += CELL;
      t += 6;
      if (t == twiddles.length) {
        p += 3 * gap;
        t = 0;
      }
    }
  }

  @Override
  public void foldOdd(double[] a, int p, int gap, int radix, double[] pairs) {
    for (int l = 0; l < CELL; l += STEP) {
      fromArray(WIDE, a, p + l).intoArray(pairs, l);
    }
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
  public void finishOdd(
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
        // Java 17 allocates a sum that a loop carries, unless it begins as a constant.
        var evenRe = broadcast(WIDE, 0);
        var evenIm = broadcast(WIDE, 0);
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
        evenRe = evenRe.add(fromArray(WIDE, pairs, l));
        evenIm = evenIm.add(fromArray(WIDE, pairs, l + LANES));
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

  @Override
  public void mix(Mix mix, double[] in, int inAt, double[] out, int outAt) {
    int[] sources = mix.sources();
    double[] w = mix.weights();
    for (int k = 0; k < sources.length / 2; k++) {
      int p = inAt + sources[2 * k];
      int q = inAt + sources[2 * k + 1];
      int o = outAt + k * CELL;
      var aRe = broadcast(WIDE, w[4 * k]);
      var aIm = broadcast(WIDE, w[4 * k + 1]);
      var bRe = broadcast(WIDE, w[4 * k + 2]);
      var bIm = broadcast(WIDE, w[4 * k + 3]);
      for (int l = 0; l < LANES; l += STEP) {
        var pRe = fromArray(WIDE, in, p + l);
        var pIm = fromArray(WIDE, in, p + l + LANES);
        var qRe = fromArray(WIDE, in, q + l);
        var qIm = fromArray(WIDE, in, q + l + LANES);
        aRe.mul(pRe).sub(aIm.mul(pIm)).add(bRe.mul(qRe).sub(bIm.mul(qIm))).intoArray(out, o + l);
        aRe.mul(pIm)
            .add(aIm.mul(pRe))
            .add(bRe.mul(qIm).add(bIm.mul(qRe)))
            .intoArray(out, o + l + LANES);
      }
    }
  }

  @Override
  public void gather(double[] plane, int at, int stride, int[] cells, int first, double[] strip) {
    if (STEP < FOUR.length()) {
      super.gather(plane, at, stride, cells, first, strip);
      return;
    }
    for (int j = 0; j < CELL; j += 4) {
      int p = at + j;
      int c = first + j;
      transpose(
          plane,
          p,
          p + stride,
          p + 2 * stride,
          p + 3 * stride,
          4 * stride,
          strip,
          cells[c],
          cells[c + 1],
          cells[c + 2],
          cells[c + 3],
          4);
    }
  }

  @Override
  public void scatter(double[] strip, int[] cells, int first, double[] plane, int at, int stride) {
    if (STEP < FOUR.length()) {
      super.scatter(strip, cells, first, plane, at, stride);
      return;
    }
    for (int j = 0; j < CELL; j += 4) {
      int p = at + j;
      int c = first + j;
      transpose(
          strip,
          cells[c],
          cells[c + 1],
          cells[c + 2],
          cells[c + 3],
          4,
          plane,
          p,
          p + stride,
          p + 2 * stride,
          p + 3 * stride,
          4 * stride);
    }
  }

  /** Transposes four squares of four, whose rows are at these offsets and then each a step on. */
  private static void transpose(
      double[] in,
      int i0,
      int i1,
      int i2,
      int i3,
      int inStep,
      double[] out,
      int o0,
      int o1,
      int o2,
      int o3,
      int outStep) {
    VectorMask<Double> odd = fromArray(FOUR, ODD, 0).eq(1);
    VectorMask<Double> high = fromArray(FOUR, HIGH, 0).eq(1);
    for (int square = 0; square < CELL / 4; square++) {
      int i = square * inStep;
      int o = square * outStep;
      var a = fromArray(FOUR, in, i0 + i);
      var b = fromArray(FOUR, in, i1 + i);
      var c = fromArray(FOUR, in, i2 + i);
      var d = fromArray(FOUR, in, i3 + i);
      var ab = b.blend(a, odd).rearrange(SWAP_ONES);
      var cd = d.blend(c, odd).rearrange(SWAP_ONES);
      a = a.blend(ab, odd);
      b = ab.blend(b, odd);
      c = c.blend(cd, odd);
      d = cd.blend(d, odd);
      var ac = c.blend(a, high).rearrange(SWAP_TWOS);
      var bd = d.blend(b, high).rearrange(SWAP_TWOS);
      a.blend(ac, high).intoArray(out, o0 + o);
      b.blend(bd, high).intoArray(out, o1 + o);
      ac.blend(c, high).intoArray(out, o2 + o);
      bd.blend(d, high).intoArray(out, o3 + o);
    }
  }
}
