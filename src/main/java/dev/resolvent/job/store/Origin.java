package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** Who asked for a job, and in which request. Log lines about the job carry all of it. */
@Internal
public record Origin(String owner, @Nullable String requestId, @Nullable String traceparent) {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

  /** The request that this thread is serving. */
  public static Origin current(String owner) {
    return new Origin(owner, MDC.get("requestId"), MDC.get("traceparent"));
  }

  /** Puts a thread's earlier log fields back when it is closed. */
  public record LogScope(@Nullable Map<String, String> before) implements AutoCloseable {
    @Override
    public void close() {
      MDC.setContextMap(before == null ? Map.of() : before);
    }
  }

  /** Marks this thread's log lines. An empty owner or job is left out. */
  public LogScope logging(String jobId) {
    LogScope scope = new LogScope(MDC.getCopyOfContextMap());
    put("jobId", jobId);
    // A token's subject is any text, and must not start a line of its own.
    put("owner", CONTROL.matcher(owner).replaceAll("?"));
    put("requestId", requestId);
    put("traceparent", traceparent);
    return scope;
  }

  private static void put(String key, @Nullable String value) {
    if (value == null || value.isEmpty()) {
      MDC.remove(key);
    } else {
      MDC.put(key, value);
    }
  }
}
