package dev.resolvent.problem;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import java.util.Map;
import java.util.function.Function;

/**
 * A valid problem, ready to be solved once. The caller opens a {@code Stop} scope with the time
 * limit; a stop that comes before there is any point leaves the solve as {@code Stop.Stopped}.
 *
 * @param preview what downloads are written from while the job runs. It is called on the solver's
 *     thread, from {@link Monitor#progress}, and may share live arrays.
 */
@Internal
public record Task(
    double timeLimitSeconds,
    Function<Monitor, Outcome> solver,
    Function<Algorithm, Outcome> preview) {
  /** A task whose preview is the current x and an empty result. */
  public Task(double timeLimitSeconds, Function<Monitor, Outcome> solver) {
    this(timeLimitSeconds, solver, now -> new Outcome(Map.of(), now.x(), new double[0][]));
  }

  public Outcome solve(Monitor monitor) {
    return solver.apply(monitor);
  }
}
