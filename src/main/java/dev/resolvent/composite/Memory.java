package dev.resolvent.composite;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.operator.Footprint;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.auto.Auto;
import java.util.List;

/** The most heap that a solve holds, reckoned from sizes alone. */
final class Memory {
  /** About 30 arrays of doubles: iterates, restart points, scales and the judge's copies. */
  private static final long PER_ENTRY = 240;

  /** The operator's own copy, and the solver's by rows and by columns. */
  private static final long PER_MATRIX_ENTRY = 60;

  /** Between the parts of a chain or a stack: a buffer, and what finding the norm takes. */
  private static final long PER_INNER_ENTRY = 48;

  /** A matrix that is made symmetric and factored. A sparse one has three numbers an entry. */
  private static final long PER_FACTORED_NUMBER = 130;

  private static final long PER_TERM = 2000;

  private Memory() {}

  static long bytes(Input spec, List<LinearOperator> operators, Field part) {
    int size = operators.get(0).inputSize();
    long bytes = PER_ENTRY * size;
    long entries = 0;
    for (int i = 0; i < operators.size(); i++) {
      Footprint footprint = Footprint.of(operators.get(i));
      long rows = operators.get(i).outputSize();
      bytes += PER_TERM + PER_ENTRY * rows + PER_INNER_ENTRY * footprint.innerLength();
      entries += footprint.entries();
      bytes += functionBytes(part.schema(), spec.get("terms").at(i).get(part.name()), rows);
    }
    return bytes + PER_MATRIX_ENTRY * entries + Auto.factorBytes(size, entries);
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
}
