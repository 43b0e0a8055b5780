package dev.resolvent.function;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * A proper, convex, lower semicontinuous function h. Its subdifferential is a monotone operator
 * whose resolvent is the prox. The defaults are true of every function but prove nothing: override
 * them to get lower bounds and rays.
 *
 * <p>A function declares what else is true of it, and solvers choose by that alone: the traits
 * below and the interfaces {@link Separable}, {@link Differentiable}, {@link Semismooth} and {@link
 * ConvexSet}. Traits are asked of the {@link Unwrapped#base base}, without its weight and centre.
 */
public interface ConvexFunction extends MonotoneOperator {
  /** h(v); +∞ outside the domain. */
  double value(double[] v);

  /** Replaces v by the minimiser over p of h(p) + ‖p − v‖² / (2 step). */
  void prox(double step, double[] v);

  /**
   * h*(y) = sup ⟨y, v⟩ − h(v), or an upper bound on it. It is +∞ where y is outside the domain by
   * more than rounding.
   */
  default double conjugate(double[] y) {
    return Double.POSITIVE_INFINITY;
  }

  /** Moves v to the nearest point of the closure of h's domain. */
  default void projectOnDomain(double[] v) {}

  /** Moves y to the nearest point of the closure of h*'s domain. */
  default void projectOnConjugateDomain(double[] y) {}

  /**
   * Moves d to the nearest direction in which h grows at most linearly, and returns that rate, lim
   * h(v + t d) / t. A ray of unboundedness is made of such directions.
   */
  default double recession(double[] d) {
    Arrays.fill(d, 0);
    return 0;
  }

  /**
   * Moves y to the nearest direction in which h's domain is bounded, and returns sup ⟨y, v⟩ over
   * the domain. A ray of infeasibility is made of such directions.
   */
  default double domainSupport(double[] y) {
    Arrays.fill(y, 0);
    return 0;
  }

  /** Whether h(t v) = t h(v) for every t > 0, as for a norm or a cone. Its conjugate is a set. */
  @Internal
  default boolean isHomogeneous() {
    return false;
  }

  /** Whether the prox is a short formula, which a cancel need not and does not break off. */
  @Internal
  default boolean hasClosedFormProx() {
    return false;
  }

  @Override
  default void resolvent(double step, double[] v) {
    prox(step, v);
  }
}
