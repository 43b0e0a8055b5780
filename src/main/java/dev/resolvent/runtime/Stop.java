package dev.resolvent.runtime;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The clock and the cancel signal of the run on this thread. Long loops call {@link #check}, so a
 * run stops promptly in any phase and no signature has to carry a token.
 */
@Internal
public final class Stop {
  private static final ThreadLocal<Stop> CURRENT = new ThreadLocal<>();

  private final BooleanSupplier cancelled;
  private final long startNanos;
  private final double limitSeconds;

  private Stop(BooleanSupplier cancelled, long startNanos, double limitSeconds) {
    this.cancelled = cancelled;
    this.startNanos = startNanos;
    this.limitSeconds = limitSeconds;
  }

  /** Runs the work under a time limit, of which a resumed run has already spent a part. */
  public static <T> T within(
      BooleanSupplier cancelled, double spentSeconds, double limitSeconds, Supplier<T> work) {
    long start = System.nanoTime() - (long) (spentSeconds * 1e9);
    Stop outer = CURRENT.get();
    CURRENT.set(new Stop(cancelled, start, limitSeconds));
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Runs short work that must finish, such as judging the last point of a stopped run. */
  public static <T> T shielded(Supplier<T> work) {
    return within(() -> false, elapsedSeconds(), Double.POSITIVE_INFINITY, work);
  }

  /** The time since the run began; zero outside a run. */
  public static double elapsedSeconds() {
    Stop stop = CURRENT.get();
    return stop == null ? 0 : (System.nanoTime() - stop.startNanos) / 1e9;
  }

  /** Throws {@link Stopped} if the run was cancelled or its time is up. */
  public static void check() {
    Stop stop = CURRENT.get();
    if (stop != null) {
      boolean cancelled = stop.cancelled.getAsBoolean();
      if (cancelled || elapsedSeconds() >= stop.limitSeconds) {
        throw new Stopped(cancelled);
      }
    }
  }

  /** Unwinds a run that has to stop. */
  public static final class Stopped extends RuntimeException {
    private static final long serialVersionUID = 1;
    private final boolean cancelled;

    private Stopped(boolean cancelled) {
      super(cancelled ? "Cancelled" : "Out of time", null, false, false);
      this.cancelled = cancelled;
    }

    /** True for a cancel, false for the time limit. */
    public boolean cancelled() {
      return cancelled;
    }
  }
}
