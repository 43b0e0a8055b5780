package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;

/**
 * Spingarn's method of partial inverses. It has no step. The duals that it reports are the paper's
 * ȳᵢ; the paper's yᵢ are those less their mean, so they sum to zero from any start.
 *
 * <pre>
 * ȳᵢ⁺ = J_{Bᵢ⁻¹}(x + ȳᵢ − mean(ȳ))
 * x⁺ = x − mean(ȳ⁺)
 * </pre>
 */
final class Spingarn extends Iteration {
  private final TwoTermForm split;
  private final double[] mean;

  Spingarn(Start start) {
    super(start);
    this.split = TwoTermForm.stacked(start.problem());
    this.mean = new double[x.length];
    Blocks.mean(y, mean);
  }

  @Override
  protected void iterate() {
    split.addForward(-1, mean, y);
    split.addForward(1, x, y);
    split.dualResolvent(1, y);
    Blocks.mean(y, mean);
    Vectors.addScaled(-1, mean, x);
  }

  @Override
  public double[][] state() {
    return Blocks.join(y, x, mean);
  }
}
