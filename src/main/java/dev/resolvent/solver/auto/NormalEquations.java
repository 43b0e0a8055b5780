package dev.resolvent.solver.auto;

import dev.resolvent.linalg.SparseLdl;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves with H = ρ D⁻² + Q + A* W A for the rows A of {@link Curvature} and diagonal weights W.
 * The border's rows B stand outside it, as [H₀, B* √|W|; √|W| B, −sign W], whose Schur complement
 * is H.
 */
final class NormalEquations {
  private final FlatProblem flat;
  private final FillPattern pattern;
  private final SparseRows rows;
  private final int n;
  private final boolean[] inBorder;

  /** Each column's neighbours, and then the border's rows that it meets. */
  private final int[][] graph;

  private final double[][] values;
  private final double[] diagonal;
  private final double[] work;
  private final SparseLdl factors;

  /** Each border row's unknown. */
  private final int[] node;

  NormalEquations(FlatProblem flat, FillPattern pattern) {
    this.flat = flat;
    this.pattern = pattern;
    rows = pattern.curvature().rows;
    n = flat.columns();
    int[] border = pattern.border();
    inBorder = new boolean[rows.rows()];
    node = new int[rows.rows()];
    graph = new int[n + border.length][];
    for (int b = 0; b < border.length; b++) {
      inBorder[border[b]] = true;
      node[border[b]] = n + b;
      graph[n + b] = columns(rows, border[b]).toArray();
    }
    for (int j = 0; j < n; j++) {
      IntStream met = columns(pattern.curvature().transpose, j).filter(i -> inBorder[i]);
      graph[j] =
          border.length == 0
              ? pattern.neighbours()[j]
              : IntStream.concat(Arrays.stream(pattern.neighbours()[j]), met.map(i -> node[i]))
                  .toArray();
    }
    values = Arrays.stream(graph).map(list -> new double[list.length]).toArray(double[][]::new);
    diagonal = new double[graph.length];
    work = new double[graph.length];
    IntStream order = Arrays.stream(pattern.ordering().order());
    factors =
        new SparseLdl(graph, IntStream.concat(order, IntStream.range(n, graph.length)).toArray());
  }

  private static IntStream columns(SparseRows matrix, int row) {
    return IntStream.range(matrix.start(row), matrix.start(row + 1)).map(matrix::column);
  }

  /** Factors H, damped by as little as keeps its pivots clear of rounding. False if it cannot. */
  boolean factor(double[] weights, double rho) {
    double damping = graph.length == n ? 2 * Math.ulp(1.0) * (n + 8) : 1e-10;
    for (; damping < 1; damping *= 1e3) {
      for (int j = 0; j < n; j++) {
        build(j, weights, rho, damping);
      }
      for (int i : pattern.border()) {
        diagonal[node[i]] = weights[i] < 0 ? 1 : -1;
      }
      if (factors.factor(values, diagonal, 0) == 0) {
        return true;
      }
    }
    return false;
  }

  /** The border goes last, so the factorisation reads its entries from the columns alone. */
  private void build(int j, double[] weights, double rho, double damping) {
    Stop.check();
    SparseRows transpose = pattern.curvature().transpose;
    double scale = flat.scales().column()[j];
    for (int other : graph[j]) {
      work[other] = 0;
    }
    work[j] = rho / (scale * scale);
    flat.smooth().hessian().addRow(j, 1, work);
    double summands = work[j];
    for (int p = transpose.start(j); p < transpose.start(j + 1); p++) {
      int i = transpose.column(p);
      double factor = weights[i] * transpose.value(p);
      summands += Math.abs(factor * transpose.value(p));
      if (inBorder[i]) {
        work[node[i]] = Math.sqrt(Math.abs(weights[i])) * transpose.value(p);
      } else if (factor != 0) {
        rows.addRow(i, factor, work);
      }
    }
    diagonal[j] = Math.max(0, work[j]) + damping * summands;
    Arrays.setAll(values[j], e -> work[graph[j][e]]);
  }

  /** Replaces v by H⁻¹ v. */
  void solve(double[] v) {
    System.arraycopy(v, 0, work, 0, n);
    Arrays.fill(work, n, work.length, 0);
    factors.solve(work);
    System.arraycopy(work, 0, v, 0, n);
  }
}
