package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import java.util.List;

/** A convex function as a monotone operator: its resolvent is the prox. */
final class Subdifferential {
  static final Variant<Integer, MonotoneOperator> VARIANT =
      new Variant<>(
          "subdifferential",
          "The subdifferential of a function; of a set, its normal cone.",
          List.of(
              required(
                  "function", new Schema.Ref(() -> Functions.CATALOG), "Any function or set.")),
          """
          {"type": "subdifferential", "function": {"type": "box", "lower": 0}}\
          """,
          (input, size) -> Functions.CATALOG.read(input.get("function"), size));

  private Subdifferential() {}
}
