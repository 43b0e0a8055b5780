package dev.resolvent.job.queue;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.run.Worker;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Ids;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.job.store.Tickets;
import dev.resolvent.job.store.Tickets.Ticket;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.context.SmartLifecycle;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Runs db-scheduler, which picks tickets, sends heartbeats and finds dead workers. */
@Component
@Internal
public class JobQueue implements SmartLifecycle {
  /** Threads beyond the slots, so that quick jobs always find one. */
  private static final int QUICK_THREADS = 4;

  private static final int MISSED_HEARTBEATS = 5;
  private static final Duration SHUTDOWN_PATIENCE = Duration.ofSeconds(30);
  private static final String DIED = "its process died or stopped answering";

  private final Database database;
  private final Worker worker;
  private final Runs runs;
  private final QuickStarts quick;
  private final JobSettings settings;
  private final Scheduler scheduler;
  private volatile boolean running;

  JobQueue(
      DataSource source,
      Database database,
      Worker worker,
      Runs runs,
      DueOrder order,
      QuickStarts quick,
      JobSettings settings) {
    this.database = database;
    this.worker = worker;
    this.runs = runs;
    this.quick = quick;
    this.settings = settings;
    Task<Void> solve =
        Tasks.custom(Tickets.TASK, Void.class)
            .onDeadExecution((dead, operations) -> recover(ticket(dead.getExecution())))
            .onFailure((failed, operations) -> giveUp(failed))
            .execute((instance, context) -> execute(context));
    this.scheduler =
        Scheduler.create(source, solve)
            .schedulerName(new SchedulerName.Fixed(Ids.next()))
            .jdbcCustomization(order)
            .threads(settings.slots() + QUICK_THREADS)
            // Jobs submitted here start at once; the poll is for those of other instances.
            .pollingInterval(Duration.ofMillis(100))
            .heartbeatInterval(settings.heartbeat())
            .missedHeartbeatsLimit(MISSED_HEARTBEATS)
            .shutdownMaxWait(SHUTDOWN_PATIENCE)
            .build();
  }

  /** Checks the queue now, and not at the next poll. */
  public void wake() {
    scheduler.triggerCheckForDueExecutions();
  }

  @Override
  public void start() {
    if (database.isEmbedded()) {
      // The folder's lock proves that whoever picked these is gone.
      database.orSkip(
          () -> database.read(Tickets::picked).forEach(ticket -> worker.recover(ticket, DIED)));
    }
    if (settings.slots() > 0) {
      scheduler.start();
      quick.open();
    }
    running = true;
  }

  @Override
  public void stop() {
    running = false;
    scheduler.pause();
    worker.handOver();
    quick.close(SHUTDOWN_PATIENCE);
    scheduler.stop();
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public boolean isPauseable() {
    return false;
  }

  /** Polling a database that is down would only fill the log. */
  @Scheduled(fixedDelay = 100)
  void followDatabase() {
    if (running && database.isUp()) {
      scheduler.resume();
    } else {
      scheduler.pause();
    }
  }

  private CompletionHandler<Void> execute(ExecutionContext context) {
    if (worker.work(ticket(context.getExecution()))) {
      wake();
    }
    return (completed, operations) -> {};
  }

  private void giveUp(ExecutionComplete failed) {
    String error = failed.getCause().map(e -> e.getClass().getSimpleName()).orElse("an error");
    worker.recover(ticket(failed.getExecution()), "it failed with " + error);
  }

  /** An outage of the database stops heartbeats too, so living workers get time to send one. */
  private void recover(Ticket ticket) {
    boolean aliveHere = runs.find(ticket.jobId()).filter(r -> r.ticket.equals(ticket)).isPresent();
    if (!aliveHere && database.hasBeenUpFor(settings.heartbeat().multipliedBy(2))) {
      worker.recover(ticket, DIED);
      wake();
    }
  }

  private static Ticket ticket(Execution execution) {
    return new Ticket(execution.taskInstance.getId(), execution.version);
  }
}
