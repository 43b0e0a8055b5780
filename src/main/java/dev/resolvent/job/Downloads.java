package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.HeapLedger;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.run.Watchers;
import dev.resolvent.job.store.ChunkStore;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.job.store.StoredJson;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.stereotype.Component;
import tools.jackson.core.JsonGenerator;

/**
 * What a job stored, as clients fetch it. Each reply is written to a spool within memory that is
 * set aside for it, which is free again before the client reads the first byte.
 */
@Component
class Downloads {
  /**
   * A download holds the point with two copies, and what it parses from the submission, in which
   * two bytes of text can become a double that is copied three times.
   */
  private static final int POINT_COPIES = 3;

  private static final int EXPANSION = 16;

  /** A thread for each, since it may have to wait for memory. */
  private static final Executor PREVIEWS = new SimpleAsyncTaskExecutor("preview-");

  private final JobStore store;
  private final HeapLedger ledger;
  private final ChunkStore parts;
  private final Capacity room;
  private final Runs runs;
  private final Watchers watchers;

  Downloads(
      JobStore store,
      ChunkStore parts,
      Capacity room,
      Runs runs,
      Watchers watchers,
      HeapLedger ledger) {
    this.store = store;
    this.ledger = ledger;
    this.parts = parts;
    this.room = room;
    this.runs = runs;
    this.watchers = watchers;
  }

  Spool result(JobRow row) {
    String part = row.outcomePart();
    if (part == null || !row.state().hasEnded()) {
      throw nothingYet(row, "result");
    }
    return copy(row, part, out -> StoredJson.result(parts.open(row.id(), part), out));
  }

  Spool request(JobRow row, UnaryOperator<String> link) {
    return copy(
        row,
        ChunkStore.SUBMISSION,
        out -> {
          try (JsonGenerator json = StoredJson.generator(out)) {
            json.writeStartObject().writeStringProperty("kind", row.job().kind());
            json.writeObjectPropertyStart("spec");
            if (row.job().name() != null) {
              json.writeStringProperty(Jobs.NAME.name(), row.job().name());
            }
            List<String> files =
                StoredJson.request(parts.open(row.id(), ChunkStore.SUBMISSION), json);
            json.writeEndObject().writeObjectPropertyStart("files");
            files.forEach(name -> json.writeStringProperty(name, link.apply(name)));
            json.writeEndObject().writeEndObject();
          }
        });
  }

  Spool requestFile(JobRow row, String name) {
    return copy(
        row,
        ChunkStore.SUBMISSION,
        out -> {
          if (!StoredJson.file(parts.open(row.id(), ChunkStore.SUBMISSION), name, out)) {
            throw new JobException(
                JobException.Reason.NOT_FOUND,
                "The job has no file %s. Its request lists those it has."
                    .formatted(Names.quote(name)));
          }
        });
  }

  private Spool copy(JobRow row, String part, Spool.Source source) {
    try (HeapLedger.Hold ignored =
        ledger.hold(Math.min(parts.size(row.id(), part), ChunkStore.READER_BYTES))) {
      return Spool.of(source);
    }
  }

  CompletableFuture<Spool> file(JobRow row, Download download, Input query) {
    if (row.state() != JobState.RUNNING || download.route().equals(Download.RESULT)) {
      return CompletableFuture.completedFuture(write(row, download, query));
    }
    store.askForPreview(row.id());
    runs.of(row).ifPresent(run -> run.previewWanted = true);
    Duration patience = Duration.ofSeconds(row.previewPart() == null ? 10 : 2);
    return watchers
        .await(
            row,
            patience,
            now ->
                now.state() != JobState.RUNNING
                    || !Objects.equals(now.previewPart(), row.previewPart()))
        .thenApplyAsync(now -> write(now, download, query), PREVIEWS);
  }

  private Spool write(JobRow row, Download download, Input query) {
    try (HeapLedger.Hold ignored = ledger.hold(bytesToWrite(row, download.route()))) {
      Outcome outcome = point(row, download.route());
      Submission submission = Layouts.submission(parts.open(row.id(), ChunkStore.SUBMISSION));
      return Spool.of(out -> download.writer().write(submission, outcome, query, out));
    }
  }

  private long bytesToWrite(JobRow row, String route) {
    String part = pointPart(row, route);
    long sent = parts.size(row.id(), ChunkStore.SUBMISSION);
    long point = part == null ? 0 : parts.size(row.id(), part);
    long bytes =
        sent
            + Math.min(sent + point, ChunkStore.READER_BYTES)
            + Math.min(row.memoryBytes() / 2, POINT_COPIES * point + EXPANSION * sent);
    // A preview cannot wait for the memory of running jobs, since its own job is one of them.
    long besideJobs = Math.max(ledger.requestsOwn(), ledger.total() - room.heldBytes());
    return row.state() == JobState.RUNNING ? Math.min(bytes, besideJobs) : bytes;
  }

  private Outcome point(JobRow row, String route) {
    String part = pointPart(row, route);
    if (part == null) {
      throw nothingYet(row, route);
    }
    Outcome outcome;
    try {
      outcome = Layouts.point(parts.open(row.id(), part));
    } catch (JobException e) {
      // A newer point may have replaced this one while it was being read.
      JobRow now = store.get(row.owner(), row.id());
      if (part.equals(pointPart(now, route))) {
        throw e;
      }
      return point(now, route);
    }
    if (outcome.x().length == 0) {
      throw nothingYet(row, "point");
    }
    return outcome;
  }

  private static @Nullable String pointPart(JobRow row, String route) {
    if (row.state().hasEnded()) {
      return row.outcomePart();
    }
    if (route.equals(Download.RESULT)) {
      return null;
    }
    boolean live = row.state() == JobState.RUNNING && row.previewPart() != null;
    return live ? row.previewPart() : row.outcomePart();
  }

  private static JobException nothingYet(JobRow row, String what) {
    String state = row.state().label();
    return new JobException(
        JobException.Reason.CONFLICT,
        row.state().hasEnded()
            ? "The job ended as %s with no %s. Read the job to see why.".formatted(state, what)
            : "The job is %s and has no %s yet. Wait for it with ?wait=60.".formatted(state, what));
  }
}
