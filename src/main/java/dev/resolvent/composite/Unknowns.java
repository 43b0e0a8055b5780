package dev.resolvent.composite;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.operator.Variables;
import dev.resolvent.operator.support.Shapes;
import java.util.LinkedHashMap;
import java.util.Map;

/** The fields that say what x is: a shape, or named variables. */
final class Unknowns {
  private static final int LONGEST_NAME = 100;

  private static final Schema.Struct VARIABLE =
      Schema.Struct.of(
          "Variable",
          required("name", Schema.TEXT, "What terms and the result call it."),
          optional("shape", Schema.INTEGERS, "One to three sizes. By default it is one number."));

  static final Field SHAPE =
      optional("shape", Schema.INTEGERS, "One to three sizes; x is flat and row-major.");

  static final Field VARIABLES =
      optional(
          "variables",
          new Schema.ArrayOf(VARIABLE),
          "In place of shape: x is all of them, joined in order.");

  private Unknowns() {}

  static Variables read(Input spec, Limits limits) {
    Input shape = spec.get(SHAPE.name());
    Input variables = spec.get(VARIABLES.name());
    if (shape.isPresent() == variables.isPresent()) {
      throw shape.invalid(
          shape.isPresent()
              ? "is given, and so is variables. Leave one out."
              : "is missing. Add it, or variables: " + SHAPE.description());
    }
    if (shape.isPresent()) {
      return new Variables(shape(shape, limits));
    }
    Map<String, int[]> shapes = new LinkedHashMap<>();
    long entries = 0;
    for (Input variable : variables.items()) {
      Input name = variable.object(VARIABLE).get("name");
      if (name.text().isEmpty()
          || name.text().length() > LONGEST_NAME
          || shapes.containsKey(name.text())) {
        throw name.mustBe("a name of 1 to 100 characters that no other variable has");
      }
      int[] sizes = shape(variable.get("shape").or(new double[] {1}), limits);
      shapes.put(name.text(), sizes);
      entries += Shapes.size(sizes);
    }
    Limits.require(variables.path(), entries, limits.dimensions(), "entries");
    return new Variables(shapes);
  }

  private static int[] shape(Input input, Limits limits) {
    if (input.size() < 1 || input.size() > 3) {
      throw input.invalid("has %d sizes. Give one, two or three.".formatted(input.size()));
    }
    double entries = 1;
    for (Input size : input.items()) {
      if (size.number() < 1 || size.number() != Math.rint(size.number())) {
        throw size.mustBe("a whole number that is at least 1");
      }
      entries *= size.number();
    }
    Limits.require(input.path(), (long) entries, limits.dimensions(), "entries");
    return input.integers(1, Integer.MAX_VALUE);
  }
}
