package dev.resolvent.solver.engine;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;

/** One sample of a run's history, with an estimate in [0, 1] of how much of the run is done. */
@Internal
public record Progress(
    long iteration, double elapsedSeconds, double fraction, Assessment assessment) {}
