package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.runtime.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * A bound for freely placed facilities. The map is cut into cells, which stand in for candidates
 * with distances that are never too long, and any number of facilities may share one. The cells
 * that gain most in the {@link SiteRelaxation} are halved, as in the big square small square method
 * (Hansen, Peeters, Richard and Thisse, 1985), and the offers are improved again, for a few rounds.
 *
 * <p>On a flat map, each distance is replaced by its tangent plane at the cell's centre. A sum of
 * planes is least at a corner, so the corners are the candidates, and the error is of second order.
 * On the globe, the cell's radius is taken off the distance to its centre. A region is ignored,
 * which only weakens the bound.
 */
final class CellBound {
  static final int MOST_POINTS = 500;

  /** The pairs of point and candidate that are held. */
  static final int MOST_PAIRS = 600_000;

  private static final int CANDIDATES_EACH = 800;
  private static final int ROUNDS = 8;

  /** The candidates that each facility is spread over in the first round, and how that shrinks. */
  private static final double FIRST_SPREAD = 8;

  private static final double NARROWING = 0.72;

  /** A box of coordinates, and for each of its candidates the distances from all points. */
  private record Cell(double[] low, double[] high, double[][] distances) {}

  private record Ranked(Cell cell, double gain) {}

  private final PlanProblem problem;
  private final Space space;
  private final int count;
  private final double capacity;
  private final boolean globe;
  private List<Cell> cells = new ArrayList<>();
  private double bound;

  CellBound(PlanProblem problem, int count) {
    this.problem = problem;
    this.count = count;
    space = problem.travel().space();
    globe = space.metric == Metric.GREAT_CIRCLE;
    capacity =
        IntStream.range(0, count)
            .mapToDouble(f -> problem.capacity(problem.existing() + f))
            .max()
            .orElseThrow();
    if (globe) {
      cells.add(cell(new double[] {-180, -90}, new double[] {0, 90}));
      cells.add(cell(new double[] {0, -90}, new double[] {180, 90}));
    } else {
      // Moving a facility into the points' bounding box makes no distance longer.
      double[][] axes = Points.axesOf(Allocation.split(problem.travel().rows(), space.dimension));
      cells.add(
          cell(
              Arrays.stream(axes).mapToDouble(x -> Arrays.stream(x).min().orElseThrow()).toArray(),
              Arrays.stream(axes)
                  .mapToDouble(x -> Arrays.stream(x).max().orElseThrow())
                  .toArray()));
    }
  }

  static boolean suits(PlanProblem problem) {
    return problem.size() <= MOST_POINTS && problem.travel().space().dimension <= 3;
  }

  /** No plan costs less. It is infinite if there is no plan. */
  double bound() {
    boolean impossible =
        problem.hasReach()
            && bound > 1.01 * problem.reach() * Arrays.stream(problem.weights()).sum();
    return impossible ? Double.POSITIVE_INFINITY : bound;
  }

  void run(Plan best, double tolerance, Allowance effort) {
    double[] offers = Auction.offers(problem, best, effort);
    double enough =
        best.keepsRules()
            ? best.cost() * (1 - 0.9 * tolerance)
            : 1.02 * problem.reach() * Arrays.stream(problem.weights()).sum();
    int most =
        Math.min(CANDIDATES_EACH * count, MOST_PAIRS / problem.size())
            / cells.get(0).distances().length;
    for (int round = 1; round <= ROUNDS && bound < enough && effort.isLeft(); round++) {
      refine(offers, most * (round + 1) / (ROUNDS + 1), effort);
      Allowance part = effort.part(1.0 / (ROUNDS + 1 - round));
      // All facilities at the one best candidate make an ascent zigzag. So they are spread over the
      // best few, ever fewer, and the bound then counts each of those as if it were the very best.
      int spread =
          (int)
              Math.min(
                  cells.size(), Math.ceil(count * FIRST_SPREAD * Math.pow(NARROWING, round - 1)));
      SiteRelaxation relaxation = relaxation(spread, effort);
      VolumeAscent ascent = new VolumeAscent(relaxation, offers, part);
      ascent.run(
          1.02 * Math.max(enough, ascent.bound()), Double.POSITIVE_INFINITY, 2000, 15, 0.1, part);
      offers = ascent.offers();
      bound = Math.max(bound, relaxation.at(offers, effort) - relaxation.unevenness * (1 + 1e-12));
    }
  }

