package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Ranking;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Assigns points to given facilities under their capacities, by the auction of Bertsekas and
 * Castañón (1989) with whole points: an overloaded facility raises its price for a unit of demand
 * until enough members leave. That passes load along chains of full facilities, which single moves
 * cannot. It stops when all fit, or gives up, leaving an overload.
 */
final class Auction {
  /** The raises allowed for each facility; a few dozen do unless the capacities barely suffice. */
  private static final int RAISES_EACH = 300;

  /** The pairs of point and facility that are held, beyond eight for each point. */
  static final int MOST_PAIRS = 3_000_000;

  /** The least raise at first, as a share of the mean cost of a unit of demand. It grows. */
  private static final double LEAST_RAISE = 1e-4;

  private final Districts districts;
  private final NearSites near;
  private final double[] prices;
  private final Allowance effort;

  private Auction(PlanProblem problem, Fines fines, Plan start, Allowance effort) {
    this.effort = effort;
    districts = new Districts(problem, fines, start);
    near =
        NearSites.of(
            problem,
            start.places(),
            problem.isCapped() ? Math.max(8, MOST_PAIRS / problem.size()) : 2);
    prices = new double[start.places().length];
    effort.spend(8L * problem.size() * prices.length);
  }

  static Plan assign(PlanProblem problem, Fines fines, Place[] places, Allowance effort) {
    Plan nearest = Plan.nearest(problem, places);
    effort.spend(20L * problem.size());
    if (nearest.overload() == 0) {
      return nearest;
    }
    Auction auction = new Auction(problem, fines, nearest, effort);
    auction.run(nearest.cost());
    return auction.districts.plan();
  }

  /**
   * Offers for a {@link SiteRelaxation} to start from: between what a point pays at its best
   * facility and at its second best, prices included.
   */
  static double[] offers(PlanProblem problem, Plan plan, Allowance effort) {
    Auction auction =
        new Auction(
            problem, new Fines(problem, plan), Plan.nearest(problem, plan.places()), effort);
    auction.run(plan.cost());
    double[] offers = new double[problem.size()];
    for (int i = 0; i < offers.length; i++) {
      int[] sites = auction.near.sites()[i];
      double first = Double.POSITIVE_INFINITY;
      double second = first;
      for (int k = 0; k < sites.length; k++) {
        double priced =
            auction.near.costs()[i][k] + problem.demands()[i] * auction.prices[sites[k]];
        second = Math.min(second, Math.max(first, priced));
        first = Math.min(first, priced);
      }
      double own = problem.weights()[i] * plan.allocation().distances()[i];
      offers[i] = sites.length == 0 ? own : sites.length == 1 ? first : (first + second) / 2;
    }
    return offers;
  }

  private void run(double cost) {
    double least =
        LEAST_RAISE * Math.max(cost, 1e-9) / Arrays.stream(districts.fines.demands).sum();
    // Small districts are better finished by trades, since one point is a large part of them.
    long most =
        Math.min(RAISES_EACH, districts.problem.size() / prices.length) * (long) prices.length;
    for (int raises = 0, f; raises <= most && (f = districts.nextChanged()) >= 0; ) {
      District district = districts.get(f);
      if (district.load > district.capacity) {
        Stop.check();
        raise(f, least * (1 + (double) raises++ / prices.length));
      }
    }
  }

  private void raise(int facility, double least) {
    District district = districts.get(facility);
    int[] members = Arrays.copyOf(district.members, district.size);
    int[] takers = new int[members.length];
    int[] order = IntStream.range(0, members.length).toArray();
    double[] regrets = new double[members.length];
    for (int m = 0; m < members.length; m++) {
      int point = members[m];
      double demand = districts.fines.demands[point];
      int[] sites = near.sites()[point];
      double[] costs = near.costs()[point];
      double next = Double.POSITIVE_INFINITY;
      for (int k = 0; k < sites.length && costs[k] < next; k++) {
        double priced = costs[k] + demand * prices[sites[k]];
        if (sites[k] != facility && priced < next) {
          next = priced;
          takers[m] = sites[k];
        }
      }
      double own = districts.problem.weights()[point] * district.distances[m];
      regrets[m] = demand > 0 ? (next - own) / demand : Double.POSITIVE_INFINITY;
    }
    effort.spend(15L * members.length);
    for (int k = 0, sorted = 0; k < members.length && district.load > district.capacity; k++) {
      if (k == sorted) {
        sorted = 8 * (sorted + 1);
        rank(regrets, order, k, sorted);
      }
      if (regrets[k] == Double.POSITIVE_INFINITY) {
        break;
      }
      prices[facility] = Math.max(prices[facility], regrets[k] + least);
      districts.shift(facility, district.slotOf(members[order[k]]), takers[order[k]]);
      district = districts.get(facility);
    }
  }

  /** Sorts further, and keeps the entries that were used already in front. */
  private static void rank(double[] regrets, int[] order, int used, int wanted) {
    Arrays.fill(regrets, 0, used, Double.NEGATIVE_INFINITY);
    Ranking.sort(regrets, order, regrets.length, wanted);
  }
}
