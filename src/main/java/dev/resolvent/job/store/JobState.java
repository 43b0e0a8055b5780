package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.util.Locale;

/** Where a job is in its life. */
@Internal
public enum JobState {
  QUEUED,
  RUNNING,
  SUCCEEDED,
  FAILED,
  CANCELLED;

  /** The name in the HTTP API and in the database. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean hasEnded() {
    return this != QUEUED && this != RUNNING;
  }

  static JobState of(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }
}
