package dev.resolvent.solver.proof;

/** Notices when a run has ceased to improve. */
final class Stall {
  /** Looks are 5% of a run apart, so it grows some thirty times longer in this many. */
  private static final int LOOKS = 80;

  private double least = Double.POSITIVE_INFINITY;
  private int idleLooks;

  void observe(double error) {
    idleLooks++;
    if (error < least / 2) {
      least = error;
      idleLooks = 0;
    }
  }

  boolean isStalled() {
    return idleLooks > LOOKS;
  }
}
