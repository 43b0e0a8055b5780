package dev.resolvent.function;

import dev.resolvent.runtime.Internal;

/**
 * A function that is finite and differentiable everywhere, so that it can be the loss of a fit. Its
 * Hessian is diag(d) − Σ uₖ uₖ′, where uₖ is u on the k-th run of consecutive entries. It belongs
 * to a {@link Unwrapped#base base}: the caller applies weight and centre.
 */
@Internal
public interface Differentiable extends ConvexFunction {
  /**
   * Writes the gradient, d and u at v; either side's d where it jumps. A function with no {@link
   * #coupledRun runs} leaves u alone.
   */
  void derivatives(double[] v, double[] gradient, double[] d, double[] u);

  /**
   * How many consecutive entries each uₖ covers, in a v of this length; 0 for a diagonal Hessian.
   */
  default int coupledRun(int length) {
    return 0;
  }
}
