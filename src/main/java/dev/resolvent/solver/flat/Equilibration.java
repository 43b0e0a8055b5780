package dev.resolvent.solver.flat;

import dev.resolvent.linalg.SparseRows;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds E and D that even out the rows and columns of E K D. Passes on geometric means come first,
 * because their limit is the same in any units; passes on Euclidean norms then take the say from
 * negligible entries. Rows that a function couples share one scale, and the roots of Q's diagonal
 * count as one more such block.
 */
final class Equilibration {
  private static final int GEOMETRIC_PASSES = 12;
  private static final int EUCLIDEAN_PASSES = 4;

  final double[] row;
  final double[] column;
  private final FlatProblem flat;
  private final SparseRows matrix;
  private final double[] curvatureRoots;

  Equilibration(FlatProblem flat) {
    this.flat = flat;
    matrix = flat.matrix();
    curvatureRoots =
        Arrays.stream(flat.smooth().hessian().diagonal())
            .map(q -> Math.sqrt(Math.abs(q)))
            .toArray();
    row = new double[flat.rows()];
    column = new double[flat.columns()];
    if (flat.isExplicit()) {
      geometricPasses();
    }
    Arrays.setAll(column, j -> Math.exp(column[j]));
    for (int pass = 0; pass < EUCLIDEAN_PASSES && flat.isExplicit(); pass++) {
      normaliseRows();
      normaliseColumns();
    }
    normaliseRows();
  }

  /** A row with one entry and a scale of its own says nothing of its column. */
  private boolean couples(Block block, int i) {
    return block.separable() == null || matrix.length(i) > 1;
  }

  /** Leaves log D in {@link #column}. */
  private void geometricPasses() {
    float[] logs = new float[matrix.entries()];
    for (int p = 0; p < logs.length; p++) {
      logs[p] = (float) Math.log(Math.abs(matrix.value(p)));
    }
    int[] curved = IntStream.range(0, column.length).filter(j -> curvatureRoots[j] > 0).toArray();
    for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
      Stop.check();
      double[] sums = new double[column.length];
      int[] counts = new int[column.length];
      for (Block block : flat.blocks()) {
        int group = block.rowsInStep();
        for (int i = block.from(); i < block.to(); i += group) {
          if (couples(block, i)) {
            addCentred(logs, matrix.start(i), matrix.start(i + group), sums, counts);
          }
        }
      }
      double mean =
          Arrays.stream(curved)
              .mapToDouble(j -> Math.log(curvatureRoots[j]) + column[j])
              .average()
              .orElse(0);
      for (int j : curved) {
        sums[j] += Math.log(curvatureRoots[j]) - mean;
        counts[j]++;
      }
      Arrays.setAll(column, j -> counts[j] == 0 ? 0 : -sums[j] / counts[j]);
    }
  }

  private void addCentred(float[] logs, int from, int to, double[] sums, int[] counts) {
    double total = 0;
    for (int p = from; p < to; p++) {
      total += logs[p] + column[matrix.column(p)];
    }
    for (int p = from; p < to; p++) {
      sums[matrix.column(p)] += logs[p] - total / (to - from);
      counts[matrix.column(p)]++;
    }
  }

  private void normaliseRows() {
    Stop.check();
    for (Block block : flat.blocks()) {
      int group = block.rowsInStep();
      for (int i = block.from(); i < block.to(); i += group) {
        double squares = 0;
        for (int p = matrix.start(i); p < matrix.start(i + group); p++) {
          squares += square(matrix.value(p) * column[matrix.column(p)]);
        }
        double norm =
            block.isMatrixFree() ? block.term().operator().normBound() : Math.sqrt(squares / group);
        Arrays.fill(row, i, i + group, norm > 0 ? 1 / norm : 1);
      }
    }
  }

  private void normaliseColumns() {
    double[] squares = new double[column.length];
    Arrays.setAll(squares, j -> square(curvatureRoots[j] * column[j]));
    double curvature = Arrays.stream(squares).filter(q -> q > 0).average().orElse(1);
    Arrays.setAll(squares, j -> squares[j] / curvature);
    for (Block block : flat.blocks()) {
      for (int i = block.from(); i < block.to(); i++) {
        for (int p = matrix.start(i); couples(block, i) && p < matrix.start(i + 1); p++) {
          squares[matrix.column(p)] += square(row[i] * matrix.value(p) * column[matrix.column(p)]);
        }
      }
    }
    double mean = Arrays.stream(squares).filter(s -> s > 0).average().orElse(1);
    Arrays.setAll(
        column, j -> squares[j] > 0 ? column[j] / Math.sqrt(squares[j] / mean) : column[j]);
  }

  private static double square(double a) {
    return a * a;
  }
}
