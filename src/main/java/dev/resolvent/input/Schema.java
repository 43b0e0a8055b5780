package dev.resolvent.input;

import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.function.Supplier;

/** What a value may be. Unknown-field checks, the catalogue and OpenAPI all follow from it. */
@Internal
public sealed interface Schema
    permits Schema.Scalar,
        Schema.Choice,
        Schema.ArrayOf,
        Schema.MapOf,
        Schema.OrNull,
        Schema.NumberOr,
        Schema.Ref,
        Schema.Struct,
        Union {
  Schema NUMBER = Scalar.NUMBER;
  Schema INTEGER = Scalar.INTEGER;
  Schema TEXT = Scalar.TEXT;
  Schema FLAG = Scalar.FLAG;
  Schema NUMBERS = new ArrayOf(NUMBER);
  Schema INTEGERS = new ArrayOf(INTEGER);
  Schema MATRIX = new ArrayOf(NUMBERS);

  /** The fields that this value may have; none unless the schema is an object's. */
  default List<Field> fieldsOf(Input value) {
    return List.of();
  }

  /** A single JSON value. */
  enum Scalar implements Schema {
    NUMBER,
    INTEGER,
    TEXT,
    FLAG
  }

  /** One of a few strings. */
  record Choice(List<String> values) implements Schema {}

  /** An array of like items. */
  record ArrayOf(Schema items) implements Schema {}

  /** An object whose fields have the user's names, and like values. */
  record MapOf(Schema values) implements Schema {}

  /** A value that may be null. */
  record OrNull(Schema value) implements Schema {}

  /** An array, or one number that stands for all of its entries. */
  record NumberOr(Schema array) implements Schema {}

  /** A schema found late, so that a union's variants can refer to that union. */
  record Ref(Supplier<Schema> target) implements Schema {
    @Override
    public List<Field> fieldsOf(Input value) {
      return target.get().fieldsOf(value);
    }
  }

  /** An object with a fixed set of fields; the name is its name in OpenAPI. */
  record Struct(String name, List<Field> fields) implements Schema {
    public static Struct of(String name, Field... fields) {
      return new Struct(name, List.of(fields));
    }

    @Override
    public List<Field> fieldsOf(Input value) {
      return fields;
    }
  }
}
