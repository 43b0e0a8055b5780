package dev.resolvent.location.plan;

import dev.resolvent.runtime.Stop;

/**
 * An allowance of work, counted in about the time of one distance in the plane, so that a seed
 * repeats a run exactly. The clock matters only on a machine so slow that half the allowance's time
 * has gone before its work is done; it then hurries the search to an orderly end.
 */
final class Allowance {
  /** Shared with every part of the allowance. */
  private final long[] counter;

  private final long start;
  private final double amount;
  private final double startSeconds = Stop.elapsedSeconds();
  private final double deadline;

  /** The deadline is in seconds since the run began. */
  Allowance(double amount, double deadline) {
    this(new long[1], amount, deadline);
  }

  private Allowance(long[] counter, double amount, double deadline) {
    this.counter = counter;
    this.start = counter[0];
    this.amount = amount;
    this.deadline = deadline;
  }

  void spend(long work) {
    counter[0] += work;
  }

  /** How much is used up, from 0 to 1. It also lets a cancelled run stop. */
  double used() {
    Stop.check();
    double now = Stop.elapsedSeconds();
    if (now >= deadline || counter[0] - start >= amount) {
      return 1;
    }
    double late = 2 * (now - startSeconds) / (deadline - startSeconds) - 1;
    return Math.max((counter[0] - start) / amount, late);
  }

  boolean isLeft() {
    return used() < 1;
  }

  /** A share of what is left. What the part does not use stays with the whole. */
  Allowance part(double share) {
    double now = Stop.elapsedSeconds();
    return new Allowance(
        counter, share * (amount - (counter[0] - start)), now + share * (deadline - now));
  }
}
