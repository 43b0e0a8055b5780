package dev.resolvent.location.plane;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.MAX;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link DistanceLoops} on the Vector API. */
final class VectorDistanceLoops extends DistanceLoops {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;

  @Override
  public double dot(double[] a, double[] b, int from, int to) {
    DoubleVector sum = DoubleVector.zero(LANES);
    int i = from;
    for (; i <= to - LANES.length(); i += LANES.length()) {
      sum = sum.add(fromArray(LANES, a, i).mul(fromArray(LANES, b, i)));
    }
    return sum.reduceLanes(ADD) + super.dot(a, b, i, to);
  }

  @Override
  public double dot(double[] a, double[] b, double[] c, int from, int to) {
    DoubleVector sum = DoubleVector.zero(LANES);
    int i = from;
    for (; i <= to - LANES.length(); i += LANES.length()) {
      sum = sum.add(fromArray(LANES, a, i).mul(fromArray(LANES, b, i)).mul(fromArray(LANES, c, i)));
    }
    return sum.reduceLanes(ADD) + super.dot(a, b, c, i, to);
  }

  @Override
  void offsets(
      double[] axis, double anchor, double shift, double scale, double[] out, Block b, int from) {
    int i = from;
    for (int last = b.count - LANES.length(); i <= last; i += LANES.length()) {
      DoubleVector toAnchor = fromArray(LANES, axis, b.first + i).sub(anchor).mul(-scale);
      DoubleVector offset = toAnchor.add(shift);
      offset.intoArray(out, i);
      toAnchor
          .mul(toAnchor)
          .add(fromArray(LANES, b.anchorSquares, i))
          .intoArray(b.anchorSquares, i);
      offset.mul(offset).add(fromArray(LANES, b.squares, i)).intoArray(b.squares, i);
    }
    super.offsets(axis, anchor, shift, scale, out, b, i);
  }

  @Override
  void weigh(double[] weights, double share, Block b, int from) {
    DoubleVector zero = DoubleVector.zero(LANES);
    DoubleVector one = DoubleVector.broadcast(LANES, 1.0);
    DoubleVector value = zero;
    DoubleVector held = zero;
    DoubleVector stiffness = zero;
    DoubleVector stiffest = zero;
    int i = from;
    for (int last = b.count - LANES.length(); i <= last; i += LANES.length()) {
      DoubleVector given = fromArray(LANES, weights, b.first + i).mul(share);
      DoubleVector weight = given.blend(zero, fromArray(LANES, b.anchorSquares, i).eq(zero));
      DoubleVector distance = fromArray(LANES, b.squares, i).sqrt();
      DoubleVector inverse = one.div(distance.max(NEAREST));
      DoubleVector pull = weight.mul(inverse);
      pull.intoArray(b.pulls, i);
      pull.mul(inverse).mul(inverse).intoArray(b.bends, i);
      held = held.add(given.sub(weight));
      value = value.add(weight.mul(distance));
      stiffness = stiffness.add(pull);
      stiffest = stiffest.max(pull);
      zero.intoArray(b.squares, i);
      zero.intoArray(b.anchorSquares, i);
    }
    b.value += value.reduceLanes(ADD);
    b.held += held.reduceLanes(ADD);
    b.stiffness += stiffness.reduceLanes(ADD);
    b.stiffest = Math.max(b.stiffest, stiffest.reduceLanes(MAX));
    super.weigh(weights, share, b, i);
  }
}
