package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import org.jspecify.annotations.Nullable;

/** A refusal that is no fault of the request's content. Its message is fit for the client. */
@Internal
public final class JobException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why the call is refused. The last two are worth a retry. */
  public enum Reason {
    NOT_FOUND,
    CONFLICT,
    QUEUE_FULL,
    UNAVAILABLE
  }

  private final Reason reason;

  public JobException(Reason reason, String message) {
    this(reason, message, null);
  }

  JobException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  public static JobException notFound() {
    return new JobException(
        Reason.NOT_FOUND,
        "There is no job with this id. It may have been deleted or have expired.");
  }
}
