package dev.resolvent.solver.fit;

import dev.resolvent.linalg.DenseRows;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.fit.Losses.Derivatives;
import java.util.Arrays;

/** H = A′ ∇²L A on some of A's columns: applied as a product, or formed if that is affordable. */
final class Gram {
  /** H has at most this many columns when formed: 32 MB, and a factorisation of under a second. */
  static final int MOST_COLUMNS = 2000;

  /** A blocked dense product does this many multiplications in the time of one sparse one. */
  private static final double DENSE_SPEED = 6;

  /** With more entries, a product runs in two halves; each needs a sum as long as the rows. */
  private static final int THREADED = 50_000;

  private final Column[] columns;
  private final Derivatives loss;
  private final int rows;
  private final int grain;

  Gram(Design design, int[] chosen, Derivatives loss) {
    columns = Arrays.stream(chosen).mapToObj(design::column).toArray(Column[]::new);
    this.loss = loss;
    rows = design.rows;
    grain = 1 + columns.length / (entries() > THREADED + 2.0 * rows ? 2 : 1);
  }

  /** ∇²L A v. */
  double[] response(double[] v) {
    double[] image =
        Parallel.sum(
            v.length,
            grain,
            rows,
            (from, to, sum) -> {
              for (int j = from; j < to; j++) {
                columns[j].addTo(v[j], sum);
              }
            });
    loss.multiply(image);
    return image;
  }

  /** out = H v. */
  void apply(double[] v, double[] out) {
    double[] image = response(v);
    Parallel.range(
        out.length,
        grain,
        (from, to) -> {
          for (int j = from; j < to; j++) {
            out[j] = columns[j].dot(image);
          }
        });
  }

  private double entries() {
    return Arrays.stream(columns).mapToDouble(column -> column.values.length).sum();
  }

  private boolean isDense() {
    return entries() * Math.sqrt(DENSE_SPEED) >= (double) rows * columns.length;
  }

  /**
   * What forming and factoring H costs, in calls of {@link #apply}; infinite if it is too large.
   */
  double factorCost() {
    double k = columns.length;
    if (k > MOST_COLUMNS) {
      return Double.POSITIVE_INFINITY;
    }
    double forming = isDense() ? rows * k * k / DENSE_SPEED : entries() * entries() / rows;
    double product = 2 * entries() / (isDense() ? DENSE_SPEED / 2 : 1) + rows + k;
    return (forming + (loss.runs() + k) * k * k / DENSE_SPEED) / 2 / product;
  }

  /** H, or at least its lower triangle. */
  double[][] form() {
    double[][] h = isDense() ? formDense() : formSparse();
    if (loss.runs() > 0) {
      double[][] coupled = new double[columns.length][loss.runs()];
      for (int j = 0; j < columns.length; j++) {
        for (int p = 0; p < columns[j].values.length; p++) {
          int i = columns[j].row(p);
          coupled[j][loss.run()[i]] += loss.u()[i] * columns[j].values[p];
        }
      }
      double[][] part = DenseRows.timesTransposed(coupled, coupled, true);
      for (int j = 0; j < h.length; j++) {
        Vectors.addScaled(-1, part[j], h[j]);
      }
    }
    return h;
  }

  private double[][] formDense() {
    double[] roots = Arrays.stream(loss.d()).map(Math::sqrt).toArray();
    double[][] scaled =
        Arrays.stream(columns)
            .map(column -> column.times(roots).dense(rows))
            .toArray(double[][]::new);
    return DenseRows.timesTransposed(scaled, scaled, true);
  }

  /** Each entry is multiplied by the entries that earlier columns have put in its row. */
  private double[][] formSparse() {
    int[] starts = new int[rows + 1];
    for (Column column : columns) {
      for (int p = 0; p < column.values.length; p++) {
        starts[column.row(p) + 1]++;
      }
    }
    for (int i = 0; i < rows; i++) {
      starts[i + 1] += starts[i];
    }
    int[] ends = starts.clone();
    int[] earlier = new int[starts[rows]];
    double[] values = new double[earlier.length];
    double[][] h = new double[columns.length][columns.length];
    for (int j = 0; j < columns.length; j++) {
      Stop.check();
      double[] sums = h[j];
      for (int p = 0; p < columns[j].values.length; p++) {
        int i = columns[j].row(p);
        earlier[ends[i]] = j;
        values[ends[i]++] = columns[j].values[p];
        double factor = loss.d()[i] * columns[j].values[p];
        for (int q = starts[i], end = ends[i]; q < end; q++) {
          sums[earlier[q]] += factor * values[q];
        }
      }
    }
    return h;
  }
}
