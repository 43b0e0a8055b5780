package dev.resolvent.job.run;

import dev.resolvent.job.store.Database;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobRow;
import dev.resolvent.job.store.JobStore;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Clients that wait for a job and hold no thread. What happens here reaches them at once; what
 * happens elsewhere, by one poll of the database for all of them.
 */
@Component
@Internal
public class Watchers {
  private final JobStore store;
  private final Database database;
  private final Map<String, Set<Watcher>> byJob = new ConcurrentHashMap<>();

  /**
   * Clients' code runs here, so that it holds up no worker, and no slow stream holds up a reply.
   */
  private final ExecutorService replies = pool("reply-");

  private final ExecutorService streams = pool("stream-");

  private volatile boolean closed;

  Watchers(JobStore store, Database database) {
    this.store = store;
    this.database = database;
  }

  /** The job once it has ended or meets the condition, or as it stands when the time is up. */
  @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
  public CompletableFuture<JobRow> await(
      JobRow row, Duration timeout, Predicate<JobRow> condition) {
    if (hasEnded(row)) {
      return CompletableFuture.completedFuture(row);
    }
    Watcher watcher = new Watcher(row, condition.or(Watchers::hasEnded), null);
    CompletableFuture<Boolean> timer =
        new CompletableFuture<Boolean>()
            .completeOnTimeout(true, timeout.toMillis(), TimeUnit.MILLISECONDS);
    timer.thenRunAsync(watcher::release, replies);
    return add(watcher, () -> timer.cancel(false));
  }

  /** Shows the job to the listener at every poll until it ends. */
  public CompletableFuture<JobRow> follow(JobRow row, Consumer<JobRow> listener) {
    return add(new Watcher(row, Watchers::hasEnded, listener), () -> {});
  }

  public void publish(JobRow row) {
    byJob.getOrDefault(row.id(), Set.of()).forEach(watcher -> watcher.offer(row));
  }

  public void publishGone(String id) {
    byJob.getOrDefault(id, Set.of()).forEach(watcher -> watcher.fail(JobException.notFound()));
  }

  @Scheduled(fixedDelay = 100)
  void poll() {
    refresh(List.copyOf(byJob.keySet()));
  }

  /** Waiting clients would hold up the server's shutdown. */
  @EventListener(ContextClosedEvent.class)
  void close() {
    closed = true;
    byJob.values().forEach(watchers -> watchers.forEach(Watcher::release));
    replies.shutdown();
    streams.shutdown();
  }

  private void refresh(List<String> ids) {
    database.ifAvailable(
        () -> {
          Map<String, JobRow> rows = store.findAll(ids);
          rows.values().forEach(this::publish);
          ids.stream().filter(id -> !rows.containsKey(id)).forEach(this::publishGone);
        });
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback cannot fail.
  private CompletableFuture<JobRow> add(Watcher watcher, Runnable whenDone) {
    String id = watcher.latest.id();
    edit(id, watchers -> watchers.add(watcher));
    watcher.future.whenComplete(
        (row, failure) -> {
          edit(id, watchers -> watchers.remove(watcher));
          whenDone.run();
        });
    watcher.offer(watcher.latest);
    // The job may have ended since the caller read it.
    refresh(List.of(id));
    if (closed) {
      watcher.release();
    }
    return watcher.future;
  }

  private void edit(String id, Consumer<Set<Watcher>> change) {
    byJob.compute(
        id,
        (key, old) -> {
          Set<Watcher> watchers = old == null ? ConcurrentHashMap.newKeySet() : old;
          change.accept(watchers);
          return watchers.isEmpty() ? null : watchers;
        });
  }

  private static ExecutorService pool(String name) {
    CustomizableThreadFactory threads = new CustomizableThreadFactory(name);
    threads.setDaemon(true);
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(8, 8, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>(), threads);
    // After shutdown, the last replies are sent by whoever has them.
    pool.setRejectedExecutionHandler((work, stopped) -> work.run());
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  private static boolean hasEnded(JobRow row) {
    return row.state().hasEnded();
  }

  /** Delivers one row at a time, and skips those that a slow listener has no time for. */
  private final class Watcher {
    final CompletableFuture<JobRow> future = new CompletableFuture<>();
    volatile JobRow latest;
    private final Predicate<JobRow> isLast;
    private final @Nullable Consumer<JobRow> listener;
    private boolean delivering;
    private boolean pending;

    Watcher(JobRow row, Predicate<JobRow> isLast, @Nullable Consumer<JobRow> listener) {
      this.latest = row;
      this.isLast = isLast;
      this.listener = listener;
    }

    synchronized void offer(JobRow row) {
      if (!isLast.test(latest)) {
        latest = row;
      }
      pending = listener != null || isLast.test(latest);
      if (pending && !delivering) {
        delivering = true;
        (listener == null ? replies : streams).execute(this::deliver);
      }
    }

    void release() {
      if (listener == null) {
        future.complete(latest);
      } else {
        fail(
            new JobException(
                JobException.Reason.UNAVAILABLE, "This instance is shutting down. Ask again."));
      }
    }

    void fail(RuntimeException failure) {
      replies.execute(() -> future.completeExceptionally(failure));
    }

    private void deliver() {
      try {
        for (JobRow row = take(); row != null && !future.isDone(); row = take()) {
          if (isLast.test(row)) {
            future.complete(row);
          } else if (listener != null) {
            listener.accept(row);
          }
        }
      } catch (RuntimeException e) {
        future.completeExceptionally(e);
      }
    }

    private synchronized @Nullable JobRow take() {
      delivering = pending;
      pending = false;
      return delivering ? latest : null;
    }
  }
}
