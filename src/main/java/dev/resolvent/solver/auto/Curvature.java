package dev.resolvent.solver.auto;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Semismooth;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * W = Σ (Id − J) for the derivative J of every block's prox. It is a diagonal plus a few terms c u
 * u*, so K* W K is A* diag(weights) A, where A is K with one further row u* K for each such term.
 */
final class Curvature {
  /** A, and its transpose. */
  final SparseRows rows;

  final SparseRows transpose;

  /** One for each row of A; those of the further rows may be negative. */
  final double[] weights;

  private final FlatProblem flat;
  private final List<Coupled> coupled = new ArrayList<>();
  private final double[] work;

  /** A block that is not separable; its further rows start at firstRow. */
  private record Coupled(
      Block block, Unwrapped parts, int firstRow, int[][] supports, double[][] u) {}

  /** Whether every block's prox has a known derivative. */
  static boolean isKnown(FlatProblem flat) {
    return flat.blocks().stream()
        .allMatch(
            block ->
                block.separable() != null
                    || (block.term().monotone() instanceof ConvexFunction function
                        && Unwrapped.of(function).base() instanceof Semismooth));
  }

  /** Where the curvature is not known, A is K. */
  Curvature(FlatProblem flat) {
    this.flat = flat;
    int count = flat.rows();
    for (Block block : isKnown(flat) ? flat.blocks() : List.<Block>of()) {
      if (block.separable() == null) {
        Unwrapped parts = Unwrapped.of(block.function());
        int[][] supports = ((Semismooth) parts.base()).supports(block.size());
        double[][] u =
            Arrays.stream(supports).map(s -> new double[s.length]).toArray(double[][]::new);
        coupled.add(new Coupled(block, parts, count, supports, u));
        count += supports.length;
      }
    }
    rows = coupled.isEmpty() ? flat.matrix() : extended(count);
    transpose = coupled.isEmpty() ? flat.transpose() : rows.transposed();
    weights = new double[count];
    work = new double[flat.columns()];
  }

  private SparseRows extended(int count) {
    SparseRows k = flat.matrix();
    Triplets entries = new Triplets();
    for (int i = 0; i < k.rows(); i++) {
      for (int p = k.start(i); p < k.start(i + 1); p++) {
        entries.add(i, k.column(p), k.value(p));
      }
    }
    int[] lastRow = new int[flat.columns()];
    for (Coupled term : coupled) {
      for (int s = 0, row = term.firstRow; s < term.supports.length; s++, row++) {
        for (int entry : term.supports[s]) {
          int i = term.block.from() + entry;
          for (int p = k.start(i); p < k.start(i + 1); p++) {
            if (lastRow[k.column(p)] != row) {
              lastRow[k.column(p)] = row;
              entries.add(row, k.column(p), 1);
            }
          }
        }
      }
    }
    return SparseRows.of(entries, count, flat.columns());
  }

  /** Takes the derivative of the prox at v, with steps 1/σ. */
  void update(double[] v, double[] sigma) {
    for (Block block : flat.blocks()) {
      Separable function = block.separable();
      for (int i = block.from(); function != null && i < block.to(); i++) {
        weights[i] = sigma[i] * (1 - function.proxSlopeAt(i - block.from(), 1 / sigma[i], v[i]));
      }
    }
    for (Coupled term : coupled) {
      update(term, term.block.read(v), sigma[term.block.from()]);
    }
    if (!coupled.isEmpty()) {
      rows.transposeInto(transpose);
    }
  }

  private void update(Coupled term, double[] v, double sigma) {
    Arrays.setAll(v, i -> v[i] - term.parts.center().at(i));
    double[] d = new double[v.length];
    double[] c = new double[term.u.length];
    ((Semismooth) term.parts.base())
        .proxDerivative(term.parts.weight().at(0) / sigma, v, d, c, term.u);
    for (int i = 0; i < d.length; i++) {
      weights[term.block.from() + i] = sigma * d[i];
    }
    for (int s = 0, row = term.firstRow; s < c.length; s++, row++) {
      weights[row] = sigma * c[s];
      for (int e = 0; e < term.u[s].length; e++) {
        rows.addRow(term.block.from() + term.supports[s][e], term.u[s][e], work);
      }
      for (int p = rows.start(row); p < rows.start(row + 1); p++) {
        rows.setValue(p, work[rows.column(p)]);
        work[rows.column(p)] = 0;
      }
    }
  }

  /** y = y − W v. */
  void subtractProduct(double[] v, double[] y) {
    Arrays.setAll(y, i -> y[i] - weights[i] * v[i]);
    for (Coupled term : coupled) {
      for (int s = 0; s < term.u.length; s++) {
        double dot = 0;
        for (int e = 0; e < term.u[s].length; e++) {
          dot += term.u[s][e] * v[term.block.from() + term.supports[s][e]];
        }
        for (int e = 0; e < term.u[s].length; e++) {
          y[term.block.from() + term.supports[s][e]] -=
              weights[term.firstRow + s] * dot * term.u[s][e];
        }
      }
    }
  }
}
