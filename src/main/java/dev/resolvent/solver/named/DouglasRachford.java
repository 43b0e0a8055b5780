package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;

/**
 * Parallel Douglas-Rachford splitting with λ = 1, from uᵢ = x⁰ + γ yᵢ⁰.
 *
 * <pre>
 * vᵢ = J_{γBᵢ}(uᵢ)
 * uᵢ⁺ = uᵢ + 2 mean(v) − mean(u) − vᵢ
 * </pre>
 *
 * <p>It reports x = mean(v) and yᵢ = (uᵢ − vᵢ) / γ, which is in Bᵢ vᵢ.
 */
final class DouglasRachford extends Iteration {
  private final TwoTermForm split;
  private final Steps steps;
  private final double[][] u;
  private final double[][] v;
  private final double[] shift;

  /** Zero until the first step, which may have to choose γ before it can set u. */
  private final double[] started = new double[1];

  DouglasRachford(Start start, Steps steps) {
    super(start);
    this.split = TwoTermForm.stacked(start.problem());
    this.steps = steps;
    this.u = start.problem().zeroDuals();
    this.v = start.problem().zeroDuals();
    this.shift = new double[x.length];
  }

  @Override
  protected void iterate() {
    double gamma = steps.tau();
    for (int i = 0; i < u.length; i++) {
      if (started[0] == 0) {
        Vectors.combine(1, x, gamma, y[i], u[i]);
      }
      Vectors.copy(u[i], v[i]);
      split.monotone(i).resolvent(gamma, v[i]);
    }
    started[0] = 1;
    Blocks.mean(v, x);
    Blocks.mean(u, shift);
    Vectors.combine(2, x, -1, shift, shift);
    for (int i = 0; i < u.length; i++) {
      Vectors.addScaled(-1, v[i], u[i]);
      Vectors.combine(1 / gamma, u[i], 0, u[i], y[i]);
      Vectors.addScaled(1, shift, u[i]);
    }
  }

  @Override
  public double[][] state() {
    return Blocks.join(Blocks.join(y, u), x, started);
  }
}
