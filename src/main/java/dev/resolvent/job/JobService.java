package dev.resolvent.job;

import dev.resolvent.input.Input;
import dev.resolvent.job.queue.Fleet;
import dev.resolvent.job.run.KnownKinds;
import dev.resolvent.job.run.Meters;
import dev.resolvent.job.run.Runs;
import dev.resolvent.job.run.Watchers;
import dev.resolvent.job.store.Binary;
import dev.resolvent.job.store.Ids;
import dev.resolvent.job.store.Job;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobState;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.job.store.Origin;
import dev.resolvent.job.store.StorageQuota;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Finds the owner's job, and passes each call to the part that does it. */
@Service
class JobService implements Jobs {
  private static final Duration CANCEL_PATIENCE = Duration.ofSeconds(3);

  private final JobStore store;
  private final Intake intake;
  private final Downloads downloads;
  private final Runs runs;
  private final Watchers watchers;
  private final KnownKinds kinds;
  private final Meters meters;
  private final Reruns reruns;
  private final Fleet fleet;
  private final StorageQuota quota;

  JobService(
      JobStore store,
      Intake intake,
      Downloads downloads,
      Runs runs,
      Watchers watchers,
      KnownKinds kinds,
      Meters meters,
      Reruns reruns,
      Fleet fleet,
      StorageQuota quota) {
    this.store = store;
    this.intake = intake;
    this.downloads = downloads;
    this.runs = runs;
    this.watchers = watchers;
    this.kinds = kinds;
    this.meters = meters;
    this.reruns = reruns;
    this.fleet = fleet;
    this.quota = quota;
  }

  @Override
  public Job submit(
      String owner, ProblemKind kind, Submission submission, @Nullable String idempotencyKey) {
    return intake.submit(owner, kind, submission, idempotencyKey, () -> null);
  }

  @Override
  public Job rerun(String owner, String id, Submission changes, @Nullable String idempotencyKey) {
    return reruns.submit(store.get(owner, id), changes, idempotencyKey);
  }

  @Override
  public Optional<String> newest(String owner, List<String> kinds, boolean withPoint) {
    return store.newest(owner, kinds, withPoint);
  }

  @Override
  public Spool request(String owner, String id, UnaryOperator<String> link) {
    return downloads.request(store.get(owner, id), link);
  }

  @Override
  public Spool requestFile(String owner, String id, String name) {
    return downloads.requestFile(store.get(owner, id), name);
  }

  @Override
  public Job get(String owner, String id) {
    return view(store.get(owner, id));
  }

  @Override
  public Page list(
      String owner,
      @Nullable JobState state,
      @Nullable String kind,
      int limit,
      @Nullable String cursor) {
    if (kind != null) {
      new Input("kind", kind).choice(kinds.names());
    }
    if (cursor != null && !Ids.isValid(cursor)) {
      throw new Input("cursor", cursor).mustBe("the nextCursor of the page before");
    }
    List<JobRow> rows = store.list(owner, state, kind, cursor, limit + 1L);
    return new Page(
        rows.stream().limit(limit).map(this::view).toList(),
        rows.size() > limit ? rows.get(limit - 1).id() : null);
  }

  @Override
  public Spool result(String owner, String id) {
    return downloads.result(store.get(owner, id));
  }

  @Override
  public List<Map<String, Object>> history(String owner, String id) {
    return runs.of(store.get(owner, id))
        .map(run -> run.history.samples())
        .orElseGet(() -> store.history(id));
  }

  @Override
  public CompletableFuture<Spool> download(
      String owner, String id, Download download, Input query) {
    return downloads.file(store.get(owner, id), download, query);
  }

  @Override
  public CompletableFuture<Job> cancel(String owner, String id) {
    if (!store.get(owner, id).state().hasEnded() && store.cancel(id)) {
      JobRow ended = store.get(owner, id);
      try (Origin.LogScope ignored = ended.origin().logging(id)) {
        meters.ended(ended.job());
      }
      watchers.publish(ended);
    }
    runs.find(id).ifPresent(run -> run.cancelled = true);
    return await(owner, id, CANCEL_PATIENCE);
  }

  @Override
  public void delete(String owner, String id) {
    store.delete(store.get(owner, id).id());
    quota.forget(owner);
    runs.find(id).ifPresent(run -> run.lost = true);
    watchers.publishGone(id);
  }

  @Override
  public CompletableFuture<Job> await(String owner, String id, Duration timeout) {
    return viewed(watchers.await(store.get(owner, id), timeout, row -> false));
  }

  @Override
  public CompletableFuture<Job> watch(String owner, String id, Consumer<Job> onProgress) {
    AtomicReference<byte[]> shown = new AtomicReference<>();
    return viewed(
        watchers.follow(
            store.get(owner, id),
            row -> {
              Job job = view(row);
              Object progress = Objects.requireNonNullElse(job.progress(), Map.of());
              byte[] now =
                  Binary.encode(List.of(job.state().label(), progress, job.waiting() == null));
              if (!Arrays.equals(shown.getAndSet(now), now)) {
                onProgress.accept(job);
              }
            }));
  }

  private Job view(JobRow row) {
    String obstacle = fleet.obstacle(row);
    return obstacle == null ? runs.view(row) : row.job().with(row.job().progress(), obstacle);
  }

  /** Cancelling the future that the client holds also ends the watch behind it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
  private CompletableFuture<Job> viewed(CompletableFuture<JobRow> watch) {
    CompletableFuture<Job> job = watch.thenApply(this::view);
    job.whenComplete((value, failure) -> watch.cancel(false));
    return job;
  }
}
