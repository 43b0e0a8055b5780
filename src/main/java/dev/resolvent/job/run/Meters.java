package dev.resolvent.job.run;

import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.runtime.Internal;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;

/** Meters, and the log line of a job's end. Labels come from fixed sets, never from a client. */
@Component
@Internal
public class Meters {
  private static final Logger LOG = LoggerFactory.getLogger(Meters.class);

  private final MeterRegistry registry;
  private final Timer checkpoints;

  Meters(
      MeterRegistry registry,
      KnownKinds kinds,
      Database database,
      JobStore store,
      Runs runs,
      Capacity room) {
    this.registry = registry;
    this.checkpoints = registry.timer("resolvent.checkpoint.time");
    Gauge.builder("resolvent.jobs.queued", () -> database.isUp() ? store.queued() : Double.NaN)
        .description("Jobs waiting, in the whole cluster")
        .register(registry);
    Gauge.builder("resolvent.jobs.running", () -> runs.all().size())
        .description("Jobs running on this instance")
        .register(registry);
    Gauge.builder("resolvent.memory.reserved", room::heldBytes)
        .description("The heap that jobs on this instance may hold")
        .baseUnit("bytes")
        .register(registry);
    // The meters exist from the start, so that a rate sees the first job.
    registry.counter("resolvent.jobs.recovered");
    for (String kind : kinds.names()) {
      registry.counter(
          "resolvent.jobs.finished", "kind", kind, "state", "succeeded", "status", "optimal");
      registry.timer("resolvent.solve.time", "kind", kind);
      registry.summary("resolvent.solve.iterations", "kind", kind);
    }
  }

  /** Marks this thread's log lines with the job's id until it is closed. */
  public static MDC.MDCCloseable logging(String id) {
    return MDC.putCloseable("jobId", id);
  }

  void checkpointed(double seconds) {
    checkpoints.record(duration(seconds));
  }

  void recovered() {
    registry.counter("resolvent.jobs.recovered").increment();
  }

  public void ended(Job job) {
    Map<String, Object> result = Objects.requireNonNullElse(job.result(), Map.of());
    String status = String.valueOf(result.getOrDefault("status", "none"));
    String kind = job.kind();
    String state = job.state().label();
    registry
        .counter("resolvent.jobs.finished", "kind", kind, "state", state, "status", status)
        .increment();
    if (result.get("solveSeconds") instanceof Number seconds) {
      registry.timer("resolvent.solve.time", "kind", kind).record(duration(seconds.doubleValue()));
    }
    if (result.get("iterations") instanceof Number count) {
      registry.summary("resolvent.solve.iterations", "kind", kind).record(count.doubleValue());
    }
    Instant started = job.startedAt();
    if (started != null) {
      registry.timer("resolvent.queue.time").record(Duration.between(job.createdAt(), started));
    }
    LOG.info("The {} job ended as {}, with status {}.", kind, state, status);
  }

  private static Duration duration(double seconds) {
    return Duration.ofNanos((long) (seconds * 1e9));
  }
}
