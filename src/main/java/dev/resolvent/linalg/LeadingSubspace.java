package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * Follows the large singular values of a matrix that changes little from call to call, by one step
 * of subspace iteration from the last call's vectors (Halko, Martinsson and Tropp, 2011). For rank
 * r that costs O(r m n). The result is approximate, so it serves an iteration and never a proof.
 */
@Internal
public final class LeadingSubspace {
  /** Vectors beyond those above the threshold, in which a rising singular value shows first. */
  private static final int SPARE = 6;

  /** Every so many calls are exact, in case the spare vectors have missed one. */
  private static final int EXACT_EVERY = 32;

  private double[][] basis = {};
  private int calls;

  /** The singular values above the least and a few more, with their vectors. */
  public SpectralDecomposition above(double least, double[] v, int rows) {
    boolean pays = basis.length > 0 && 4 * basis.length <= Math.min(rows, v.length / rows);
    SpectralDecomposition found =
        pays && ++calls % EXACT_EVERY != 0
            ? follow(SpectralDecomposition.rowsOf(v, rows, 1))
            : null;
    if (found == null
        || Arrays.stream(found.values()).filter(value -> value <= least).count() < SPARE / 2) {
      found = SpectralDecomposition.above(least, SPARE, v, rows);
    }
    long kept = SPARE + Arrays.stream(found.values()).filter(value -> value > least).count();
    basis = Arrays.copyOf(found.right(), (int) Math.min(kept, found.right().length));
    return found;
  }

  private SpectralDecomposition follow(double[][] a) {
    double[][] range = orthonormal(DenseRows.timesTransposed(basis, a, false));
    double[][] reduced = DenseRows.times(range, a, a[0].length);
    SpectralDecomposition small = SpectralDecomposition.above(0, 0, reduced, true);
    return new SpectralDecomposition(
        small.values(), DenseRows.times(small.left(), range, a.length), small.right());
  }

  /** Gram and Schmidt's method, twice over, in place. */
  private static double[][] orthonormal(double[][] rows) {
    for (int k = 0; k < rows.length; k++) {
      for (int pass = 0; pass < 2; pass++) {
        for (int j = 0; j < k; j++) {
          Vectors.addScaled(-Vectors.dot(rows[j], rows[k]), rows[j], rows[k]);
        }
        Vectors.scale(1 / Math.max(Vectors.norm(rows[k]), Double.MIN_NORMAL), rows[k]);
      }
    }
    return rows;
  }
}
