package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobState;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that a client can do with jobs, on any instance. Another owner's job is not found. Refusals
 * are {@code JobException} and {@code InvalidInputException}, thrown or through the future.
 */
@Internal
public interface Jobs {
  /** Resolves {@code solver.warmStartFrom}, validates, and returns once the job is on disk. */
  Job submit(
      String owner, ProblemKind kind, Submission submission, @Nullable String idempotencyKey);

  Job get(String owner, String id);

  /** Newest first; the cursor is the {@code nextCursor} of the page before. */
  Page list(
      String owner,
      @Nullable JobState state,
      @Nullable String kind,
      int limit,
      @Nullable String cursor);

  /** The whole result; a conflict while there is none. */
  Map<String, Object> result(String owner, String id);

  List<Map<String, Object>> history(String owner, String id);

  /** One of the downloads of the job's kind. A running job's is written from its preview. */
  CompletableFuture<Spool> download(String owner, String id, Download download, Input query);

  /** Stops the job, and gives it once it has ended, or as it stands if that takes seconds. */
  CompletableFuture<Job> cancel(String owner, String id);

  void delete(String owner, String id);

  /** The job once it has ended, or as it stands when the time is up. No thread waits. */
  CompletableFuture<Job> await(String owner, String id, Duration timeout);

  /**
   * Reports the unfinished job now and after each change, ten times a second at most, and completes
   * with the ended job. Cancel the future to stop watching. Calls never overlap.
   */
  CompletableFuture<Job> watch(String owner, String id, Consumer<Job> onProgress);

  /** The heap that jobs on this instance may hold now, by their estimates. */
  long heldBytes();

  /** Some jobs, and the cursor of the next page if there is one. */
  record Page(List<Job> jobs, @Nullable String nextCursor) {}
}
