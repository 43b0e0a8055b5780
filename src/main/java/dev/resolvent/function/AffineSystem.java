package dev.resolvent.function;

import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.Elimination;
import dev.resolvent.linalg.SparseLdl;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.LU;
import org.ojalgo.matrix.store.R064Store;

/** Solves (Id + step M) p = b for a monotone M, by the best route that M's size allows. */
final class AffineSystem {
  /** A dense factorisation of this size takes a few hundredths of a second. */
  private static final int SMALL = 400;

  private final LinearOperator matrix;
  private final int size;
  private boolean planned;
  private @Nullable Elimination doubled;

  AffineSystem(LinearOperator matrix) {
    this.matrix = matrix;
    size = matrix.inputSize();
  }

  Consumer<double[]> solver(double step) {
    if (size <= SMALL) {
      return dense(step);
    }
    if (!planned) {
      doubled = Elimination.plan(doubledMatrix(), Elimination.PROMPT_FLOPS);
      planned = true;
    }
    SparseLdl factors = doubled == null ? null : doubled.factor(step, i -> i < size ? 1 : -1);
    return factors == null ? iterative(step) : refined(step, factors);
  }

  private Consumer<double[]> dense(double step) {
    R064Store system = R064Store.FACTORY.makeEye(size, size);
    matrix.forEachEntry((i, j, value) -> system.add(i, j, step * value));
    LU<Double> lu = LU.R064.make(system);
    lu.decompose(system);
    return lu::ftran;
  }

  /**
   * With M = S + N, symmetric and skew, p solves [Id + step S, step N; step N′, −Id − step S] (p,
   * p) = (b, −b). That matrix is symmetric and quasi-definite, so it factors in any order.
   */
  private SymmetricMatrix doubledMatrix() {
    Triplets entries = new Triplets();
    LinearOperator.EntryVisitor both =
        (i, j, value) -> {
          entries.add(i, j, value);
          entries.add(j, i, value);
        };
    matrix.forEachEntry(
        (i, j, value) -> {
          both.visit(i, j, value / 2);
          both.visit(size + i, size + j, -value / 2);
          both.visit(i, size + j, value / 2);
          both.visit(j, size + i, -value / 2);
        });
    return new SymmetricMatrix(entries, 2 * size);
  }

  /** Without pivoting a long step loses digits, which solving again for the residual wins back. */
  private Consumer<double[]> refined(double step, SparseLdl factors) {
    double[] b = new double[size];
    double[] work = new double[size];
    double[] pair = new double[2 * size];
    return p -> {
      Vectors.copy(p, b);
      Arrays.fill(p, 0);
      for (int pass = 0; pass < 8; pass++) {
        forward(step, p, work);
        for (int i = 0; i < size; i++) {
          pair[i] = b[i] - work[i];
          pair[size + i] = -pair[i];
        }
        factors.solve(pair);
        for (int i = 0; i < size; i++) {
          p[i] += (pair[i] + pair[size + i]) / 2;
        }
        if (Vectors.maxAbs(pair) <= 1e-8 * Vectors.maxAbs(p)) {
          break;
        }
      }
    };
  }

  /** Conjugate gradients on the normal equations, which are the best there is for a skew M. */
  private Consumer<double[]> iterative(double step) {
    ConjugateGradients gradients = new ConjugateGradients(size);
    double[] work = new double[size];
    BiConsumer<double[], double[]> normal =
        (x, out) -> {
          forward(step, x, work);
          backward(step, work, out);
        };
    return b -> {
      Vectors.copy(b, work);
      backward(step, work, b);
      gradients.solve(normal, v -> {}, 1e-14, 100.0 * size, b);
    };
  }

  private void forward(double step, double[] x, double[] out) {
    matrix.apply(x, out);
    Vectors.combine(1, x, step, out, out);
  }

  private void backward(double step, double[] y, double[] out) {
    matrix.adjoint(y, out);
    Vectors.combine(1, y, step, out, out);
  }
}
