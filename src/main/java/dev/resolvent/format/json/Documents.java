package dev.resolvent.format.json;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.InvalidInputException.Reason;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/**
 * JSON as plain values: maps, lists, numbers, strings, booleans, null, and {@code double[]} for an
 * array of numbers, which keeps a large request at eight bytes a number.
 */
@Internal
public final class Documents {
  /** Objects and arrays inside each other. Readers recurse, so this also bounds their stacks. */
  private static final int MAX_NESTING = 100;

  /** The heap of an array's or a string's header, or of a boxed number, with its reference. */
  private static final int VALUE_BYTES = 20;

  private static final int MAP_BYTES = 120;
  private static final int ENTRY_BYTES = 48;

  /** NaN and Infinity, which Python writes, are read so that they can be refused by their path. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  /** The tail of a parser's message, which is about the parser and not about the text. */
  private static final Pattern JARGON =
      Pattern.compile(
          "(?s)( \\((start marker|for \\w+ starting|consider enabl|JSON String|\\d+, from)"
              + "|\\? \\(not recognized|: was expecting \\(JSON|[:,.] [Ee]nable `|, from `).*");

  private final JsonParser parser;
  private final String name;
  private final LongConsumer heap;

  private Documents(JsonParser parser, String name, LongConsumer heap) {
    this.parser = parser;
    this.name = name;
    this.heap = heap;
  }

  public static Map<String, Object> parseJson(String json) {
    return parseJson(new ByteArrayInputStream(json.getBytes(StandardCharsets.UTF_8)), "", n -> {});
  }

  /**
   * Reads one JSON object in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
   *
   * @param name the path of a fault that is in no field, such as a part's name
   * @param heap is told the bytes that each value holds as it is read, and may throw to stop
   */
  public static Map<String, Object> parseJson(InputStream json, String name, LongConsumer heap) {
    TokenGuard guard = new TokenGuard(json, name);
    try (JsonParser parser = JSON.createParser(ObjectReadContext.empty(), guard)) {
      return new Documents(parser, name, heap.andThen(bytes -> guard.valueRead())).readDocument();
    } catch (JacksonException e) {
      throw new InvalidInputException(name, "cannot be read as text. Send JSON in UTF-8.");
    }
  }

  private Map<String, Object> readDocument() {
    try {
      JsonToken first = parser.nextToken();
      if (first != JsonToken.START_OBJECT) {
        String fault = first == null ? "is empty" : "is not a JSON object";
        throw new InvalidInputException(name, fault + ". Send an object: {\"field\": ...}.");
      }
      Map<String, Object> document = readObject();
      if (parser.nextToken() != null) {
        throw invalid("goes on after its closing brace, at " + place() + ". Send one object.");
      }
      return document;
    } catch (JacksonException e) {
      String cause = JARGON.matcher(String.valueOf(e.getOriginalMessage())).replaceFirst("");
      String remedy = cause.contains("UTF-") ? "Save it as UTF-8." : "Correct it there.";
      throw invalid("is not valid JSON at %s: %s. %s".formatted(place(), cause, remedy));
    }
  }

  private @Nullable Object read() {
    heap.accept(VALUE_BYTES);
    if (parser.streamReadContext().getNestingDepth() > MAX_NESTING) {
      throw new InvalidInputException(
          Reason.TOO_LARGE,
          Names.shorten(path()),
          "is nested more than " + MAX_NESTING + " levels deep. Flatten it.");
    }
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject();
      case START_ARRAY -> readArray();
      case VALUE_NUMBER_INT -> readInteger();
      case VALUE_NUMBER_FLOAT -> readFinite();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> readString();
      default -> null;
    };
  }

  private Map<String, Object> readObject() {
    heap.accept(MAP_BYTES);
    Map<String, Object> map = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String field = parser.currentName();
      if (map.containsKey(field)) {
        throw invalid("is given twice, again at " + place() + ". Keep one.");
      }
      heap.accept(ENTRY_BYTES + field.length());
      parser.nextToken();
      map.put(field, read());
    }
    return map;
  }

  private Object readArray() {
    double[] numbers = new double[2];
    int count = 0;
    while (parser.nextToken().isNumeric()) {
      heap.accept(Double.BYTES);
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, count + count / 2);
      }
      numbers[count++] = readFinite();
    }
    if (parser.currentToken() == JsonToken.END_ARRAY) {
      return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }
    heap.accept((count + 3L) * VALUE_BYTES);
    List<@Nullable Object> list = new ArrayList<>();
    Arrays.stream(numbers, 0, count).forEach(list::add);
    do {
      list.add(read());
    } while (parser.nextToken() != JsonToken.END_ARRAY);
    return list;
  }

  private Number readInteger() {
    if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      return readFinite();
    }
    return parser.getNumberValue();
  }

  private double readFinite() {
    double number = parser.getDoubleValue();
    if (!Double.isFinite(number)) {
      throw invalid(
          "is %s. Give a finite number (or null for a bound that is absent)."
              .formatted(Names.shorten(parser.getString())));
    }
    return number;
  }

  /** In pieces: the parser's own buffers would hold an image in base64 four times over. */
  private String readString() {
    heap.accept(VALUE_BYTES);
    List<String> pieces = new ArrayList<>();
    parser.readString(
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) {
            heap.accept(length);
            pieces.add(new String(text, offset, length));
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
    return String.join("", pieces);
  }

  private InvalidInputException invalid(String complaint) {
    return new InvalidInputException(path(), complaint);
  }

  private String place() {
    TokenStreamLocation location = parser.currentLocation();
    return "line " + location.getLineNr() + ", column " + location.getColumnNr();
  }

  private String path() {
    StringBuilder path = new StringBuilder();
    for (TokenStreamContext at = parser.streamReadContext(); at != null; at = at.getParent()) {
      if (at.inArray() && at.hasCurrentIndex()) {
        path.insert(0, "[" + at.getCurrentIndex() + "]");
      } else if (at.inObject() && at.hasCurrentName()) {
        path.insert(0, "." + Names.shorten(at.currentName()));
      }
    }
    return path.isEmpty() ? name : path.substring(1);
  }

  /** Stops an endless number, which the parser would buffer whole before it checks its length. */
  private static final class TokenGuard extends FilterInputStream {
    private static final int LONGEST = 1 << 20;

    private final String name;
    private int sinceValue;

    TokenGuard(InputStream json, String name) {
      super(json);
      this.name = name;
    }

    void valueRead() {
      sinceValue = 0;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int i = 0; i < count; i++) {
        sinceValue += buffer[offset + i] > ' ' ? 1 : 0;
      }
      if (sinceValue > LONGEST) {
        throw new InvalidInputException(name, "has a number of over a million digits. Round it.");
      }
      return count;
    }
  }
}
