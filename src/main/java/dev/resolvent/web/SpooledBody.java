package dev.resolvent.web;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A request's whole body. A large one lies in a temporary file, so that a slow upload holds no heap
 * and its size is known, chunked or not, before anything is built from it.
 */
record SpooledBody(InputStream content, long size) implements AutoCloseable {
  private static final int IN_MEMORY_BYTES = 64 << 10;

  static SpooledBody of(HttpServletRequest request, long limit) throws IOException {
    requireWithin(request.getContentLengthLong(), limit);
    byte[] block = nextBlock(request);
    if (block.length < IN_MEMORY_BYTES) {
      requireWithin(block.length, limit);
      return new SpooledBody(new ByteArrayInputStream(block), block.length);
    }
    SeekableByteChannel file =
        Files.newByteChannel(
            Files.createTempFile("resolvent-", ".upload"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    try {
      for (; block.length > 0; block = nextBlock(request)) {
        requireWithin(file.position() + block.length, limit);
        Channels.newOutputStream(file).write(block);
      }
      return new SpooledBody(Channels.newInputStream(file.position(0)), file.size());
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  boolean isSmall() {
    return size < IN_MEMORY_BYTES;
  }

  @Override
  public void close() throws IOException {
    content.close();
  }

  private static void requireWithin(long size, long limit) {
    Limits.require("", size, limit, "bytes or more");
  }

  private static byte[] nextBlock(HttpServletRequest request) {
    try {
      return request.getInputStream().readNBytes(IN_MEMORY_BYTES);
    } catch (IOException e) {
      throw new InvalidInputException("", "ended before all of its body came. Send it again.");
    }
  }
}
