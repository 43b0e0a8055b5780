package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;

/** A sum over entries whose slopes stay within an interval, which is the conjugate's domain. */
interface Loss extends Separable {
  @Override
  double conjugateLower(int i);

  @Override
  double conjugateUpper(int i);

  /** hᵢ*(y) for y in the interval. */
  double conjugateInside(double y);

  @Override
  default double conjugateAt(int i, double y) {
    double lower = conjugateLower(i);
    double upper = conjugateUpper(i);
    double inside = Scalars.clamp(y, lower, upper);
    return Math.abs(y - inside) <= Scalars.ROUNDING * (upper - lower)
        ? conjugateInside(inside)
        : Double.POSITIVE_INFINITY;
  }

  @Override
  default void projectOnDomain(double[] v) {}
}
