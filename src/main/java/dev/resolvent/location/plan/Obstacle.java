package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.runtime.Internal;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Why no plan exists.
 *
 * @param points those that make it so, by their index
 * @param shortfall the demand that there is no capacity for, or 0
 */
@Internal
public record Obstacle(Cause cause, int[] points, double shortfall) {
  /** The kinds of proof. */
  public enum Cause {
    /** No site is within reach of these points. */
    OUT_OF_REACH,
    /** Each of these points has more demand than any site within its reach can hold. */
    OVERSIZED,
    /** The largest capacities together are less than the demand. */
    CAPACITY,
    /** No two of these points can share a facility, and they outnumber the new ones. */
    SPREAD,
    /** The search ruled out every plan. The points and shortfall are those of the nearest miss. */
    COMBINED;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** What a plan that breaks the rules leaves out: points too far, or else at a full facility. */
  static Obstacle missedBy(PlanProblem problem, Plan plan) {
    Allocation allocation = plan.allocation();
    double[] loads = allocation.loads(problem.demands(), plan.places().length);
    IntPredicate far = i -> allocation.distances()[i] > problem.farthest();
    IntPredicate crowded =
        i -> {
          int f = allocation.facilities()[i];
          return loads[f] > problem.capacity(f, plan.places()[f]);
        };
    int[] points = IntStream.range(0, problem.size()).filter(far).toArray();
    return new Obstacle(
        Cause.COMBINED,
        points.length > 0 ? points : IntStream.range(0, problem.size()).filter(crowded).toArray(),
        plan.overload());
  }
}
