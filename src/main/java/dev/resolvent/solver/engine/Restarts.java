package dev.resolvent.solver.engine;

import dev.resolvent.runtime.Internal;

/**
 * When a Halpern iteration starts afresh from its current point, and how its balance of primal and
 * dual steps then moves. The rules are those of Lu and Yang (2024), and the three shares are the
 * ones that cuPDLPx uses (Lu, Peng and Yang, 2025).
 */
@Internal
public final class Restarts {
  /** Restart at this share of the first error; or at the next share, if the error is rising. */
  private static final double SUFFICIENT = 0.2;

  private static final double NECESSARY = 0.5;

  /** Restart anyway once this share of all iterations has passed since the last restart. */
  private static final double LONGEST = 0.36;

  /** The moves of fewer steps say too little about the balance. */
  private static final int SHORTEST = 4;

  /** One restart changes a balance by at most this factor, since its moves may be a fluke. */
  private static final double LARGEST_CHANGE = 100;

  private double sinceRestart;
  private double total;
  private double firstError;
  private double lastError;

  /** Counts a step whose fixed-point error is given, or NaN, and says if a restart is due. */
  public boolean isDueAfter(double error) {
    total++;
    if (sinceRestart++ == 0) {
      firstError = error;
    }
    boolean due =
        error <= SUFFICIENT * firstError
            || (error <= NECESSARY * firstError && error > lastError)
            || sinceRestart >= LONGEST * total;
    lastError = Double.isNaN(error) ? lastError : error;
    return due && sinceRestart >= SHORTEST;
  }

  public void restart() {
    sinceRestart = 0;
  }

  public long sinceRestart() {
    return (long) sinceRestart;
  }

  public long total() {
    return (long) total;
  }

  public double lastError() {
    return lastError;
  }

  /** Halfway, in logarithm, to ‖Δy‖ / ‖Δx‖; only part of that if one side has not moved. */
  public static double rebalanced(double balance, double ratio) {
    double factor =
        Math.min(LARGEST_CHANGE, Math.max(1 / LARGEST_CHANGE, Math.sqrt(ratio / balance)));
    return Double.isNaN(ratio)
        ? balance
        : balance * (ratio == 0 || Double.isInfinite(ratio) ? Math.pow(factor, 0.25) : factor);
  }

  public NamedState state() {
    return new NamedState()
        .put("sinceRestart", sinceRestart)
        .put("total", total)
        .put("firstError", firstError)
        .put("lastError", lastError);
  }

  public void restore(NamedState state) {
    sinceRestart = state.number("sinceRestart");
    total = state.number("total");
    firstError = state.number("firstError");
    lastError = state.number("lastError");
  }
}
