package dev.resolvent.location.plan;

import dev.resolvent.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Branch and bound over the candidates, lowest bound first, with Lagrangian bounds and the penalty
 * tests of Christofides and Beasley (1982). A branch opens or closes a site; once all are decided,
 * it ties a point to a site or parts them. It stops when no branch can hold a better plan, and can
 * be run again when its effort is used up.
 */
final class SiteTree {
  /**
   * The steps of the ascent at the root, and in a branch, which starts from its parent's offers.
   */
  private static final int ROOT_STEPS = 3000;

  private static final int BRANCH_STEPS = 80;

  /** The share of a large problem's effort that goes to the ascent on its stand-in. */
  private static final double ON_GROUPS = 0.4;

  /** A point must, or must not, go to a site; with the rules of the branches above. */
  private record Rule(int point, int site, boolean only, @Nullable Rule earlier) {}

  private record Branch(double bound, byte[] states, @Nullable Rule rule, double[] offers) {}

  private final PlanProblem problem;
  private final NearSites near;
  private final PlanSearch search;
  private final double tolerance;
  private final int facilities;
  private final SiteRelaxation relaxation;
  private final Queue<Branch> branches =
      new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
  private final Set<Integer> tried = new HashSet<>();

  /** More than any plan costs, so a bound that reaches it proves that there is none. */
  private final double ceiling;

  /** Whether every cost is a whole number in the user's units, so that bounds round up. */
  private final boolean whole;

  /** The least bound of the branches that were dropped. */
  private double dropped = Double.POSITIVE_INFINITY;

  private boolean atRoot = true;

  SiteTree(
      PlanProblem problem, NearSites near, PlanSearch search, double tolerance, Allowance effort) {
    this.problem = problem;
    this.near = near;
    this.search = search;
    this.tolerance = tolerance;
    facilities = search.best().places().length;
    int sites = problem.sites().length;
    double[] capacities = new double[problem.isCapped() ? sites : 0];
    Arrays.setAll(capacities, problem::capacity);
    relaxation = new SiteRelaxation(near, sites, problem.demands(), capacities, 1);
    double least = 0;
    double most = 0;
    boolean integers = true;
    for (int i = 0; i < problem.size(); i++) {
      double[] costs = near.costs()[i];
      least += costs.length == 0 ? 0 : costs[0];
      most += near.isComplete(i) ? Vectors.maxAbs(costs) : Double.POSITIVE_INFINITY;
      for (int k = 0; integers && k < costs.length; k++) {
        integers = costs[k] * problem.travel().unit() % 1 == 0;
      }
    }
    ceiling = most > 0 ? 1.01 * most : 1;
    whole = integers && most * problem.travel().unit() < 1e13;
    byte[] states = new byte[sites];
    Arrays.fill(states, 0, problem.existing(), SiteRelaxation.OPEN);
    double[] offers = Auction.offers(problem, search.best(), effort);
    if (search.isLarge() && search.best().keepsRules()) {
      offers = improvedOnGroups(offers, states.clone(), capacities, effort.part(ON_GROUPS));
    }
    branches.add(new Branch(least * (1 - problem.size() * 0x1p-52), states, null, offers));
  }

  /** A step on all of many points is dear, so most of the way is made on groups of them. */
  private double[] improvedOnGroups(
      double[] offers, byte[] states, double[] capacities, Allowance effort) {
    Grouping groups = search.standIn(effort);
    SiteRelaxation coarse =
        new SiteRelaxation(groups.near(), states.length, groups.problem().demands(), capacities, 1);
    coarse.allowParts();
    coarse.restrict(groups.near(), states, settle(states));
    VolumeAscent ascent = new VolumeAscent(coarse, groups.gathered(offers), effort);
    double cost = search.best().cost();
    ascent.run(1.02 * cost, cost, ROOT_STEPS, 15, 0.1, effort);
    if (!problem.isCapped()) {
      coarse.at(ascent.offers(), effort);
      search.descendFrom(places(j -> coarse.chosen[j]), effort);
    }
    return groups.spread(ascent.offers(), offers);
  }

