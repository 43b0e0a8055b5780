package dev.resolvent.function;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Makes catalogue entries. Each gains {@code center} and {@code weight} here, by rule. An example
 * is given as the JSON of its fields after {@code type}, for a v of four entries.
 */
final class CatalogueEntries {
  /** What messages call v. */
  static final String ARGUMENT = "the function's input";

  private static final Field CENTER =
      optional("center", PerEntry.SCHEMA, "Subtracted from the input first. Default 0.");

  private CatalogueEntries() {}

  /** A function that takes one weight. */
  static Variant<Integer, ConvexFunction> function(
      String type,
      String formula,
      String example,
      BiFunction<Input, Integer, ConvexFunction> reader,
      Field... fields) {
    Field weight = optional("weight", Schema.NUMBER, "A factor, at least 0. Default 1.");
    BiFunction<Input, Integer, ConvexFunction> checked =
        (input, size) -> {
          Weighted.requireOne(input.get("weight"));
          return reader.apply(input, size);
        };
    return variant(type, formula, example, weighted(checked), fields, weight, CENTER);
  }

  /** A sum over entries, which also takes a weight for each entry. */
  static Variant<Integer, ConvexFunction> sum(
      String type,
      String formula,
      String example,
      BiFunction<Input, Integer, ConvexFunction> reader,
      Field... fields) {
    Field weight =
        optional(
            "weight", PerEntry.SCHEMA, "A factor, or one for each entry, at least 0. Default 1.");
    return variant(type, formula, example, weighted(reader), fields, weight, CENTER);
  }

  static Variant<Integer, ConvexSet> set(
      String type,
      String formula,
      String example,
      BiFunction<Input, Integer, ConvexSet> reader,
      Field... fields) {
    BiFunction<Input, Integer, ConvexSet> centered =
        (input, size) -> Centered.ofSet(reader.apply(input, size), center(input, size));
    return variant(type, formula, example, centered, fields, CENTER);
  }

  static Variant<Integer, ConvexFunction> asFunction(Variant<Integer, ConvexSet> set) {
    return new Variant<>(
        set.type(), set.description(), set.fields(), set.example(), set.reader()::apply);
  }

  private static BiFunction<Input, Integer, ConvexFunction> weighted(
      BiFunction<Input, Integer, ConvexFunction> reader) {
    return (input, size) ->
        Centered.of(
            Weighted.read(reader.apply(input, size), input.get("weight").or(1), size),
            center(input, size));
  }

  private static PerEntry center(Input input, int size) {
    return PerEntry.read(input.get("center").or(0), size);
  }

  private static <T> Variant<Integer, T> variant(
      String type,
      String formula,
      String example,
      BiFunction<Input, Integer, T> reader,
      Field[] own,
      Field... common) {
    List<Field> fields = Stream.concat(Stream.of(own), Stream.of(common)).toList();
    String json = "{\"type\": \"" + type + (example.isEmpty() ? "\"" : "\", ") + example + "}";
    return new Variant<>(type, formula, fields, json, reader);
  }
}
