package dev.resolvent.solver.proof;

import dev.resolvent.function.PerEntry;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The rows of K that have one entry, such as bounds and penalties on x itself. The dual of such a
 * row can take up its column's residual without disturbing any other column.
 */
final class SingleRows {
  final int[] rows;

  /**
   * The residuals that each column's own rows could cancel. Where a function couples them, that is
   * not an interval, and a small one stands for it.
   */
  final double[] leastAbsorbed;

  final double[] mostAbsorbed;

  private final FlatProblem flat;

  SingleRows(FlatProblem flat) {
    this.flat = flat;
    SparseRows k = flat.matrix();
    leastAbsorbed = new double[flat.columns()];
    mostAbsorbed = new double[flat.columns()];
    IntStream.Builder found = IntStream.builder();
    for (Block block : flat.blocks()) {
      Separable sum = block.separable();
      if (sum == null && !isCoupledOnX(block)) {
        continue;
      }
      for (int i = block.from(); i < block.to(); i++) {
        if (k.length(i) == 1) {
          found.add(i);
          int j = k.column(k.start(i));
          double entry = -k.value(k.start(i));
          double a =
              sum == null ? -Double.MIN_NORMAL : entry * sum.conjugateLower(i - block.from());
          double b = sum == null ? Double.MIN_NORMAL : entry * sum.conjugateUpper(i - block.from());
          leastAbsorbed[j] += Math.min(a, b);
          mostAbsorbed[j] += Math.max(a, b);
        }
      }
    }
    rows = found.build().toArray();
  }

  /** Whether a function that is no sum over entries acts on x itself, or on a slice of it. */
  static boolean isCoupledOnX(Block block) {
    return block.separable() == null && block.term().operator().sliceStart() >= 0;
  }

  /** Moves the whole residual of such a block's columns into its dual. */
  static void absorbAll(Block block, double[] r, double[] y) {
    int start = block.term().operator().sliceStart();
    for (int i = 0; i < block.size(); i++) {
      y[block.from() + i] -= r[start + i];
      r[start + i] = 0;
    }
  }

  /**
   * A copy of x with every entry put exactly on the corner, bound or centre at which its resolvent
   * step has landed, or x itself if none has to move.
   */
  double[] snapped(double[] x, Residuals step) {
    SparseRows k = flat.matrix();
    double[] snapped = x.clone();
    for (Block block : flat.blocks()) {
      Separable sum = block.separable();
      PerEntry center = Unwrapped.of(block.function()).center();
      for (int i = block.from(); i < block.to(); i++) {
        if (k.length(i) == 1) {
          double before = step.z[i] + step.steps[i] * step.y[i];
          boolean landed =
              sum == null
                  ? step.z[i] == center.at(i - block.from())
                  : sum.proxSlopeAt(i - block.from(), step.steps[i], before) == 0;
          int j = k.column(k.start(i));
          snapped[j] = landed ? step.z[i] / k.value(k.start(i)) + 0.0 : snapped[j];
        }
      }
    }
    return Arrays.equals(snapped, x) ? x : snapped;
  }

  /** Moves each column's residual r into the duals of its rows, within the conjugates' domains. */
  void absorb(double[] r, double[] y) {
    absorb(
        r,
        y,
        (sum, i, wanted) ->
            Math.min(sum.conjugateUpper(i), Math.max(sum.conjugateLower(i), wanted)));
  }

  /** The same, but a dual may leave its domain on any side on which shrinking brings it back. */
  void absorbAndOverflow(double[] r, double[] y) {
    absorb(
        r,
        y,
        (sum, i, wanted) ->
            (wanted > 0 ? sum.conjugateUpper(i) > 0 : sum.conjugateLower(i) < 0) ? wanted : 0);
  }

  /** The same for a ray, whose duals may have any size on a side where the domain is bounded. */
  void absorbInRay(double[] r, double[] y) {
    absorb(
        r,
        y,
        (sum, i, wanted) ->
            Double.isFinite(wanted > 0 ? sum.domainUpper(i) : sum.domainLower(i)) ? wanted : 0);
  }

  /** The nearest dual to the wanted one that an entry of a function allows. */
  private interface Limit {
    double allowed(Separable sum, int i, double wanted);
  }

  private void absorb(double[] r, double[] y, Limit limit) {
    SparseRows k = flat.matrix();
    int at = 0;
    for (Block block : flat.blocks()) {
      Separable sum = block.separable();
      for (; at < rows.length && rows[at] < block.to(); at++) {
        int i = rows[at];
        if (sum != null) {
          int j = k.column(k.start(i));
          double entry = k.value(k.start(i));
          double wanted = y[i] - r[j] / entry;
          y[i] = limit.allowed(sum, i - block.from(), wanted);
          r[j] = entry * (y[i] - wanted);
        }
      }
    }
  }
}
