package dev.resolvent.solver.engine;

import dev.resolvent.runtime.Internal;
import org.jspecify.annotations.Nullable;

/** Watches a run. It is called on the solver's thread, between steps. */
@Internal
public interface Monitor {
  Monitor NONE = new Monitor() {};

  /** Follows each assessment. The algorithm is at rest: its x and state can be read now. */
  default void progress(Progress progress, Algorithm algorithm) {}

  /** Where an earlier attempt at this run got to. */
  default @Nullable Checkpoint resumeFrom() {
    return null;
  }
}
