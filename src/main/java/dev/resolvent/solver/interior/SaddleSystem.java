package dev.resolvent.solver.interior;

import dev.resolvent.linalg.Ordering;
import dev.resolvent.linalg.RefinedSolver;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system [Q, G′; G, −D] (Δx, Δy) = (a, b) of a program. The ordering decides whether
 * rows or columns go first, and leaves dense ones to the end. A row with one entry is folded into
 * its column's diagonal. A cone's block of D is a diagonal plus u u′ − v v′, and u and v get an
 * unknown each, so that it stays sparse (Domahidi, Chu and Boyd, 2013).
 */
final class SaddleSystem {
  private static final int FOLDED = -1;

  /** A column with no more entries than this, plus twice the root of the size, is not dense. */
  private static final int SHORT_COLUMN = 20;

  /**
   * A factorisation with this many multiplications for each entry costs no more than the solves.
   */
  private static final double CHEAP = 100;

  /** The stable order may cost this many times the cheapest. */
  private static final double PRICE_OF_STABILITY = 4;

  /** Multiplications in one factorisation: in all, and for each entry of its factor. */
  final double flops;

  final double flopsPerEntry;

  private final ConicProgram program;
  private final SparseRows g;
  private final int n;

  /** Each row's unknown in the factored matrix. Those of x come first, and the cones' own last. */
  private final int[] node;

  private final double[][] values;
  private final double[] curvature;
  private final double[] diagonal;
  private final double[] shift;
  private final double[] rowDiagonal;
  private final double[] vector;
  private final RefinedSolver solver;

  /** The matrix off its diagonal, in the form that the ordering and the factorisation take. */
  private static final class Pattern {
    final int[] node;
    final int[][] graph;
    final double[][] values;
    private final int[] count;
    private boolean filling;

    Pattern(ConicProgram program) {
      node = new int[program.rows().length];
      int size = program.columns();
      for (int i = 0; i < node.length; i++) {
        ConicProgram.Row row = program.rows()[i];
        boolean folds = program.matrix().length(i) == 1 && !row.inCone() && !row.isEquation();
        node[i] = folds ? FOLDED : size++;
      }
      count = new int[size + 2 * program.cones().size()];
      graph = new int[count.length][];
      values = new double[count.length][];
      linkAll(program, size);
      Arrays.setAll(graph, v -> new int[count[v]]);
      Arrays.setAll(values, v -> new double[count[v]]);
      Arrays.fill(count, 0);
      filling = true;
      linkAll(program, size);
    }

    /** A cone's row starts with its entries of v and u, which change with every step. */
    private void linkAll(ConicProgram program, int firstOfCones) {
      int own = firstOfCones;
      for (ConicProgram.Span cone : program.cones()) {
        for (int i = cone.from(); i < cone.from() + cone.size(); i++) {
          link(node[i], own, 0);
          link(node[i], own + 1, 0);
        }
        own += 2;
      }
      SparseRows q = program.hessian();
      for (int j = 0; j < program.columns(); j++) {
        for (int p = q.start(j); p < q.start(j + 1) && q.column(p) < j; p++) {
          link(j, q.column(p), q.value(p));
        }
      }
      SparseRows g = program.matrix();
      for (int i = 0; i < node.length; i++) {
        for (int p = g.start(i); node[i] != FOLDED && p < g.start(i + 1); p++) {
          link(node[i], g.column(p), g.value(p));
        }
      }
    }

    private void link(int a, int b, double value) {
      if (filling) {
        graph[a][count[a]] = b;
        graph[b][count[b]] = a;
        values[a][count[a]] = value;
        values[b][count[b]] = value;
      }
      count[a]++;
      count[b]++;
    }
  }

  /** The system, or null if its factor would take more multiplications or entries than these. */
  static @Nullable SaddleSystem plan(ConicProgram program, double mostFlops, double mostEntries) {
    Pattern pattern = new Pattern(program);
    // No factor with that many entries costs more than a dense one, so the ordering can stop there.
    double whenDense = Math.pow(2 * mostEntries, 1.5) / 6;
    Ordering ordering = order(program, pattern, Math.min(mostFlops, whenDense));
    return ordering == null || ordering.factorEntries() > mostEntries
        ? null
        : new SaddleSystem(program, pattern, ordering);
  }

