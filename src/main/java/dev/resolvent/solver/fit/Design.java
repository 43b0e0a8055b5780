package dev.resolvent.solver.fit;

import dev.resolvent.linalg.DenseRows;
import dev.resolvent.linalg.Entries;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The design matrix A of a fit: the losses' operators, stacked, and read by columns. A single dense
 * matrix is used where it lies, and only the columns that are asked for are copied out.
 */
final class Design {
  final int rows;

  /** Each column's Euclidean norm. */
  final double[] norms;

  private final double @Nullable [][] dense;
  private final @Nullable Column[] columns;
  private long entries;
  private int longest;
  private double[] lastY = {};
  private double[] lastProduct = {};

  Design(int width, List<LinearOperator> operators) {
    rows = operators.stream().mapToInt(LinearOperator::outputSize).sum();
    norms = new double[width];
    columns = new Column[width];
    dense = operators.size() == 1 ? operators.get(0).denseRows() : null;
    if (dense == null) {
      readColumns(operators);
    } else {
      entries = (long) rows * width;
      longest = rows;
      for (double[] row : dense) {
        addSquares(row, norms);
      }
      Arrays.setAll(norms, j -> Math.sqrt(norms[j]));
    }
  }

  private static void addSquares(double[] row, double[] sums) {
    for (int j = 0; j < sums.length; j++) {
      sums[j] += row[j] * row[j];
    }
  }

  private void readColumns(List<LinearOperator> operators) {
    int[] counts = new int[columns.length];
    operators.forEach(operator -> operator.forEachEntry((i, j, value) -> counts[j]++));
    int[][] indices = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
    double[][] values = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
    Arrays.fill(counts, 0);
    int next = 0;
    for (LinearOperator operator : operators) {
      Stop.check();
      int first = next;
      operator.forEachEntry(
          (i, j, value) -> {
            indices[j][counts[j]] = first + i;
            values[j][counts[j]++] = value;
          });
      next += operator.outputSize();
    }
    for (int j = 0; j < columns.length; j++) {
      columns[j] = Column.of(indices[j], values[j]);
      norms[j] = Vectors.norm(column(j).values);
      entries += counts[j];
      longest = Math.max(longest, counts[j]);
    }
  }

  /** A′, as an operator. */
  LinearOperator transposed() {
    if (dense != null) {
      return Operators.dense(DenseRows.transposed(dense, columns.length));
    }
    Entries list =
        visitor -> {
          for (int j = 0; j < columns.length; j++) {
            Column column = column(j);
            for (int p = 0; p < column.values.length; p++) {
              visitor.visit(j, column.row(p), column.values[p]);
            }
          }
        };
    return Operators.sparse(SparseRows.of(list, columns.length, rows), rows);
  }

  /** The rounding error in a column's product with y, for each unit of the column's norm. */
  double rounding(double[] y) {
    double root = Math.sqrt(longest);
    return Math.ulp(1.0) * (16 + root) * Math.min(Vectors.norm(y), root * Vectors.maxAbs(y));
  }

  Column column(int j) {
    Column column = columns[j];
    if (column == null) {
      double[] values = new double[rows];
      for (int i = 0; dense != null && i < rows; i++) {
        values[i] = dense[i][j];
      }
      column = new Column(0, null, values);
      columns[j] = column;
    }
    return column;
  }

  /** A x, at the cost of the columns in which x is not zero. */
  double[] apply(double[] x) {
    double[] product = new double[rows];
    if (dense != null && Arrays.stream(x).filter(entry -> entry != 0).count() > x.length / 2) {
      DenseRows.apply(dense, x, product);
      return product;
    }
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        column(j).addTo(x[j], product);
      }
    }
    return product;
  }

  /** A′ y, not to be changed. The judge and the method ask for the same one in turn. */
  double[] adjoint(double[] y) {
    if (lastProduct.length > 0 && Arrays.equals(y, lastY)) {
      return lastProduct;
    }
    double[] product = new double[columns.length];
    if (dense != null) {
      DenseRows.addAdjoint(dense, 1, y, product);
    } else {
      int grain = (int) Math.min(product.length, 1 + product.length * 20_000L / (1 + entries));
      Parallel.range(
          product.length,
          grain,
          (from, to) -> {
            for (int j = from; j < to; j++) {
              product[j] = column(j).dot(y);
            }
          });
    }
    lastY = y.clone();
    lastProduct = product;
    return product;
  }
}
