package dev.resolvent.problem;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.kernel.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.json.JsonMapper;

/**
 * JSON as plain values: maps, lists, numbers, strings, booleans, null, and {@code double[]} for an
 * array of numbers, which keeps a large request at eight bytes a number.
 */
@Internal
public final class Documents {
  private Documents() {}

  public static Map<String, Object> parseJson(String json) {
    try (JsonParser parser = JsonMapper.shared().createParser(json)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new InvalidInputException("", "is not a JSON object. Send one, such as {}.");
      }
      return readObject(parser);
    } catch (JacksonException e) {
      throw new InvalidInputException("", "is not valid JSON: " + e.getOriginalMessage());
    }
  }

  private static Map<String, Object> readObject(JsonParser parser) {
    Map<String, Object> map = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      parser.nextToken();
      map.put(name, read(parser));
    }
    return map;
  }

  private static @Nullable Object read(JsonParser parser) {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readArray(parser);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_STRING -> parser.getString();
      default -> null;
    };
  }

  private static Object readArray(JsonParser parser) {
    double[] numbers = new double[2];
    int count = 0;
    while (parser.nextToken().isNumeric()) {
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * count);
      }
      numbers[count++] = parser.getDoubleValue();
    }
    if (parser.currentToken() == JsonToken.END_ARRAY) {
      return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }
    List<@Nullable Object> list = new ArrayList<>();
    Arrays.stream(numbers, 0, count).forEach(list::add);
    do {
      list.add(read(parser));
    } while (parser.nextToken() != JsonToken.END_ARRAY);
    return list;
  }
}
