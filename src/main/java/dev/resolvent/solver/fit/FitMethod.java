package dev.resolvent.solver.fit;

import dev.resolvent.solver.engine.Algorithm;

/** An algorithm whose x always meets the constraints, so that a duality gap can judge it. */
interface FitMethod extends Algorithm {
  /** Its duals as one vector, in the order that its {@link #gap} reads. */
  double[] stackedDual();

  GapJudge.Gap gap();
}
