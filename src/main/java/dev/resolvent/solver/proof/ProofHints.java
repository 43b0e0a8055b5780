package dev.resolvent.solver.proof;

import dev.resolvent.runtime.Internal;
import java.util.List;

/** What an algorithm may offer the judge besides its point. The judge checks all of it. */
@Internal
public interface ProofHints {
  /** Stacked duals that nearly meet ∇f(x) + K* y = 0 at this x, which need not be feasible. */
  record DualPoint(double[] x, double[] y) {}

  /** Candidates for a lower bound, in place of the algorithm's own point. */
  List<DualPoint> dualPoints();

  /** Stacked duals that may prove infeasibility. */
  List<double[]> infeasibilityRays();

  /** Directions that may prove unboundedness. */
  List<double[]> descentRays();
}
