package dev.resolvent.web;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.InvalidInputException.Reason;
import dev.resolvent.job.JobException;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Component;
import org.springframework.util.unit.DataSize;

/**
 * Receives submissions within a share of the heap: large ones take turns, small ones never wait.
 */
@Component
class Uploads {
  private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);

  /** Reading, validating and storing a request hold about three copies of it: half of the heap. */
  private static final long SHARE = Runtime.getRuntime().maxMemory() / 6;

  /** The most heap that a byte of JSON turns into, which a list of empty objects reaches. */
  private static final int EXPANSION = 48;

  private static final int TURN_SECONDS = 60;

  private final long maxBodyBytes;
  private final Semaphore kilobytes = new Semaphore(inKilobytes(SHARE), true);

  Uploads(@Value("${resolvent.limits.body-size}") DataSize maxBody) {
    this.maxBodyBytes = maxBody.toBytes();
  }

  /** Reads a request's submission, whose heap is set aside until {@code use} returns. */
  <T> T receive(HttpServletRequest request, ProblemKind kind, Function<Submission, T> use) {
    SubmissionReader reader = new SubmissionReader(request, kind, new HeapMeter());
    try (SpooledBody body = SpooledBody.of(request, maxBodyBytes)) {
      if (body.isSmall()) {
        return use.apply(reader.read(body));
      }
      int reserved = inKilobytes(Math.min(SHARE, EXPANSION * body.size()));
      awaitTurn(reserved);
      try {
        return use.apply(reader.read(body));
      } finally {
        kilobytes.release(reserved);
      }
    } catch (IOException e) {
      LOG.warn("Cannot keep an upload in the temporary folder: {}", e.toString());
      throw unavailable("The server has no disk space for the upload. Try again later.");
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
    throw unavailable("The server is busy with other large uploads. Try again later.");
  }

  private static JobException unavailable(String message) {
    return new JobException(JobException.Reason.UNAVAILABLE, message);
  }

  private static int inKilobytes(long bytes) {
    return (int) Math.min(bytes >> 10, Integer.MAX_VALUE);
  }

  /** Adds up what one submission holds, and stops it at the share. */
  private static final class HeapMeter implements LongConsumer {
    private long held;

    @Override
    public void accept(long bytes) {
      held += bytes;
      if (held > SHARE) {
        throw new InvalidInputException(
            Reason.TOO_LARGE,
            "",
            "takes more than %d MB once read, which is all that this server's heap allows for one."
                    .formatted(SHARE >> 20)
                + " Send less, or start the server with a larger heap (-Xmx).");
      }
    }
  }
}
