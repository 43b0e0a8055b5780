package dev.resolvent.solver.auto;

import dev.resolvent.function.Separable;
import dev.resolvent.linalg.PowerIteration;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * A diagonal M, by the row and column sums of Pock and Chambolle (2011), for problems too large to
 * factor. A separable term on x itself goes into the primal prox, and Q is taken by a forward step.
 */
final class DiagonalMetric implements StepMetric {
  /** Steps stay this far inside the largest stable ones; the share is cuPDLPx's. */
  private static final double STABLE = 0.998;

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
    PowerIteration.tighten(coupling, this::gram);
    curvature = new double[flat.columns()];
    if (flat.smooth().isCurved()) {
      flat.smooth().hessian().applyAbsolute(columnScale, curvature);
      Arrays.setAll(curvature, j -> curvature[j] / columnScale[j]);
      PowerIteration.tighten(curvature, this::hessian);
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
    Arrays.setAll(tau, j -> STABLE / (factor * coupling[j] + curvature[j]));
    return true;
  }

  @Override
  public double step(double[] x, double[] gradient, double[] next, double[] dual) {
    return Parallel.sum(
        x.length,
        Block.PIECE,
        1,
        (from, to, sum) -> sum[0] = step(x, gradient, next, dual, from, to))[0];
  }

  private double step(
      double[] x, double[] gradient, double[] next, double[] dual, int from, int to) {
    Separable function = primal == null ? null : primal.separable();
    int first = primal == null ? 0 : primal.from();
    double squares = 0;
    for (int j = from; j < to; j++) {
      double moved = x[j] - tau[j] * gradient[j];
      double inverse = 1 / tau[j];
      next[j] = moved;
      if (function != null) {
        next[j] = function.proxAt(j, tau[j], moved);
        dual[first + j] = (moved - next[j]) * inverse;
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
