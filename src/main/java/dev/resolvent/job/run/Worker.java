package dev.resolvent.job.run;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Origin;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.job.store.Views;
import dev.resolvent.problem.Outcome;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Status;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** Does all that a picked ticket asks for, and always gives the ticket back or removes it. */
@Component
@Internal
public class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

  /** How long a run has to reach a sample when the service shuts down. */
  private static final long HAND_OVER_MILLIS = 5000;

  private final JobStore store;
  private final Attempts attempts;
  private final Capacity room;
  private final Runs runs;
  private final Solving solving;
  private final Watchers watchers;
  private final Meters meters;
  private volatile boolean closing;

  Worker(
      JobStore store,
      Attempts attempts,
      Capacity room,
      Runs runs,
      Solving solving,
      Watchers watchers,
      Meters meters) {
    this.store = store;
    this.attempts = attempts;
    this.room = room;
    this.runs = runs;
    this.solving = solving;
    this.watchers = watchers;
    this.meters = meters;
  }

  /** True if the job ran, so that room has been freed. */
  public boolean work(Ticket ticket) {
    return settled(ticket, () -> admit(ticket));
  }

  /**
   * How an attempt ended.
   *
   * @param write stores that
   * @param success the outcome, if the job succeeded
   */
  public record Ending(Runnable write, @Nullable Outcome success) {}

  /** Lets clients and the supervisor reach a run whose job is stored as running. */
  public void register(Run run) {
    runs.add(run);
    if (closing) {
      run.pauseWithin(0);
    }
  }

  /** Stores the ending of a registered run, and frees its room. */
  public void finish(Run run, Ending ending) {
    settled(run.ticket, () -> store(run, () -> ending));
  }

  private boolean settled(Ticket ticket, BooleanSupplier work) {
    try (MDC.MDCCloseable ignored = Meters.logging(ticket.jobId())) {
      try {
        return work.getAsBoolean();
      } catch (Attempts.Lost e) {
        LOG.info("The job has been deleted, cancelled or taken over.");
        persist(() -> attempts.discard(ticket));
        return true;
      } catch (JobException e) {
        persist(() -> attempts.decline(ticket));
        return false;
      }
    }
  }

  /** Queues again the job of a worker that has died, or ends it if that was its last try. */
  public void recover(Ticket ticket, String cause) {
    try (MDC.MDCCloseable ignored = Meters.logging(ticket.jobId())) {
      if (requeue(ticket, cause)) {
        announce(ticket);
      }
    }
  }

  /** Has every run checkpoint and go back to the queue. */
  public void handOver() {
    closing = true;
    runs.all().forEach(run -> run.pauseWithin(HAND_OVER_MILLIS));
  }

  private boolean admit(Ticket ticket) {
    JobRow row =
        store
            .find(ticket.jobId())
            .filter(found -> !found.state().hasEnded())
            .orElseThrow(Attempts.Lost::new);
    try (Capacity.Lease lease = room.admit(row)) {
      if (lease == null) {
        attempts.decline(ticket);
        return false;
      }
      History history = new History(row.attempt() == 0 ? List.of() : store.history(row.id()));
      if (!attempts.begin(ticket)) {
        throw new Attempts.Lost();
      }
      Run run = new Run(row, ticket, lease, history);
      register(run);
      return store(run, () -> solve(run));
    }
  }

  private boolean store(Run run, Supplier<Ending> ending) {
    try (Origin.LogScope ignored = run.row.origin().logging(run.row.id())) {
      try {
        if (!persist(ending.get().write())) {
          return false;
        }
      } finally {
        runs.remove(run);
        run.lease.close();
      }
      announce(run.ticket);
      return true;
    }
  }

  public Ending solve(Run run) {
    try {
      Outcome outcome = solving.solve(run);
      boolean stopped = Status.CANCELLED.label().equals(outcome.result().get("status"));
      JobState unfinished = run.cancelled ? JobState.CANCELLED : JobState.QUEUED;
      JobState state = stopped ? unfinished : JobState.SUCCEEDED;
      boolean keep = state.hasEnded() || outcome.x().length > 0;
      Attempts.Report report = run.report(!stopped);
      Outcome shown = new Outcome(Views.finite(outcome.result()), outcome.x(), outcome.duals());
      return new Ending(
          () -> attempts.end(run.ticket, state, report, keep ? shown : null),
          stopped ? null : shown);
    } catch (InvalidInputException e) {
      return new Ending(() -> attempts.fail(run.ticket, String.valueOf(e.getMessage())), null);
    } catch (JobException e) {
      return new Ending(
          () -> attempts.end(run.ticket, JobState.QUEUED, run.report(false), null), null);
    } catch (OutOfMemoryError e) {
      return new Ending(() -> requeue(run.ticket, "it ran out of memory"), null);
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      LOG.error("The solver failed.", e);
      String error =
          "The solver failed with %s. That is a fault in Resolvent; the log has the details."
              .formatted(e.getClass().getSimpleName());
      return new Ending(() -> attempts.fail(run.ticket, error), null);
    }
  }

  private boolean requeue(Ticket ticket, String cause) {
    boolean wasRunning = attempts.recover(ticket, cause);
    if (wasRunning) {
      LOG.warn("The job's worker did not survive: {}.", cause);
      meters.recovered();
    }
    return wasRunning;
  }

  private void announce(Ticket ticket) {
    persist(
        () ->
            store
                .find(ticket.jobId())
                .filter(row -> row.attempt() == ticket.version())
                .ifPresent(
                    row -> {
                      if (row.state().hasEnded()) {
                        meters.ended(row.job());
                      }
                      watchers.publish(row);
                    }));
  }

  /** Waits out an outage, so that no finished work is lost; false if shutdown came first. */
  private boolean persist(Runnable write) {
    for (long millis = 100; ; millis = Math.min(2 * millis, 3000)) {
      try {
        write.run();
        return true;
      } catch (JobException e) {
        if (closing) {
          return false;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
      }
    }
  }
}
