package dev.resolvent.location.plan;

import java.util.Arrays;

/**
 * The local search may break the rules at a price, since the way from one good plan to the next
 * often leads through one that does. The prices rise while the rules stay broken (Vidal et al.,
 * 2012, for loads; Morris, 1993, for each point out of reach).
 */
final class Fines {
  /** How fast the fine for overload follows the share of plans that keep the capacities. */
  private static final double RISE = 1.25;

  /** No fine grows past this multiple of its first value, so costs keep some of their digits. */
  private static final double MOST = 1e6;

  final double[] demands;

  /** A point of weight zero gets a trace of one, so that it too prefers a near facility. */
  final double[] weights;

  private final double farthest;
  private final double meanDemand;

  /**
   * A free facility can creep towards a point, so its fine is mostly a slope; else mostly a step.
   */
  private final double step;

  private final double firstPerDemand;
  private final double firstPerPoint;
  private final double[] perPoint;
  private double perDemand;

  /** The first fines are on the scale of a plan's costs. */
  Fines(PlanProblem problem, Plan plan) {
    demands = problem.demands();
    double trace = 1e-9 * Arrays.stream(problem.weights()).average().orElseThrow();
    weights = Arrays.stream(problem.weights()).map(w -> w > 0 ? w : trace).toArray();
    farthest = problem.farthest();
    meanDemand = Math.max(1e-300, Arrays.stream(demands).average().orElseThrow());
    step = problem.free() ? 0.02 : 1;
    double cost = plan.cost() > 0 ? plan.cost() : 1;
    firstPerDemand = cost / problem.size() / meanDemand;
    perDemand = firstPerDemand;
    firstPerPoint = cost / plan.places().length;
    perPoint = new double[problem.size()];
    Arrays.fill(perPoint, firstPerPoint);
  }

  double cost(int point, double distance) {
    double cost = weights[point] * distance;
    return distance <= farthest
        ? cost
        : cost + perPoint[point] * (step + Math.min(distance / farthest - 1, MOST));
  }

  /** Slightly convex, so that a large overload spreads through full neighbours to one with room. */
  double overload(double excess) {
    return excess <= 0 ? 0 : perDemand * excess * (1 + 0.2 * excess / meanDemand);
  }

  /** Multiplies the fine for overload, and returns the factor that undoes this. */
  double scale(double factor) {
    double before = perDemand;
    perDemand = Math.max(firstPerDemand / MOST, Math.min(firstPerDemand * MOST, before * factor));
    return before / perDemand;
  }

  void adapt(boolean overloaded) {
    scale(overloaded ? RISE : 1 / RISE);
  }

  void raise(int point) {
    perPoint[point] = Math.min(firstPerPoint * MOST, 1.1 * perPoint[point] + firstPerPoint);
  }
}
