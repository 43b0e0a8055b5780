package dev.resolvent.location.several;

import dev.resolvent.location.geometry.Space;
import dev.resolvent.runtime.Stop;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * One stage of simulated annealing over local optima (Martin and Otto, 1996), with the relocation
 * moves of Brimberg, Hansen, Mladenović and Taillard (2000). A trial moves one facility onto a
 * point, lets the facilities around it settle, and is kept or taken back. Its effort is counted,
 * never timed, so a seed repeats a run exactly.
 */
final class Relocation {
  /** The first temperature, as a share of one facility's mean cost. It falls to zero. */
  private static final double HEAT = 0.02;

  /** A facility rests once a move gains less than this share of its cost. */
  private static final double REST = 1e-4;

  /** A trial ends once this many rounds like its last could not make it acceptable. */
  private static final int HOPE = 6;

  private final Space space;
  private final Sketch points;
  private final Layout layout;
  private final SplittableRandom random;
  private final double heat;
  private double cost;
  private double bestCost;
  private double[][] best;

  /** The warmth runs from 1 at the first stage to 0 at the last. */
  Relocation(Space space, Sketch points, double[][] start, long seed, double warmth) {
    this.space = space;
    this.points = points;
    layout = new Layout(space, points, start);
    random = new SplittableRandom(seed);
    cost = layout.cost();
    heat = HEAT * warmth * cost / start.length;
    bestCost = cost;
    best = start;
  }

  /** Where the next stage starts. */
  double[][] current() {
    return layout.places();
  }

  double[][] best() {
    return best;
  }

  double bestCost() {
    return bestCost;
  }

  void run(double trials, double effort) {
    while (trials > 0 && layout.effort() < effort && bestCost > 0) {
      Stop.check();
      if (layout.isSettled()) {
        trial();
        trials--;
      } else {
        layout.relax(REST, effort);
        keep();
      }
    }
  }

  private void trial() {
    double acceptable = cost - heat * Math.log(1 - random.nextDouble());
    int host = pick(cluster -> -cluster.cost);
    // Half the moves are across the map, of a facility that its neighbours can stand in for.
    int mover = random.nextBoolean() ? pick(cluster -> cluster.load * cluster.clearance) : -1;
    if (mover < 0) {
      mover = random.nextInt(layout.count());
      host = random.nextInt(4) == 0 ? mover : neighbourOf(mover);
    }
    if (layout.cluster(host).size == 0) {
      return;
    }
    layout.move(mover, space.allowed(space.row(points.rows(), costlyMember(layout.cluster(host)))));
    double now = layout.cost();
    double gain = Double.POSITIVE_INFINITY;
    while (!layout.isSettled() && now - HOPE * gain < acceptable) {
      layout.relax(REST, Double.POSITIVE_INFINITY);
      gain = now - layout.cost();
      now = layout.cost();
    }
    if (now < acceptable) {
      keep();
    } else {
      layout.takeBack();
    }
  }

  private void keep() {
    layout.keep();
    cost = layout.cost();
    if (cost < bestCost) {
      bestCost = Math.max(0, cost);
      best = layout.places();
    }
  }

  /** The lowest of a few clusters. How few is random too, so that every cluster has a chance. */
  private int pick(ToDoubleFunction<Cluster> score) {
    int winner = random.nextInt(layout.count());
    for (int left = (int) Math.pow(layout.count(), 0.7 * random.nextDouble()); left > 1; left--) {
      int rival = random.nextInt(layout.count());
      if (score.applyAsDouble(layout.cluster(rival))
          < score.applyAsDouble(layout.cluster(winner))) {
        winner = rival;
      }
    }
    return winner;
  }

  /** The nearest of a random third of the facilities. */
  private int neighbourOf(int index) {
    double[] at = layout.cluster(index).at;
    int nearest = index;
    double least = Double.POSITIVE_INFINITY;
    for (int left = 1 + layout.count() / 3; left > 0; left--) {
      int other = random.nextInt(layout.count());
      double distance = space.distance(layout.cluster(other).at, 0, at);
      if (other != index && distance < least) {
        least = distance;
        nearest = other;
      }
    }
    return nearest;
  }

  /** A member, drawn in proportion to what it costs. */
  private int costlyMember(Cluster cluster) {
    double left = random.nextDouble() * cluster.cost;
    int m = 0;
    for (; m < cluster.size - 1; m++) {
      left -= points.weights()[cluster.members[m]] * cluster.distances[m];
      if (left < 0) {
        break;
      }
    }
    return cluster.members[m];
  }
}
