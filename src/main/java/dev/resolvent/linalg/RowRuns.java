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

  /** Rows shorter than this on average run as one loop, since each loop's end is mispredicted. */
  private static final int SHORT_ROW = 10;

  /** Computes some consecutive rows. */
  private interface Run {
    void apply(double[] x, double[] out);
  }

  private final int[] starts;
  private final int[] columns;
  private final double[] values;

  private final List<Run> runs = new ArrayList<>();
  private final int grain;

  public RowRuns(SparseRows matrix) {
    R064CSC storage = matrix.storage();
    starts = storage.pointers;
    columns = storage.indices;
    values = storage.values;
    int rows = matrix.rows();
    int plain = 0;
    for (int i = 0, end = 1; i < rows; i = end++) {
      while (end < rows && end - i < LONGEST && repeatsRowAbove(end)) {
        end++;
      }
      boolean repeats = end - i >= SHORTEST;
      if (plain < i && (repeats || starts[i] - starts[plain] > DenseRows.PIECE / 8)) {
        runs.add(plainRun(plain, i));
        plain = i;
      }
      if (repeats) {
        runs.add(repeatedRun(i, end));
        plain = end;
      }
    }
    runs.add(plainRun(plain, rows));
    grain =
        (int) Math.min(runs.size(), 1 + DenseRows.PIECE / 4L * runs.size() / (1 + starts[rows]));
  }

  private boolean repeatsRowAbove(int row) {
    int length = starts[row + 1] - starts[row];
    boolean same = length == starts[row] - starts[row - 1];
    for (int p = starts[row]; same && p < starts[row + 1]; p++) {
      same = columns[p] == columns[p - length] + 1 && values[p] == values[p - length];
    }
    return same;
  }

  private Run repeatedRun(int from, int to) {
    return (x, out) ->
        Loops.FASTEST.stencil(
            values, columns, starts[from], starts[from + 1], x, out, from, to - from);
  }

  private Run plainRun(int from, int to) {
    if (starts[to] - starts[from] < (long) SHORT_ROW * (to - from)) {
      int[] rows = new int[starts[to] - starts[from]];
      for (int i = from; i < to; i++) {
        Arrays.fill(rows, starts[i] - starts[from], starts[i + 1] - starts[from], i);
      }
      return (x, out) -> {
        Arrays.fill(out, from, to, 0);
        scatter(rows, starts[from], x, out);
      };
    }
    // For each row, the first entry and the length of its longest stretch of consecutive columns.
    int[] firsts = Arrays.copyOfRange(starts, from + 1, to + 1);
    int[] lengths = new int[to - from];
    for (int i = from; i < to; i++) {
      for (int p = starts[i], first = p; p < starts[i + 1]; p++) {
        first = columns[p] - columns[first] == p - first ? first : p;
        if (p - first >= Math.max(2 * SHORTEST, lengths[i - from])) {
          firsts[i - from] = first;
          lengths[i - from] = p - first + 1;
        }
      }
    }
    return (x, out) -> {
      for (int i = from; i < to; i++) {
        out[i] = longRow(i, firsts[i - from], lengths[i - from], x);
      }
    };
  }

  /** out = A x. */
  public void apply(double[] x, double[] out) {
    Parallel.range(
        runs.size(),
        grain,
        (first, last) -> {
          for (int r = first; r < last; r++) {
            runs.get(r).apply(x, out);
          }
        });
  }

  private void scatter(int[] rows, int first, double[] x, double[] out) {
    for (int p = 0; p < rows.length; p++) {
      out[rows[p]] += values[first + p] * x[columns[first + p]];
    }
  }

  private double longRow(int i, int first, int length, double[] x) {
    double sum = gather(starts[i], first, x);
    return length == 0
        ? sum
        : sum
            + Loops.FASTEST.dot(values, first, x, columns[first], length)
            + gather(first + length, starts[i + 1], x);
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
