package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers a planner's question: the best plan for a number of new facilities, the cost for each
 * number up to it, or the fewest that keep the rules. It stops when the gap is within the
 * tolerance, when no plan can exist, or when its effort is used up.
 */
@Internal
public final class Planner extends Placer {
  /** The number of facilities that asks for the fewest. */
  public static final int FEWEST = -1;

  /** The effort, in distances: some seconds of one core, and more for each point up to a limit. */
  private static final double LEAST_EFFORT = 8e8;

  private static final double EFFORT_PER_POINT = 2e5;
  private static final double MOST_EFFORT = 2e9;

  /** A slow machine's pace, so that the count ends the search before a time limit does. */
  private static final double EFFORT_PER_SECOND = 5e7;

  /** The share of a time limit after which the search ends by itself. */
  private static final double IN_TIME = 0.85;

  /** The pairs of point and site that are held, beyond a few for each point. */
  private static final int MOST_PAIRS = 16_000_000;

  private static final int LEAST_LISTED = 8;

  /**
   * @param facilities the new ones, or {@link #FEWEST}
   * @param curve whether every smaller number is solved too
   */
  public record Question(int facilities, boolean curve, long seed) {}

  /** What is known for one number of new facilities. A cost or bound that is not known is NaN. */
  public record Finding(int facilities, Status status, double cost, double bound) {}

  private final PlanProblem problem;
  private final Question question;
  private final Seeding seeding;
  private final Obstacles obstacles;
  private final Allowance effort;
  private final List<Finding> curve = new ArrayList<>();
  private CountSearch current;

  /** The allowance of the current number, or of the search for the fewest while that goes on. */
  private Allowance part;

  private boolean counting;
  private int leastCount;

  public Planner(PlanProblem problem, Question question, Options options) {
    super(options.tolerance());
    this.problem = problem;
    this.question = question;
    double amount = Math.min(MOST_EFFORT, LEAST_EFFORT + EFFORT_PER_POINT * problem.size());
    double seconds = options.timeLimitSeconds();
    effort = new Allowance(Math.min(amount, EFFORT_PER_SECOND * seconds), IN_TIME * seconds);
    NearSites near = NearSites.of(problem, problem.sites(), listed(problem.size()));
    seeding = new Seeding(problem, near, new SplittableRandom(question.seed()));
    obstacles = new Obstacles(problem, near);
    leastCount = obstacles.leastCount();
    counting = question.facilities() == FEWEST;
    int first = problem.existing() == 0 ? 1 : 0;
    int count = counting ? leastCount : question.curve() ? first : question.facilities();
    if (counting && isHopeless()) {
      count = problem.free() ? Math.max(1, count) : problem.mostNew();
      counting = false;
    }
    current = searchFrom(seeding.filled(places(options.x0(), count), count));
    part = nextPart();
  }

  private boolean isHopeless() {
    return obstacles.against(problem.mostNew()) != null;
  }

  private static int listed(long points) {
    return (int) Math.max(LEAST_LISTED, MOST_PAIRS / points);
  }

  /** The heap that a search holds at most, beyond the problem itself. */
  public static long memoryBytes(long points, long sites, long facilities, boolean capped) {
    long pairs = points * Math.min(sites, listed(Math.max(1, points)));
    long bidding = Math.min(points * facilities, Math.max(8 * points, Auction.MOST_PAIRS));
    long cells = points <= CellBound.MOST_POINTS ? 40L * CellBound.MOST_PAIRS : 0;
    // A branch keeps an offer for each point and a state for each site; effort limits their number.
    long branches = sites == 0 ? 0 : 24_000_000;
    return (capped ? 30 * pairs + 12 * bidding : 12 * pairs)
        + 400 * (points + sites + facilities)
        + Math.max(cells, branches);
  }

  /** The existing sites, and then as many new places as x gives, in the form of {@link #x}. */
  private List<Place> places(double @Nullable [] x, int count) {
    List<Place> places = new ArrayList<>(List.of(problem.sites()).subList(0, problem.existing()));
    Travel travel = problem.travel();
    int width = travel.hasSpace() ? travel.space().ownDimension() : 1;
    double[][] given = Allocation.split(x == null ? new double[0] : x, width);
    for (int k = 0; k < Math.min(count, given.length); k++) {
      double[] at =
          travel.hasSpace() ? travel.space().allowed(travel.space().embed(given[k])) : given[k];
      ToDoubleFunction<Place> away =
          site ->
              travel.hasSpace()
                  ? travel.apart(site, Place.free(at))
                  : Math.abs(site.site() - problem.existing() - at[0]);
      Set<Place> taken = Set.copyOf(problem.free() ? List.of() : places);
      places.add(
          problem.free()
              ? Place.free(at)
              : Arrays.stream(problem.sites())
                  .filter(site -> !taken.contains(site))
                  .min(Comparator.comparingDouble(away))
                  .orElseThrow());
    }
    return places;
  }

