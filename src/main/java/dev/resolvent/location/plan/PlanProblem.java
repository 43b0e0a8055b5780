package dev.resolvent.location.plan;

import dev.resolvent.runtime.Internal;

/**
 * Minimise Σ wᵢ d(i, facility of i), where each point has one facility within reach, and no
 * facility serves more demand than its capacity.
 *
 * @param sites the existing sites, then the candidates
 * @param free whether new facilities may stand anywhere; there are then no candidates
 * @param capacities one for each site, then for each free facility; the last stands for all that
 *     follow it. There are none if nothing is limited.
 * @param reach the greatest distance allowed, which may be infinite
 */
@Internal
public record PlanProblem(
    Travel travel,
    double[] weights,
    double[] demands,
    Place[] sites,
    int existing,
    boolean free,
    double[] capacities,
    double reach) {
  /** Limits are widened by this share, so that demands of 0.1 and 0.2 fit a capacity of 0.3. */
  static final double ROUNDING = 5e-13;

  int size() {
    return weights.length;
  }

  boolean isCapped() {
    return capacities.length > 0;
  }

  boolean hasReach() {
    return reach < Double.POSITIVE_INFINITY;
  }

  /** The greatest distance that counts as within reach. */
  double farthest() {
    return reach * (1 + ROUNDING);
  }

  /** The greatest load that counts as within the capacity of this index. */
  double capacity(int index) {
    return isCapped()
        ? capacities[Math.min(index, capacities.length - 1)] * (1 + ROUNDING)
        : Double.POSITIVE_INFINITY;
  }

  double capacity(int facility, Place place) {
    return capacity(place.site() < 0 ? facility : place.site());
  }

  /** The most new facilities that can be of use. */
  int mostNew() {
    return free ? size() : sites.length - existing;
  }

  /** The allowed place nearest to a point, for a facility that is placed freely. */
  Place placeAt(int point) {
    return Place.free(travel.space().allowed(travel.space().row(travel.rows(), point)));
  }

  /** The same rules, for some of the points with other weights and demands. */
  PlanProblem select(int[] points, double[] newWeights, double[] newDemands) {
    return new PlanProblem(
        travel.select(points), newWeights, newDemands, sites, existing, free, capacities, reach);
  }
}
