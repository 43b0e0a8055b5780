package dev.resolvent.location.plan;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The best plan for one number of new facilities, and its proof: search and bound take turns. */
final class CountSearch {
  /** A turn: its share of the effort that is left, and its trials for each facility, 0 to bound. */
  private record Turn(double share, int trialsEach) {}

  /** Most small problems are closed by the first bound, so a short search comes before it. */
  private static final List<Turn> SMALL =
      List.of(
          new Turn(0.03, 60),
          new Turn(0.2, 0),
          new Turn(0.15, 600),
          new Turn(0.15, 0),
          new Turn(0.65, 3000),
          new Turn(1, 0));

  /** On many points, the sites that the bound picks are better than those that trials find. */
  private static final List<Turn> LARGE =
      List.of(new Turn(0.15, 300), new Turn(0.9, 0), new Turn(1, 300));

  private static final List<Turn> FREE =
      List.of(new Turn(0.1, 100), new Turn(0.4, 2000), new Turn(1, 0));

  private static final List<Turn> NO_BOUND = List.of(new Turn(0.1, 100), new Turn(0.9, 2000));

  /** The trials for each facility in which to find any plan at all. */
  private static final int TRIALS_TO_FIT = 500;

  final int count;
  private final PlanProblem problem;
  private final NearSites near;
  private final double tolerance;
  private final PlanSearch search;
  private final boolean free;
  private final List<Turn> turns;
  private final @Nullable Obstacle obstacle;
  private @Nullable SiteTree tree;
  private @Nullable CellBound cells;
  private int turn;

  CountSearch(Seeding seeding, Plan start, @Nullable Obstacle obstacle, double tolerance) {
    problem = seeding.problem();
    near = seeding.near();
    this.obstacle = obstacle;
    this.tolerance = tolerance;
    count = start.places().length - problem.existing();
    search = new PlanSearch(problem, near, start, seeding.random());
    free = problem.free() && count > 0;
    turns = free ? (CellBound.suits(problem) ? FREE : NO_BOUND) : search.isLarge() ? LARGE : SMALL;
  }

  Plan best() {
    return search.best();
  }

  /** No plan costs less. It is infinite if there is none, and NaN if nothing is known. */
  double bound() {
    if (obstacle != null) {
      return Double.POSITIVE_INFINITY;
    }
    double bound = tree != null ? tree.bound() : cells != null ? cells.bound() : Double.NaN;
    return !best().keepsRules() ? bound : best().cost() == 0 ? 0 : Math.min(bound, best().cost());
  }

  boolean isImpossible() {
    return bound() == Double.POSITIVE_INFINITY;
  }

  boolean isOptimal() {
    return best().keepsRules() && bound() >= best().cost() * (1 - tolerance);
  }

  boolean isDone() {
    return turn == turns.size() || isImpossible() || isOptimal();
  }

  /** Why there is no plan, or what the nearest miss leaves out. */
  Obstacle obstacle() {
    return obstacle != null ? obstacle : Obstacle.missedBy(problem, best());
  }

  void takeTurn(Allowance effort) {
    Turn next = turns.get(turn);
    if (next.trialsEach() == 0) {
      prove(plan -> false, effort.part(next.share()));
    } else if (count > 0 || problem.isCapped()) {
      search.search(next.trialsEach(), plan -> isOptimal(), effort.part(next.share()));
      if (free) {
        search.polish(effort.part(0.5));
      }
    }
    turn++;
  }

  /** Looks only for a plan that keeps the rules, at any cost. */
  boolean fits(Allowance effort) {
    if (obstacle == null && !best().keepsRules()) {
      search.search(TRIALS_TO_FIT, Plan::keepsRules, effort);
    }
    return best().keepsRules();
  }

  void prove(Predicate<Plan> enough, Allowance effort) {
    if (!free) {
      tree = tree == null ? new SiteTree(problem, near, search, tolerance, effort) : tree;
      tree.run(enough, effort);
    } else if (CellBound.suits(problem) && (best().keepsRules() || problem.hasReach())) {
      cells = new CellBound(problem, count);
      cells.run(best(), tolerance, effort);
    }
  }
}
