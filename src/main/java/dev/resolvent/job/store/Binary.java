package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of documents, which every later version must read: a version byte, then values. A
 * value is a tag, a length if it needs one, and its content, big-endian. Arrays pass through a
 * small buffer, so none is ever copied whole.
 */
@Internal
public final class Binary {
  private static final int VERSION = 1;
  private static final int BUFFER_DOUBLES = 1024;

  private Binary() {}

  public static byte[] encode(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    write(List.of(value), bytes);
    return bytes.toByteArray();
  }

  public static Reader reader(byte[] bytes) {
    return new Reader(new ByteArrayInputStream(bytes));
  }

  public static void write(List<?> values, OutputStream stream) {
    write(values, stream, false);
  }

  /** The same bytes for all spellings of a document: fields sorted, none null, numbers doubles. */
  public static void writeCanonical(List<?> values, OutputStream stream) {
    write(values, stream, true);
  }

  private static void write(List<?> values, OutputStream stream, boolean canonical) {
    try {
      stream.write(VERSION);
      Writer writer = new Writer(stream, canonical);
      for (Object value : values) {
        writer.value(value);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static final class Writer {
    private final DataOutputStream out;
    private final boolean canonical;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    Writer(OutputStream stream, boolean canonical) {
      this.canonical = canonical;
      this.out = new DataOutputStream(stream);
    }

    void value(@Nullable Object value) throws IOException {
      if (value == null) {
        out.write('N');
      } else if (value instanceof double[] numbers) {
        doubles(numbers);
      } else if (value instanceof Boolean flag) {
        out.write(flag ? 'T' : 'F');
      } else if (!canonical && (value instanceof Long || value instanceof Integer)) {
        out.write('I');
        out.writeLong(((Number) value).longValue());
      } else if (value instanceof Number number) {
        out.write('R');
        out.writeDouble(number.doubleValue());
      } else if (value instanceof String text) {
        bytes('S', text.getBytes(StandardCharsets.UTF_8));
      } else if (value instanceof byte[] bytes) {
        bytes('B', bytes);
      } else {
        container(value);
      }
    }

    private void container(Object value) throws IOException {
      if (value instanceof Map<?, ?> given) {
        Map<?, ?> map = canonical ? sortedWithoutNulls(given) : given;
        head('M', map.size());
        for (Map.Entry<?, ?> entry : map.entrySet()) {
          value(entry.getKey());
          value(entry.getValue());
        }
      } else if (value instanceof Collection<?> items) {
        head('L', items.size());
        for (Object item : items) {
          value(item);
        }
      } else if (value instanceof Object[] items) {
        container(Arrays.asList(items));
      } else if (value instanceof int[] integers) {
        head('J', integers.length);
        for (int integer : integers) {
          out.writeInt(integer);
        }
      } else {
        throw new IllegalArgumentException("A document cannot hold a " + value.getClass());
      }
    }

    private static Map<?, ?> sortedWithoutNulls(Map<?, ?> map) {
      Map<Object, @Nullable Object> sorted = new TreeMap<>(map);
      sorted.values().removeIf(Objects::isNull);
      return sorted;
    }

    private void doubles(double[] numbers) throws IOException {
      head('D', numbers.length);
      for (int from = 0; from < numbers.length; from += BUFFER_DOUBLES) {
        int count = Math.min(BUFFER_DOUBLES, numbers.length - from);
        if (buffer.capacity() < count * Double.BYTES) {
          buffer = ByteBuffer.allocate(count * Double.BYTES);
        }
        buffer.asDoubleBuffer().put(numbers, from, count);
        out.write(buffer.array(), 0, count * Double.BYTES);
      }
    }

    private void bytes(char tag, byte[] bytes) throws IOException {
      head(tag, bytes.length);
      out.write(bytes);
    }

    private void head(char tag, int length) throws IOException {
      out.write(tag);
      out.writeInt(length);
    }
  }

  /** Reads values in the order they were written; what is not asked for is not fetched. */
  public static final class Reader {
    private final DataInputStream in;
    private byte[] buffer = {};
    private boolean begun;

    Reader(InputStream stream) {
      this.in = new DataInputStream(stream);
    }

    public Object next() {
      try {
        open();
        return Objects.requireNonNull(value());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** The stream, at the tag of the next value. */
    DataInputStream open() throws IOException {
      if (!begun && in.read() != VERSION) {
        throw new IOException("This was stored by a later version of Resolvent.");
      }
      begun = true;
      return in;
    }

    @SuppressWarnings("unchecked")
    <T> Map<String, T> map() {
      return (Map<String, T>) next();
    }

    @SuppressWarnings("unchecked")
    <T> List<T> list() {
      return (List<T>) next();
    }

    double[][] arrays() {
      return this.<double[]>list().toArray(double[][]::new);
    }

    private @Nullable Object value() throws IOException {
      int tag = in.readByte();
      return switch (tag) {
        case 'N' -> null;
        case 'T', 'F' -> tag == 'T';
        case 'I' -> in.readLong();
        case 'R' -> in.readDouble();
        case 'S' -> new String(bytes(), StandardCharsets.UTF_8);
        case 'B' -> bytes();
        case 'D' -> doubles();
        case 'J' -> integers();
        case 'L' -> items();
        case 'M' -> entries();
        default -> throw new IOException("A stored value has the unknown tag " + tag + ".");
      };
    }

    private byte[] bytes() throws IOException {
      byte[] bytes = new byte[in.readInt()];
      in.readFully(bytes);
      return bytes;
    }

    private double[] doubles() throws IOException {
      double[] numbers = new double[in.readInt()];
      for (int from = 0; from < numbers.length; from += BUFFER_DOUBLES) {
        int count = Math.min(BUFFER_DOUBLES, numbers.length - from);
        if (buffer.length < count * Double.BYTES) {
          buffer = new byte[count * Double.BYTES];
        }
        in.readFully(buffer, 0, count * Double.BYTES);
        ByteBuffer.wrap(buffer).asDoubleBuffer().get(numbers, from, count);
      }
      return numbers;
    }

    private int[] integers() throws IOException {
      int[] integers = new int[in.readInt()];
      for (int i = 0; i < integers.length; i++) {
        integers[i] = in.readInt();
      }
      return integers;
    }

    private List<@Nullable Object> items() throws IOException {
      int size = in.readInt();
      List<@Nullable Object> items = new ArrayList<>(size);
      while (items.size() < size) {
        items.add(value());
      }
      return items;
    }

    private Map<String, @Nullable Object> entries() throws IOException {
      Map<String, @Nullable Object> entries = new LinkedHashMap<>();
      for (int left = in.readInt(); left > 0; left--) {
        entries.put(String.valueOf(value()), value());
      }
      return entries;
    }
  }
}
