package dev.resolvent.web;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.InvalidInputException.Reason;
import dev.resolvent.job.Jobs;
import dev.resolvent.job.store.JobException;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/**
 * Receives submissions within a share of the heap: large ones take turns, small ones never wait.
 */
@Component
class Uploads {
  private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);

  /** While an array grows or a string is joined, it is held up to three times over. */
  private static final int COPIES = 3;

  /** The most heap that a byte of JSON turns into, which a list of empty objects reaches. */
  private static final int EXPANSION = 48;

  /** What the service holds when it is idle. */
  private static final long IDLE_BYTES = 48L << 20;

  private static final int TURN_SECONDS = 60;

  private final long maxBodyBytes;
  private final long heapBytes;
  private final LongSupplier heldByJobs;

  /** The most that submissions may hold once read; with their copies, half of the heap. */
  private final long share;

  private final Semaphore kilobytes;

  @Autowired
  Uploads(@Value("${resolvent.limits.body-size}") DataSize maxBody, Jobs jobs) {
    this(maxBody.toBytes(), Runtime.getRuntime().maxMemory(), jobs::heldBytes);
  }

  Uploads(long maxBodyBytes, long heapBytes, LongSupplier heldByJobs) {
    this.maxBodyBytes = maxBodyBytes;
    this.heapBytes = heapBytes;
    this.heldByJobs = heldByJobs;
    this.share = heapBytes / 2 / COPIES;
    this.kilobytes = new Semaphore(inKilobytes(share), true);
  }

  /** Reads a request's submission, whose heap is set aside until {@code use} returns. */
  <T> T receive(HttpServletRequest request, ProblemKind kind, Function<Submission, T> use) {
    SubmissionReader reader = new SubmissionReader(request, kind);
    try (SpooledBody body = SpooledBody.of(request, maxBodyBytes)) {
      if (body.isSmall()) {
        return use.apply(reader.read(body, bytes -> {}));
      }
      int reserved = inKilobytes(Math.min(share, EXPANSION * body.size()));
      awaitTurn(reserved);
      try {
        return use.apply(reader.read(body, new HeapMeter()));
      } finally {
        kilobytes.release(reserved);
      }
    } catch (IOException e) {
      LOG.warn("Cannot keep an upload in the temporary folder: {}", e.toString());
      throw unavailable("The server has no disk space for the upload.");
    }
  }

  private void awaitTurn(int reserved) {
    try {
      if (kilobytes.tryAcquire(reserved, TURN_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw unavailable("The server is busy with other large uploads.");
  }

  private static JobException unavailable(String cause) {
    return new JobException(JobException.Reason.UNAVAILABLE, cause + " Try again later.");
  }

  private static int inKilobytes(long bytes) {
    return (int) Math.min(bytes >> 10, Integer.MAX_VALUE);
  }

  /** Adds up what one submission holds, and stops it at the share or where running jobs begin. */
  private final class HeapMeter implements LongConsumer {
    private final long free =
        heapBytes - Math.min(IDLE_BYTES, heapBytes / 2) - heldByJobs.getAsLong();
    private long held;

    @Override
    public void accept(long bytes) {
      held += bytes;
      if (held > share) {
        throw new InvalidInputException(
            Reason.TOO_LARGE,
            "",
            "takes more than %d MB once read, which is all that this server's heap allows for one."
                    .formatted(share >> 20)
                + " Send less, or start the server with a larger heap (-Xmx).");
      }
      if (COPIES * held > free) {
        throw unavailable("Running jobs hold the memory that reading this request needs.");
      }
    }
  }
}
