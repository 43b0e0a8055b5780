package dev.resolvent.web;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import jakarta.servlet.http.HttpServletRequest;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request's query parameters, refused in the same words as a body's fields. */
final class Query {
  private static final int MAX_WAIT_SECONDS = 300;

  private final Map<String, String> values = new HashMap<>();

  /** An unknown parameter is refused; an empty one counts as left out. */
  Query(HttpServletRequest request, String... known) {
    allow(request, known);
    request
        .getParameterMap()
        .forEach(
            (name, given) -> {
              if (!given[0].isEmpty()) {
                values.put(name, given[0]);
              }
            });
  }

  /** Refuses any parameter but these, and any that is given twice. */
  static void allow(HttpServletRequest request, String... known) {
    request
        .getParameterMap()
        .forEach(
            (name, given) -> {
              if (!List.of(known).contains(name)) {
                throw new InvalidInputException(
                    Names.shorten(name),
                    "is not a query parameter of this route. "
                        + Names.suggest(name, List.of(known)));
              }
              if (given.length > 1) {
                throw new InvalidInputException(name, "is given twice. Keep one.");
              }
            });
  }

  /** The parameters as the fields of an object, typed by their schemas. The others may be there. */
  static Input fields(HttpServletRequest request, List<Field> fields, String... others) {
    Stream<String> known = Stream.concat(fields.stream().map(Field::name), Stream.of(others));
    Query query = new Query(request, known.toArray(String[]::new));
    Map<String, @Nullable Object> typed = new HashMap<>();
    for (Field field : fields) {
      String name = field.name();
      Object value = query.text(name);
      if (field.schema() == Schema.NUMBER || field.schema() == Schema.INTEGER) {
        value = query.number(name).value();
      } else if (field.schema() == Schema.FLAG && value != null) {
        value = "true".equals(query.choice(name, List.of("true", "false")));
      }
      typed.put(name, value);
    }
    return Input.of(typed).object(new Schema.Struct("Query", fields));
  }

  @Nullable String text(String name) {
    return values.get(name);
  }

  @Nullable String choice(String name, List<String> known) {
    return values.containsKey(name) ? new Input(name, text(name)).choice(known) : null;
  }

  Input number(String name) {
    String text = text(name);
    try {
      return new Input(name, text == null ? null : new BigDecimal(text));
    } catch (NumberFormatException e) {
      return new Input(name, text);
    }
  }

  Duration waitTime() {
    return Duration.ofMillis((long) (1000 * number("wait").or(0).between(0, MAX_WAIT_SECONDS)));
  }
}
