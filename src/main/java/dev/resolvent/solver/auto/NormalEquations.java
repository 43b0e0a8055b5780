package dev.resolvent.solver.auto;

import dev.resolvent.linalg.SparseRows;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/**
 * Solves with H = ρ D⁻² + Q + A* W A for the rows A of {@link Curvature} and diagonal weights W, by
 * ojAlgo's sparse LDL*. The border's rows B stand outside it, as [H₀, B* √|W|; √|W| B, −sign W],
 * whose Schur complement is H.
 */
final class NormalEquations {
  private final FlatProblem flat;
  private final FillPattern pattern;
  private final SparseRows rows;
  private final int[] order;
  private final int[] place;
  private final boolean[] inBorder;

  /** The upper triangle in the order of elimination; each column ends with its diagonal entry. */
  private final R064CSC upper;

  /** Brings the diagonal to ±1, because ojAlgo compares each pivot with the largest. */
  private final double[] unit;

  private final double[] work;
  private final SparseQDLDL factors = new SparseQDLDL();
  private final SparseQDLDL.EliminationTree tree;

  NormalEquations(FlatProblem flat, FillPattern pattern) {
    this.flat = flat;
    this.pattern = pattern;
    rows = pattern.curvature().rows;
    order = pattern.ordering().order();
    int n = order.length;
    place = new int[n];
    for (int c = 0; c < n; c++) {
      place[order[c]] = c;
    }
    inBorder = new boolean[rows.rows()];
    Arrays.stream(pattern.border()).forEach(i -> inBorder[i] = true);
    int size = n + pattern.border().length;
    int[][] columns = new int[size][];
    Arrays.setAll(columns, this::aboveDiagonal);
    upper = new R064CSC(size, size, size + Arrays.stream(columns).mapToInt(c -> c.length).sum());
    for (int c = 0; c < size; c++) {
      System.arraycopy(columns[c], 0, upper.indices, upper.pointers[c], columns[c].length);
      upper.pointers[c + 1] = upper.pointers[c] + columns[c].length + 1;
      upper.indices[upper.pointers[c + 1] - 1] = c;
    }
    unit = new double[size];
    work = new double[size];
    tree = factors.computeEliminationTree(upper);
  }

  private int[] aboveDiagonal(int c) {
    if (c < order.length) {
      return Arrays.stream(pattern.neighbours()[order[c]])
          .map(j -> place[j])
          .filter(r -> r < c)
          .toArray();
    }

    int row = pattern.border()[c - order.length];
    int[] places = new int[rows.length(row)];
    Arrays.setAll(places, e -> place[rows.column(rows.start(row) + e)]);
    return places;
  }

  /** Factors H, damped by as little as keeps its pivots clear of rounding. False if it cannot. */
  boolean factor(double[] weights, double rho) {
    double damping = pattern.border().length == 0 ? 2 * Math.ulp(1.0) * (unit.length + 8) : 1e-10;
    for (; damping < 1; damping *= 1e3) {
      build(weights, rho, damping);
      if (factors.factor(upper, tree)) {
        return true;
      }
    }
    return false;
  }

  private void build(double[] weights, double rho, double damping) {
    SparseRows transpose = pattern.curvature().transpose;
    double[] columnScale = flat.scales().column();
    int n = order.length;
    for (int c = 0; c < n; c++) {
      Stop.check();
      int j = order[c];
      for (int other : pattern.neighbours()[j]) {
        work[other] = 0;
      }
      work[j] = rho / (columnScale[j] * columnScale[j]);
      flat.smooth().hessian().addRow(j, 1, work);
      double summands = work[j];
      for (int p = transpose.start(j); p < transpose.start(j + 1); p++) {
        int i = transpose.column(p);
        double factor = weights[i] * transpose.value(p);
        summands += Math.abs(factor * transpose.value(p));
        if (factor != 0 && !inBorder[i]) {
          rows.addRow(i, factor, work);
        }
      }
      unit[c] = 1 / Math.sqrt(Math.max(0, work[j]) + damping * summands);
      int last = upper.pointers[c + 1] - 1;
      for (int p = upper.pointers[c]; p < last; p++) {
        upper.values[p] = work[order[upper.indices[p]]] * unit[c] * unit[upper.indices[p]];
      }
      upper.values[last] = 1;
    }
    for (int c = n; c < unit.length; c++) {
      buildBorder(c, pattern.border()[c - n], weights);
    }
  }

  private void buildBorder(int c, int row, double[] weights) {

    int from = upper.pointers[c];
    double squares = 1;
    for (int e = 0; e < rows.length(row); e++) {
      double entry =
          Math.sqrt(Math.abs(weights[row]))
              * rows.value(rows.start(row) + e)
              * unit[upper.indices[from + e]];
      upper.values[from + e] = entry;
      squares += entry * entry;
    }
    for (int e = 0; e < rows.length(row); e++) {
      upper.values[from + e] /= Math.sqrt(squares);
    }
    upper.values[from + rows.length(row)] = (weights[row] < 0 ? 1 : -1) / squares;
  }

  /** Replaces v by H⁻¹ v. */
  void solve(double[] v) {
    for (int c = 0; c < order.length; c++) {
      work[c] = v[order[c]] * unit[c];
    }
    Arrays.fill(work, order.length, work.length, 0);
    factors.ftran(work);
    for (int c = 0; c < order.length; c++) {
      v[order[c]] = work[c] * unit[c];
    }
  }
}
