package dev.resolvent.solver.paper;

import dev.resolvent.kernel.Vectors;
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
  private final Split split;
  private final Steps steps;
  private final double[][] v;
  private final double[] xBar;
  private final double[][] yBar;
  private final double[][] nextV;
  private final double[] nextX;
  private final double[][] nextY;
  private @Nullable SkewResolvent resolvent;

  Skew(Split split, Start start, Steps steps) {
    super(start);
    this.split = split;
    this.steps = steps;
    this.v = start.problem().zeroDuals();
    this.xBar = start.x();
    this.yBar = start.y();
    this.nextV = start.problem().zeroDuals();
    this.nextX = start.x();
    this.nextY = start.problem().zeroDuals();
    // v = K x at a solution, so that is the best start. But given steps and zero duals ask for the
    // textbook run, in which v is one more dual that starts at zero.
    boolean stepsGiven = start.options().sigma() != null && start.options().tau() != null;
    if (!stepsGiven || Arrays.stream(y).anyMatch(dual -> Vectors.maxAbs(dual) > 0)) {
      split.addForward(1, x, v);
    }
  }

  /** The linear solve can be stopped, so the state changes only after it. */
  @Override
  public void step() {
    double sigma = steps.sigma();
    double tau = steps.tau();
    if (resolvent == null) {
      resolvent = new SkewResolvent(split, tau);
    }
    Vectors.copy(x, nextX);
    if (split.first() > 0) {
      Vectors.combine(1, y[0], sigma, xBar, nextY[0]);
      split.monotone(0).inverseResolvent(sigma, nextY[0], split.scratch(0));
      Vectors.addScaled(-tau, nextY[0], nextX);
    }
    for (int i = split.first(); i < y.length; i++) {
      Vectors.combine(1, v[i], sigma, yBar[i], nextV[i]);
      split.monotone(i).resolvent(sigma, nextV[i]);
      Vectors.combine(1, y[i], -tau, nextV[i], nextY[i]);
    }
    resolvent.apply(nextX, nextY, x);
    advance(nextX, x, xBar);
    for (int i = 0; i < y.length; i++) {
      advance(nextY[i], y[i], yBar[i]);
      Vectors.copy(nextV[i], v[i]);
    }
  }

  private static void advance(double[] next, double[] current, double[] extrapolated) {
    Vectors.combine(2, next, -1, current, extrapolated);
    Vectors.copy(next, current);
  }

  @Override
  public double[][] state() {
    return Blocks.join(Blocks.join(y, yBar), Blocks.join(v, x, xBar));
  }
}
