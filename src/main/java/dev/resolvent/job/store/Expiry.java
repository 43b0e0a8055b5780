package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.springframework.scheduling.annotation.SchedulingConfigurer;
import org.springframework.scheduling.config.ScheduledTaskRegistrar;
import org.springframework.stereotype.Component;

/** Deletes finished jobs once their time is up. Every instance may do it; repeats do no harm. */
@Component
@Internal
public class Expiry implements SchedulingConfigurer {
  /** No submission takes this long to write. */
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  private final JobStore store;
  private final Database database;
  private final Duration retention;

  Expiry(JobStore store, Database database, JobSettings settings) {
    this.store = store;
    this.database = database;
    this.retention = settings.retention();
  }

  @Override
  public void configureTasks(ScheduledTaskRegistrar tasks) {
    Duration period = Collections.min(List.of(retention, Duration.ofMinutes(1)));
    tasks.addFixedDelayTask(() -> sweep(Instant.now()), period);
    tasks.addFixedDelayTask(() -> sweepAbandoned(Instant.now()), ABANDONED_AFTER);
  }

  /** It is tried even when writes fail, since it may be what frees a full disk. */
  public void sweep(Instant now) {
    database.orSkip(() -> store.endedBefore(now.minus(retention)).forEach(store::delete));
  }

  public void sweepAbandoned(Instant now) {
    database.orSkip(() -> store.abandonedBefore(now.minus(ABANDONED_AFTER)).forEach(store::delete));
  }
}
