package dev.resolvent.transform;

import static dev.resolvent.transform.Lanes.STEP;
import static dev.resolvent.transform.Lanes.WIDE;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.VectorShuffle;

/** {@link StripLoops} on the Vector API. */
final class VectorStripLoops extends StripLoops {
  private static final VectorShuffle<Double> SWAP_ONES = swap(1);
  private static final VectorShuffle<Double> SWAP_TWOS = swap(2);
  private static final VectorShuffle<Double> SWAP_FOURS = swap(4);

  /** Bits 0, 1 and 2 of each lane's number. */
  private static final double[] BITS = {
    0, 1, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1
  };

  private static VectorShuffle<Double> swap(int bit) {
    return VectorShuffle.fromOp(WIDE, lane -> (lane ^ bit) % STEP);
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
  public void transpose(
      double[] in,
      int inAt,
      int[] inRows,
      int inFirst,
      double[] out,
      int outAt,
      int[] outRows,
      int outFirst) {
    switch (STEP) {
      case 8 -> transpose8(in, inAt, inRows, inFirst, out, outAt, outRows, outFirst);
      case 4 -> transpose4(in, inAt, inRows, inFirst, out, outAt, outRows, outFirst);
      default -> super.transpose(in, inAt, inRows, inFirst, out, outAt, outRows, outFirst);
    }
  }

  /**
   * By squares of four. Each stage trades one bit of the row's number for that bit of the lane's.
   */
  private static void transpose4(
      double[] in,
      int inAt,
      int[] inRows,
      int inFirst,
      double[] out,
      int outAt,
      int[] outRows,
      int outFirst) {
    var ones = fromArray(WIDE, BITS, 0).eq(1.0);
    var twos = fromArray(WIDE, BITS, 8).eq(1.0);
    for (int square = 0; square < 16; square++) {
      int row = square / 4 * 4;
      int col = square % 4 * 4;
      int i = inFirst + row;
      int o = outFirst + col;
      var v0 = fromArray(WIDE, in, inAt + inRows[i] + col);
      var v1 = fromArray(WIDE, in, inAt + inRows[i + 1] + col);
      var v2 = fromArray(WIDE, in, inAt + inRows[i + 2] + col);
      var v3 = fromArray(WIDE, in, inAt + inRows[i + 3] + col);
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
      double[] in,
      int inAt,
      int[] inRows,
      int inFirst,
      double[] out,
      int outAt,
      int[] outRows,
      int outFirst) {
    var ones = fromArray(WIDE, BITS, 0).eq(1.0);
    var twos = fromArray(WIDE, BITS, 8).eq(1.0);
    var fours = fromArray(WIDE, BITS, 16).eq(1.0);
    for (int square = 0; square < 4; square++) {
      int row = square / 2 * 8;
      int col = square % 2 * 8;
      int i = inFirst + row;
      int o = outFirst + col;
      var v0 = fromArray(WIDE, in, inAt + inRows[i] + col);
      var v1 = fromArray(WIDE, in, inAt + inRows[i + 1] + col);
      var v2 = fromArray(WIDE, in, inAt + inRows[i + 2] + col);
      var v3 = fromArray(WIDE, in, inAt + inRows[i + 3] + col);
      var v4 = fromArray(WIDE, in, inAt + inRows[i + 4] + col);
      var v5 = fromArray(WIDE, in, inAt + inRows[i + 5] + col);
      var v6 = fromArray(WIDE, in, inAt + inRows[i + 6] + col);
      var v7 = fromArray(WIDE, in, inAt + inRows[i + 7] + col);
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
      v0.intoArray(out, outAt + outRows[o] + row);
      v1.intoArray(out, outAt + outRows[o + 1] + row);
      v2.intoArray(out, outAt + outRows[o + 2] + row);
      v3.intoArray(out, outAt + outRows[o + 3] + row);
      v4.intoArray(out, outAt + outRows[o + 4] + row);
      v5.intoArray(out, outAt + outRows[o + 5] + row);
      v6.intoArray(out, outAt + outRows[o + 6] + row);
      v7.intoArray(out, outAt + outRows[o + 7] + row);
    }
  }
}
