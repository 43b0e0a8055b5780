package dev.resolvent.job.queue;

import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.Meters;
import dev.resolvent.job.run.Run;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.run.Worker;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.job.store.Origin;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.problem.Outcome;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.stereotype.Component;

/**
 * Starts a small job on the instance that accepts it, before it is stored. If it succeeds within a
 * moment, request and result are stored in one commit. Otherwise it is stored as running, with its
 * ticket picked, and from then on is like any other job: it may be paused into the queue, or be
 * recovered if this instance dies. Either way it is on disk before its client hears of it.
 */
@Component
@Internal
public class QuickStarts implements SchedulingConfigurer {
  /** Beyond the slots. With more at once, a burst of longer jobs would crowd the cores. */
  private static final int THREADS = 16;

  private static final int MOMENT_MILLIS = 20;

  /** While this many quick jobs have run for this long, the cores are taken, and new jobs queue. */
  private static final int CROWD = 4;

  private static final double SLOW_SECONDS = 0.1;

  private final Worker worker;
  private final Runs runs;
  private final Attempts attempts;
  private final Database database;
  private final Meters meters;
  private final Duration heartbeat;
  private final int places;
  private final Semaphore free;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new CustomizableThreadFactory("quick-"));
  private final Set<Ticket> started = ConcurrentHashMap.newKeySet();
  private volatile boolean open;

  QuickStarts(
      Worker worker,
      Runs runs,
      Attempts attempts,
      Database database,
      Meters meters,
      JobSettings settings) {
    this.meters = meters;
    this.worker = worker;
    this.runs = runs;
    this.attempts = attempts;
    this.database = database;
    this.heartbeat = settings.heartbeat();
    this.places = THREADS + settings.slots();
    this.free = new Semaphore(places);
  }

  /** Takes a place, which {@link #start} must follow. */
  public boolean reserve() {
    long slow = runs.all().stream().filter(run -> !run.lease.isSlotted() && isSlow(run)).count();
    return open && slow < CROWD && free.tryAcquire();
  }

  /** Stores a job, with the statements that end it if there are any; false if its key is taken. */
  public interface Insert {
    boolean with(@Nullable Consumer<JdbcClient> ending);
  }

  /** Runs a job, and stores it on this thread; false if it was not stored. It closes the lease. */
  public boolean start(JobRow row, Capacity.Lease lease, Insert insert) {
    Run run = new Run(row, lease);
    CompletableFuture<Worker.Ending> solved = new CompletableFuture<>();
    CompletableFuture<Boolean> storedAsRunning = new CompletableFuture<>();
    threads.execute(() -> work(run, solved, storedAsRunning));
    try {
      Outcome outcome = successWithinAMoment(solved);
      if (outcome != null) {
        return storeEnded(run, outcome, insert);
      }
      if (!insert.with(null)) {
        return false;
      }
      started.add(run.ticket);
      worker.register(run);
      return storedAsRunning.complete(true);
    } finally {
      if (!storedAsRunning.isDone()) {
        run.lost = true;
        storedAsRunning.complete(false);
      }
    }
  }

  private void work(
      Run run,
      CompletableFuture<Worker.Ending> solved,
      CompletableFuture<Boolean> storedAsRunning) {
    try (Origin.LogScope ignored = run.row.origin().logging(run.row.id())) {
      Worker.Ending ending = worker.solve(run);
      solved.complete(ending);
      if (storedAsRunning.join()) {
        worker.finish(run, ending);
      }
    } finally {
      // If the thread dies, the job's heartbeats must stop, so that it is recovered.
      if (storedAsRunning.join()) {
        started.remove(run.ticket);
        runs.remove(run);
      }
      run.lease.close();
      free.release();
    }
  }

  private boolean storeEnded(Run run, Outcome outcome, Insert insert) {
    boolean stored = insert.with(attempts.succeeding(run.ticket, run.report(true), outcome));
    if (stored) {
      try (Origin.LogScope ignored = run.row.origin().logging(run.row.id())) {
        meters.ended(run.row.job().succeededWith(outcome.result()));
      }
    }
    return stored;
  }

  private static @Nullable Outcome successWithinAMoment(CompletableFuture<Worker.Ending> solved) {
    try {
      return solved.get(MOMENT_MILLIS, TimeUnit.MILLISECONDS).success();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    } catch (ExecutionException | TimeoutException e) {
      return null;
    }
  }

  @Override
  public void configureTasks(ScheduledTaskRegistrar tasks) {
    tasks.addFixedDelayTask(
        () -> {
          List<Ticket> alive = List.copyOf(started);
          if (!alive.isEmpty()) {
            database.ifAvailable(() -> attempts.heartbeat(alive));
          }
        },
        heartbeat);
  }

  void open() {
    open = true;
  }

  /** Starts no more, and waits for those that run. */
  void close(Duration patience) {
    open = false;
    try {
      if (free.tryAcquire(places, patience.toMillis(), TimeUnit.MILLISECONDS)) {
        threads.shutdown();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isSlow(Run run) {
    return run.seconds() > SLOW_SECONDS;
  }
}
