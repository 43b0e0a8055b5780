package dev.resolvent.web;

import dev.resolvent.job.Job;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter.SseEventBuilder;

/**
 * One client's server-sent events: {@code progress} while a job lasts, then {@code job}, or {@code
 * problem} if it is deleted. A thread is held only while an event is written, and a client that
 * reads slowly misses progress instead of holding up the others.
 */
final class EventStream {
  /** Keeps proxies from closing a quiet stream, and finds out that a client has left. */
  private static final int HEARTBEAT_SECONDS = 15;

  private static final Executor WRITERS = writers();

  private final SseEmitter emitter = new SseEmitter(0L);
  private final JobViews views;
  private CompletableFuture<Void> written = CompletableFuture.completedFuture(null);

  EventStream(JobViews views) {
    this.views = views;
  }

  void progress(Job job) {
    offer(event("progress", views.of(job)));
  }

  /** The stream, which ends with this job; the job is no longer watched once the client leaves. */
  @SuppressWarnings("FutureReturnValueIgnored") // finish handles both outcomes.
  SseEmitter until(CompletableFuture<Job> ended) {
    emitter.onCompletion(() -> ended.cancel(false));
    emitter.onError(failure -> ended.cancel(false));
    ended.whenComplete(this::finish);
    beatUntil(ended);
    return emitter;
  }

  private void beatUntil(CompletableFuture<Job> ended) {
    CompletableFuture.delayedExecutor(HEARTBEAT_SECONDS, TimeUnit.SECONDS, WRITERS)
        .execute(
            () -> {
              if (!ended.isDone()) {
                offer(SseEmitter.event().comment(""));
                beatUntil(ended);
              }
            });
  }

  private synchronized void offer(SseEventBuilder event) {
    if (written.isDone()) {
      written = written.thenRunAsync(() -> send(event), WRITERS);
    }
  }

  private synchronized void finish(Job job, @Nullable Throwable failure) {
    if (!(failure instanceof CancellationException)) {
      SseEventBuilder last =
          failure == null
              ? event("job", views.of(job))
              : event("problem", ErrorAdvice.describe(ErrorAdvice.unwrap(failure)));
      written = written.thenRunAsync(() -> send(last), WRITERS);
    }
    written = written.thenRun(emitter::complete);
  }

  /** A failed write fails all later ones; the container then reports it to the emitter. */
  private void send(SseEventBuilder event) {
    try {
      emitter.send(event);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static SseEventBuilder event(String name, Object data) {
    return SseEmitter.event().name(name).data(data, MediaType.APPLICATION_JSON);
  }

  private static Executor writers() {
    CustomizableThreadFactory threads = new CustomizableThreadFactory("events-");
    threads.setDaemon(true);
    return Executors.newCachedThreadPool(threads);
  }
}
