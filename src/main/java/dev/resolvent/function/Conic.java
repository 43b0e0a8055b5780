package dev.resolvent.function;

import dev.resolvent.runtime.Internal;

/**
 * A function that couples its entries, and is the optimum of a linear or second-order cone program
 * in v and some variables of its own. This belongs to a {@link Unwrapped#base base}: the caller
 * applies weight and centre.
 */
@Internal
public interface Conic extends ConvexFunction {
  /** Writes that program, for a v of this length. */
  void describe(int length, Form form);

  /** Takes a program row by row: the summands of a row, and then what is asked of their sum. */
  interface Form {
    /** A free variable with this cost for each unit. */
    int newVariable(double cost);

    /** Adds a multiple of vᵢ to the row. */
    Form entry(int i, double coefficient);

    /** Adds a multiple of a variable to the row. */
    Form variable(int variable, double coefficient);

    /** Ends the row: lower ≤ sum ≤ upper. */
    void between(double lower, double upper);

    default void atMost(double upper) {
      between(Double.NEGATIVE_INFINITY, upper);
    }

    /** Ends the row: max(0, sum) is a cost. */
    void positivePart();

    /** Ends the row: the Euclidean norm of these entries of v is at most sum + constant. */
    void boundsNorm(double constant, int[] entries);
  }
}
