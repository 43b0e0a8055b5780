package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Ranking;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * A smaller stand-in for a large problem. The group with the most weight times width is halved
 * until there are enough, and each group becomes its most central point. It needs only distances
 * from points to places, so it works with a matrix too.
 *
 * @param groupOf for each point of the larger problem, its index in this one
 */
record Grouping(PlanProblem problem, NearSites near, int[] groupOf) {
  Grouping(PlanProblem problem, NearSites near) {
    this(problem, near, new int[0]);
  }

  /** The points order[from, to), sorted from one end of the group to the other. */
  private record Group(int from, int to, int central, double weight, double demand, double urge) {}

  /** A stand-in of this many points. */
  Grouping reduced(int count) {
    int[] order = IntStream.range(0, problem.size()).toArray();
    double mostDemand = 2 * Arrays.stream(problem.demands()).sum() / count;
    Queue<Group> groups = new PriorityQueue<>(Comparator.comparingDouble(group -> -group.urge()));
    groups.add(group(order, 0, order.length, mostDemand));
    while (groups.size() < count && groups.element().urge() >= 0) {
      Stop.check();
      Group group = groups.remove();
      int middle = (group.from() + group.to()) >>> 1;
      groups.add(group(order, group.from(), middle, mostDemand));
      groups.add(group(order, middle, group.to(), mostDemand));
    }
    int[] points = groups.stream().mapToInt(Group::central).toArray();
    double[] weights = groups.stream().mapToDouble(Group::weight).toArray();
    double[] demands = groups.stream().mapToDouble(Group::demand).toArray();
    int[] indices = new int[order.length];
    int index = 0;
    for (Group group : groups) {
      for (int k = group.from(); k < group.to(); k++) {
        indices[order[k]] = index;
      }
      index++;
    }
    PlanProblem smaller = problem.select(points, weights, demands);
    int listed = Arrays.stream(near.sites()).mapToInt(sites -> sites.length).max().orElse(0);
    return new Grouping(smaller, NearSites.of(smaller, problem.sites(), listed), indices);
  }

  /** Sums up the offers of each group's points. */
  double[] gathered(double[] offers) {
    double[] sums = new double[problem.size()];
    for (int i = 0; i < offers.length; i++) {
      sums[groupOf[i]] += offers[i];
    }
    return sums;
  }

  /** Scales the offers of each group's points so that they add up to that of the group. */
  double[] spread(double[] ofGroups, double[] offers) {
    double[] sums = gathered(offers);
    return IntStream.range(0, offers.length)
        .mapToDouble(i -> offers[i] > 0 ? offers[i] * ofGroups[groupOf[i]] / sums[groupOf[i]] : 0)
        .toArray();
  }

  private Group group(int[] order, int from, int to, double mostDemand) {
    int[] points = Arrays.copyOfRange(order, from, to);
    Travel travel = problem.travel();
    Place one = farthest(points, placeOf(points[0]));
    Place other = farthest(points, one);
    double[] keys = new double[points.length];
    double weight = 0;
    double demand = 0;
    double least = Double.POSITIVE_INFINITY;
    int central = points[0];
    for (int k = 0; k < points.length; k++) {
      double a = travel.distance(points[k], one);
      double b = travel.distance(points[k], other);
      keys[k] = a * a - b * b;
      weight += problem.weights()[points[k]];
      demand += problem.demands()[points[k]];
      central = Math.max(a, b) < least ? points[k] : central;
      least = Math.min(least, Math.max(a, b));
    }
    Ranking.sort(keys, points, points.length, points.length / 2);
    System.arraycopy(points, 0, order, from, points.length);
    // A large lump of demand would be hard to fit, however narrow it is.
    double urge = problem.isCapped() && demand > mostDemand ? Double.MAX_VALUE : weight * least;
    return new Group(from, to, central, weight, demand, points.length == 1 ? -1 : urge);
  }

  private Place farthest(int[] points, Place place) {
    Travel travel = problem.travel();
    return placeOf(
        Arrays.stream(points)
            .reduce((a, b) -> travel.distance(b, place) > travel.distance(a, place) ? b : a)
            .orElseThrow());
  }

  private Place placeOf(int point) {
    Travel travel = problem.travel();
    if (travel.hasSpace()) {
      return Place.free(travel.space().row(travel.rows(), point));
    }
    return problem.sites()[near.sites()[point].length == 0 ? 0 : near.sites()[point][0]];
  }
}
