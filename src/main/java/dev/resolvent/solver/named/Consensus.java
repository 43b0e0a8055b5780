package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;

/**
 * Algorithm 12: each term has its own copy xᵢ, and x is their mean.
 *
 * <pre>
 * yᵢ⁺ = yᵢ − σ x̄ᵢ − mean(yⱼ − σ x̄ⱼ)
 * xᵢ⁺ = J_{τBᵢ}(xᵢ + τ yᵢ⁺)
 * x̄ᵢ⁺ = 2 xᵢ⁺ − xᵢ
 * </pre>
 *
 * <p>The first line is the projection on Σ yᵢ = 0. The paper adds the mean of the yⱼ where it must
 * be subtracted; as printed, the rounding error in their sum doubles at every step.
 */
final class Consensus extends Iteration {
  private final TwoTermForm split;
  private final Steps steps;
  private final double[][] copies;
  private final double[][] extrapolated;
  private final double[] mean;

  Consensus(Start start, Steps steps) {
    super(start);
    this.split = TwoTermForm.stacked(start.problem());
    this.steps = steps;
    this.copies = start.copiesOfX();
    this.extrapolated = start.copiesOfX();
    this.mean = new double[x.length];
  }

  @Override
  protected void iterate() {
    double sigma = steps.sigma();
    double tau = steps.tau();
    for (int i = 0; i < y.length; i++) {
      Vectors.addScaled(-sigma, extrapolated[i], y[i]);
    }
    Blocks.mean(y, mean);
    for (int i = 0; i < y.length; i++) {
      Vectors.addScaled(-1, mean, y[i]);
      Vectors.copy(copies[i], extrapolated[i]);
      Vectors.addScaled(tau, y[i], copies[i]);
      split.monotone(i).resolvent(tau, copies[i]);
      Vectors.combine(2, copies[i], -1, extrapolated[i], extrapolated[i]);
    }
    Blocks.mean(copies, x);
  }

  @Override
  public double[][] state() {
    return Blocks.join(Blocks.join(y, copies), Blocks.join(extrapolated, x));
  }
}
