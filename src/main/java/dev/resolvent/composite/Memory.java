package dev.resolvent.composite;

import dev.resolvent.format.json.Documents;
import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.Footprint;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.auto.Auto;
import dev.resolvent.solver.fit.FitMemory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The heap that a solve holds, reckoned from sizes alone. */
final class Memory {
  /**
   * About 50 arrays of doubles, which the interior-point method and its judge hold between them.
   */
  private static final long PER_ENTRY = 400;

  /** The operator's own copy, and the solver's by rows, by columns and in its linear system. */
  private static final long PER_MATRIX_ENTRY = 70;

  /** Between the parts of a chain or a stack: a buffer, and what finding the norm takes. */
  private static final long PER_INNER_ENTRY = 48;

  /** A matrix that is made symmetric and factored. A sparse one has three numbers an entry. */
  private static final long PER_FACTORED_NUMBER = 130;

  private static final long PER_TERM = 2000;

  /** A function's traits follow from its type, so its example shows them, and no array is read. */
  private static final Map<String, ConvexFunction> EXAMPLES = examples();

  private Memory() {}

  static long bytes(Input spec, List<LinearOperator> operators, Field part) {
    int size = operators.get(0).inputSize();
    long common = 0;
    long general = PER_ENTRY * size;
    long coupling = 0;
    List<ConvexFunction> kinds = new ArrayList<>();
    for (int i = 0; i < operators.size(); i++) {
      Footprint footprint = Footprint.of(operators.get(i));
      long rows = operators.get(i).outputSize();
      Input function = spec.get("terms").at(i).get(part.name());
      common +=
          PER_TERM
              + PER_INNER_ENTRY * footprint.innerLength()
              + functionBytes(part.schema(), function, rows);
      general += PER_ENTRY * rows + PER_MATRIX_ENTRY * footprint.entries();
      // A row with one entry causes no fill.
      coupling += Math.max(0, footprint.entries() - rows);
      if (part.schema() == Functions.CATALOG
          && function.get("type").value() instanceof String type
          && EXAMPLES.containsKey(type)) {
        kinds.add(EXAMPLES.get(type));
      }
    }
    // Half of the most that factoring may take is within twice the truth when it does.
    general += Auto.factorBytes(size, coupling) / 2;
    return common
        + (kinds.size() == operators.size()
            ? FitMemory.bytes(kinds, operators).orElse(general)
            : general);
  }

  /** Each level of a function that is built from another may hold scratch of its own. */
  private static long functionBytes(Schema catalogue, Input function, long length) {
    long bytes = 0;
    for (Field field : catalogue.fieldsOf(function)) {
      Input given = function.get(field.name());
      if (field.schema() == Operators.MATRICES) {
        bytes += PER_FACTORED_NUMBER * given.countNumbers();
      } else if (field.schema() instanceof Schema.Ref && given.isPresent()) {
        bytes += 2 * Double.BYTES * length + functionBytes(field.schema(), given, length);
      }
    }
    return bytes;
  }

  /** A function that wraps another has no traits of its own, and is left out. */
  private static Map<String, ConvexFunction> examples() {
    Map<String, ConvexFunction> examples = new HashMap<>();
    for (Variant<Integer, ConvexFunction> variant : Functions.CATALOG.variants()) {
      Input example = Input.of(Documents.parseJson(variant.example()));
      try {
        if (!example.get("function").isPresent()) {
          examples.put(variant.type(), Functions.CATALOG.read(example, 4));
        }
      } catch (InvalidInputException ignored) {
        // A cone of three entries takes no four. It needs the general methods in any case.
      }
    }
    return examples;
  }
}
