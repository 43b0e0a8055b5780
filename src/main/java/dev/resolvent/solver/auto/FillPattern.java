package dev.resolvent.solver.auto;

import dev.resolvent.linalg.Ordering;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where Q + K* W K has entries, and whether factoring it pays. A few long rows would fill it, so
 * they are kept out, as a border with one further unknown each.
 *
 * @param neighbours for each column, the other columns that it meets
 * @param flops the cost of building and factoring the matrix once
 */
record FillPattern(
    Curvature curvature, int[][] neighbours, int[] border, Ordering ordering, double flops) {
  /** Newton's method factors hundreds of times, so once must take well under a second. */
  private static final double MOST_FACTOR_FLOPS = 6e8;

  /** Set-up may cost as much as this many products with K; a first-order run takes more. */
  private static final double PRODUCTS = 2000;

  private static final int SHORT_ROW = 100;

  /** The largest factor that is worth its solves, for a problem with this many matrix entries. */
  static double mostEntries(double entries) {
    return 1e6 + 10 * entries;
  }

  /** The pattern, or null where the first-order method is the better bet. */
  static @Nullable FillPattern of(FlatProblem flat) {
    if (!flat.isExplicit()) {
      return null;
    }
    Curvature curvature = new Curvature(flat);
    SparseRows k = curvature.rows;
    int n = flat.columns();
    double longRow = Math.max(SHORT_ROW, Math.min(n / 2.0, 5 * Math.sqrt(n)));
    int[] longRows = IntStream.range(0, k.rows()).filter(i -> k.length(i) > longRow).toArray();
    int[] border = longRows.length < n / 2 ? longRows : new int[0];
    boolean[] inBorder = new boolean[k.rows()];
    Arrays.stream(border).forEach(i -> inBorder[i] = true);
    double building =
        IntStream.range(0, k.rows())
            .mapToDouble(i -> inBorder[i] ? 0 : Math.pow(k.length(i), 2))
            .sum();
    double entries = (double) k.entries() + flat.smooth().hessian().entries() + n;
    double budget = 1e8 + PRODUCTS * entries;
    double bordering = Math.pow(border.length, 2) * (n / 2.0 + border.length / 6.0);
    double mostEntries = mostEntries(entries);
    int[][] neighbours =
        building > budget ? null : neighbours(flat, curvature, inBorder, mostEntries);
    Ordering ordering =
        neighbours == null
            ? null
            : Ordering.of(neighbours, Math.min(budget, MOST_FACTOR_FLOPS) - bordering);
    if (neighbours == null
        || ordering == null
        || ordering.factorEntries() + (double) border.length * n > mostEntries) {
      return null;
    }
    return new FillPattern(
        curvature, neighbours, border, ordering, building + bordering + ordering.flops());
  }

  private static int @Nullable [][] neighbours(
      FlatProblem flat, Curvature curvature, boolean[] inBorder, double mostEntries) {
    int n = flat.columns();
    int[][] neighbours = new int[n][];
    int[] seenBy = new int[n];
    Arrays.fill(seenBy, -1);
    int[] found = new int[n];
    SparseRows transpose = curvature.transpose;
    double total = 0;
    for (int j = 0; j < n && total <= mostEntries; j++) {
      Stop.check();
      seenBy[j] = j;
      int count = collect(flat.smooth().hessian(), j, j, seenBy, found, 0);
      for (int p = transpose.start(j); p < transpose.start(j + 1) && count < n - 1; p++) {
        if (!inBorder[transpose.column(p)]) {
          count = collect(curvature.rows, transpose.column(p), j, seenBy, found, count);
        }
      }
      neighbours[j] = Arrays.copyOf(found, count);
      Arrays.sort(neighbours[j]);
      total += count;
    }
    return total > mostEntries ? null : neighbours;
  }

  private static int collect(
      SparseRows matrix, int row, int j, int[] seenBy, int[] found, int count) {
    int size = count;
    for (int p = matrix.start(row); p < matrix.start(row + 1); p++) {
      if (seenBy[matrix.column(p)] != j) {
        seenBy[matrix.column(p)] = j;
        found[size++] = matrix.column(p);
      }
    }
    return size;
  }
}
