package dev.resolvent.function;

import dev.resolvent.runtime.Internal;

/**
 * A norm or seminorm that couples its entries. Dividing y by its dual norm brings it into the
 * conjugate's domain, which is how a bound repairs a dual. It belongs to a {@link Unwrapped#base
 * base}: the caller applies weight and centre.
 */
@Internal
public interface Norm extends ConvexFunction {
  /** The least t ≥ 0 for which y is in t times the conjugate's domain; +∞ if there is none. */
  double dualNorm(double[] y);

  /** The prox for one iteration's points, each near the last. It may be approximate, for speed. */
  default MonotoneOperator proxOfIterates() {
    return this;
  }
}
