package dev.resolvent.solver.fit;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link BallLoops} on the Vector API. */
final class VectorBallLoops extends BallLoops {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = WIDE.length();

  @Override
  void project(Planes planes, double[] v, int from, int to) {
    int whole = (to - from) & -STEP;
    double[] factors = new double[whole];
    for (int c = 0, at = planes.first() + from; c < planes.count(); c++, at += planes.length()) {
      for (int g = 0; g < whole; g += STEP) {
        var entry = fromArray(WIDE, v, at + g);
        entry.mul(entry).add(fromArray(WIDE, factors, g)).intoArray(factors, g);
      }
    }
    var radius = broadcast(WIDE, planes.radius());
    for (int g = 0; g < whole; g += STEP) {
      var norm = fromArray(WIDE, factors, g).sqrt();
      radius.div(norm.blend(radius, norm.lt(radius))).intoArray(factors, g);
    }
    for (int c = 0, at = planes.first() + from; c < planes.count(); c++, at += planes.length()) {
      for (int g = 0; g < whole; g += STEP) {
        fromArray(WIDE, v, at + g).mul(fromArray(WIDE, factors, g)).intoArray(v, at + g);
      }
    }
    super.project(planes, v, from + whole, to);
  }
}
