package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ojalgo.matrix.decomposition.SparseQDLDL;

/** An order in which a symmetric matrix, with any diagonal added, factors as L D L′. */
@Internal
public record Elimination(SymmetricMatrix matrix, int[] order) {
  /** ojAlgo's factorisation cannot be stopped, so within a run it must stay under a second. */
  public static final double PROMPT_FLOPS = 6e8;

  /** The order, or null if the factors would cost more than this, or dwarf the matrix. */
  public static @Nullable Elimination plan(SymmetricMatrix matrix, double mostFlops) {
    int[][] graph =
        IntStream.range(0, matrix.size()).mapToObj(matrix::neighbours).toArray(int[][]::new);
    Ordering ordering = Ordering.of(graph, mostFlops);
    return ordering == null || ordering.factorEntries() > 5e5 + 10.0 * matrix.entryCount()
        ? null
        : new Elimination(matrix, ordering.order());
  }

  /** The factors of scale × matrix + diag(shift), or null if a pivot is lost in rounding. */
  public @Nullable Factors factor(double scale, IntToDoubleFunction shift) {
    int size = order.length;
    int[] place = new int[size];
    double[] unit = new double[size];
    Triplets lower = new Triplets();
    for (int k = 0; k < size; k++) {
      int i = order[k];
      double diagonal = scale * matrix.diagonal()[i] + shift.applyAsDouble(i);
      if (diagonal == 0) {
        return null;
      }
      place[i] = k;
      // ojAlgo compares each pivot with the largest, so the diagonal is brought to ±1.
      unit[i] = 1 / Math.sqrt(Math.abs(diagonal));
      lower.add(k, k, Math.signum(diagonal));
    }
    matrix.forEachEntry(
        (i, j, value) -> {
          if (place[j] < place[i]) {
            lower.add(place[i], place[j], scale * value * unit[i] * unit[j]);
          }
        });
    SparseQDLDL ldl = new SparseQDLDL();
    return ldl.factor(lower.transposed(size, size))
        ? new Factors(ldl, place, unit, new double[size])
        : null;
  }

  public record Factors(SparseQDLDL ldl, int[] place, double[] unit, double[] work) {
    public boolean arePositive() {
      return ldl.isSolvable();
    }

    /** Replaces a right-hand side by the solution. */
    public void solve(double[] v) {
      for (int i = 0; i < v.length; i++) {
        work[place[i]] = v[i] * unit[i];
      }
      ldl.ftran(work);
      for (int i = 0; i < v.length; i++) {
        v[i] = work[place[i]] * unit[i];
      }
    }
  }
}
