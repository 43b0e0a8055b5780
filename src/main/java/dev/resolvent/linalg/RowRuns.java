package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.store.R064CSC;

/**
 * A x for a sparse matrix that no longer changes, vectorised where its pattern allows, and
 * threaded. Two patterns need no indices. Rows that repeat the row above, one column further on,
 * come from differences, convolutions, slices and Kronecker products. Entries in consecutive
 * columns come from dense blocks.
 */
@Internal
public final class RowRuns {
  /** A shorter run does not repay the start of a vector loop. */
  private static final int SHORTEST = 16;

  /** The results of this many rows stay in the fastest cache. */
  private static final int LONGEST = 2048;

  /** Rows that each repeat the one above, or else rows of any kind. */
  private record Run(int from, int to, boolean repeats) {}

  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  /** For each row, the first entry and the length of its longest stretch of consecutive columns. */
  private final int[] stretchStarts;

  private final int[] stretchLengths;
  private final List<Run> runs = new ArrayList<>();
  private final int grain;

  public RowRuns(SparseRows matrix) {
    R064CSC storage = matrix.storage();
    starts = storage.pointers;
    columns = storage.indices;
    values = storage.values;
    int rows = matrix.rows();
    stretchStarts = new int[rows];
    stretchLengths = new int[rows];
    int plain = 0;
    for (int i = 0, end = 1; i < rows; i = end++) {
      while (end < rows && end - i < LONGEST && repeatsRowAbove(end)) {
        end++;
      }
      boolean repeats = end - i >= SHORTEST;
      if (plain < i && (repeats || starts[i] - starts[plain] > DenseRows.PIECE / 8)) {
        runs.add(new Run(plain, i, false));
        plain = i;
      }
      if (repeats) {
        runs.add(new Run(i, end, true));
        plain = end;
      }
      for (int row = i; !repeats && row < end; row++) {
        findStretch(row);
      }
    }
    runs.add(new Run(plain, rows, false));
    grain =
        (int) Math.min(runs.size(), 1 + (long) DenseRows.PIECE * runs.size() / (1 + starts[rows]));
  }

  private boolean repeatsRowAbove(int row) {
    int length = starts[row + 1] - starts[row];
    boolean same = length == starts[row] - starts[row - 1];
    for (int p = starts[row]; same && p < starts[row + 1]; p++) {
      same = columns[p] == columns[p - length] + 1 && values[p] == values[p - length];
    }
    return same;
  }

  private void findStretch(int row) {
    stretchStarts[row] = starts[row + 1];
    for (int p = starts[row], first = p; p < starts[row + 1]; p++) {
      first = columns[p] - columns[first] == p - first ? first : p;
      if (p - first >= Math.max(2 * SHORTEST, stretchLengths[row])) {
        stretchStarts[row] = first;
        stretchLengths[row] = p - first + 1;
      }
    }
  }

  /** out = A x. */
  public void apply(double[] x, double[] out) {
    Parallel.range(
        runs.size(),
        grain,
        (first, last) -> {
          for (int r = first; r < last; r++) {
            Run run = runs.get(r);
            if (run.repeats) {
              applyRepeated(run, x, out);
            } else {
              applyPlain(run, x, out);
            }
          }
        });
  }

  private void applyRepeated(Run run, double[] x, double[] out) {
    Arrays.fill(out, run.from, run.to, 0);
    for (int p = starts[run.from]; p < starts[run.from + 1]; p++) {
      Loops.FASTEST.addScaled(values[p], x, columns[p], out, run.from, run.to - run.from);
    }
  }

  private void applyPlain(Run run, double[] x, double[] out) {
    for (int i = run.from; i < run.to; i++) {
      int first = stretchStarts[i];
      int length = stretchLengths[i];
      out[i] = gather(starts[i], first, x);
      if (length > 0) {
        out[i] +=
            Loops.FASTEST.dot(values, first, x, columns[first], length)
                + gather(first + length, starts[i + 1], x);
      }
    }
  }

  /** Two sums, so that each addition need not wait for the last. */
  private double gather(int from, int to, double[] x) {
    double even = 0;
    double odd = 0;
    int p = from;
    for (; p + 1 < to; p += 2) {
      even += values[p] * x[columns[p]];
      odd += values[p + 1] * x[columns[p + 1]];
    }
    return p < to ? even + odd + values[p] * x[columns[p]] : even + odd;
  }
}
