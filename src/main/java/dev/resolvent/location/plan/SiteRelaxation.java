package dev.resolvent.location.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The Lagrangian relaxation of "each point is served once" (Cornuéjols, Fisher and Nemhauser, 1977;
 * with capacities, Mulvey and Beck, 1984). Point i offers λᵢ to whoever serves it. Site j then
 * gains vⱼ = Σ max(0, λᵢ − cᵢⱼ), or the best knapsack of those terms, and for every λ
 *
 * <pre>L(λ) = Σ λᵢ − Σ vⱼ over the sites that must open and the best of the others</pre>
 *
 * is at most the cost of any plan. No λᵢ may pass the cost of a site that is not in i's list.
 */
final class SiteRelaxation {
  static final byte UNDECIDED = 0;
  static final byte OPEN = 1;
  static final byte CLOSED = 2;

  /** The share of each point that the last solution leaves unserved: a subgradient of L. */
  final double[] unserved;

  /** For each point, a site that serves it in the last solution. */
  final int[] servers;

  /** At least vⱼ. */
  final double[] gains;

  final boolean[] chosen;

  /** How much less L would be if every chosen site that is undecided gained as the best does. */
  double unevenness;

  /** The least gain of a chosen site that is undecided. */
  double threshold;

  private final Knapsack[] knapsacks;
  private final double repeats;
  private NearSites near;
  private byte[] states;
  private int wanted;

  /**
   * @param capacities one for each site, or none
   * @param repeats how many facilities stand at each undecided site that is chosen
   */
  SiteRelaxation(NearSites near, int sites, double[] demands, double[] capacities, double repeats) {
    this.near = near;
    this.repeats = repeats;
    unserved = new double[demands.length];
    servers = new int[demands.length];
    gains = new double[sites];
    chosen = new boolean[sites];
    states = new byte[sites];
    knapsacks =
        Arrays.stream(capacities).mapToObj(q -> new Knapsack(demands, q)).toArray(Knapsack[]::new);
  }

  /** From now on, so many of the undecided sites are chosen. */
  void restrict(NearSites lists, byte[] siteStates, int undecidedWanted) {
    near = lists;
    states = siteStates;
    wanted = undecidedWanted;
  }

  void allowParts() {
    Arrays.stream(knapsacks).forEach(Knapsack::allowParts);
  }

  double mostOffer(int point) {
    return near.beyond()[point];
  }

  /** L(λ), less an allowance for rounding. */
  double at(double[] offers, Allowance effort) {
    collect(offers, effort);
    choose(effort);
    double offered = Arrays.stream(offers).sum();
    double gained = 0;
    Arrays.fill(unserved, 1);
    for (int j = 0; j < gains.length; j++) {
      if (chosen[j]) {
        gained += times(j) * gains[j];
        if (knapsacks.length > 0) {
          knapsacks[j].serve(times(j), unserved, j, servers);
        }
      }
    }
    for (int i = 0; knapsacks.length == 0 && i < offers.length; i++) {
      int[] sites = near.sites()[i];
      double[] costs = near.costs()[i];
      for (int k = 0; k < sites.length && costs[k] < offers[i]; k++) {
        if (chosen[sites[k]]) {
          unserved[i] -= times(sites[k]);
          servers[i] = sites[k];
        }
      }
    }
    return offered - gained - (offers.length + gains.length + 20) * 0x1p-52 * (offered + gained);
  }

  private double times(int site) {
    return states[site] == OPEN ? 1 : repeats;
  }

  private void collect(double[] offers, Allowance effort) {
    Arrays.fill(gains, 0);
    for (Knapsack knapsack : knapsacks) {
      knapsack.clear();
    }
    long pairs = 0;
    for (int i = 0; i < offers.length; i++) {
      int[] sites = near.sites()[i];
      double[] costs = near.costs()[i];
      double offer = offers[i];
      int k = 0;
      for (; k < sites.length && costs[k] < offer; k++) {
        gains[sites[k]] += offer - costs[k];
        if (knapsacks.length > 0 && states[sites[k]] != CLOSED) {
          knapsacks[sites[k]].offer(i, offer - costs[k]);
        }
      }
      pairs += k;
    }
    effort.spend(pairs * (knapsacks.length > 0 ? 3 : 1) + 12L * offers.length + 3L * gains.length);
  }

  /** Those chosen last time go first, so that few others need their knapsack solved. */
  private void choose(Allowance effort) {
    Queue<Integer> best = new PriorityQueue<>(Comparator.comparingDouble(j -> gains[j]));
    threshold = wanted == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    for (boolean before : new boolean[] {true, false}) {
      for (int j = 0; j < gains.length; j++) {
        if (chosen[j] != before || states[j] == CLOSED) {
          continue;
        }
        boolean open = states[j] == OPEN;
        if (knapsacks.length > 0 && (open || gains[j] > threshold)) {
          gains[j] = Math.min(gains[j], knapsacks[j].bound());
          gains[j] = open || gains[j] > threshold ? knapsacks[j].solve(effort) : gains[j];
        }
        if (!open && gains[j] > threshold) {
          best.add(j);
          if (best.size() > wanted) {
            best.remove();
          }
          threshold = best.size() == wanted ? gains[best.element()] : threshold;
          effort.spend(15);
        }
      }
    }
    for (int j = 0; j < gains.length; j++) {
      chosen[j] = states[j] == OPEN;
    }
    best.forEach(j -> chosen[j] = true);
    double top = best.stream().mapToDouble(j -> gains[j]).max().orElse(0);
    unevenness = repeats * best.stream().mapToDouble(j -> top - gains[j]).sum();
  }
}
