package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A job, with what the service keeps about it besides. */
@Internal
public record JobRow(
    Job job,
    Origin origin,
    long memoryBytes,
    double runSeconds,
    long attempt,
    int deaths,
    boolean cancelRequested,
    boolean previewWanted,
    @Nullable String fingerprint,
    @Nullable String outcomePart,
    @Nullable String checkpointPart,
    @Nullable String previewPart) {

  /** The {@code algorithm} of a result that has no point. */
  public static final String NO_ALGORITHM = "none";

  /** Every column but the history. */
  static final String SELECT =
      """
      select id, owner, kind, state, created_at, started_at, finished_at, run_seconds, memory_bytes,
        attempt, deaths, cancel_requested, preview_wanted, fingerprint, outcome_part,
        checkpoint_part, preview_part, error, progress, summary, name, request_id, traceparent
      from jobs
      """;

  /** A job that is about to be stored. */
  public static JobRow of(Job job, Origin origin, long memoryBytes) {
    long attempt = job.state() == JobState.RUNNING ? Tickets.pickedAtOnce(job.id()).version() : 0;
    return new JobRow(
        job, origin, memoryBytes, 0, attempt, 0, false, false, null, null, null, null);
  }

  public String id() {
    return job.id();
  }

  public String owner() {
    return origin.owner();
  }

  public JobState state() {
    return job.state();
  }

  boolean stoppedInSetUp() {
    Map<String, Object> result = job.result();
    return result != null && NO_ALGORITHM.equals(result.get("algorithm"));
  }

  static JobRow read(ResultSet row) throws SQLException {
    JobState state = JobState.of(row.getString("state"));
    Job job =
        new Job(
            row.getString("id"),
            row.getString("kind"),
            row.getString("name"),
            state,
            Instant.ofEpochMilli(row.getLong("created_at")),
            instant(row.getLong("started_at")),
            instant(row.getLong("finished_at")),
            document(row.getBytes("progress")),
            // A paused job holds its best point, which becomes its result only if it is cancelled.
            state.hasEnded() ? document(row.getBytes("summary")) : null,
            row.getString("error"),
            null);
    return new JobRow(
        job,
        new Origin(
            row.getString("owner"), row.getString("request_id"), row.getString("traceparent")),
        row.getLong("memory_bytes"),
        row.getDouble("run_seconds"),
        row.getLong("attempt"),
        row.getInt("deaths"),
        row.getBoolean("cancel_requested"),
        row.getBoolean("preview_wanted"),
        row.getString("fingerprint"),
        row.getString("outcome_part"),
        row.getString("checkpoint_part"),
        row.getString("preview_part"));
  }

  private static @Nullable Instant instant(long millis) {
    return millis == 0 ? null : Instant.ofEpochMilli(millis);
  }

  private static @Nullable Map<String, Object> document(byte @Nullable [] bytes) {
    return bytes == null ? null : Binary.reader(bytes).map();
  }
}
