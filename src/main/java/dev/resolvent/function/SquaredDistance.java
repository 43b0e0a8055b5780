package dev.resolvent.function;

import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;

/** The squared distance to a set, with no half. Its conjugate is the support plus ‖y‖² / 4. */
record SquaredDistance(ConvexSet set, Distance distance) implements ConvexFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "squared-distance",
          "the squared Euclidean distance from v to a set, with no half",
          "\"set\": {\"type\": \"simplex\"}",
          (input, size) -> new SquaredDistance(Functions.SETS.read(input.get("set"), size)),
          Distance.SET);

  SquaredDistance(ConvexSet set) {
    this(set, new Distance(set));
  }

  @Override
  public double value(double[] v) {
    double length = distance.value(v);
    return length * length;
  }

  @Override
  public void prox(double step, double[] v) {
    double[] point = distance.nearestTo(v);
    Vectors.addScaled(-1, point, v);
    Vectors.combine(1, point, 1 / (1 + 2 * step), v, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    set.inverseResolvent(step, v, scratch);
    Vectors.scale(1 / (1 + step / 2), v);
  }

  @Override
  public double conjugate(double[] y) {
    return set.conjugate(y) + Vectors.dot(y, y) / 4;
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    set.projectOnConjugateDomain(y);
  }

  @Override
  public double recession(double[] d) {
    return set.recession(d);
  }

  @Override
  public boolean accepts(int length) {
    return set.accepts(length);
  }
}
