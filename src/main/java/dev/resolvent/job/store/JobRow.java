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
    String owner,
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

  /** Every column but the history. */
  static final String SELECT =
      """
      select id, owner, kind, state, created_at, started_at, finished_at, run_seconds, memory_bytes,
        attempt, deaths, cancel_requested, preview_wanted, fingerprint, outcome_part,
        checkpoint_part, preview_part, error, progress, summary
      from jobs
      """;

  public String id() {
    return job.id();
  }

  public JobState state() {
    return job.state();
  }

  static JobRow read(ResultSet row) throws SQLException {
    JobState state = JobState.of(row.getString("state"));
    Job job =
        new Job(
            row.getString("id"),
            row.getString("kind"),
            state,
            Instant.ofEpochMilli(row.getLong("created_at")),
            instant(row.getLong("started_at")),
            instant(row.getLong("finished_at")),
            document(row.getBytes("progress")),
            // A paused job holds its best point, which becomes its result only if it is cancelled.
            state.hasEnded() ? document(row.getBytes("summary")) : null,
            row.getString("error"));
    return new JobRow(
        job,
        row.getString("owner"),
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
