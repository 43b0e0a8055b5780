package dev.resolvent.function;

import dev.resolvent.input.Input;
import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.Elimination;
import dev.resolvent.linalg.SparseLdl;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Whether a symmetric matrix plus a diagonal is positive definite. It is never made dense. */
enum Definiteness {
  POSITIVE,
  NOT_POSITIVE,
  UNKNOWN;

  /** Each test is tried with a little work before either gets more. */
  private static final double[] BUDGETS = {1e7, 3e8, 5e9};

  /** The share of its diagonal by which rounding may have made a matrix indefinite. */
  static double slack(int size) {
    return Math.max(1e-10, 8 * Math.ulp(1.0) * size);
  }

  /** (M + M′) / 2. */
  static SymmetricMatrix symmetricPart(LinearOperator matrix) {
    Triplets triplets = new Triplets();
    matrix.forEachEntry(
        (i, j, value) -> {
          triplets.add(i, j, value / 2);
          triplets.add(j, i, value / 2);
        });
    return new SymmetricMatrix(triplets, matrix.inputSize());
  }

  /** Reads a matrix that must be square and as large as v. */
  static LinearOperator readSquare(Input input, int size) {
    return requireSquare(Operators.MATRICES.read(input, new int[] {size}), input);
  }

  static LinearOperator requireSquare(LinearOperator matrix, Input input) {
    int size = matrix.inputSize();
    if (matrix.entryCount() < 0) {
      throw input.invalid("does not list its entries. Give a dense or a sparse matrix.");
    }
    if (matrix.outputSize() != size) {
      throw input.invalid(
          "has %d rows and %d columns. Give a square matrix.".formatted(matrix.outputSize(), size));
    }
    return matrix;
  }

  /**
   * Refuses a matrix that is not shown to be positive. The fault says what follows if it is not.
   */
  void require(Input matrix, String fault) {
    if (this == NOT_POSITIVE) {
      throw matrix.invalid(
          fault + " Check its signs; if rounding is the cause, add a little to its diagonal.");
    }
    if (this == UNKNOWN) {
      throw matrix.invalid(
          "is too large and too near singular to be shown positive semidefinite. Add a little to"
              + " its diagonal, or give its part B' B as squared-l2 with the operator B.");
    }
  }

  static Definiteness of(SymmetricMatrix matrix, double[] shift) {
    return of(matrix, shift, Double.POSITIVE_INFINITY);
  }

  /** A row that is all zero, shift included, is left out. */
  static Definiteness of(SymmetricMatrix matrix, double[] shift, double mostFlops) {
    double[] diagonal = matrix.diagonal().clone();
    Vectors.addScaled(1, shift, diagonal);
    double[] others = new double[matrix.size()];
    matrix.forEachEntry((i, j, value) -> others[i] += i == j ? 0 : Math.abs(value));
    boolean dominant = true;
    for (int i = 0; i < diagonal.length; i++) {
      if (diagonal[i] < 0 || (diagonal[i] == 0 && others[i] > 0)) {
        return NOT_POSITIVE;
      }
      dominant &= diagonal[i] >= others[i];
    }
    Definiteness verdict = dominant ? POSITIVE : UNKNOWN;
    for (int k = 0; k < BUDGETS.length && BUDGETS[k] <= mostFlops && verdict == UNKNOWN; k++) {
      Elimination elimination = Elimination.plan(matrix, BUDGETS[k]);
      if (elimination == null) {
        verdict = byGradients(matrix, shift, diagonal, BUDGETS[k]);
      } else {
        SparseLdl factors = elimination.factor(1, i -> diagonal[i] == 0 ? 1 : shift[i]);
        verdict = factors != null ? POSITIVE : NOT_POSITIVE;
      }
    }
    return verdict;
  }

  /**
   * While conjugate gradients meet only positive curvature, they cannot shrink the residual along
   * an eigenvector whose eigenvalue is not positive. A random right-hand side has a share of every
   * eigenvector, so a residual that vanishes shows that there is no such one.
   */
  private static Definiteness byGradients(
      SymmetricMatrix matrix, double[] shift, double[] diagonal, double flops) {
    int size = matrix.size();
    Random random = new Random(size);
    double[] b = Arrays.stream(diagonal).map(d -> Math.sqrt(d) * random.nextGaussian()).toArray();
    BiConsumer<double[], double[]> shifted =
        (x, out) -> {
          matrix.multiply(x, out);
          for (int i = 0; i < size; i++) {
            out[i] += shift[i] * x[i];
          }
        };
    Consumer<double[]> jacobi = ConjugateGradients.jacobi(i -> diagonal[i]);
    double steps = flops / (matrix.entryCount() + 10.0 * size);
    return switch (new ConjugateGradients(size)
        .solve(shifted, jacobi, 1e-9 / Math.sqrt(size), steps, b)) {
      case CONVERGED -> POSITIVE;
      case NO_CURVATURE -> NOT_POSITIVE;
      case OUT_OF_STEPS -> UNKNOWN;
    };
  }
}
