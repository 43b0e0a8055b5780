package dev.resolvent.format.array;

import dev.resolvent.runtime.Internal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/** Writes float64 NPY files. An entry's index counts with the last axis fastest. */
@Internal
public final class NpyWriter {
  /** The magic string, the version and the header's length. */
  private static final int PREFIX_BYTES = 10;

  /** The format pads its header so that the numbers start at a multiple of this. */
  private static final int ALIGNMENT = 64;

  private static final int BLOCK_BYTES = 1 << 16;

  private NpyWriter() {}

  public static void write(int[] shape, IntToDoubleFunction entry, OutputStream out)
      throws IOException {
    String sizes = Arrays.stream(shape).mapToObj(String::valueOf).collect(Collectors.joining(", "));
    String fields =
        "{'descr': '<f8', 'fortran_order': False, 'shape': (%s%s), }"
            .formatted(sizes, shape.length == 1 ? "," : "");
    String padding = " ".repeat(Math.floorMod(-PREFIX_BYTES - fields.length() - 1, ALIGNMENT));
    String header = fields + padding + "\n";
    ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    block.put((Npy.MAGIC + "\1\0").getBytes(StandardCharsets.ISO_8859_1));
    block.putChar((char) header.length()).put(header.getBytes(StandardCharsets.ISO_8859_1));
    int count = Arrays.stream(shape).reduce(1, Math::multiplyExact);
    for (int i = 0; i < count; i++) {
      if (!block.hasRemaining()) {
        out.write(block.array());
        block.clear();
      }
      block.putDouble(entry.applyAsDouble(i));
    }
    out.write(block.array(), 0, block.position());
  }

  public static byte[] bytes(int[] shape, IntToDoubleFunction entry) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try {
      write(shape, entry, file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }
}
