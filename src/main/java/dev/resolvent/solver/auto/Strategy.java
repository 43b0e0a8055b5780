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

  /**
   * A first-order step takes as long as this many of a factorisation's multiplications for each
   * entry.
   */
  private static final double STEP_FLOPS = 15;

  /** The first-order method goes first, for the time of this many factorisations of some thirty. */
  private static final double HEAD_START = 3;

  /** It seldom finishes a program in fewer steps than this, and then is not tried. */
  private static final double FEWEST_STEPS = 1000;

  /** The last strategy up to this one that the problem allows. */
  Algorithm start(FlatProblem flat, Options options) {
    if (this == INTERIOR_POINT) {
      InteriorPoint interior =
          InteriorPoint.plan(flat, options, start -> NEWTON.start(flat, start));
      if (interior == null) {
        return NEWTON.start(flat, options);
      }
      double steps = HEAD_START * interior.flopsPerMatrixEntry() / STEP_FLOPS;
      return steps < FEWEST_STEPS
          ? interior
          : new HeadStart(DIAGONAL.start(flat, options), steps, interior);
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
