package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * Facilities and the points that they serve, measured afresh. It may break the rules.
 *
 * @param places the existing sites, then the new facilities
 * @param overload the demand beyond the capacities, in all
 * @param violation 0 if the rules are kept; else the points out of reach plus the overload in mean
 *     demands
 */
@Internal
public record Plan(
    Place[] places, Allocation allocation, double cost, double overload, double violation) {
  static Plan of(PlanProblem problem, Place[] places, int[] facilities) {
    double[] distances = new double[facilities.length];
    Arrays.setAll(distances, i -> problem.travel().distance(i, places[facilities[i]]));
    Allocation allocation = new Allocation(facilities, distances);
    double[] loads = allocation.loads(problem.demands(), places.length);
    double overload = 0;
    for (int f = 0; f < places.length; f++) {
      overload += Math.max(0, loads[f] - problem.capacity(f, places[f]));
    }
    double violation = Arrays.stream(distances).filter(d -> d > problem.farthest()).count();
    if (overload > 0) {
      violation += overload / Arrays.stream(loads).sum() * facilities.length;
    }
    return new Plan(places, allocation, allocation.cost(problem.weights()), overload, violation);
  }

  /** Each point goes to its nearest facility, whatever the capacities. */
  static Plan nearest(PlanProblem problem, Place[] places) {
    return of(problem, places, problem.travel().nearest(places));
  }

  public boolean keepsRules() {
    return violation == 0;
  }

  Plan orBetter(Plan other) {
    boolean better = other.violation == violation ? other.cost < cost : other.violation < violation;
    return better ? other : this;
  }
}
