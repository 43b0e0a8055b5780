package dev.resolvent.solver.auto;

import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.interior.InteriorPoint;

/**
 * The general strategies. Each needs more of a problem than the one before, and is faster on it.
 */
enum Strategy {
  DIAGONAL,
  FACTORED,
  NEWTON,
  INTERIOR_POINT;

  /** The last strategy up to this one that the problem allows. */
  Algorithm start(FlatProblem flat, Options options) {
    if (this == INTERIOR_POINT) {
      Algorithm interior = InteriorPoint.plan(flat, options, start -> NEWTON.start(flat, start));
      return interior != null ? interior : NEWTON.start(flat, options);
    }
    FillPattern pattern = this == DIAGONAL ? null : FillPattern.of(flat);
    if (pattern == null) {
      return new Halpern(flat, new DiagonalMetric(flat), options);
    }
    if (this == FACTORED || !Curvature.isKnown(flat)) {
      return new Halpern(flat, new FactoredMetric(flat, pattern), options);
    }
    return new Polished(flat, pattern, options);
  }
}
