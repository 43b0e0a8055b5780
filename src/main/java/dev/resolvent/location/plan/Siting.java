package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.location.several.WeberStep;
import java.util.Arrays;

/** Moves a new facility to a place that serves its members at less cost. */
record Siting(Districts districts, NearSites near, Allowance effort) {
  /** The candidates tried are this many of those nearest to the facility's nearest member. */
  private static final int TRIED = 12;

  /** Projections towards members out of reach: whole ones first, then ever shorter ones. */
  private static final int PULLS = 40;

  private static final int WHOLE_PULLS = 12;

  /**
   * Below this share of gain, a free facility at the edge of reach tries more and shorter steps.
   */
  private static final double FINE = 1e-6;

  private static final int FINE_TRIES = 24;

  /** A free facility stays unless it gains this share of its cost. */
  void improve(int facility, double rest) {
    District district = districts.get(facility);
    double cost = district.cost + districts.fine(district, 0);
    if (districts.problem.free()) {
      improveFreely(facility, cost - rest * Math.abs(cost), rest < FINE ? FINE_TRIES : 2);
      return;
    }
    int central = 0;
    for (int m = 1; m < district.size; m++) {
      central = district.distances[m] < district.distances[central] ? m : central;
    }
    int[] sites = near.sites()[district.members[central]];
    Place best = null;
    for (int k = 0; k < Math.min(TRIED, sites.length); k++) {
      Place place = districts.problem.sites()[sites[k]];
      double there = costAt(facility, place);
      if (there < cost - 1e-11 * Math.abs(cost) && districts.isVacant(sites[k])) {
        cost = there;
        best = place;
      }
    }
    if (best != null) {
      districts.move(facility, best);
    }
  }

  private double costAt(int facility, Place place) {
    District district = districts.get(facility);
    Travel travel = districts.problem.travel();
    Fines fines = districts.fines;
    double cost = fines.overload(district.load - districts.problem.capacity(facility, place));
    for (int m = 0; m < district.size; m++) {
      cost += fines.cost(district.members[m], travel.distance(district.members[m], place));
    }
    effort.spend((long) district.size * travel.price());
    return cost;
  }

  /**
   * A step towards the Weber point. Where reach cuts it short, shorter steps slide along the edge;
   * under Manhattan distance, along one axis at a time, since the cost bends between them.
   */
  private void improveFreely(int facility, double wanted, int tries) {
    District district = districts.get(facility);
    Space space = districts.problem.travel().space();
    double[] from = district.place.at();
    double[] target =
        new WeberStep(space, districts.problem.travel().rows(), districts.fines.weights)
            .from(from, district.members, district.distances, district.size);
    boolean byAxis = space.metric == Metric.MANHATTAN;
    effort.spend(district.size * (byAxis ? 30L : 3L) + 30);
    double[] at = target;
    for (int attempt = 0; attempt < tries; attempt++) {
      Place place = withinReach(district, at);
      if (costAt(facility, place) < wanted) {
        districts.move(facility, place);
        return;
      }
      if (attempt == 0 && Arrays.equals(place.at(), target)) {
        return;
      }
      double[] way = new double[from.length];
      double share = Math.pow(0.4, byAxis ? attempt / from.length : attempt + 1);
      space.addOffset(target, 0, from, space.distance(target, 0, from), share, way);
      for (int k = 0; byAxis && k < way.length; k++) {
        way[k] = k == attempt % way.length ? way[k] : 0;
      }
      at = space.allowed(space.travel(from, way));
    }
  }

  /** A place near this one from which all members are within reach, or else a compromise. */
  private Place withinReach(District district, double[] start) {
    PlanProblem problem = districts.problem;
    Space space = problem.travel().space();
    double[] at = start;
    for (int pull = 0; problem.hasReach() && pull < PULLS; pull++) {
      int point = farthest(district, at);
      double distance = space.distance(problem.travel().rows(), point, at);
      if (distance <= problem.farthest()) {
        break;
      }
      // Exact projections find a place that only just exists; longer ones end sooner in a corner.
      double length = pull < 2 ? 1 : pull < WHOLE_PULLS ? 1.5 : 1.0 / (pull - WHOLE_PULLS + 2);
      double[] way = new double[at.length];
      double share = length * (1 - problem.reach() / distance);
      space.addOffset(problem.travel().rows(), point, at, distance, share, way);
      for (int k = 0; space.metric == Metric.MANHATTAN && k < way.length; k++) {
        // At right angles to the face of the diamond that is within reach.
        way[k] = Math.signum(way[k]) * share * distance / way.length;
      }
      at = space.allowed(space.travel(at, way));
    }
    return Place.free(at);
  }

  private int farthest(District district, double[] at) {
    Travel travel = districts.problem.travel();
    int farthest = 0;
    double most = -1;
    for (int m = 0; m < district.size; m++) {
      double distance = travel.space().distance(travel.rows(), district.members[m], at);
      farthest = distance > most ? district.members[m] : farthest;
      most = Math.max(most, distance);
    }
    effort.spend((long) district.size * travel.price() + 15);
    return farthest;
  }
}
