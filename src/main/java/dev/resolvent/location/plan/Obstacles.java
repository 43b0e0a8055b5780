package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Ranking;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The plain reasons for which a number of new facilities cannot do, found without a search. */
final class Obstacles {
  /** Comparing free points pair by pair stops after this many pairs; fewer are then named. */
  private static final double MOST_PAIRS = 2e8;

  private final PlanProblem problem;
  private final NearSites near;

  /** Points that no existing site reaches, and no two of which one new facility can reach. */
  private final int[] apart;

  /** The candidates' capacities, smallest first. */
  private final double[] capacities;

  Obstacles(PlanProblem problem, NearSites near) {
    this.problem = problem;
    this.near = near;
    apart = !problem.hasReach() ? new int[0] : problem.free() ? apartFreely() : apartAtSites();
    capacities =
        IntStream.range(problem.existing(), problem.sites().length)
            .mapToDouble(problem::capacity)
            .sorted()
            .toArray();
  }

  /** No plan has fewer new facilities; one more than can be opened if no count will do. */
  int leastCount() {
    int count =
        Math.min(problem.mostNew(), Math.max(apart.length, problem.existing() == 0 ? 1 : 0));
    double lacking = shortfall(count);
    while (lacking > 0 && count < problem.mostNew()) {
      lacking -= capacityOfNew(count++);
    }
    return count;
  }

  @Nullable Obstacle against(int count) {
    boolean anywhere = problem.free() && count > 0;
    double largest = IntStream.range(0, count).mapToDouble(this::capacityOfNew).max().orElse(-1);
    double[] room = new double[problem.size()];
    for (int i = 0; i < room.length; i++) {
      room[i] = anywhere && isReachable(i) ? largest : -1;
      room[i] = near.isComplete(i) ? room[i] : Double.POSITIVE_INFINITY;
      for (int k = 0; k < near.sites()[i].length && room[i] < problem.demands()[i]; k++) {
        int site = near.sites()[i][k];
        if (site < problem.existing() || count > 0) {
          room[i] = Math.max(room[i], problem.capacity(site));
        }
      }
    }
    int[] far = IntStream.range(0, room.length).filter(i -> room[i] < 0).toArray();
    if (far.length > 0) {
      return new Obstacle(Obstacle.Cause.OUT_OF_REACH, far, 0);
    }
    int[] big =
        IntStream.range(0, room.length).filter(i -> room[i] < problem.demands()[i]).toArray();
    if (big.length > 0) {
      double excess = Arrays.stream(big).mapToDouble(i -> problem.demands()[i] - room[i]).sum();
      return new Obstacle(Obstacle.Cause.OVERSIZED, big, excess);
    }
    if (shortfall(count) > 0) {
      return new Obstacle(Obstacle.Cause.CAPACITY, new int[0], shortfall(count));
    }
    return apart.length > count ? new Obstacle(Obstacle.Cause.SPREAD, apart, 0) : null;
  }

  /** A region's projection gives the nearest allowed place only by Euclidean distance. */
  private boolean isReachable(int point) {
    return !problem.hasReach()
        || problem.travel().space().metric != Metric.EUCLIDEAN
        || problem.travel().distance(point, problem.placeAt(point)) <= problem.farthest();
  }

  private double capacityOfNew(int index) {
    return problem.free()
        ? problem.capacity(problem.existing() + index)
        : capacities[capacities.length - 1 - index];
  }

  private double shortfall(int count) {
    return Arrays.stream(problem.demands()).sum()
        - IntStream.range(0, problem.existing()).mapToDouble(problem::capacity).sum()
        - IntStream.range(0, count).mapToDouble(this::capacityOfNew).sum();
  }

  private IntStream unserved() {
    return IntStream.range(0, problem.size())
        .filter(near::isComplete)
        .filter(i -> Arrays.stream(near.sites()[i]).allMatch(j -> j >= problem.existing()));
  }

  /** Greedily, those with the fewest candidates first. */
  private int[] apartAtSites() {
    boolean[] used = new boolean[problem.sites().length];
    IntStream.Builder found = IntStream.builder();
    for (int i :
        unserved().boxed().sorted(Comparator.comparingInt(i -> near.sites()[i].length)).toList()) {
      if (Arrays.stream(near.sites()[i]).noneMatch(j -> used[j])) {
        Arrays.stream(near.sites()[i]).forEach(j -> used[j] = true);
        found.add(i);
      }
    }
    return found.build().sorted().toArray();
  }

  /** Greedily, in a sweep along the first axis. */
  private int[] apartFreely() {
    Travel travel = problem.travel();
    int[] order = unserved().toArray();
    int dimension = travel.space().dimension;
    double[] keys = Arrays.stream(order).mapToDouble(i -> travel.rows()[i * dimension]).toArray();
    Ranking.sort(keys, order, order.length, order.length);
    int count = 0;
    double pairs = 0;
    for (int k = 0; k < order.length && pairs < MOST_PAIRS; k++) {
      Place place = Place.free(travel.space().row(travel.rows(), order[k]));
      int other = count - 1;
      while (other >= 0 && travel.distance(order[other], place) > 2.000000001 * problem.reach()) {
        other--;
      }
      pairs += count - other;
      if (other < 0) {
        order[count++] = order[k];
      }
    }
    return Arrays.stream(order, 0, count).sorted().toArray();
  }
}
