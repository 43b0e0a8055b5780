package dev.resolvent.solver.fit;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.fit.Penalty.Group;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Coordinate descent on the loss's quadratic model, then a line search, as in newGLMNET (Yuan, Ho
 * and Lin, 2012). It finds which entries rest at a kink or a bound, and puts them there exactly. It
 * stops once a sweep changes that for no entry.
 */
final class Sweeps {
  /** More sweeps than this are better spent after a Newton step. */
  private static final int MOST_SWEEPS = 8;

  /** The order is random within runs of this many columns, which stay in the cache. */
  private static final int SHUFFLED = 1024;

  /** A step that has been halved this often is rounding. */
  static final int MOST_HALVINGS = 40;

  private final Descent point;
  private final Penalty penalty;
  private final int[] entries;
  private final Column[] columns;

  /** The columns times the loss's curvature, and the diagonal of the model's Hessian. */
  private final Column[] weighted;

  private final double[] curvature;

  /** The model's point, and its gradient in A x. */
  private final double[] t;

  private final double[] y;

  /** The entries of a group stand together, its leader first. */
  Sweeps(Descent point, int[] entries) {
    this.point = point;
    this.entries = entries;
    penalty = point.model.penalty;
    columns = Arrays.stream(entries).mapToObj(point.model.design()::column).toArray(Column[]::new);
    weighted =
        Arrays.stream(columns).map(c -> c.times(point.derivatives().d())).toArray(Column[]::new);
    curvature = new double[entries.length];
    Arrays.setAll(curvature, k -> Vectors.dot(columns[k].values, weighted[k].values));
    t = Arrays.stream(entries).mapToDouble(j -> point.x[j]).toArray();
    y = point.derivatives().y().clone();
  }

  /** Sweeps in random order, which correlated columns need. True if the last changed nothing. */
  boolean run(SplittableRandom random) {
    int[] order =
        IntStream.range(0, entries.length).filter(k -> penalty.leads(entries[k])).toArray();
    boolean changed = true;
    for (int sweeps = 0; changed && sweeps < MOST_SWEEPS; sweeps++) {
      Stop.check();
      changed = false;
      for (int left = order.length; left > 0; left--) {
        int drawn = left - 1 - random.nextInt((left - 1) % SHUFFLED + 1);
        int k = order[drawn];
        order[drawn] = order[left - 1];
        order[left - 1] = k;
        Group group = penalty.groups[entries[k]];
        changed |= group == null ? moveOne(k) : moveGroup(k, group);
      }
    }
    for (int halving = 0; halving < MOST_HALVINGS && !point.tryMove(entries, t); halving++) {
      Arrays.setAll(t, k -> (t[k] + point.x[entries[k]]) / 2);
    }
    return !changed;
  }

  /** True if the entry reached, left or crossed a corner. */
  private boolean moveOne(int k) {
    int j = entries[k];
    double from = t[k];
    double to = penalty.minimiser(j, from, columns[k].dot(y), curvature[k]);
    if (to == from || !Double.isFinite(to)) {
      return false;
    }
    set(k, to);
    boolean right = to > from;
    double ahead = penalty.nextCorner(j, from, right);
    return (right ? to >= ahead : to <= ahead) || penalty.nextCorner(j, to, !right) == from;
  }

  private void set(int k, double value) {
    if (value != t[k]) {
      weighted[k].addTo(value - t[k], y);
      t[k] = value;
    }
  }

  /**
   * A proximal gradient step. It tries the largest diagonal entry as the group's curvature, which
   * is exact for orthogonal columns, and doubles it until it covers the curvature along the move.
   */
  private boolean moveGroup(int first, Group group) {
    int size = group.members().length;
    double[] from = Arrays.copyOfRange(t, first, first + size);
    double[] slopes = new double[size];
    Arrays.setAll(slopes, i -> columns[first + i].dot(y));
    double assumed = Arrays.stream(curvature, first, first + size).max().orElse(0);
    double[] to = new double[size];
    for (int tried = 1; assumed > 0; tried *= 2, assumed *= 2) {
      Vectors.combine(1, from, -1 / assumed, slopes, to);
      double norm = Vectors.norm(to);
      Vectors.scale(
          norm * assumed <= group.weight() ? 0 : 1 - group.weight() / (norm * assumed), to);
      for (int i = 0; i < size; i++) {
        set(first + i, to[i] + 0.0);
      }
      double excess = 0;
      for (int i = 0; i < size && tried < size; i++) {
        double move = to[i] - from[i];
        excess +=
            move == 0 ? 0 : move * (columns[first + i].dot(y) - slopes[i] - 1.5 * assumed * move);
      }
      if (!(excess > 0)) {
        break;
      }
    }
    return (Vectors.maxAbs(from) == 0) != (Vectors.maxAbs(to) == 0);
  }
}