  /** No plan costs less. It is infinite if there is no plan. */
  double bound() {
    double bound = Math.min(dropped, branches.isEmpty() ? dropped : branches.element().bound());
    return bound >= ceiling ? Double.POSITIVE_INFINITY : rounded(bound);
  }

  private double rounded(double bound) {
    double unit = problem.travel().unit();
    return whole ? Math.max(bound, Math.ceil(bound * unit - 1e-6) / unit) : bound;
  }

  /** A branch with this bound holds no plan that is better by more than the tolerance. */
  private double cutoff() {
    Plan best = search.best();
    if (!best.keepsRules()) {
      return ceiling;
    }
    double close = best.cost() * (1 - 0.9 * tolerance);
    return whole ? Math.min(close, best.cost() - 0.999 / problem.travel().unit()) : close;
  }

  void run(Predicate<Plan> enough, Allowance effort) {
    while (!branches.isEmpty() && !enough.test(search.best()) && effort.isLeft()) {
      // The branch stays in the queue meanwhile, so that the bound holds if the run is stopped.
      List<Branch> parts = explore(branches.element(), effort);
      branches.remove();
      branches.addAll(parts);
    }
  }

  private List<Branch> drop(double bound) {
    dropped = Math.min(dropped, bound);
    return List.of();
  }

  private List<Branch> explore(Branch branch, Allowance effort) {
    if (branch.bound() >= cutoff()) {
      return drop(branch.bound());
    }
    byte[] states = branch.states().clone();
    int wanted = settle(states);
    if (wanted == 0 && !problem.isCapped()) {
      effort.spend(20L * problem.size());
      return dropAt(Plan.nearest(problem, places(j -> states[j] == SiteRelaxation.OPEN)));
    }
    NearSites lists = branch.rule() == null ? near : near.copy();
    for (Rule rule = branch.rule(); rule != null; rule = rule.earlier()) {
      lists.restrict(rule.point(), rule.site(), rule.only());
    }
    relaxation.restrict(lists, states, wanted);
    VolumeAscent ascent = new VolumeAscent(relaxation, branch.offers(), effort);
    Plan best = search.best();
    double target = best.keepsRules() ? best.cost() : Math.min(ceiling, 4 * best.cost() + 1);
    target = Math.max(target, ascent.bound()) * (best.keepsRules() ? 1.002 : 1.5);
    ascent.run(target, cutoff(), atRoot ? ROOT_STEPS : BRANCH_STEPS, atRoot ? 15 : 5, 0.1, effort);
    double bound = Math.max(branch.bound(), ascent.bound());
    if (ascent.isSolved()) {
      search.offer(assigned(places(j -> relaxation.chosen[j]), relaxation.servers));
    }
    if (bound >= cutoff()) {
      return drop(bound);
    }
    if (!effort.isLeft()) {
      return List.of(new Branch(bound, states, branch.rule(), ascent.offers()));
    }
    atRoot = false;
    double value = relaxation.at(ascent.offers(), effort);
    if (tried.add(Arrays.hashCode(relaxation.chosen))) {
      search.descendFrom(places(j -> relaxation.chosen[j]), effort);
    }
    Branch reached = new Branch(bound, states, branch.rule(), ascent.offers());
    if (wanted == 0) {
      return splitAtPoint(reached, lists, ascent.unrest);
    }
    decideByPenalties(states, value);
    return settle(states) == 0 ? List.of(reached) : splitAtSite(reached, ascent.openness);
  }

  /** Drops a branch whose best plan is this one, or which has none if this breaks the rules. */
  private List<Branch> dropAt(Plan plan) {
    search.offer(plan);
    return drop(plan.keepsRules() ? plan.cost() * (1 - 0x1p-48) : Double.POSITIVE_INFINITY);
  }

