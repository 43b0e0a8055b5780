package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;

/**
 * Factors a sparse symmetric matrix as L D L′, by the left-looking supernodal method of Ng and
 * Peyton (1993). It does not pivot, so the matrix must be definite or quasi-definite: each pivot
 * then has the sign of its diagonal entry, in any order (Vanderbei, 1995). It can be stopped, and
 * factored again with new values.
 */
@Internal
public final class SparseLdl {
  /** A pivot below this share of the terms that it was summed from is rounding error. */
  private static final double LOST = 2e-15;

  /** Vector loops pay from this length on. */
  private static final int LONG_RUN = 16;

  /** Multiplications between two checks for a stop: about a millisecond's worth. */
  private static final double STOP_EVERY = 2e6;

  private static final Loops LOOPS = Loops.FASTEST;

  private final int[][] graph;
  private final Supernodes panels;

  /** Each column of L, with one number for each row of its panel. */
  private final double[][] columns;

  private final double[] pivots;

  /** The sum of the magnitudes that went into each pivot. */
  private final double[] summands;

  /** The position of each row in the panel being factored. */
  private final int[] position;

  private final int[] targets;
  private final double[] work;
  private final double[] sum;
  private final double[] factors = new double[Supernodes.WIDEST];
  private final double[][] sources = new double[Supernodes.WIDEST][];

  /** The graph lists, for each row, the columns of its entries off the diagonal. */
  public SparseLdl(int[][] graph, int[] order) {
    this.graph = graph;
    panels = new Supernodes(graph, order);
    int n = graph.length;
    columns = new double[n][];
    Arrays.setAll(columns, k -> new double[panels.rows[panels.panelOf[k]].length]);
    pivots = new double[n];
    summands = new double[n];
    position = new int[n];
    work = new double[n];
    int tallest = Arrays.stream(panels.rows).mapToInt(rows -> rows.length).max().orElse(0);
    targets = new int[tallest];
    sum = new double[tallest];
  }

  /**
   * Factors the matrix that has these values where the graph has its entries.
   *
   * @param damping each pivot grows by this share of the terms that it was summed from
   * @return how many pivots were lost in rounding or had the wrong sign. They were replaced, so the
   *     factors are those of a matrix with a larger diagonal.
   */
  public int factor(double[][] values, double[] diagonal, double damping) {
    int count = panels.rows.length;
    // Each finished panel waits in the list of the next panel that it updates, from its row `at`.
    int[] waiting = new int[count];
    int[] next = new int[count];
    int[] at = new int[count];
    Arrays.fill(waiting, -1);
    int replaced = 0;
    double done = 0;
    for (int s = 0; s < count; s++) {
      load(s, values, diagonal);
      for (int source = waiting[s]; source >= 0; ) {
        int following = next[source];
        int height = panels.rows[source].length - at[source];
        int end = update(source, at[source], panels.first[s + 1]);
        done += (double) height * (end - at[source]) * panels.width(source) + 50;
        at[source] = end;
        enqueue(source, end, waiting, next);
        source = following;
        if (done > STOP_EVERY) {
          Stop.check();
          done = 0;
        }
      }
      replaced += eliminate(s, diagonal, damping);
      at[s] = panels.width(s);
      enqueue(s, at[s], waiting, next);
    }
    return replaced;
  }

  private void enqueue(int panel, int at, int[] waiting, int[] next) {
    int[] rows = panels.rows[panel];
    if (at < rows.length) {
      int target = panels.panelOf[rows[at]];
      next[panel] = waiting[target];
      waiting[target] = panel;
    }
  }

  private void load(int s, double[][] values, double[] diagonal) {
    int[] rows = panels.rows[s];
    for (int i = 0; i < rows.length; i++) {
      position[rows[i]] = i;
    }
    for (int k = panels.first[s]; k < panels.first[s + 1]; k++) {
      int node = panels.order[k];
      int[] neighbours = graph[node];
      double[] column = columns[k];
      Arrays.fill(column, 0);
      column[position[k]] = diagonal[node];
      summands[k] = Math.abs(diagonal[node]);
      for (int e = 0; e < neighbours.length; e++) {
        int i = panels.place[neighbours[e]];
        if (i > k) {
          column[position[i]] = values[node][e];
        }
      }
    }
  }

