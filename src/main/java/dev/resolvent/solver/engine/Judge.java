package dev.resolvent.solver.engine;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;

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
   * Whether {@link #answer} is the best point so far, so a stop need not wait for one more
   * assessment.
   */
  default boolean keepsBest() {
    return false;
  }

  /** Whether the last assessment showed that further steps are of no use. */
  default boolean isExhausted() {
    return false;
  }
}
