package dev.resolvent.job;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobState;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that a client can do with jobs, on any instance. Another owner's job is not found. Refusals
 * are {@code JobException} and {@code InvalidInputException}, thrown or through the future.
 */
@Internal
public interface Jobs {
  /** The field that every request may have beside its kind's, and that the kind never sees. */
  Field NAME = Field.optional("name", Schema.TEXT, "A label for the job, shown in lists.");

  /** Resolves {@code solver.warmStartFrom}, validates, and returns once the job is on disk. */
  Job submit(
      String owner, ProblemKind kind, Submission submission, @Nullable String idempotencyKey);

  /** A new job from this one's request, changed by the fields {@code set} and the files given. */
  Job rerun(String owner, String id, Submission changes, @Nullable String idempotencyKey);

  Job get(String owner, String id);

  /** Newest first; the cursor is the {@code nextCursor} of the page before. */
  Page list(
      String owner,
      @Nullable JobState state,
      @Nullable String kind,
      int limit,
      @Nullable String cursor);

  /** The id of the newest job of these kinds, if asked among those with a point to show. */
  Optional<String> newest(String owner, List<String> kinds, boolean withPoint);

  /** The whole result as JSON; a conflict while there is none. */
  Spool result(String owner, String id);

  /** JSON with the job's kind, its request's fields, and a link for each file's name. */
  Spool request(String owner, String id, UnaryOperator<String> link);

  Spool requestFile(String owner, String id, String name);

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

  /** Some jobs, and the cursor of the next page if there is one. */
  record Page(List<Job> jobs, @Nullable String nextCursor) {}
}
