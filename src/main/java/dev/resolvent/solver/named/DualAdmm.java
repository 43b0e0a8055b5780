package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;

/**
 * ADMM with penalty ρ on the dual problem (37). Its scaled multiplier u is held as x = −ρ u, which
 * solves the primal problem. The mean m starts at zero.
 *
 * <pre>
 * yᵢ⁺ = J_{Bᵢ⁻¹/ρ}(yᵢ − u − m)
 * m⁺ = mean(y⁺)
 * u⁺ = u + m⁺
 * </pre>
 */
final class DualAdmm extends Iteration {
  private final TwoTermForm split;
  private final Steps steps;
  private final double[] mean;

  DualAdmm(Start start, Steps steps) {
    super(start);
    this.split = TwoTermForm.stacked(start.problem());
    this.steps = steps;
    this.mean = new double[x.length];
  }

  @Override
  protected void iterate() {
    double rho = steps.tau();
    Vectors.addScaled(-1 / rho, x, mean);
    split.addForward(-1, mean, y);
    split.dualResolvent(1 / rho, y);
    Blocks.mean(y, mean);
    Vectors.addScaled(-rho, mean, x);
  }

  @Override
  public double[][] state() {
    return Blocks.join(y, x, mean);
  }
}
