package dev.resolvent.solver;

import dev.resolvent.runtime.Internal;

/** A point, its duals (none, if they are too large to keep) and how good they are. */
@Internal
public record Answer(double[] x, double[][] duals, Assessment assessment) {}
