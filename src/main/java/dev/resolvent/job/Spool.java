package dev.resolvent.job;

import dev.resolvent.job.store.JobException;
import dev.resolvent.runtime.Internal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A whole body, of a request or a reply, to be read once. A large one lies in a temporary file, so
 * that a slow client holds no heap, and its length is known before its first byte is used.
 */
@Internal
public record Spool(InputStream content, long size) implements AutoCloseable {
  private static final int IN_MEMORY_BYTES = 64 << 10;

  /** Writes a body. Closing the stream does nothing. */
  public interface Source {
    void writeTo(OutputStream out) throws IOException;
  }

  public static Spool of(Source source) {
    Sink sink = new Sink();
    boolean whole = false;
    try {
      source.writeTo(sink);
      Spool spool = sink.finish();
      whole = true;
      return spool;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!whole && sink.file != null) {
        new Spool(Channels.newInputStream(sink.file), 0).close();
      }
    }
  }

  public boolean isSmall() {
    return size <= IN_MEMORY_BYTES;
  }

  @Override
  public void close() {
    try {
      content.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Sink extends OutputStream {
    private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    private @Nullable SeekableByteChannel file;

    @Override
    public void write(int oneByte) {
      makeRoom();
      buffer.write(oneByte);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      for (int done = 0; done < length; ) {
        makeRoom();
        int count = Math.min(length - done, IN_MEMORY_BYTES - buffer.size());
        buffer.write(bytes, offset + done, count);
        done += count;
      }
    }

    Spool finish() throws IOException {
      if (file == null) {
        return new Spool(new ByteArrayInputStream(buffer.toByteArray()), buffer.size());
      }
      spill();
      return new Spool(Channels.newInputStream(file.position(0)), file.size());
    }

    private void makeRoom() {
      if (buffer.size() == IN_MEMORY_BYTES) {
        spill();
      }
    }

    private void spill() {
      try {
        if (file == null) {
          file =
              Files.newByteChannel(
                  Files.createTempFile("resolvent-", ".body"),
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE,
                  StandardOpenOption.DELETE_ON_CLOSE);
        }
        buffer.writeTo(Channels.newOutputStream(file));
        buffer.reset();
      } catch (IOException e) {
        LoggerFactory.getLogger(Spool.class)
            .warn("Cannot write to the temporary folder: {}", e.toString());
        throw new JobException(
            JobException.Reason.UNAVAILABLE,
            "The server has no temporary disk space for this request. Try again later.");
      }
    }
  }
}
