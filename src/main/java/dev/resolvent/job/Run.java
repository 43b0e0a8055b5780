package dev.resolvent.job;

import dev.resolvent.job.Tickets.Ticket;
import java.util.concurrent.TimeUnit;

/** One attempt at a job on this instance, and the signals that other threads send it. */
final class Run {
  final JobRow row;
  final Ticket ticket;
  final Room.Lease lease;
  final History history;

  /** The client has asked for a cancel. */
  volatile boolean cancelled;

  /** The job has been deleted or taken over. */
  volatile boolean lost;

  volatile boolean previewWanted;

  /** What it would cost to pause this run and resume it; unknown until it is set up. */
  volatile double pauseSeconds = Double.POSITIVE_INFINITY;

  private final long startNanos = System.nanoTime();
  private volatile boolean pausing;
  private volatile boolean hasDeadline;
  private volatile long deadline;
  private boolean checkpointing;

  Run(JobRow row, Ticket ticket, Room.Lease lease, History history) {
    this.row = row;
    this.ticket = ticket;
    this.lease = lease;
    this.history = history;
    this.cancelled = row.cancelRequested();
    this.previewWanted = row.previewWanted();
  }

  /** The time of this attempt. */
  double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The time of all attempts. */
  double totalSeconds() {
    return row.runSeconds() + seconds();
  }

  /** Asks the run to checkpoint at its next sample and go back to the queue. */
  void pause() {
    pausing = true;
  }

  /** The same, but it stops without a checkpoint if no sample comes in time. */
  synchronized void pauseWithin(long millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    if (!checkpointing && (!hasDeadline || end - deadline < 0)) {
      deadline = end;
      hasDeadline = true;
    }
    pause();
  }

  /** Writes the last checkpoint, which the deadline does not cut short, and then stops. */
  void pauseAfter(Runnable checkpoint) {
    synchronized (this) {
      checkpointing = true;
      hasDeadline = false;
    }
    checkpoint.run();
    deadline = System.nanoTime();
    hasDeadline = true;
  }

  boolean isPausing() {
    return pausing;
  }

  boolean mustStop() {
    return cancelled || lost || (hasDeadline && System.nanoTime() - deadline >= 0);
  }

  Attempts.Report report(boolean complete) {
    return new Attempts.Report(
        history.progress(complete), history.samples(), totalSeconds(), lease.isSlotted());
  }
}
