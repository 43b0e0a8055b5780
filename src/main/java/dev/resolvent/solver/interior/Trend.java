package dev.resolvent.solver.interior;

import dev.resolvent.solver.engine.NamedState;
import java.util.Arrays;

/**
 * Tells which slacks vanish at the end of a path. As the mean product μ falls, s / z falls with it
 * where s vanishes, and rises where z does (El-Bakry, Tapia and Zhang, 1994). That holds in any
 * units. The ratios are compared with those at a much larger μ, as one short step says little.
 */
final class Trend {
  /** The earlier ratios are from a μ at least this many times larger. */
  private static final double SPAN = 30;

  /** A ratio that has fallen by less than this factor is on no clear course. */
  private static final double CLEAR = 3;

  private final Slacks slacks;
  private final double[] earlier;
  private final double[] recent;
  private double recentMu = Double.POSITIVE_INFINITY;

  Trend(Slacks slacks) {
    this.slacks = slacks;
    earlier = new double[slacks.s.length];
    recent = new double[slacks.s.length];
  }

  void reset() {
    Arrays.fill(recent, 0);
    recentMu = Double.POSITIVE_INFINITY;
  }

  /** Takes note of the slacks, whose mean product is mu. */
  void record(double mu) {
    if (mu * SPAN <= recentMu) {
      System.arraycopy(recent, 0, earlier, 0, recent.length);
      Arrays.setAll(recent, t -> slacks.s[t] / slacks.z[t]);
      recentMu = mu;
    }
  }

  /** For each row, whether all its slacks vanish. */
  boolean[] activeRows(int rows) {
    boolean[] active = new boolean[rows];
    Arrays.fill(active, true);
    for (int t = 0; t < slacks.scalars; t++) {
      active[slacks.row[t]] &= vanishes(t);
    }
    for (ConeScaling cone : slacks.cones) {
      int first = slacks.row[cone.at];
      Arrays.fill(active, first, first + cone.size, vanishes(cone.at));
    }
    return active;
  }

  private boolean vanishes(int t) {
    return CLEAR * slacks.s[t] < earlier[t] * slacks.z[t];
  }

  NamedState state() {
    return new NamedState()
        .put("earlierRatios", earlier)
        .put("recentRatios", recent)
        .put("recentMu", recentMu);
  }

  void restore(NamedState saved) {
    saved.copy("earlierRatios", earlier);
    saved.copy("recentRatios", recent);
    recentMu = saved.number("recentMu");
  }
}
