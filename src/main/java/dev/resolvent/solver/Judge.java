package dev.resolvent.solver;

import dev.resolvent.kernel.Internal;

/** Says how good an algorithm's point is, from that point alone and in the user's units. */
@Internal
public interface Judge {
  Assessment assess(Algorithm algorithm);

  /** What to return if the run ends now: the point last assessed, or the best one so far. */
  Answer answer(Algorithm algorithm);

  /** Whether to assess after this many steps. It never reads a clock, so runs repeat exactly. */
  default boolean isDue(long iteration) {
    return iteration <= 20 || iteration % 10 == 0;
  }

  /**
   * Whether {@link #answer} is the best point so far, so a stop need not wait for one more look.
   */
  default boolean keepsBest() {
    return false;
  }

  /** Whether the last look showed that further steps are of no use. */
  default boolean isExhausted() {
    return false;
  }

  /** A point, its duals (none, if they are too large to keep) and how good they are. */
  record Answer(double[] x, double[][] duals, Assessment assessment) {}
}
