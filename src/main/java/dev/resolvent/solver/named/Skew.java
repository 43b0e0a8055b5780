package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 3: Algorithm 1 applied to 0 ∈ S(x, y) + (A x, B⁻¹ y), with S(x, y) = (K* y, −K x).
 *
 * <pre>
 * u⁺ = J_{σA⁻¹}(u + σ x̄)
 * v⁺ = J_{σB}(v + σ ȳ)
 * (x⁺, y⁺) = J_{τS}(x − τ u⁺, y − τ v⁺)
 * (x̄⁺, ȳ⁺) = 2 (x⁺, y⁺) − (x, y)
 * </pre>
 *
 * <p>u tends to an element of A x, so it is held as A's dual, y₀. Where A = 0 it is zero.
 */
final class Skew extends Iteration {
  private final TwoTermForm split;
  private final Steps steps;
  private final double[][] v;
  private final double[] xBar;
  private final double[][] yBar;
  private @Nullable SkewResolvent resolvent;

  Skew(TwoTermForm split, Start start, Steps steps) {
    super(start);
    this.split = split;
    this.steps = steps;
    this.v = start.problem().zeroDuals();
    this.xBar = start.x();
    this.yBar = start.y();
    // v = K x at a solution, so that is the best start. But given steps and zero duals ask for the
    // textbook run, in which v is one more dual that starts at zero.
    boolean stepsGiven = start.options().sigma() != null && start.options().tau() != null;
    if (!stepsGiven || Arrays.stream(y).anyMatch(dual -> Vectors.maxAbs(dual) > 0)) {
      split.addForward(1, x, v);
    }
  }

  @Override
  protected void iterate() {
    double sigma = steps.sigma();
    double tau = steps.tau();
    if (resolvent == null) {
      resolvent = new SkewResolvent(split, tau);
    }
    if (split.first() > 0) {
      Vectors.addScaled(sigma, xBar, y[0]);
      split.monotone(0).inverseResolvent(sigma, y[0], split.scratch(0));
    }
    Vectors.copy(x, xBar);
    if (split.first() > 0) {
      Vectors.addScaled(-tau, y[0], x);
    }
    for (int i = split.first(); i < y.length; i++) {
      Vectors.addScaled(sigma, yBar[i], v[i]);
      split.monotone(i).resolvent(sigma, v[i]);
      Vectors.copy(y[i], yBar[i]);
      Vectors.addScaled(-tau, v[i], y[i]);
    }
    resolvent.apply(x, y, xBar);
    Vectors.combine(2, x, -1, xBar, xBar);
    for (int i = split.first(); i < y.length; i++) {
      Vectors.combine(2, y[i], -1, yBar[i], yBar[i]);
    }
  }

  /** The linear solve may be iterative, whatever the terms are. */
  @Override
  protected boolean stopsMidway() {
    return true;
  }

  @Override
  public double[][] state() {
    return Blocks.join(Blocks.join(y, yBar), Blocks.join(v, x, xBar));
  }
}