  private CountSearch searchFrom(Plan start) {
    Obstacle obstacle = obstacles.against(start.places().length - problem.existing());
    return new CountSearch(seeding, start, obstacle, tolerance);
  }

  /** Counting gets most of the effort. On a curve, the last number gets a third and more. */
  private Allowance nextPart() {
    int left = question.facilities() - current.count;
    return effort.part(counting ? 0.7 : left > 0 ? 1 / (left + question.facilities() / 2.0) : 1);
  }

  @Override
  public String name() {
    return "auto/plan";
  }

  @Override
  public void step() {
    if (counting) {
      count();
    } else if (!current.isDone()) {
      current.takeTurn(part);
    } else if (current.count < question.facilities()) {
      Finding finding = finding();
      current = searchFrom(seeding.resized(current.best(), current.count + 1));
      curve.add(finding);
      part = nextPart();
    }
  }

  /** Adds facilities until a plan fits, then takes one away at a time until none does. */
  private void count() {
    if (!current.fits(effort.part(0.04))) {
      int more = Math.min(problem.mostNew(), current.count + 1 + current.count / 8);
      counting = more > current.count;
      current = counting ? searchFrom(seeding.resized(current.best(), more)) : current;
    } else if (current.count > leastCount && part.isLeft()) {
      CountSearch fewer = searchFrom(seeding.resized(current.best(), current.count - 1));
      if (!fewer.fits(part.part(0.5)) && !fewer.isImpossible()) {
        fewer.prove(Plan::keepsRules, part.part(0.7));
      }
      leastCount = fewer.isImpossible() ? current.count : leastCount;
      counting = fewer.best().keepsRules();
      current = counting ? fewer : current;
    } else {
      counting = false;
    }
    part = counting ? part : effort.part(1);
  }

  /** The best plan so far, which may break the rules. */
  public Plan plan() {
    return current.best();
  }

  public Obstacle obstacle() {
    return current.obstacle();
  }

  /** No plan has fewer new facilities. */
  public int leastCount() {
    return leastCount;
  }

  /** One finding for each number so far, in the user's units. */
  public List<Finding> curve() {
    return Stream.concat(curve.stream(), Stream.of(finding())).toList();
  }

  private Finding finding() {
    if (!plan().keepsRules()) {
      Status status = current.isImpossible() ? Status.INFEASIBLE : Status.ITERATION_LIMIT;
      return new Finding(current.count, status, Double.NaN, Double.NaN);
    }
    boolean counted = question.facilities() != FEWEST || current.count <= leastCount;
    Status status = current.isOptimal() && counted ? Status.OPTIMAL : Status.HEURISTIC;
    double unit = problem.travel().unit();
    return new Finding(current.count, status, unit * plan().cost(), unit * current.bound());
  }

  /** The new facilities' coordinates, or with a matrix their indices among the candidates. */
  @Override
  public double[] x() {
    Travel travel = problem.travel();
    return Arrays.stream(plan().places(), problem.existing(), plan().places().length)
        .flatMapToDouble(
            place ->
                travel.hasSpace()
                    ? Arrays.stream(travel.space().restore(place.at()))
                    : DoubleStream.of(place.site() - problem.existing()))
        .toArray();
  }

  @Override
  public Assessment assessment() {
    Finding finding = finding();
    return Assessment.ofGap(finding.cost(), finding.bound(), finding.cost());
  }

  @Override
  public Assessment assess(Algorithm self) {
    return assessment();
  }

  @Override
  public boolean isDue(long iteration) {
    return iteration <= 2000 || iteration % 1000 == 0;
  }

  @Override
  public @Nullable Status exhausted() {
    boolean done = !counting && current.isDone() && current.count >= question.facilities();
    return done ? finding().status() : null;
  }

  /** The places alone: a resumed run searches again from them. */
  @Override
  public double[][] state() {
    return new NamedState().putGrowing("x", x()).arrays();
  }

  @Override
  public void restore(double[][] saved) {
    current =
        searchFrom(
            seeding.filled(places(NamedState.of(saved).array("x"), current.count), current.count));
  }
}
