package dev.resolvent.job.run;

import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.runtime.Internal;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/**
 * One account of the heap that jobs, uploads and downloads hold, so that together they fit. It is
 * larger than what jobs may take, which leaves requests some room at all times.
 */
@Component
@Internal
public class HeapLedger {
  /** Every request thread can hold this much at once, so it is granted without a wait. */
  private static final long NEGLIGIBLE_BYTES = 128 << 10;

  private final long total;
  private final Duration patience;
  private long held;

  @Autowired
  HeapLedger(JobSettings settings) {
    this(
        Math.max(
            JobSettings.usableHeapBytes() / 15 * 14,
            settings.memoryBytes() > JobSettings.defaultMemoryBytes()
                ? settings.memoryBytes() / 6 * 7
                : 0),
        Duration.ofSeconds(30));
  }

  public HeapLedger(long total, Duration patience) {
    this.total = total;
    this.patience = patience;
  }

  /** Heap that is set aside until this is closed. */
  public final class Hold implements AutoCloseable {
    private long bytes;

    private Hold() {}

    /** Waits for the room to grow, and refuses the request if none comes. */
    public void resize(long wanted) {
      long end = System.nanoTime() + patience.toNanos();
      synchronized (HeapLedger.this) {
        while (wanted > Math.max(bytes, NEGLIGIBLE_BYTES) && wanted - bytes > free()) {
          awaitRelease(end);
        }
        set(wanted);
      }
    }

    @Override
    public void close() {
      resize(0);
    }

    private void set(long wanted) {
      held += wanted - bytes;
      if (wanted < bytes) {
        HeapLedger.this.notifyAll();
      }
      bytes = wanted;
    }
  }

  /** Room for a request. One that needs nearly all there is goes alone, beside its own upload. */
  public Hold hold(long bytes) {
    Hold hold = new Hold();
    hold.resize(Math.min(bytes, total - requestsOwn()));
    return hold;
  }

  /** The part that jobs never take. */
  public long requestsOwn() {
    return total / 7;
  }

  public long total() {
    return total;
  }

  public synchronized long free() {
    return total - held;
  }

  synchronized @Nullable Hold tryHold(long bytes) {
    if (bytes > free()) {
      return null;
    }
    Hold hold = new Hold();
    hold.set(bytes);
    return hold;
  }

  private void awaitRelease(long endNanos) {
    try {
      long left = endNanos - System.nanoTime();
      if (left > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new JobException(
        JobException.Reason.UNAVAILABLE,
        "Running jobs and other requests hold the memory that this one needs. Try again later.");
  }
}
