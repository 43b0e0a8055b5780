package dev.resolvent.solver.auto;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;

/**
 * M = K* Σ K exactly, by one factorisation: Algorithm 3's idea in the form of ADMM. The run then
 * does not depend on how the columns of K are scaled or correlated.
 */
final class FactoredMetric implements StepMetric {
  /** Makes M definite where K has a null space, and is far below any curvature that matters. */
  private static final double RIDGE = 1e-12;

  private final FlatProblem flat;
  private final NormalEquations equations;
  private final double[] weights;
  private double factoredFor = Double.NaN;
  private double balance;
  private final int rowCount;

  FactoredMetric(FlatProblem flat, FillPattern pattern) {
    this.flat = flat;
    rowCount = pattern.curvature().rows.rows();
    equations = new NormalEquations(flat, pattern);
    weights = Arrays.stream(flat.scales().row()).map(e -> e * e).toArray();
  }

  @Override
  public String name() {
    return "factored";
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public double[] rowWeights() {
    return weights;
  }

  @Override
  public boolean balance(double factor) {
    balance = factor;
    // Without Q the matrix only changes by a factor, so the factors can stay.
    if (!Double.isNaN(factoredFor) && !flat.smooth().isCurved()) {
      return true;
    }
    factoredFor = factor;
    return equations.factor(
        Arrays.copyOf(Arrays.stream(weights).map(w -> w * factor).toArray(), rowCount),
        RIDGE * factor);
  }

  @Override
  public double step(double[] x, double[] gradient, double[] next, double[] dual) {
    equations.solve(gradient);
    Vectors.combine(1, x, -factoredFor / balance, gradient, next);
    return 0;
  }

  @Override
  public double squaredDistance(double[] a, double[] b, double[] ka, double[] kb) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * (ka[i] - kb[i]) * (ka[i] - kb[i]);
    }
    return sum;
  }

  @Override
  public double reflection() {
    return 2;
  }
}
