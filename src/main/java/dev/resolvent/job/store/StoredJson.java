package dev.resolvent.job.store;

import dev.resolvent.runtime.Internal;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.json.JsonFactory;

/** Copies values from {@link Binary}'s form to a client's, and never holds one whole. */
@Internal
public final class StoredJson {
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  /** Every whole number below this is a double. */
  private static final double EXACT = 0x1p53;

  private final DataInputStream in;
  private final JsonGenerator json;

  /** A request's arrays are stored as doubles, but a client wrote a shape as [4], not [4.0]. */
  private final boolean wholeAsIntegers;

  private StoredJson(Binary.Reader stored, JsonGenerator json, boolean wholeAsIntegers)
      throws IOException {
    this.in = stored.open();
    this.json = json;
    this.wholeAsIntegers = wholeAsIntegers;
  }

  public static JsonGenerator generator(OutputStream out) {
    return JSON.createGenerator(ObjectWriteContext.empty(), out);
  }

  public static void result(Binary.Reader outcome, OutputStream out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      new StoredJson(outcome, json, false).value();
    }
  }

  /** Writes a submission's fields into an open object, and gives the names of its files. */
  public static List<String> request(Binary.Reader submission, JsonGenerator json)
      throws IOException {
    StoredJson copy = new StoredJson(submission, json, true);
    copy.in.readByte();
    copy.fields();
    return copy.files(null, OutputStream.nullOutputStream());
  }

  /** Writes one of a submission's files; false if it has none of that name. */
  public static boolean file(Binary.Reader submission, String name, OutputStream out)
      throws IOException {
    try (JsonGenerator nowhere = generator(OutputStream.nullOutputStream())) {
      StoredJson copy = new StoredJson(submission, nowhere, false);
      copy.value();
      return copy.files(name, out).contains(name);
    }
  }

  private List<String> files(@Nullable String wanted, OutputStream out) throws IOException {
    List<String> names = new ArrayList<>();
    in.readByte();
    for (int left = in.readInt(); left > 0 && !names.contains(wanted); left--) {
      String name = name();
      names.add(name);
      in.readByte();
      bytes().transferTo(name.equals(wanted) ? out : OutputStream.nullOutputStream());
    }
    return names;
  }

  private void value() throws IOException {
    int tag = in.readByte();
    switch (tag) {
      case 'N' -> json.writeNull();
      case 'T', 'F' -> json.writeBoolean(tag == 'T');
      case 'I' -> json.writeNumber(in.readLong());
      case 'R' -> json.writeNumber(in.readDouble());
      case 'S' -> json.writeString(new InputStreamReader(bytes(), StandardCharsets.UTF_8), -1);
      case 'B' -> json.writeBinary(bytes(), -1);
      case 'D', 'J', 'L' -> array(tag);
      case 'M' -> {
        json.writeStartObject();
        fields();
        json.writeEndObject();
      }
      default -> throw new IOException("A stored value has the unknown tag " + tag + ".");
    }
  }

  private void array(int tag) throws IOException {
    json.writeStartArray();
    for (int left = in.readInt(); left > 0; left--) {
      switch (tag) {
        case 'D' -> entry(in.readDouble());
        case 'J' -> json.writeNumber(in.readInt());
        default -> value();
      }
    }
    json.writeEndArray();
  }

  private void entry(double number) {
    if (wholeAsIntegers && Math.abs(number) < EXACT && Double.compare(number, (long) number) == 0) {
      json.writeNumber((long) number);
    } else {
      json.writeNumber(number);
    }
  }

  private void fields() throws IOException {
    for (int left = in.readInt(); left > 0; left--) {
      json.writeName(name());
      value();
    }
  }

  private String name() throws IOException {
    in.readByte();
    return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
  }

  private BoundedInputStream bytes() throws IOException {
    return BoundedInputStream.builder().setInputStream(in).setMaxCount(in.readInt()).get();
  }
}
