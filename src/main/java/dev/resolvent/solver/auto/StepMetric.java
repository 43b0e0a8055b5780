package dev.resolvent.solver.auto;

/** The matrix M ⪰ K* Σ K that takes the place of 1/τ in Algorithm 1's primal step. */
interface StepMetric {
  String name();

  /** Whether M = K* Σ K. */
  boolean isExact();

  /** Σ for a balance of 1. It is zero on a block that the primal step takes care of. */
  double[] rowWeights();

  /** Sets Σ to this multiple of the row weights. False if M cannot be formed. */
  boolean balance(double factor);

  /**
   * The step from x along −M⁻¹ gradient, into next. It writes the dual of any block of its own, may
   * overwrite the gradient, and returns ‖next − x‖² in M, or zero if it is exact.
   */
  double step(double[] x, double[] gradient, double[] next, double[] dual);

  /** ‖a − b‖² in M for a balance of 1, given K a and K b too. */
  double squaredDistance(double[] a, double[] b, double[] ka, double[] kb);

  /** The largest relaxation under which the map stays nonexpansive. */
  double reflection();
}
