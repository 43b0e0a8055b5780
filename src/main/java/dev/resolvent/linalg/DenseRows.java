package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;

/** Products of matrices that are arrays of rows. They are vectorised and threaded. */
@Internal
public final class DenseRows {
  /** Multiplications in one thread's piece of a loop: some tens of microseconds. */
  static final int PIECE = 1 << 16;

  /** Rows in a piece of a matrix product; they stay in cache while the other matrix streams by. */
  private static final int PANEL = 16;

  private static final Loops LOOPS = Loops.FASTEST;

  private DenseRows() {}

  /** out = A x. */
  public static void apply(double[][] a, double[] x, double[] out) {
    Parallel.range(
        a.length,
        1 + PIECE / x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = Vectors.dot(a[i], x);
          }
        });
  }

  /** sum += scale A′ y. */
  public static void addAdjoint(double[][] a, double scale, double[] y, double[] sum) {
    // Each piece has a sum of its own, so there are few.
    int grain = Math.max(Math.max(4 * PANEL, a.length / PANEL), PIECE / sum.length);
    Vectors.addScaled(
        scale,
        Parallel.sum(
            a.length, grain, sum.length, (from, to, part) -> addRows(y, a, from, to, part)),
        sum);
  }

  /** sum += Σ factors[k] rows[k], for k in [from, to). */
  public static void addRows(double[] factors, double[][] rows, int from, int to, double[] sum) {
    int k = from;
    for (; k + 4 <= to; k += 4) {
      LOOPS.addFour(factors, rows, k, sum, 0, sum.length);
    }
    for (; k < to; k++) {
      LOOPS.addScaled(factors[k], rows[k], 0, sum, 0, sum.length);
    }
  }

  /** A B, for a B of this width. */
  public static double[][] times(double[][] a, double[][] b, int width) {
    double[][] product = new double[a.length][width];
    Parallel.range(
        a.length,
        1 + 4 * PIECE / Math.max(1, b.length * width),
        (from, to) -> {
          Stop.check();
          for (int i = from; i < to; i++) {
            addRows(a[i], b, 0, b.length, product[i]);
          }
        });
    return product;
  }

  /** A B′. If that is known to be symmetric, half of the work is saved. */
  public static double[][] timesTransposed(double[][] a, double[][] b, boolean symmetric) {
    double[][] product = new double[a.length][b.length];
    long work = a.length == 0 ? 0 : (long) a.length * b.length * a[0].length;
    Parallel.range(
        a.length,
        work < 8 * PIECE ? a.length + 1 : PANEL,
        (from, to) -> {
          Stop.check();
          fillPanel(a, from, to, b, symmetric ? to : b.length, product);
        });
    for (int i = 0; symmetric && i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  private static void fillPanel(
      double[][] a, int from, int to, double[][] b, int end, double[][] product) {
    double[] tile = new double[8];
    for (int j = 0; j < end; j += 2) {
      for (int i = from; i < to; i += 4) {
        boolean whole = i + 4 <= to && j + 2 <= end;
        if (whole) {
          LOOPS.dots(a, i, b, j, a[i].length, tile);
        }
        for (int r = i; r < Math.min(to, i + 4); r++) {
          for (int c = j; c < Math.min(end, j + 2); c++) {
            product[r][c] = whole ? tile[2 * (r - i) + c - j] : Vectors.dot(a[r], b[c]);
          }
        }
      }
    }
  }

  public static double[][] transposed(double[][] a, int width) {
    double[][] transpose = new double[width][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < width; j++) {
        transpose[j][i] = a[i][j];
      }
    }
    return transpose;
  }
}
