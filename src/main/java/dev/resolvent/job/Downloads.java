package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.job.run.Capacity;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.run.Watchers;
import dev.resolvent.job.store.ChunkStore;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Layouts;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** A job's whole result, and its files. */
@Component
class Downloads {
  private final JobStore store;
  private final ChunkStore parts;
  private final Capacity room;
  private final Runs runs;
  private final Watchers watchers;

  Downloads(JobStore store, ChunkStore parts, Capacity room, Runs runs, Watchers watchers) {
    this.store = store;
    this.parts = parts;
    this.room = room;
    this.runs = runs;
    this.watchers = watchers;
  }

  Map<String, Object> result(JobRow row) {
    String part = row.outcomePart();
    if (part == null || !row.state().hasEnded()) {
      throw nothingYet(row, "result");
    }
    return room.reading(row, () -> Layouts.result(parts.open(row.id(), part)));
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
        .thenApplyAsync(now -> write(now, download, query));
  }

  private Spool write(JobRow row, Download download, Input query) {
    return room.reading(
        row,
        () -> {
          Outcome outcome = point(row, download.route());
          Submission submission = Layouts.submission(parts.open(row.id(), ChunkStore.SUBMISSION));
          return Spool.of(out -> download.writer().write(submission, outcome, query, out));
        });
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
