package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A job as clients read it. Its documents hold null in place of NaN and the infinities.
 *
 * @param name the label that its request gave it
 * @param progress the latest history sample, and an estimated {@code fraction}
 * @param result the result, less any array of more than 1,000 numbers
 * @param error why the job failed, in a sentence or two
 * @param waiting why a queued job cannot start, if no instance can take it
 */
@Internal
public record Job(
    String id,
    String kind,
    @Nullable String name,
    JobState state,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt,
    @Nullable Map<String, Object> progress,
    @Nullable Map<String, Object> result,
    @Nullable String error,
    @Nullable String waiting) {

  public static Job accepted(String kind, @Nullable String name, boolean running) {
    Instant now = Instant.ofEpochMilli(System.currentTimeMillis());
    JobState state = running ? JobState.RUNNING : JobState.QUEUED;
    return new Job(
        Ids.next(), kind, name, state, now, running ? now : null, null, null, null, null, null);
  }

  /** A new job as it was before it started, which is how every submission is answered. */
  public Job asQueued() {
    return new Job(id, kind, name, JobState.QUEUED, createdAt, null, null, null, null, null, null);
  }

  public Job succeededWith(Map<String, Object> whole) {
    return new Job(
        id,
        kind,
        name,
        JobState.SUCCEEDED,
        createdAt,
        startedAt,
        Instant.now(),
        null,
        whole,
        null,
        null);
  }

  /** This unfinished job, with what is known of it beyond its row. */
  public Job with(@Nullable Map<String, Object> progress, @Nullable String waiting) {
    return new Job(
        id, kind, name, state, createdAt, startedAt, null, progress, null, null, waiting);
  }
}
