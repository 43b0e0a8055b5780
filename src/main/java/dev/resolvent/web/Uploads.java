package dev.resolvent.web;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.InvalidInputException.Reason;
import dev.resolvent.input.Limits;
import dev.resolvent.job.Spool;
import dev.resolvent.job.run.HeapLedger;
import dev.resolvent.job.store.JobException;
import dev.resolvent.job.store.JobSettings;
import dev.resolvent.problem.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/**
 * Receives submissions within a share of the heap: large ones take turns, small ones never wait.
 */
@Component
class Uploads {
  /** While an array grows or a string is joined, it is held up to three times over. */
  private static final int COPIES = 3;

  /** The most heap that a byte of JSON turns into, which a list of empty objects reaches. */
  private static final int EXPANSION = 48;

  private static final int TURN_SECONDS = 60;
  private static final int BLOCK_BYTES = 8 << 10;

  /** The ledger is asked for this much at a time. */
  private static final int STEP_BYTES = 1 << 20;

  private final long maxBodyBytes;
  private final HeapLedger ledger;

  /** The most that submissions may hold once read; with their copies, half of the heap. */
  private final long share;

  private final Semaphore kilobytes;

  @Autowired
  Uploads(JobSettings settings, HeapLedger ledger) {
    this(settings.limits().bodySize().toBytes(), Runtime.getRuntime().maxMemory(), ledger);
  }

  Uploads(long maxBodyBytes, long heapBytes, HeapLedger ledger) {
    this.maxBodyBytes = maxBodyBytes;
    this.ledger = ledger;
    this.share = heapBytes / 2 / COPIES;
    this.kilobytes = new Semaphore(inKilobytes(share), true);
  }

  /** Reads a request's submission, whose heap is set aside until {@code use} returns. */
  <T> T receive(HttpServletRequest request, SubmissionReader reader, Function<Submission, T> use) {
    Limits.require("", request.getContentLengthLong(), maxBodyBytes, "bytes or more");
    try (Spool body = Spool.of(out -> copyBody(request, reader.isGzipped(), out))) {
      if (body.isSmall()) {
        return use.apply(reader.read(body, bytes -> {}));
      }
      int reserved = inKilobytes(Math.min(share, EXPANSION * body.size()));
      awaitTurn(reserved);
      try (HeapLedger.Hold hold = ledger.hold(0)) {
        HeapMeter meter = new HeapMeter(hold);
        Submission sent = reader.read(body, meter);
        hold.resize(meter.held);
        return use.apply(sent);
      } finally {
        kilobytes.release(reserved);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The limit holds for the body as it is sent, and for what it expands to. */
  private void copyBody(HttpServletRequest request, boolean gzipped, OutputStream out) {
    try {
      InputStream sent = request.getInputStream();
      if (gzipped) {
        // The JDK's reader drops further members if their bytes have not yet arrived.
        try (Spool packed = Spool.of(spool -> copy(sent, spool));
            InputStream expanded = new GZIPInputStream(packed.content(), BLOCK_BYTES)) {
          copy(expanded, out);
        }
      } else {
        copy(sent, out);
      }
    } catch (IOException | UncheckedIOException e) {
      throw gzipped
          ? new InvalidInputException(
              HttpHeaders.CONTENT_ENCODING,
              "is gzip, but the body is not a whole gzip stream. Send it again, or uncompressed.")
          : new InvalidInputException("", "ended before all of its body came. Send it again.");
    }
  }

  private void copy(InputStream in, OutputStream out) throws IOException {
    byte[] block = new byte[BLOCK_BYTES];
    long size = 0;
    for (int count = in.read(block); count >= 0; count = in.read(block)) {
      size += count;
      Limits.require("", size, maxBodyBytes, "bytes or more");
      out.write(block, 0, count);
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
    throw new JobException(
        JobException.Reason.UNAVAILABLE,
        "The server is busy with other large uploads. Try again later.");
  }

  private static int inKilobytes(long bytes) {
    return (int) Math.min(bytes >> 10, Integer.MAX_VALUE);
  }

  /** Adds up what one submission holds, sets that aside, and stops it at the share. */
  private final class HeapMeter implements LongConsumer {
    private final HeapLedger.Hold hold;
    private long held;
    private long granted;

    HeapMeter(HeapLedger.Hold hold) {
      this.hold = hold;
    }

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
      if (COPIES * held > granted) {
        granted = COPIES * held + STEP_BYTES;
        hold.resize(granted);
      }
    }
  }
}
