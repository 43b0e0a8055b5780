package dev.resolvent.solver;

import dev.resolvent.kernel.Internal;

/** An algorithm's {@link Algorithm#state state} between two steps. */
@Internal
public record Checkpoint(
    String algorithm, long iteration, double elapsedSeconds, double[][] state) {}
