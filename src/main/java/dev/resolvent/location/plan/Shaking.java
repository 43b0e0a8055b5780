package dev.resolvent.location.plan;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The random changes that take a plan out of a local optimum. They pay no heed to capacities. */
record Shaking(Districts districts, NearSites near, SplittableRandom random, Allowance effort) {
  /** With capacities or a reach, this share of the changes begins with points. */
  private static final double OF_POINTS = 0.3;

  void shake() {
    PlanProblem problem = districts.problem;
    int movable = districts.count() - problem.existing();
    effort.spend(60 + 4L * districts.count());
    if (movable == 0
        || ((problem.isCapped() || problem.hasReach()) && random.nextDouble() < OF_POINTS)) {
      scatter(random.nextBoolean() ? costly() : random.nextInt(districts.count()));
      return;
    }
    int mover = problem.existing() + random.nextInt(movable);
    int host = mover;
    // A third of the moves are across the map, of a lightly used facility to a costly district.
    if (random.nextInt(3) == 0 || districts.get(mover).size == 0) {
      int rival = problem.existing() + random.nextInt(movable);
      mover = districts.get(rival).load < districts.get(mover).load ? rival : mover;
      host = costly();
    }
    Place place = districts.get(host).size == 0 ? null : placeNear(member(districts.get(host)));
    if (place != null) {
      districts.move(mover, place);
      if (host != mover || !problem.isCapped() || random.nextBoolean()) {
        regroup(mover);
      }
    }
  }

  /** The costliest of a few districts. How few is random too, so that every one has a chance. */
  private int costly() {
    int winner = 0;
    double most = -1;
    for (int left = (int) Math.pow(2 * districts.count(), random.nextDouble()); left > 0; left--) {
      int rival = random.nextInt(districts.count());
      District district = districts.get(rival);
      double cost = district.cost + districts.fine(district, 0);
      cost += district.radius > districts.problem.farthest() ? cost : 0;
      winner = cost > most ? rival : winner;
      most = Math.max(most, cost);
    }
    return winner;
  }

  /** Any member, or one drawn in proportion to what it costs. */
  private int member(District district) {
    if (random.nextBoolean()) {
      return district.members[random.nextInt(district.size)];
    }
    double left = random.nextDouble() * district.cost;
    int m = 0;
    while (m < district.size - 1
        && (left -= districts.fines.cost(district.members[m], district.distances[m])) >= 0) {
      m++;
    }
    return district.members[m];
  }

  /** Mostly one of the point's nearest candidates, and now and then one much farther. */
  private @Nullable Place placeNear(int point) {
    PlanProblem problem = districts.problem;
    if (problem.free()) {
      return problem.placeAt(point);
    }
    int[] sites = near.sites()[point];
    double share = random.nextDouble();
    for (int k = (int) Math.pow(sites.length + 1, share * share) - 1; k < sites.length; k++) {
      if (districts.isVacant(sites[k])) {
        return problem.sites()[sites[k]];
      }
    }
    return null;
  }

  /** A moved facility gives its members to their nearest, and takes those nearer to it. */
  private void regroup(int mover) {
    Travel travel = districts.problem.travel();
    for (int m = districts.get(mover).size - 1; m >= 0; m--) {
      int nearest = nearest(districts.get(mover).members[m], -1);
      if (nearest != mover) {
        districts.shift(mover, m, nearest);
      }
    }
    Place place = districts.get(mover).place;
    for (int g = 0; g < districts.count(); g++) {
      if (g != mover && travel.apart(place, districts.get(g).place) < 2 * districts.get(g).radius) {
        effort.spend((long) districts.get(g).size * travel.price());
        for (int m = districts.get(g).size - 1; m >= 0; m--) {
          District other = districts.get(g);
          if (travel.distance(other.members[m], place) < other.distances[m]) {
            districts.shift(g, m, mover);
          }
        }
      }
    }
  }

  /** A chain of points, each of which goes to its nearest other facility, or rarely to any. */
  private void scatter(int first) {
    int from = first;
    for (int left = 2 + random.nextInt(5); left > 0 && districts.get(from).size > 0; left--) {
      District district = districts.get(from);
      int slot = random.nextInt(district.size);
      int rival = random.nextInt(district.size);
      slot = district.distances[rival] > district.distances[slot] ? rival : slot;
      int to =
          random.nextInt(10) == 0
              ? random.nextInt(districts.count())
              : nearest(district.members[slot], from);
      if (to != from) {
        districts.shift(from, slot, to);
        // Otherwise the point would go back before the facility could come to meet it.
        if (districts.problem.hasReach() && to >= districts.problem.existing()) {
          new Siting(districts, near, effort).improve(to, PlanSearch.REST);
        }
      }
      from = random.nextBoolean() ? to : from;
    }
  }

  private int nearest(int point, int except) {
    Travel travel = districts.problem.travel();
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int g = 0; g < districts.count(); g++) {
      double distance = travel.distance(point, districts.get(g).place);
      if (g != except && distance < least) {
        least = distance;
        nearest = g;
      }
    }
    effort.spend((long) districts.count() * travel.price());
    return nearest;
  }
}
