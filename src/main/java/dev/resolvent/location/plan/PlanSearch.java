package dev.resolvent.location.plan;

import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the best plan for one number of facilities, and looks for better ones by simulated
 * annealing over local optima (Martin and Otto, 1996). A large problem is searched on a {@link
 * Grouping} and finished on all its points. It stops when its effort or its trials are used up.
 */
final class PlanSearch {
  /** The first temperature, as a share of one facility's mean cost. It falls to zero. */
  private static final double HEAT = 0.02;

  /** A free facility rests once a move gains less than this share of its cost. */
  static final double REST = 3e-4;

  /** The trials between two changes of the fines. */
  private static final int ROUND = 20;

  /** A problem with fewer points than this has fewer plans to try, and gets fewer trials. */
  private static final int FULL_TRIALS_FROM = 25;

  /** The points of the stand-in: at least, and for each facility. It is used from twice as many. */
  private static final int GROUPS = 1500;

  private static final int GROUPS_EACH = 40;

  private final PlanProblem problem;
  private final NearSites near;
  private final SplittableRandom random;
  private final Fines fines;
  private @Nullable Grouping grouped;
  private Plan best;

  PlanSearch(PlanProblem problem, NearSites near, Plan start, SplittableRandom random) {
    this.problem = problem;
    this.near = near;
    this.random = random;
    fines = new Fines(problem, start);
    best = start;
  }

  Plan best() {
    return best;
  }

  void offer(Plan plan) {
    best = best.orBetter(plan);
  }

  boolean isLarge() {
    return problem.size() >= 2 * groups();
  }

  Grouping standIn(Allowance effort) {
    if (grouped == null) {
      grouped = new Grouping(problem, near).reduced(groups());
      effort.spend(100L * problem.size());
    }
    return grouped;
  }

  private int groups() {
    return Math.max(GROUPS, GROUPS_EACH * best.places().length);
  }

  /** Assigns the points to these places, and descends from there. */
  Plan descendFrom(Place[] places, Allowance effort) {
    return descend(Auction.assign(problem, fines, places, effort), REST, effort);
  }

  /** Takes free facilities the last small way to their best places. */
  void polish(Allowance effort) {
    double undo = fines.scale(1e4);
    descend(best, 1e-12, effort);
    fines.scale(undo);
  }

  /** Descends, with ever higher fines while an overload remains. */
  private Plan descend(Plan start, double rest, Allowance effort) {
    offer(start);
    Districts districts = new Districts(problem, fines, start);
    PlanDescent descent = new PlanDescent(districts, near, effort);
    // An auction has settled a large problem's loads, which low fines would only unsettle.
    double undo = fines.scale(isLarge() ? 100 : 1);
    descent.run(rest);
    for (int tries = 0; tries < 3 && districts.isOverloaded(); tries++) {
      undo *= fines.scale(8);
      touchOverloaded(districts);
      descent.run(rest);
    }
    fines.scale(undo);
    effort.spend(20L * problem.size());
    Plan plan = districts.plan();
    offer(plan);
    return plan;
  }

  private static void touchOverloaded(Districts districts) {
    IntStream.range(0, districts.count())
        .filter(f -> districts.get(f).load > districts.get(f).capacity)
        .forEach(districts::touch);
  }

  /** Searches until the best plan is good enough, for at most so many trials for each facility. */
  void search(double trialsEach, Predicate<Plan> enough, Allowance effort) {
    if (!isLarge()) {
      descendFrom(best.places(), effort);
      anneal(trialsEach, enough, effort);
      return;
    }
    Grouping standIn = standIn(effort);
    Plan start = Plan.nearest(standIn.problem(), best.places());
    PlanSearch coarse = new PlanSearch(standIn.problem(), standIn.near(), start, random);
    Allowance part = effort.part(problem.hasReach() ? 0.3 : 0.7);
    coarse.search(trialsEach, plan -> enough.test(plan) && plan.keepsRules(), part);
    Plan plan = descendFrom(coarse.best.places(), effort);
    for (Plan last = null; plan != last && effort.isLeft(); ) {
      last = plan;
      plan = plan.orBetter(descendFrom(plan.places(), effort));
    }
    // Trials on all points are dear, but a group's centre says too little about reach.
    if (problem.hasReach() || !best.keepsRules()) {
      anneal(trialsEach, enough, effort);
    }
  }

  private void anneal(double trialsEach, Predicate<Plan> enough, Allowance effort) {
    Districts districts = new Districts(problem, fines, best);
    PlanDescent descent = new PlanDescent(districts, near, effort);
    Shaking shaking = new Shaking(districts, near, random, effort);
    int count = districts.count();
    double trials = Math.min(trialsEach, trialsEach * problem.size() / FULL_TRIALS_FROM) * count;
    double heat = (isLarge() ? 0 : HEAT) * best.cost() / count;
    double cost = 0;
    for (long trial = 0; !enough.test(best); trial++) {
      double warmth = 1 - Math.max(effort.used(), trial / trials);
      if (warmth <= 0) {
        break;
      }
      if (trial % ROUND == 0) {
        adaptFines(districts, effort);
        cost = Double.POSITIVE_INFINITY;
      } else {
        shaking.shake();
      }
      descent.run(REST);
      double now = districts.cost();
      boolean record = best.keepsRules() ? now < best.cost() * (1 - 1e-12) : now < cost;
      if ((record || !best.keepsRules()) && districts.keepsRules()) {
        offer(districts.plan());
        effort.spend(5L * problem.size());
      }
      if (now < cost - heat * warmth * Math.log(1 - random.nextDouble())) {
        districts.keep();
        cost = now;
      } else {
        districts.takeBack();
      }
    }
  }

  private void adaptFines(Districts districts, Allowance effort) {
    if (!best.keepsRules()) {
      offer(districts.plan());
      effort.spend(5L * problem.size());
    }
    if (problem.isCapped()) {
      fines.adapt(districts.isOverloaded());
      touchOverloaded(districts);
    }
    for (int f = 0; f < districts.count(); f++) {
      District district = districts.get(f);
      if (district.radius > problem.farthest()) {
        for (int m = 0; m < district.size; m++) {
          if (district.distances[m] > problem.farthest()) {
            fines.raise(district.members[m]);
          }
        }
        district.recount(fines);
        districts.touch(f);
      }
    }
  }
}
