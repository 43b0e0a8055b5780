package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;

/**
 * h(v) = max ⟨y, v⟩ over a compact set of y, as a norm is over its dual ball. The conjugate is that
 * set's indicator, and h is its own rate of growth.
 */
interface SupportFunction extends ConvexFunction {
  /** Whether y is in the set, up to rounding. */
  boolean holdsDual(double[] y);

  @Override
  void projectOnConjugateDomain(double[] y);

  @Override
  default double conjugate(double[] y) {
    return Scalars.indicator(holdsDual(y));
  }

  @Override
  default void inverseResolvent(double step, double[] v, double[] scratch) {
    projectOnConjugateDomain(v);
  }

  @Override
  default double recession(double[] d) {
    return value(d);
  }

  @Override
  default boolean isHomogeneous() {
    return true;
  }
}
