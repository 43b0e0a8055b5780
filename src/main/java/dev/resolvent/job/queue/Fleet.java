package dev.resolvent.job.queue;

import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.Meters;
import dev.resolvent.job.store.Attempts;
import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Ids;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Origin;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.stereotype.Component;

/**
 * The largest job that any instance with workers can take. A queued job that is larger, as after a
 * restart with a smaller heap, says so, and fails unless a larger instance comes.
 */
@Component
@Internal
public class Fleet implements SchedulingConfigurer {
  /** In heartbeats: an instance that has missed this many is not running. */
  private static final int ABSENT = 5;

  /** A job waits this long, from its submission and from this instance's start, before it fails. */
  private static final int GRACE = 15;

  /** An instance may be away this long, for an upgrade, and its large jobs still wait for it. */
  private static final int GONE = 150;

  private static final long NONE = -1;

  private final String id = Ids.next();
  private final Database database;
  private final JobStore store;
  private final Attempts attempts;
  private final Meters meters;
  private final Duration heartbeat;
  private final long own;
  private volatile long largest;

  Fleet(
      Database database,
      JobStore store,
      Attempts attempts,
      Meters meters,
      Capacity capacity,
      JobSettings settings) {
    this.database = database;
    this.store = store;
    this.attempts = attempts;
    this.meters = meters;
    this.heartbeat = settings.heartbeat();
    this.own = settings.slots() > 0 ? capacity.largestJob() : NONE;
    this.largest = database.isEmbedded() ? own : Long.MAX_VALUE;
  }

  @Override
  public void configureTasks(ScheduledTaskRegistrar tasks) {
    tasks.addFixedDelayTask(() -> database.ifAvailable(this::review), heartbeat);
  }

  /** Why no instance can start this job now; null if one can, or the job is not queued. */
  public @Nullable String obstacle(JobRow row) {
    long now = largest;
    if (row.state() != JobState.QUEUED || row.memoryBytes() <= now) {
      return null;
    }
    return now == NONE
        ? "No instance with workers is running."
        : tooLarge(row, now) + " It fails unless an instance with a larger heap starts soon.";
  }

  private void review() {
    long recent = own;
    if (!database.isEmbedded()) {
      if (own != NONE) {
        database.change(this::announce);
      }
      largest = largestSince(ABSENT);
      recent = largestSince(GONE);
    }
    if (recent == NONE || !database.hasBeenUpFor(heartbeat.multipliedBy(GRACE))) {
      return;
    }
    String stranded = "where state = 'queued' and memory_bytes > ? and created_at < ? limit 100";
    for (JobRow row : store.select(stranded, List.of(recent, ago(GRACE)))) {
      String error =
          tooLarge(row, recent) + " Start one with a larger heap (-Xmx), and rerun the job.";
      if (attempts.failQueued(row.id(), error)) {
        try (Origin.LogScope ignored = row.origin().logging(row.id())) {
          store.find(row.id()).ifPresent(failed -> meters.ended(failed.job()));
        }
      }
    }
  }

  private void announce(JdbcClient sql) {
    sql.sql(
            """
            insert into instances values (?, ?, ?)
            on conflict (id) do update set seen_at = excluded.seen_at\
            """)
        .params(id, own, System.currentTimeMillis())
        .update();
    sql.sql("delete from instances where seen_at < ?").param(ago(GONE)).update();
  }

  private long largestSince(int heartbeats) {
    return database.read(
        sql ->
            sql.sql("select coalesce(max(largest_job), ?) from instances where seen_at >= ?")
                .params(NONE, ago(heartbeats))
                .query(Long.class)
                .single());
  }

  private long ago(int heartbeats) {
    return System.currentTimeMillis() - heartbeats * heartbeat.toMillis();
  }

  private static String tooLarge(JobRow row, long largest) {
    return "The job needs about %d MB of memory, and no instance gives a job more than %d MB."
        .formatted(((row.memoryBytes() - 1) >> 20) + 1, largest >> 20);
  }
}
