package dev.resolvent.solver.fit;

import dev.resolvent.linalg.Loops;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A column of a matrix. If its entries are in consecutive rows, it lists only the first row. */
final class Column {
  final double[] values;
  private final int @Nullable [] rows;
  private final int first;

  Column(int first, int @Nullable [] rows, double[] values) {
    this.first = first;
    this.rows = rows;
    this.values = values;
  }

  /** From entries in any order; repeats add up. */
  static Column of(int[] rows, double[] values) {
    for (int p = 1; p < rows.length; p++) {
      if (rows[p] <= rows[p - 1]) {
        Map<Integer, Double> sorted = new TreeMap<>();
        for (int q = 0; q < rows.length; q++) {
          sorted.merge(rows[q], values[q], Double::sum);
        }
        return of(
            sorted.keySet().stream().mapToInt(i -> i).toArray(),
            sorted.values().stream().mapToDouble(v -> v).toArray());
      }
    }
    boolean consecutive = rows.length > 8 && rows[rows.length - 1] - rows[0] == rows.length - 1;
    return consecutive ? new Column(rows[0], null, values) : new Column(0, rows, values);
  }

  int row(int entry) {
    return rows == null ? first + entry : rows[entry];
  }

  double dot(double[] v) {
    if (rows == null) {
      return Loops.FASTEST.dot(values, 0, v, first, values.length);
    }
    double sum = 0;
    for (int p = 0; p < rows.length; p++) {
      sum += values[p] * v[rows[p]];
    }
    return sum;
  }

  /** v += factor × this. */
  void addTo(double factor, double[] v) {
    if (rows == null) {
      Loops.FASTEST.addScaled(factor, values, 0, v, first, values.length);
      return;
    }
    for (int p = 0; p < rows.length; p++) {
      v[rows[p]] += factor * values[p];
    }
  }

  /** The sum of the squared entries, each times its row's weight. */
  double squares(double[] weights) {
    double sum = 0;
    for (int p = 0; p < values.length; p++) {
      sum += values[p] * values[p] * weights[row(p)];
    }
    return sum;
  }

  /** Each entry times its row's weight. */
  Column times(double[] weights) {
    double[] products =
        rows == null
            ? Arrays.copyOfRange(weights, first, first + values.length)
            : new double[rows.length];
    for (int p = 0; rows != null && p < rows.length; p++) {
      products[p] = weights[rows[p]];
    }
    for (int p = 0; p < products.length; p++) {
      products[p] *= values[p];
    }
    return new Column(first, rows, products);
  }

  /** All of its rows, zeros included; not to be changed. */
  double[] dense(int length) {
    if (values.length == length) {
      return values;
    }
    double[] all = new double[length];
    addTo(1, all);
    return all;
  }
}
