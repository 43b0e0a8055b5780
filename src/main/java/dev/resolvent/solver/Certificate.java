package dev.resolvent.solver;

/** What the status {@link Status#OPTIMAL} rests on. */
public enum Certificate {
  /** The objective is within the tolerance of a proven lower bound. */
  GAP,
  /** The optimality conditions (35) hold within the tolerance. */
  RESIDUALS
}
