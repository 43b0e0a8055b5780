package dev.resolvent.solver.engine;

import dev.resolvent.runtime.Internal;

/** An algorithm's {@link Algorithm#state state} between two steps. */
@Internal
public record Checkpoint(
    String algorithm, long iteration, double elapsedSeconds, double[][] state) {}
