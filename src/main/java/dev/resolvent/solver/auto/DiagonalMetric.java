package dev.resolvent.solver.auto;

import dev.resolvent.function.Separable;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A diagonal M, by Pock and Chambolle's row and column sums, for problems too large to factor. A
 * separable term on x itself goes into the primal prox, and Q is taken by a forward step.
 */
final class DiagonalMetric implements StepMetric {
  /** An eigenvalue 15% above the estimate would have gained 1e6 on it in this many steps. */
  private static final int POWER_STEPS = 50;

  private static final double SAFETY = 1.15;

  private final FlatProblem flat;
  private final @Nullable Block primal;
  private final double[] weights;

  /** Diagonals that bound K* Σ K for a balance of 1, and Q. */
  private final double[] coupling;

  private final double[] curvature;
  private final double[] tau;

  DiagonalMetric(FlatProblem flat) {
    this.flat = flat;
    primal =
        flat.blocks().stream()
            .filter(block -> block.separable() != null && block.term().operator().isIdentity())
            .max(Comparator.comparing(Block::isSet))
            .orElse(null);
    double[] columnScale = flat.scales().column();
    double[] rowScale = flat.scales().row().clone();
    if (primal != null) {
      Arrays.fill(rowScale, primal.from(), primal.to(), 0);
    }
    weights = rowWeights(rowScale);
    coupling = new double[flat.columns()];
    flat.transpose().applyAbsolute(rowScale, coupling);
    long matrixFree = flat.blocks().stream().filter(Block::isMatrixFree).count();
    // A column that no row holds still needs a step; one of typical size will do.
    Arrays.setAll(
        coupling,
        j ->
            (coupling[j] > 0
                    ? coupling[j] / columnScale[j]
                    : matrixFree > 0 ? 0 : Math.pow(columnScale[j], -2))
                + matrixFree);
    tighten(coupling, this::gram);
    curvature = new double[flat.columns()];
    if (flat.smooth().isCurved()) {
      flat.smooth().hessian().applyAbsolute(columnScale, curvature);
      Arrays.setAll(curvature, j -> curvature[j] / columnScale[j]);
      tighten(curvature, this::hessian);
    }
    tau = new double[flat.columns()];
  }

  private double[] rowWeights(double[] rowScale) {
    double[] sums = new double[flat.rows()];
    flat.matrix().applyAbsolute(flat.scales().column(), sums);
    Arrays.setAll(sums, i -> sums[i] > 0 ? sums[i] : 1 / flat.scales().row()[i]);
    for (Block block : flat.blocks()) {
      if (block.separable() == null) {
        block.update(sums, rows -> Arrays.fill(rows, Vectors.maxAbs(rows)));
      }
    }
    Arrays.setAll(sums, i -> rowScale[i] / sums[i]);
    return sums;
  }

  private double[] gram(double[] v) {
    double[] kv = flat.apply(v, new double[flat.rows()]);
    Arrays.setAll(kv, i -> kv[i] * weights[i]);
    return flat.adjoint(kv, new double[v.length]);
  }

  private double[] hessian(double[] v) {
    double[] qv = new double[v.length];
    flat.smooth().hessian().apply(v, qv);
    return qv;
  }

  /** Sums of absolute values overrate a matrix with mixed signs; power iteration finds how far. */
  private static void tighten(double[] bound, UnaryOperator<double[]> matrix) {
    double[] inverseRoots = Arrays.stream(bound).map(b -> b > 0 ? 1 / Math.sqrt(b) : 0).toArray();
    double[] v = new SplittableRandom(1).doubles(bound.length, -1, 1).toArray();
    double largest = Vectors.norm(v);
    for (int k = 0; k < POWER_STEPS && largest > 0 && (k == 0 || SAFETY * largest < 1); k++) {
      Stop.check();
      Vectors.scale(1 / largest, v);
      Arrays.setAll(v, j -> v[j] * inverseRoots[j]);
      double[] image = matrix.apply(v);
      Arrays.setAll(v, j -> image[j] * inverseRoots[j]);
      largest = Vectors.norm(v);
    }
    Vectors.scale(largest > 0 ? Math.min(1, SAFETY * largest) : 1, bound);
  }

  @Override
  public String name() {
    return "diagonal";
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public double[] rowWeights() {
    return weights;
  }

  @Override
  public boolean balance(double factor) {
    Arrays.setAll(tau, j -> 0.998 / (factor * coupling[j] + curvature[j]));
    return true;
  }

  @Override
  public double step(double[] x, double[] gradient, double[] next, double[] dual) {
    Separable function = primal == null ? null : primal.separable();
    int from = primal == null ? 0 : primal.from();
    double squares = 0;
    for (int j = 0; j < x.length; j++) {
      double moved = x[j] - tau[j] * gradient[j];
      double inverse = 1 / tau[j];
      next[j] = moved;
      if (function != null) {
        next[j] = function.proxAt(j, tau[j], moved);
        dual[from + j] = (moved - next[j]) * inverse;
      }
      squares += (next[j] - x[j]) * (next[j] - x[j]) * inverse;
    }
    return squares;
  }

  @Override
  public double squaredDistance(double[] a, double[] b, double[] ka, double[] kb) {
    double sum = 0;
    for (int j = 0; j < a.length; j++) {
      sum += coupling[j] * (a[j] - b[j]) * (a[j] - b[j]);
    }
    return sum;
  }

  /** A forward step with M ⪰ K* Σ K + Q is only ⅔-averaged. */
  @Override
  public double reflection() {
    return flat.smooth().isCurved() ? 1.5 : 2;
  }
}
