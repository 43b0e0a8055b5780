package dev.resolvent.job.queue;

import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.Run;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.run.Worker;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.job.store.Tickets;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.stereotype.Component;

/**
 * Starts a small job on the instance that accepts it. The job is stored as running, with its ticket
 * picked, which saves the two commits of picking and beginning it. From then on it is like any
 * other: it may be paused into the queue, or be recovered if this instance dies.
 */
@Component
@Internal
public class QuickStarts implements SchedulingConfigurer {
  /** Most of these threads wait for a commit, which costs less the more of them share it. */
  private static final int THREADS = 16;

  /** While this many quick jobs have run for this long, the cores are taken, and new jobs queue. */
  private static final int CROWD = 4;

  private static final double SLOW_SECONDS = 0.1;

  private final Worker worker;
  private final Runs runs;
  private final Attempts attempts;
  private final Database database;
  private final Duration heartbeat;
  private final int places;
  private final Semaphore free;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new CustomizableThreadFactory("quick-"));
  private final Set<Ticket> started = ConcurrentHashMap.newKeySet();
  private volatile boolean open;

  QuickStarts(
      Worker worker, Runs runs, Attempts attempts, Database database, JobSettings settings) {
    this.worker = worker;
    this.runs = runs;
    this.attempts = attempts;
    this.database = database;
    this.heartbeat = settings.heartbeat();
    this.places = THREADS + settings.slots();
    this.free = new Semaphore(places);
  }

  /** Takes a place, which {@link #start} or {@link #release} must follow. */
  public boolean reserve() {
    long slow = runs.all().stream().filter(run -> !run.lease.isSlotted() && isSlow(run)).count();
    return open && slow < CROWD && free.tryAcquire();
  }

  public void release() {
    free.release();
  }

  /** Runs a job that has been stored as running, and closes its lease. */
  public void start(JobRow row, Capacity.Lease lease) {
    Ticket ticket = Tickets.pickedAtOnce(row.id());
    started.add(ticket);
    threads.execute(
        () -> {
          try {
            worker.workAtOnce(row, ticket, lease);
          } finally {
            started.remove(ticket);
            release();
          }
        });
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