  /** Decides the sites that the count leaves no choice for, and returns how many are to choose. */
  private int settle(byte[] states) {
    int wanted = facilities;
    int undecided = 0;
    for (byte state : states) {
      wanted -= state == SiteRelaxation.OPEN ? 1 : 0;
      undecided += state == SiteRelaxation.UNDECIDED ? 1 : 0;
    }
    if (wanted > 0 && wanted < undecided) {
      return wanted;
    }
    for (int j = 0; j < states.length; j++) {
      if (states[j] == SiteRelaxation.UNDECIDED) {
        states[j] = wanted == 0 ? SiteRelaxation.CLOSED : SiteRelaxation.OPEN;
      }
    }
    return 0;
  }

  /** A site is decided if the opposite choice alone would lift the bound to the cutoff. */
  private void decideByPenalties(byte[] states, double value) {
    double[] gains = relaxation.gains;
    double runnerUp = 0;
    for (int j = 0; j < states.length; j++) {
      if (states[j] == SiteRelaxation.UNDECIDED && !relaxation.chosen[j]) {
        runnerUp = Math.max(runnerUp, gains[j]);
      }
    }
    for (int j = 0; j < states.length; j++) {
      boolean chosen = relaxation.chosen[j];
      double otherwise = value + (chosen ? gains[j] - runnerUp : relaxation.threshold - gains[j]);
      if (states[j] == SiteRelaxation.UNDECIDED && otherwise >= cutoff()) {
        states[j] = chosen ? SiteRelaxation.OPEN : SiteRelaxation.CLOSED;
        drop(otherwise);
      }
    }
  }

  /** At the site that is nearest to half open. */
  private static List<Branch> splitAtSite(Branch branch, double[] openness) {
    int site =
        IntStream.range(0, openness.length)
            .filter(j -> branch.states()[j] == SiteRelaxation.UNDECIDED)
            .reduce((a, b) -> Math.abs(openness[b] - 0.5) < Math.abs(openness[a] - 0.5) ? b : a)
            .orElseThrow();
    List<Branch> parts = new ArrayList<>();
    for (byte state : new byte[] {SiteRelaxation.OPEN, SiteRelaxation.CLOSED}) {
      byte[] states = branch.states().clone();
      states[site] = state;
      parts.add(new Branch(branch.bound(), states, branch.rule(), branch.offers()));
    }
    return parts;
  }

  /** At the most contested point that still has a choice, and its nearest open site. */
  private List<Branch> splitAtPoint(Branch branch, NearSites lists, double[] unrest) {
    int[] servers = new int[problem.size()];
    int point = -1;
    double most = -1;
    for (int i = 0; i < servers.length; i++) {
      int[] open =
          Arrays.stream(lists.sites()[i])
              .filter(j -> branch.states()[j] == SiteRelaxation.OPEN)
              .limit(2)
              .toArray();
      if (open.length == 0) {
        return drop(lists.isComplete(i) ? Double.POSITIVE_INFINITY : branch.bound());
      }
      servers[i] = open[0];
      double contest = unrest[i] * branch.offers()[i];
      if ((open.length > 1 || !lists.isComplete(i)) && contest > most) {
        most = contest;
        point = i;
      }
    }
    if (point < 0) {
      return dropAt(assigned(places(j -> branch.states()[j] == SiteRelaxation.OPEN), servers));
    }
    List<Branch> parts = new ArrayList<>();
    for (boolean only : new boolean[] {true, false}) {
      Rule rule = new Rule(point, servers[point], only, branch.rule());
      parts.add(new Branch(branch.bound(), branch.states(), rule, branch.offers()));
    }
    return parts;
  }

  private Place[] places(IntPredicate open) {
    return Arrays.stream(problem.sites()).filter(p -> open.test(p.site())).toArray(Place[]::new);
  }

  private Plan assigned(Place[] places, int[] servers) {
    int[] sites = Arrays.stream(places).mapToInt(Place::site).toArray();
    int[] indices =
        Arrays.stream(servers).map(j -> Math.max(0, Arrays.binarySearch(sites, j))).toArray();
    return Plan.of(problem, places, indices);
  }
}
