package dev.resolvent.solver.named;

import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.store.R064Store;

/**
 * J_{τS} for the skew map S(x, y) = (K* y, −K x): it solves x + τ K* y = a and y − τ K x = b. The
 * paper inverts Id + τ² K* K and Id + τ² K K*, but either one gives both x and y.
 */
final class SkewResolvent {
  /** A factorisation cannot be stopped. This one takes 3e8 operations, well within a second. */
  private static final int LARGEST_FACTORED = 1000;

  /** The error of a solve is at most its residual, because the matrix is at least Id. */
  private static final double RESIDUAL = 1e-14;

  /** One step for each unknown would do in exact arithmetic; rounding can take many more. */
  private static final double STEPS_PER_UNKNOWN = 100;

  /** How the linear system is solved. */
  enum Route {
    ORTHONORMAL,
    FACTOR_PRIMAL,
    FACTOR_DUAL,
    CONJUGATE_GRADIENTS
  }

  /** Replaces a right-hand side by the solution, of which the guess is an estimate. */
  private interface Inverse {
    void solve(double[] rhs, double[] guess);
  }

  private final TwoTermForm split;
  private final double tau;
  private final Route route;
  private final double[][] blocks;
  private final double[] joined;
  private final Inverse inverse;

  SkewResolvent(TwoTermForm split, double tau) {
    this.split = split;
    this.tau = tau;
    List<LinearOperator> operators = split.operators();
    long rows = split.rows();
    this.route = choose(operators, rows, split.size());
    this.blocks =
        IntStream.range(0, split.termCount())
            .mapToObj(i -> new double[split.operator(i).outputSize()])
            .toArray(double[][]::new);
    this.joined = new double[route == Route.FACTOR_DUAL ? (int) rows : 0];
    this.inverse = invert(operators.size());
  }

  private static Route choose(List<LinearOperator> operators, long rows, int columns) {
    if (operators.stream().allMatch(LinearOperator::isOrthonormal)) {
      return Route.ORTHONORMAL;
    }
    if (Math.min(rows, columns) > LARGEST_FACTORED
        || operators.stream().anyMatch(k -> k.entryCount() < 0 && !k.isOrthonormal())) {
      return Route.CONJUGATE_GRADIENTS;
    }
    return rows < columns ? Route.FACTOR_DUAL : Route.FACTOR_PRIMAL;
  }

  Route route() {
    return route;
  }

  private Inverse invert(int operatorCount) {
    return switch (route) {
      // Remark 5: a stack of m orthonormal operators has K* K = m Id.
      case ORTHONORMAL -> (rhs, guess) -> Vectors.scale(1 / (1 + tau * tau * operatorCount), rhs);
      case FACTOR_PRIMAL -> factor(split.size(), this::primalProduct);
      case FACTOR_DUAL -> factor(joined.length, this::dualProduct);
      case CONJUGATE_GRADIENTS -> conjugateGradients();
    };
  }

  /** Replaces (a, b) by (x, y). The guess is near x. */
  void apply(double[] a, double[][] b, double[] guess) {
    if (route == Route.FACTOR_DUAL) {
      split.addForward(tau, a, b);
      join(b, joined);
      inverse.solve(joined, joined);
      separate(joined, b);
      split.addAdjoint(-tau, b, a);
    } else {
      split.addAdjoint(-tau, b, a);
      inverse.solve(a, guess);
      split.addForward(tau, a, b);
    }
  }

  /** out = (Id + τ² K* K) x. */
  private void primalProduct(double[] x, double[] out) {
    for (double[] block : blocks) {
      Arrays.fill(block, 0);
    }
    split.addForward(tau, x, blocks);
    Vectors.copy(x, out);
    split.addAdjoint(tau, blocks, out);
  }

  /** out = (Id + τ² K K*) y, with the blocks of y joined. */
  private void dualProduct(double[] y, double[] out) {
    double[] x = new double[split.size()];
    separate(y, blocks);
    split.addAdjoint(tau, blocks, x);
    split.addForward(tau, x, blocks);
    join(blocks, out);
  }

  private static Inverse factor(int size, BiConsumer<double[], double[]> product) {
    R064Store matrix = R064Store.FACTORY.make(size, size);
    double[] unit = new double[size];
    double[] column = new double[size];
    for (int j = 0; j < size; j++) {
      Stop.check();
      unit[j] = 1;
      product.accept(unit, column);
      unit[j] = 0;
      System.arraycopy(column, 0, matrix.data, j * size, size);
    }
    Cholesky<Double> cholesky = Cholesky.R064.make(matrix);
    cholesky.decompose(matrix);
    return (rhs, guess) -> cholesky.ftran(rhs);
  }

  /** Solves for the guess's error. */
  private Inverse conjugateGradients() {
    ConjugateGradients gradients = new ConjugateGradients(split.size());
    double[] residual = new double[split.size()];
    return (x, guess) -> {
      double goal = RESIDUAL * Vectors.norm(x);
      if (goal > 0) {
        primalProduct(guess, residual);
        Vectors.combine(1, x, -1, residual, residual);
        double tolerance = Math.min(1, goal / Vectors.norm(residual));
        gradients.solve(
            this::primalProduct, v -> {}, tolerance, STEPS_PER_UNKNOWN * x.length, residual);
        Vectors.combine(1, guess, 1, residual, x);
      }
    };
  }

  private void join(double[][] from, double[] to) {
    for (int i = split.first(), at = 0; i < from.length; at += from[i++].length) {
      System.arraycopy(from[i], 0, to, at, from[i].length);
    }
  }

  private void separate(double[] from, double[][] to) {
    for (int i = split.first(), at = 0; i < to.length; at += to[i++].length) {
      System.arraycopy(from, at, to[i], 0, to[i].length);
    }
  }
}
