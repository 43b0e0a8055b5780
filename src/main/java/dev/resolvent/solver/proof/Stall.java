package dev.resolvent.solver.proof;

/** Notices when a run has ceased to improve. */
final class Stall {
  /** Assessments are 5% of a run apart, so it grows some thirty times longer in this many. */
  private static final int PATIENCE = 80;

  private double least = Double.POSITIVE_INFINITY;
  private int idle;

  void observe(double error) {
    idle++;
    if (error < least / 2) {
      least = error;
      idle = 0;
    }
  }

  boolean isStalled() {
    return idle > PATIENCE;
  }
}
