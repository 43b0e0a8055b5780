package dev.resolvent.solver.proof;

/**
 * Rations a check that takes conjugate gradients. Each try earns the next more steps and a longer
 * wait, at rates that keep the checks' cost in proportion to the run's.
 */
final class Effort {
  private static final int FIRST_STEPS = 200;
  private static final int MOST_STEPS = 100_000;

  /** A run grows by about this factor in the longest wait. */
  private static final double GROWTH = 1.3;

  private static final int LONGEST_WAIT = 6;

  private int tries;
  private int waited;

  /** The steps that a try may take now, or 0 if this assessment is to go without. */
  int grant() {
    if (waited++ < Math.min(LONGEST_WAIT, tries / 2)) {
      return 0;
    }
    waited = 0;
    return (int) Math.min(MOST_STEPS, FIRST_STEPS * Math.pow(GROWTH, tries++));
  }
}