  /** Updates the columns below `end` that a panel reaches from its row `at`; gives the next row. */
  private int update(int source, int at, int end) {
    int[] rows = panels.rows[source];
    int first = panels.first[source];
    int width = panels.width(source);
    int height = rows.length;
    for (int i = at; i < height; i++) {
      targets[i] = position[rows[i]];
    }
    int p = at;
    for (; p < height && rows[p] < end; p++) {
      double[] target = columns[rows[p]];
      double factor = 1;
      double[] change = sum;
      if (width == 1) {
        change = columns[first];
        factor = -change[p] * pivots[first];
        summands[rows[p]] += Math.abs(factor * change[p]);
      } else {
        Arrays.fill(sum, p, height, 0);
        summands[rows[p]] += subtractProducts(first, width, p, height, sum);
      }
      for (int i = p; i < height; i++) {
        target[targets[i]] += factor * change[i];
      }
    }
    return p;
  }

  /** out[i] −= Σ L[i, k] D[k] L[p, k] for i ≥ p. Returns the sum of magnitudes for i = p. */
  private double subtractProducts(int first, int width, int p, int height, double[] out) {
    double magnitude = 0;
    int used = 0;
    for (int k = first; k < first + width; k++) {
      double entry = columns[k][p];
      if (entry != 0) {
        factors[used] = -entry * pivots[k];
        magnitude += Math.abs(factors[used] * entry);
        sources[used++] = columns[k];
      }
    }
    int k = 0;
    for (; k + 4 <= used && height - p >= LONG_RUN; k += 4) {
      LOOPS.addFour(factors, sources, k, out, p, height);
    }
    for (; k < used; k++) {
      addScaled(factors[k], sources[k], out, p, height);
    }
    return magnitude;
  }

  private static void addScaled(double factor, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += factor * x[i];
    }
  }

  private int eliminate(int s, double[] diagonal, double damping) {
    int first = panels.first[s];
    int replaced = 0;
    for (int p = 0; p < panels.width(s); p++) {
      int k = first + p;
      double[] column = columns[k];
      double size = summands[k] + subtractProducts(first, p, p, column.length, column);
      double sign = diagonal[panels.order[k]] > 0 ? 1 : -1;
      pivots[k] = column[p] + sign * damping * size;
      if (!(sign * pivots[k] > LOST * size)) {
        pivots[k] = sign * Math.max(Math.abs(column[p]), Math.max(LOST * size, Double.MIN_NORMAL));
        replaced++;
      }
      double inverse = 1 / pivots[k];
      for (int i = p + 1; i < column.length; i++) {
        column[i] *= inverse;
      }
    }
    return replaced;
  }

  /** The entry of D for a row of the matrix. */
  public double pivot(int row) {
    return pivots[panels.place[row]];
  }

  /** Replaces a right-hand side by the solution. */
  public void solve(double[] v) {
    for (int k = 0; k < work.length; k++) {
      work[k] = v[panels.order[k]];
    }
    for (int s = 0; s < panels.rows.length; s++) {
      forward(panels.rows[s], panels.width(s));
    }
    for (int s = panels.rows.length - 1; s >= 0; s--) {
      backward(panels.rows[s], panels.width(s));
    }
    for (int k = 0; k < work.length; k++) {
      v[panels.order[k]] = work[k];
    }
  }

  private void forward(int[] rows, int width) {
    boolean dense = width > 2 && rows.length >= LONG_RUN;
    if (dense) {
      gather(rows);
    }
    for (int p = 0; p < width; p++) {
      double[] column = columns[rows[p]];
      if (dense) {
        LOOPS.addScaled(-sum[p], column, p + 1, sum, p + 1, rows.length - p - 1);
      } else {
        double entry = work[rows[p]];
        for (int i = p + 1; i < rows.length; i++) {
          work[rows[i]] -= entry * column[i];
        }
      }
    }
    for (int i = 0; dense && i < rows.length; i++) {
      work[rows[i]] = sum[i];
    }
  }

  private void backward(int[] rows, int width) {
    boolean dense = width > 2 && rows.length >= LONG_RUN;
    if (dense) {
      gather(rows);
    }
    for (int p = width - 1; p >= 0; p--) {
      double[] column = columns[rows[p]];
      double entry = work[rows[p]] / pivots[rows[p]];
      if (dense) {
        entry -= LOOPS.dot(column, p + 1, sum, p + 1, rows.length - p - 1);
        sum[p] = entry;
      } else {
        for (int i = p + 1; i < rows.length; i++) {
          entry -= column[i] * work[rows[i]];
        }
      }
      work[rows[p]] = entry;
    }
  }

  private void gather(int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      sum[i] = work[rows[i]];
    }
  }
}
