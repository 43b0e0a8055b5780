package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;

/**
 * Algorithm 1. With A = 0 and τ shared among the k terms, it is Algorithms 6 and 10.
 *
 * <pre>
 * y⁺ = J_{σB⁻¹}(y + σ K x̄)
 * x⁺ = J_{τA}(x − τ K* y⁺)
 * x̄⁺ = 2 x⁺ − x
 * </pre>
 */
final class PrimalDual extends Iteration {
  private final TwoTermForm split;
  private final Steps steps;
  private final int shares;
  private final double[] extrapolated;

  /** The primal step is τ / shares. */
  PrimalDual(TwoTermForm split, Start start, Steps steps, int shares) {
    super(start);
    this.split = split;
    this.steps = steps;
    this.shares = shares;
    this.extrapolated = start.x();
  }

  @Override
  protected void iterate() {
    double sigma = steps.sigma();
    double tau = steps.tau() / shares;
    split.addForward(sigma, extrapolated, y);
    split.dualResolvent(sigma, y);
    Vectors.copy(x, extrapolated);
    split.addAdjoint(-tau, y, x);
    split.primalResolvent(tau, x, y);
    Vectors.combine(2, x, -1, extrapolated, extrapolated);
  }

  @Override
  public double[][] state() {
    return Blocks.join(y, x, extrapolated);
  }
}
