package dev.resolvent.web;

import dev.resolvent.job.store.Job;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter.SseEventBuilder;

/**
 * One client's server-sent events: {@code progress} while a job lasts, then {@code job}, or {@code
 * problem} if it is deleted. A thread is held only while an event is written.
 */
final class EventStream {
  /** Keeps proxies from closing a quiet stream, and finds out that a client has left. */
  private static final int HEARTBEAT_SECONDS = 15;

  /** A thread for each beat, since a write blocks while its client does not read. */
  private static final Executor NEXT_BEAT =
      CompletableFuture.delayedExecutor(
          HEARTBEAT_SECONDS, TimeUnit.SECONDS, new SimpleAsyncTaskExecutor("heartbeat-"));

  private final SseEmitter emitter = new SseEmitter(0L);
  private final JobViews views;

  EventStream(JobViews views) {
    this.views = views;
  }

  void progress(Job job) {
    send(event("progress", views.of(job)));
  }

  /** The stream, which ends with this job; the job is no longer watched once the client leaves. */
  @SuppressWarnings("FutureReturnValueIgnored") // finish handles both outcomes.
  SseEmitter until(CompletableFuture<Job> ended) {
    emitter.onCompletion(() -> ended.cancel(false));
    ended.whenComplete(this::finish);
    beatUntil(ended);
    return emitter;
  }

  private void beatUntil(CompletableFuture<Job> ended) {
    NEXT_BEAT.execute(
        () -> {
          if (!ended.isDone() && send(SseEmitter.event().comment(""))) {
            beatUntil(ended);
          }
        });
  }

  private void finish(Job job, @Nullable Throwable failure) {
    if (failure instanceof CancellationException) {
      return;
    }
    SseEventBuilder last =
        failure == null
            ? event("job", views.of(job))
            : event("problem", ErrorAdvice.describe(ErrorAdvice.unwrap(failure)));
    if (send(last)) {
      emitter.complete();
    }
  }

  /** False if the client has left; the container then completes the emitter. */
  private boolean send(SseEventBuilder event) {
    try {
      emitter.send(event);
      return true;
    } catch (IOException | IllegalStateException e) {
      return false;
    }
  }

  private static SseEventBuilder event(String name, Object data) {
    return SseEmitter.event().name(name).data(data, MediaType.APPLICATION_JSON);
  }
}
