package dev.resolvent.solver;

import java.util.Locale;

/** How a run ended. */
public enum Status {
  OPTIMAL,
  INFEASIBLE,
  UNBOUNDED,
  ITERATION_LIMIT,
  TIME_LIMIT,
  CANCELLED,
  /** The algorithm cannot go on. */
  BREAKDOWN,
  /** A nonconvex problem's best point, unproven. */
  HEURISTIC;

  /** The name in the HTTP API, such as {@code time-limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
