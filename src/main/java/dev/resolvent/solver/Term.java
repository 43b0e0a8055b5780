package dev.resolvent.solver;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.operator.LinearOperator;

/** One term K* B K of problem (3). Where B is a convex function h, it is h(K x) of problem (33). */
public record Term(MonotoneOperator monotone, LinearOperator operator) {
  public Term {
    if (!monotone.accepts(operator.outputSize())) {
      throw new IllegalArgumentException(
          "The operator gives %d entries, which the term's function does not take. Give its arrays one number for each."
              .formatted(operator.outputSize()));
    }
  }

  /** The term's function, in a problem that {@link Problem#isMinimisation is a minimisation}. */
  public ConvexFunction function() {
    return (ConvexFunction) monotone;
  }
}
