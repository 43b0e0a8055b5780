package dev.resolvent.transform;

import static dev.resolvent.transform.Lanes.FLOATS;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;

/** {@link StripLoops} on vectors of floats. */
final class FloatStripLoops extends StripLoops {
  private static final int STEP = FLOATS.length();
  private static final Class<? extends FloatVector> EXACT = FloatVector.zero(FLOATS).getClass();
  private static final VectorShuffle<Float> SWAP_ONES = swap(1);
  private static final VectorShuffle<Float> SWAP_TWOS = swap(2);
  private static final VectorShuffle<Float> SWAP_FOURS = swap(4);

  /** Bits 0, 1 and 2 of each lane's number. */
  private static final float[] BITS = {
    0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1
  };

  private static VectorShuffle<Float> swap(int bit) {
    return VectorShuffle.fromOp(FLOATS, lane -> (lane ^ bit) % STEP);
  }

  @Override
  void mix(Mix mix, Signals from, Signals to, int width) {
    int[] sources = mix.sources();
    float[] w = mix.weights().floats();
    float[] in = from.array().floats();
    float[] out = to.array().floats();
    int shift = Integer.numberOfTrailingZeros(width) - 1;
    for (int j = 0; j < sources.length / 2 << shift; j += STEP) {
      int k = j >> shift;
      int l = (j + (j & -LANES)) & (width - 1);
      int p = from.at() + sources[2 * k] * from.step() + l;
      int q = from.at() + sources[2 * k + 1] * from.step() + l;
      int o = to.at() + k * to.step() + l;
      var aRe = broadcast(FLOATS, w[4 * k]);
      var aIm = broadcast(FLOATS, w[4 * k + 1]);
      var bRe = broadcast(FLOATS, w[4 * k + 2]);
      var bIm = broadcast(FLOATS, w[4 * k + 3]);
      var pRe = fromArray(FLOATS, in, p);
      var pIm = fromArray(FLOATS, in, p + LANES);
      var qRe = fromArray(FLOATS, in, q);
      var qIm = fromArray(FLOATS, in, q + LANES);
      aRe.mul(pRe).sub(aIm.mul(pIm)).add(bRe.mul(qRe).sub(bIm.mul(qIm))).intoArray(out, o);
      aRe.mul(pIm).add(aIm.mul(pRe)).add(bRe.mul(qIm).add(bIm.mul(qRe))).intoArray(out, o + LANES);
    }
  }

  @Override
  void gather(int[] sources, Signals from, Signals to, int width, boolean add) {
    float[] in = from.array().floats();
    float[] out = to.array().floats();
    int shift = Integer.numberOfTrailingZeros(width);
    for (int j = 0; j < sources.length << shift; j += 2 * STEP) {
      int k = j >> shift;
      int p = from.at() + sources[k] * from.step() + (j & (width - 1));
      int o = to.at() + k * to.step() + (j & (width - 1));
      if (add) {
        fromArray(FLOATS, in, p).add(fromArray(FLOATS, out, o)).intoArray(out, o);
        fromArray(FLOATS, in, p + STEP)
            .add(fromArray(FLOATS, out, o + STEP))
            .intoArray(out, o + STEP);
      } else {
        fromArray(FLOATS, in, p).intoArray(out, o);
        fromArray(FLOATS, in, p + STEP).intoArray(out, o + STEP);
      }
    }
  }

  @Override
  void transpose(
      Reals in,
      int inAt,
      int[] inRows,
      int inFirst,
      Reals out,
      int outAt,
      int[] outRows,
      int outFirst) {
    switch (STEP) {
      case 8 ->
          transpose8(in.floats(), inAt, inRows, inFirst, out.floats(), outAt, outRows, outFirst);
      case 4 ->
          transpose4(in.floats(), inAt, inRows, inFirst, out.floats(), outAt, outRows, outFirst);
      default -> super.transpose(in, inAt, inRows, inFirst, out, outAt, outRows, outFirst);
    }
  }

  /**
   * By squares of four. Each stage trades one bit of the row's number for that bit of the lane's.
   */
  private static void transpose4(
      float[] in,
      int inAt,
      int[] inRows,
      int inFirst,
      float[] out,
      int outAt,
      int[] outRows,
      int outFirst) {
    var ones = fromArray(FLOATS, BITS, 0).eq((float) 1.0);
    var twos = fromArray(FLOATS, BITS, 8).eq((float) 1.0);
    for (int square = 0; square < 16; square++) {
      int row = square / 4 * 4;
      int col = square % 4 * 4;
      int i = inFirst + row;
      int o = outFirst + col;
      var v0 = fromArray(FLOATS, in, inAt + inRows[i] + col);
      var v1 = fromArray(FLOATS, in, inAt + inRows[i + 1] + col);
      var v2 = fromArray(FLOATS, in, inAt + inRows[i + 2] + col);
      var v3 = fromArray(FLOATS, in, inAt + inRows[i + 3] + col);
      var moved = v0.rearrange(SWAP_ONES);
      v0 = v0.blend(v1.rearrange(SWAP_ONES), ones);
      v1 = moved.blend(v1, ones);
      moved = v2.rearrange(SWAP_ONES);
      v2 = v2.blend(v3.rearrange(SWAP_ONES), ones);
      v3 = moved.blend(v3, ones);
      moved = v0.rearrange(SWAP_TWOS);
      v0 = v0.blend(v2.rearrange(SWAP_TWOS), twos);
      v2 = moved.blend(v2, twos);
      moved = v1.rearrange(SWAP_TWOS);
      v1 = v1.blend(v3.rearrange(SWAP_TWOS), twos);
      v3 = moved.blend(v3, twos);
      v0.intoArray(out, outAt + outRows[o] + row);
      v1.intoArray(out, outAt + outRows[o + 1] + row);
      v2.intoArray(out, outAt + outRows[o + 2] + row);
      v3.intoArray(out, outAt + outRows[o + 3] + row);
    }
  }

