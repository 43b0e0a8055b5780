package dev.resolvent.function;

/**
 * A nonempty closed convex set, as its indicator function: zero inside (up to rounding) and +∞
 * outside. Its conjugate is the support function, and its subdifferential is the normal cone.
 */
public interface ConvexSet extends ConvexFunction {
  /** Replaces v by the nearest point of the set. */
  void project(double[] v);

  @Override
  default double value(double[] v) {
    double[] nearest = v.clone();
    project(nearest);
    double distance = 0;
    double size = 0;
    for (int i = 0; i < v.length; i++) {
      distance = Math.max(distance, Math.abs(v[i] - nearest[i]));
      size = Math.max(size, Math.abs(v[i]));
    }
    return distance <= 1e-12 * size ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  default void prox(double step, double[] v) {
    project(v);
  }

  @Override
  default void projectOnDomain(double[] v) {
    project(v);
  }

  @Override
  default double domainSupport(double[] y) {
    projectOnConjugateDomain(y);
    return conjugate(y);
  }
}
