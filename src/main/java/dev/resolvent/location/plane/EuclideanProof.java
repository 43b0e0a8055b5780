package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;

/**
 * A lower bound on the least mean Euclidean distance, from one sweep.
 *
 * <p>Each distance lies above a tangent at x, and the region lies within a cut. Their slopes add up
 * to a residual r. The triangle inequality puts the optimum within 2 f(x) of x, so the residual
 * costs at most 2 f(x) ‖r‖.
 *
 * @param hold the anchor's slope: any vector no longer than its share of the weight
 * @param normal the region's slope
 * @param slack how far below f(x) the tangents and the cut pass at x
 */
@Internal
public record EuclideanProof(
    DistanceSums sweep,
    double bound,
    double[] hold,
    double[] normal,
    double[] residual,
    double slack) {

  /** Pushes, in mean distances. A short one follows a curved edge; a long one rounds less. */
  private static final double[] PUSHES = {1e-4, 1e-2, 1, 1e2};

  public static EuclideanProof of(DistanceSums sweep, Region region) {
    double[] tangent = Numerics.resized(sweep.shift(), sweep.held());
    double[] hold = tangent;
    double value = Math.max(sweep.value(), 1e-300);
    EuclideanProof best = of(sweep, tangent, Region.ANYWHERE.cut(sweep.x(), tangent, 0));
    for (double push : PUSHES) {
      double length = push * value;
      best = best.orBetter(of(sweep, tangent, cut(sweep, region, tangent, length)));
      // Dual ascent on the anchor's slope. With no region, one round reaches its best value.
      for (int round = 0; sweep.held() > 0 && round < (region.binds() ? 12 : 1); round++) {
        double[] force = Numerics.plus(sweep.gradient(), 1, hold);
        double[] pushed = Numerics.plus(sweep.shift(), -length, force);
        hold = Numerics.plus(hold, 1 / length, region.nearestShift(sweep.anchor(), pushed));
        hold = Numerics.resized(hold, Math.min(sweep.held(), Vectors.norm(hold)));
      }
      best = best.orBetter(of(sweep, hold, cut(sweep, region, hold, length)));
    }
    return best;
  }

  private static Region.Cut cut(DistanceSums sweep, Region region, double[] hold, double length) {
    double[] push = Numerics.times(-1, Numerics.plus(sweep.gradient(), 1, hold));
    return region.cut(sweep.x(), push, length);
  }

  private static EuclideanProof of(DistanceSums sweep, double[] hold, Region.Cut cut) {
    double[] toFoot =
        Numerics.plus(Numerics.plus(cut.foot(), -1, sweep.anchor()), -1, sweep.shift());
    double[] residual = Numerics.plus(Numerics.plus(sweep.gradient(), 1, hold), 1, cut.normal());
    double tangents = sweep.rest() + Vectors.dot(hold, sweep.shift());
    double slack = sweep.value() - tangents + Vectors.dot(cut.normal(), toFoot);
    double rounding = sweep.rounding() + 2 * cut.slack() + cut.tilt() * Vectors.norm(toFoot);
    double bound =
        sweep.value() * (1 - 2 * (Vectors.norm(residual) + cut.tilt())) - slack - rounding;
    return new EuclideanProof(sweep, bound, hold, cut.normal(), residual, slack);
  }

  private EuclideanProof orBetter(EuclideanProof other) {
    return other.bound > bound ? other : this;
  }

  /** The relative gap at the sweep's own point; above 1 where the bound says nothing. */
  double gap() {
    return sweep.value() == 0 ? 0 : Math.max(0, 1 - bound / sweep.value());
  }

  /** In the user's units, for a point of this mean distance. */
  public Assessment assessment(double value, double totalWeight) {
    double objective = value * totalWeight;
    return Assessment.ofGap(objective, Math.max(0, bound) * totalWeight, objective)
        .withResiduals(value == 0 ? 0 : Math.abs(slack) / value, Vectors.norm(residual));
  }
}