  /**
   * Taking the bounded columns first gives the normal equations, whose rounding errors stay
   * harmless as D spreads over twenty decades (Wright, 1999). An equation that goes before its
   * columns wipes out their small diagonal entries. So the cheapest order is used only if it is far
   * cheaper, or if Q keeps those entries from being small.
   */
  private static @Nullable Ordering order(ConicProgram program, Pattern pattern, double mostFlops) {
    int[][] graph = pattern.graph;
    BitSet early = new BitSet();
    SparseRows g = program.matrix();
    for (int i = 0; i < pattern.node.length; i++) {
      if (pattern.node[i] == FOLDED) {
        early.set(g.column(g.start(i)));
      }
    }
    double entries = 0;
    boolean curved = true;
    double longest = Math.min(program.columns(), SHORT_COLUMN + 2 * Math.sqrt(graph.length));
    for (int j = 0; j < program.columns(); j++) {
      boolean sparse = graph[j].length <= longest;
      early.set(j, sparse && (early.get(j) || program.hessian().length(j) > 0));
      curved &= program.hessian().length(j) > 0;
      entries += graph[j].length + 1;
    }
    if (curved) {
      return Ordering.of(graph, mostFlops);
    }
    Ordering stable = Ordering.of(graph, early, mostFlops);
    if (early.isEmpty() || (stable != null && stable.flops() <= CHEAP * entries + 1e6)) {
      return stable;
    }
    Ordering cheapest =
        Ordering.of(graph, stable == null ? mostFlops : stable.flops() / PRICE_OF_STABILITY);
    return cheapest == null ? stable : cheapest;
  }

  private SaddleSystem(ConicProgram program, Pattern pattern, Ordering ordering) {
    this.program = program;
    g = program.matrix();
    n = program.columns();
    node = pattern.node;
    values = pattern.values;
    curvature = program.hessian().diagonal();
    diagonal = new double[values.length];
    shift = new double[values.length];
    vector = new double[values.length];
    rowDiagonal = new double[node.length];
    solver = new RefinedSolver(pattern.graph, ordering.order());
    flops = ordering.flops();
    flopsPerEntry = flops / (ordering.factorEntries() + values.length);
  }

  /** Whether a row has an unknown of its own, as all but the bounds on single entries do. */
  boolean isKept(int row) {
    return node[row] != FOLDED;
  }

  /**
   * Factors for this D, which the cones' scalings replace on their rows. The two shifts make the
   * factored matrix quasi-definite; {@link #solve} takes their effect out again.
   */
  void factor(double[] d, List<ConeScaling> cones, double primalShift, double dualShift) {
    Vectors.copy(d, rowDiagonal);
    System.arraycopy(curvature, 0, diagonal, 0, n);
    Arrays.fill(shift, 0, n, primalShift);
    for (int i = 0; i < node.length; i++) {
      if (node[i] == FOLDED) {
        double entry = g.value(g.start(i));
        diagonal[g.column(g.start(i))] += entry * entry / d[i];
      } else {
        diagonal[node[i]] = -d[i];
        shift[node[i]] = -dualShift;
      }
    }
    int own = diagonal.length - 2 * program.cones().size();
    for (int c = 0; c < program.cones().size(); c++, own += 2) {
      diagonal[own] = -1;
      diagonal[own + 1] = 1;
      if (!cones.isEmpty()) {
        writeCone(cones.get(c), node[program.cones().get(c).from()], own);
      }
    }
    solver.factor(values, diagonal, shift);
  }

  /** W² = η² (diag(head, 1, …, 1) + u u′ − v v′), with the diagonal less v v′ still definite. */
  private void writeCone(ConeScaling cone, int first, int own) {
    double squares = 2 * cone.w[0] * cone.w[0] - 1;
    double head = 0.5 / squares;
    double uHead = Math.sqrt(squares - head);
    double uTail = 2 * cone.w[0] / uHead;
    double vTail = Math.sqrt((2 + 2 * head) / (squares - head));
    for (int i = 0; i < cone.size; i++) {
      double v = cone.eta * (i == 0 ? 0 : vTail * cone.w[i]);
      double u = cone.eta * (i == 0 ? uHead : uTail * cone.w[i]);
      diagonal[first + i] = -cone.eta * cone.eta * (i == 0 ? head : 1);
      values[first + i][0] = v;
      values[first + i][1] = u;
      values[own][i] = v;
      values[own + 1][i] = u;
    }
  }

  /** Replaces a by Δx and b by Δy, to this relative accuracy if it can. */
  void solve(double[] a, double[] b, double accuracy) {
    System.arraycopy(a, 0, vector, 0, n);
    Arrays.fill(vector, n, vector.length, 0);
    for (int i = 0; i < node.length; i++) {
      if (node[i] == FOLDED) {
        vector[g.column(g.start(i))] += g.value(g.start(i)) * b[i] / rowDiagonal[i];
      } else {
        vector[node[i]] = b[i];
      }
    }
    solver.solve(vector, accuracy);
    System.arraycopy(vector, 0, a, 0, n);
    for (int i = 0; i < node.length; i++) {
      b[i] =
          node[i] == FOLDED
              ? (g.value(g.start(i)) * a[g.column(g.start(i))] - b[i]) / rowDiagonal[i]
              : vector[node[i]];
    }
  }
}
