package dev.resolvent.job.run;

import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.Tickets;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** One attempt at a job on this instance, and the signals that other threads send it. */
@Internal
public final class Run {
  public final JobRow row;
  public final Ticket ticket;
  public final Capacity.Lease lease;
  public final History history;

  /** The client has asked for a cancel. */
  public volatile boolean cancelled;

  /** The job has been deleted or taken over. */
  public volatile boolean lost;

  public volatile boolean previewWanted;

  /** What it would cost to pause this run and resume it; unknown until it is set up. */
  public volatile double pauseSeconds = Double.POSITIVE_INFINITY;

  private final long startNanos = System.nanoTime();
  private volatile boolean pausing;
  private volatile boolean hasDeadline;
  private volatile long deadline;
  private boolean checkpointing;

  Run(JobRow row, Ticket ticket, Capacity.Lease lease, History history) {
    this.row = row;
    this.ticket = ticket;
    this.lease = lease;
    this.history = history;
    this.cancelled = row.cancelRequested();
    this.previewWanted = row.previewWanted();
  }

  /** The first run of a job that starts as it is accepted. */
  public Run(JobRow row, Capacity.Lease lease) {
    this(row, Tickets.pickedAtOnce(row.id()), lease, new History(List.of()));
  }

  /** The time of this attempt. */
  public double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** The time of all attempts. */
  public double totalSeconds() {
    return row.runSeconds() + seconds();
  }

  /** Asks the run to checkpoint at its next sample and go back to the queue. */
  public void pause() {
    pausing = true;
  }

  /** The same, but it stops without a checkpoint if no sample comes in time. */
  public synchronized void pauseWithin(long millis) {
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

  public boolean isPausing() {
    return pausing;
  }

  public boolean mustStop() {
    return cancelled || lost || (hasDeadline && System.nanoTime() - deadline >= 0);
  }

  public Attempts.Report report(boolean complete) {
    return new Attempts.Report(
        history.progress(complete), history.samples(), totalSeconds(), lease.isSlotted());
  }
}
