package dev.resolvent.problem;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Monitor;
import java.util.function.Function;

/**
 * A valid problem, ready to be solved once. The caller opens a {@code Stop} scope with the time
 * limit; a stop that comes before there is any point leaves the solve as {@code Stop.Stopped}.
 */
@Internal
public record Task(double timeLimitSeconds, Function<Monitor, Outcome> solver) {
  public Outcome solve(Monitor monitor) {
    return solver.apply(monitor);
  }
}
