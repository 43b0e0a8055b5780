package dev.resolvent.composite;

import dev.resolvent.input.Input;
import dev.resolvent.operator.Footprint;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.solver.auto.Auto;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

  static long bytes(Input spec, List<LinearOperator> operators, String part) {
    int size = operators.get(0).inputSize();
    long bytes = PER_ENTRY * size;
    long entries = 0;
    for (int i = 0; i < operators.size(); i++) {
      Footprint footprint = Footprint.of(operators.get(i));
      long rows = operators.get(i).outputSize();
      bytes += PER_TERM + PER_ENTRY * rows + PER_INNER_ENTRY * footprint.innerLength();
      entries += footprint.entries();
      bytes += functionBytes(spec.get("terms").at(i).get(part).value(), rows);
    }
    return bytes + PER_MATRIX_ENTRY * entries + Auto.factorBytes(size, entries);
  }

  /** Each level of a function that is built from another may hold scratch of its own. */
  private static long functionBytes(@Nullable Object function, long length) {
    if (!(function instanceof Map<?, ?> fields)) {
      return 0;
    }
    long bytes = PER_FACTORED_NUMBER * numbersIn(fields.get("matrix"));
    for (String inner : List.of("function", "set")) {
      if (fields.get(inner) != null) {
        bytes += 2 * Double.BYTES * length + functionBytes(fields.get(inner), length);
      }
    }
    return bytes;
  }

  private static long numbersIn(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().mapToLong(Memory::numbersIn).sum();
    }
    if (value instanceof List<?> list) {
      return list.stream().mapToLong(Memory::numbersIn).sum();
    }
    return value instanceof double[] numbers ? numbers.length : value instanceof Number ? 1 : 0;
  }
}
