package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;

/**
 * L L′ = A + a tiny share of A's diagonal, for a positive semidefinite A. Unlike ojAlgo's, it goes
 * on through a singular A, does not depend on the units of the columns, and can be cancelled.
 */
@Internal
public final class DenseCholesky {
  /** Above the rounding in forming and factoring an A of a few thousand columns. */
  private static final double SHIFT = 1e-12;

  private final double[][] factor;
  private double leastPivot = 1;

  /** Reads the lower triangle, and overwrites it. */
  public DenseCholesky(double[][] a) {
    factor = a;
    for (int i = 0; i < a.length; i++) {
      Stop.check();
      double[] row = a[i];
      forward(row, i);
      double diagonal = row[i];
      double pivot = Math.max(0, diagonal - Loops.FASTEST.dot(row, 0, row, 0, i));
      leastPivot = Math.min(leastPivot, diagonal > 0 ? pivot / diagonal : 0);
      row[i] = diagonal > 0 ? Math.sqrt(pivot + SHIFT * diagonal) : 1;
    }
  }

  /** For A = X′ X, the least squared sine between a column of X and the span of those before it. */
  public double leastPivot() {
    return leastPivot;
  }

  private void forward(double[] b, int count) {
    for (int j = 0; j < count; j++) {
      b[j] = (b[j] - Loops.FASTEST.dot(factor[j], 0, b, 0, j)) / factor[j][j];
    }
  }

  /** Replaces b by the solution of L L′ x = b. */
  public void solve(double[] b) {
    forward(b, b.length);
    for (int j = b.length - 1; j >= 0; j--) {
      b[j] /= factor[j][j];
      Loops.FASTEST.addScaled(-b[j], factor[j], 0, b, 0, j);
    }
  }
}