  private SiteRelaxation relaxation(int spread, Allowance effort) {
    List<double[]> columns = new ArrayList<>();
    for (Place site : problem.sites()) {
      columns.add(
          IntStream.range(0, problem.size())
              .mapToDouble(i -> problem.travel().distance(i, site))
              .map(d -> d <= problem.farthest() ? d : Double.POSITIVE_INFINITY)
              .toArray());
    }
    cells.forEach(cell -> columns.addAll(List.of(cell.distances())));
    int sites = columns.size();
    NearSites near = NearSites.of(problem.weights(), sites, (i, j) -> columns.get(j)[i], sites);
    effort.spend(20L * sites * problem.size());
    double[] capacities = new double[problem.isCapped() ? sites : 0];
    Arrays.setAll(capacities, j -> j < problem.existing() ? problem.capacity(j) : capacity);
    byte[] states = new byte[sites];
    Arrays.fill(states, 0, problem.existing(), SiteRelaxation.OPEN);
    SiteRelaxation all =
        new SiteRelaxation(near, sites, problem.demands(), capacities, (double) count / spread);
    all.restrict(near, states, spread);
    return all;
  }

  private void refine(double[] offers, int wanted, Allowance effort) {
    Queue<Ranked> queue = new PriorityQueue<>(Comparator.comparingDouble(r -> -r.gain()));
    cells.forEach(cell -> queue.add(ranked(cell, offers, effort)));
    while (queue.size() < wanted) {
      Stop.check();
      Cell cell = queue.remove().cell();
      double[] sides = Numerics.plus(cell.high(), -1, cell.low());
      sides[0] *= globe ? Math.cos(Math.toRadians(cell.low()[1] + sides[1] / 2)) : 1;
      int axis = IntStream.range(0, sides.length).reduce(0, (a, b) -> sides[b] > sides[a] ? b : a);
      double[] lowerEnd = cell.high().clone();
      double[] upperStart = cell.low().clone();
      lowerEnd[axis] = (cell.low()[axis] + cell.high()[axis]) / 2;
      upperStart[axis] = lowerEnd[axis];
      queue.add(ranked(cell(cell.low(), lowerEnd), offers, effort));
      queue.add(ranked(cell(upperStart, cell.high()), offers, effort));
    }
    cells = queue.stream().map(Ranked::cell).toList();
  }

  private Ranked ranked(Cell cell, double[] offers, Allowance effort) {
    double most = 0;
    for (double[] distances : cell.distances()) {
      Knapsack knapsack = new Knapsack(problem.demands(), capacity);
      for (int i = 0; i < offers.length; i++) {
        double gain = offers[i] - problem.weights()[i] * distances[i];
        if (gain > 0) {
          knapsack.offer(i, gain);
        }
      }
      effort.spend(5L * offers.length);
      most = Math.max(most, knapsack.solve(effort));
    }
    return new Ranked(cell, most);
  }

  private Cell cell(double[] low, double[] high) {
    double[] middle = Numerics.times(0.5, Numerics.plus(low, 1, high));
    double[] centre = globe ? space.embed(middle) : middle;
    double[][] corners = new double[1 << low.length][low.length];
    double radius = 0;
    for (int c = 0; c < corners.length; c++) {
      for (int k = 0; k < low.length; k++) {
        corners[c][k] = (c >> k & 1) == 0 ? low[k] : high[k];
      }
      radius =
          Math.max(radius, space.distance(centre, 0, globe ? space.embed(corners[c]) : corners[c]));
    }
    double[] rows = problem.travel().rows();
    double[][] distances = new double[globe ? 1 : corners.length][problem.size()];
    for (int i = 0; i < problem.size(); i++) {
      double distance = space.distance(rows, i, centre);
      double rounding = 0x1p-46 * (distance + radius);
      double least = Math.max(0, distance - radius - rounding);
      for (int c = 0; c < distances.length; c++) {
        // A tangent plane taken this near the point falls far below zero, so a constant is better.
        boolean constant = globe || distance <= radius;
        distances[c][i] =
            least > problem.farthest()
                ? Double.POSITIVE_INFINITY
                : constant ? least : tangent(i, centre, distance, corners[c]) - rounding;
      }
    }
    return new Cell(low, high, distances);
  }

  private double tangent(int point, double[] centre, double distance, double[] corner) {
    double value = distance;
    for (int k = 0; k < centre.length; k++) {
      double offset = centre[k] - problem.travel().rows()[point * centre.length + k];
      double slope = space.metric == Metric.MANHATTAN ? Math.signum(offset) : offset / distance;
      value += slope * (corner[k] - centre[k]);
    }
    return value;
  }
}
