package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.Scratch;
import dev.resolvent.input.Field;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;

/** The distance to a set. Its conjugate is the set's support function on the unit ball. */
final class Distance implements ConvexFunction {
  static final Field SET = required("set", new Schema.Ref(() -> Functions.SETS), "Any set.");

  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "distance",
          "the Euclidean distance from v to a set",
          "\"set\": {\"type\": \"box\", \"lower\": 0, \"upper\": 1}",
          (input, size) -> new Distance(Functions.SETS.read(input.get("set"), size)),
          SET);

  private final ConvexSet set;
  private final Scratch nearest = new Scratch();

  Distance(ConvexSet set) {
    this.set = set;
  }

  /** The projection of v, in scratch. */
  double[] nearestTo(double[] v) {
    double[] point = nearest.copyOf(v);
    set.project(point);
    return point;
  }

  @Override
  public double value(double[] v) {
    double[] way = nearestTo(v);
    Vectors.addScaled(-1, v, way);
    return Vectors.norm(way);
  }

  @Override
  public void prox(double step, double[] v) {
    double[] point = nearestTo(v);
    Vectors.addScaled(-1, point, v);
    L2.shrink(step, v);
    Vectors.addScaled(1, point, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    set.inverseResolvent(step, v, scratch);
    L2.projectOnBall(1, v);
  }

  @Override
  public double conjugate(double[] y) {
    return set.conjugate(y) + Scalars.indicator(L2.inUnitBall(y));
  }

  /** The support function's domain is a cone, and a cone and a ball are projected on in turn. */
  @Override
  public void projectOnConjugateDomain(double[] y) {
    set.projectOnConjugateDomain(y);
    L2.projectOnBall(1, y);
  }

  @Override
  public double recession(double[] d) {
    double[] leaving = nearest.copyOf(d);
    set.projectOnConjugateDomain(leaving);
    return Vectors.norm(leaving);
  }

  @Override
  public boolean accepts(int length) {
    return set.accepts(length);
  }
}