  private static void transpose8(
      float[] in,
      int inAt,
      int[] inRows,
      int inFirst,
      float[] out,
      int outAt,
      int[] outRows,
      int outFirst) {
    var ones = fromArray(FLOATS, BITS, 0).eq((float) 1.0);
    var twos = fromArray(FLOATS, BITS, 8).eq((float) 1.0);
    var fours = fromArray(FLOATS, BITS, 16).eq((float) 1.0);
    for (int square = 0; square < 4; square++) {
      int row = square / 2 * 8;
      int col = square % 2 * 8;
      int i = inFirst + row;
      int o = outFirst + col;
      var v0 = fromArray(FLOATS, in, inAt + inRows[i] + col);
      var v1 = fromArray(FLOATS, in, inAt + inRows[i + 1] + col);
      var v2 = fromArray(FLOATS, in, inAt + inRows[i + 2] + col);
      var v3 = fromArray(FLOATS, in, inAt + inRows[i + 3] + col);
      var v4 = fromArray(FLOATS, in, inAt + inRows[i + 4] + col);
      var v5 = fromArray(FLOATS, in, inAt + inRows[i + 5] + col);
      var v6 = fromArray(FLOATS, in, inAt + inRows[i + 6] + col);
      var v7 = fromArray(FLOATS, in, inAt + inRows[i + 7] + col);
      var moved = v0.rearrange(SWAP_ONES);
      v0 = v0.blend(v1.rearrange(SWAP_ONES), ones);
      v1 = moved.blend(v1, ones);
      moved = v2.rearrange(SWAP_ONES);
      v2 = v2.blend(v3.rearrange(SWAP_ONES), ones);
      v3 = moved.blend(v3, ones);
      moved = v4.rearrange(SWAP_ONES);
      v4 = v4.blend(v5.rearrange(SWAP_ONES), ones);
      v5 = moved.blend(v5, ones);
      moved = v6.rearrange(SWAP_ONES);
      v6 = v6.blend(v7.rearrange(SWAP_ONES), ones);
      v7 = moved.blend(v7, ones);
      moved = v0.rearrange(SWAP_TWOS);
      v0 = v0.blend(v2.rearrange(SWAP_TWOS), twos);
      v2 = moved.blend(v2, twos);
      moved = v1.rearrange(SWAP_TWOS);
      v1 = v1.blend(v3.rearrange(SWAP_TWOS), twos);
      v3 = moved.blend(v3, twos);
      moved = v4.rearrange(SWAP_TWOS);
      v4 = v4.blend(v6.rearrange(SWAP_TWOS), twos);
      v6 = moved.blend(v6, twos);
      moved = v5.rearrange(SWAP_TWOS);
      v5 = v5.blend(v7.rearrange(SWAP_TWOS), twos);
      v7 = moved.blend(v7, twos);
      moved = v0.rearrange(SWAP_FOURS);
      v0 = v0.blend(v4.rearrange(SWAP_FOURS), fours);
      v4 = moved.blend(v4, fours);
      moved = v1.rearrange(SWAP_FOURS);
      v1 = v1.blend(v5.rearrange(SWAP_FOURS), fours);
      v5 = moved.blend(v5, fours);
      moved = v2.rearrange(SWAP_FOURS);
      v2 = v2.blend(v6.rearrange(SWAP_FOURS), fours);
      v6 = moved.blend(v6, fours);
      moved = v3.rearrange(SWAP_FOURS);
      v3 = v3.blend(v7.rearrange(SWAP_FOURS), fours);
      v7 = moved.blend(v7, fours);
      EXACT.cast(v0).intoArray(out, outAt + outRows[o] + row);
      EXACT.cast(v1).intoArray(out, outAt + outRows[o + 1] + row);
      EXACT.cast(v2).intoArray(out, outAt + outRows[o + 2] + row);
      EXACT.cast(v3).intoArray(out, outAt + outRows[o + 3] + row);
      EXACT.cast(v4).intoArray(out, outAt + outRows[o + 4] + row);
      EXACT.cast(v5).intoArray(out, outAt + outRows[o + 5] + row);
      EXACT.cast(v6).intoArray(out, outAt + outRows[o + 6] + row);
      EXACT.cast(v7).intoArray(out, outAt + outRows[o + 7] + row);
    }
  }
}
