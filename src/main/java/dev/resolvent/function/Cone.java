package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.linalg.Vectors;

/** A closed convex cone. Its support function is the indicator of the polar cone. */
interface Cone extends ConvexSet {
  /** Projects on the polar cone. */
  @Override
  void projectOnConjugateDomain(double[] y);

  @Override
  default void inverseResolvent(double step, double[] v, double[] scratch) {
    projectOnConjugateDomain(v);
  }

  /** The distance to the polar cone is the length of the projection on this one. */
  @Override
  default double conjugate(double[] y) {
    double[] inside = y.clone();
    project(inside);
    return Scalars.indicator(Vectors.norm(inside) <= Scalars.ROUNDING * Vectors.norm(y));
  }

  @Override
  default double recession(double[] d) {
    project(d);
    return 0;
  }

  @Override
  default boolean isHomogeneous() {
    return true;
  }
}
