package dev.resolvent.solver.interior;

import dev.resolvent.linalg.SparseRows;
import java.util.List;

/**
 * Minimise ½ x′ Q x + cost′ x + constant + Σ hᵢ((G x)ᵢ), in scaled units. A scalar row's h is given
 * by its conjugate: center y + softness y² / 2 for y from leastDual to mostDual. With no softness,
 * the whole line makes an equation, a half-line an inequality, and an interval a corner. On the
 * rows of a cone, center − G x must lie in the second-order cone.
 *
 * @param hessian Q. The problem's own variables come first, and those that functions add follow.
 */
record ConicProgram(
    SparseRows hessian,
    double[] cost,
    double constant,
    SparseRows matrix,
    Row[] rows,
    List<Span> cones) {

  record Row(double center, double leastDual, double mostDual, double softness, boolean inCone) {
    boolean hasLeast() {
      return !inCone && leastDual > Double.NEGATIVE_INFINITY;
    }

    boolean hasMost() {
      return !inCone && mostDual < Double.POSITIVE_INFINITY;
    }

    boolean isEquation() {
      return !inCone && !hasLeast() && !hasMost() && softness == 0;
    }
  }

  /** A run of rows. */
  record Span(int from, int size) {}

  int columns() {
    return cost.length;
  }
}
