package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Ranking;
import java.util.Arrays;

/**
 * The most that one site can gain from the points offered to it, within its capacity. Short lists
 * are solved exactly by the branch and bound of Horowitz and Sahni (1974). Long or stubborn ones
 * get the bound of Dantzig (1957), which takes a part of one point. Neither is below the true gain.
 */
final class Knapsack {
  /** With more points, one is so small a part of the load that Dantzig's bound is nearly exact. */
  private static final int MOST_EXACT = 120;

  private static final int MOST_NODES = 3000;

  private final double[] demands;
  private final double capacity;
  private int[] points = new int[8];
  private double[] gains = new double[8];
  private int size;

  /** The gain for each unit of demand at which the site was last full. */
  private double price;

  /** The first points are taken whole, and this part of the next. */
  private int taken;

  private double part;
  private boolean[] trying = {};
  private boolean[] chosen = {};
  private double best;
  private int nodes;
  private int mostExact = MOST_EXACT;

  Knapsack(double[] demands, double capacity) {
    this.demands = demands;
    this.capacity = capacity;
  }

  /** From now on a part of a point may be taken, as suits one that stands for many. */
  void allowParts() {
    mostExact = 0;
  }

  void clear() {
    size = 0;
  }

  void offer(int point, double gain) {
    if (size == points.length) {
      points = Arrays.copyOf(points, size + size / 2);
      gains = Arrays.copyOf(gains, points.length);
    }
    points[size] = point;
    gains[size++] = gain;
  }

  /** A quick upper bound: μ Q + Σ max(0, gain − μ demand) holds for every price μ ≥ 0. */
  double bound() {
    double sum = price > 0 ? price * capacity : 0;
    for (int k = 0; k < size; k++) {
      double net = gains[k] - price * demands[points[k]];
      sum += net > 0 ? net : 0;
    }
    return sum;
  }

  double solve(Allowance effort) {
    double load = 0;
    for (int k = 0; k < size; k++) {
      load += demands[points[k]];
    }
    taken = size;
    part = 0;
    price = 0;
    effort.spend(size + 10);
    if (load <= capacity) {
      return bound();
    }
    if (size <= mostExact) {
      sortByRatio();
    } else {
      splitAtCapacity();
    }
    double room = capacity;
    for (taken = 0; taken < size - 1 && demands[points[taken]] <= room; taken++) {
      room -= demands[points[taken]];
    }
    double demand = demands[points[taken]];
    price = demand > 0 ? gains[taken] / demand : 0;
    part = demand > room ? room / demand : 1;
    nodes = 0;
    boolean exact = size <= mostExact && solveExactly();
    effort.spend(size * (size <= mostExact ? 8L : 5L) + 4L * nodes);
    return exact ? best : bound();
  }

  /**
   * Brings the points that Dantzig's bound takes to the front, unsorted (Balas and Zemel, 1980).
   */
  private void splitAtCapacity() {
    int low = 0;
    int high = size;
    double room = capacity;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      swap(middle, high - 1);
      double gain = gains[high - 1];
      double demand = demands[points[high - 1]];
      int better = low;
      double load = 0;
      for (int k = low; k < high - 1; k++) {
        double lead = gains[k] * demand - gain * demands[points[k]];
        // Equal ratios go to either side in turn, so that many of them do not make this quadratic.
        if (lead > 0 || (lead == 0 && k % 2 == 0)) {
          load += demands[points[k]];
          swap(k, better++);
        }
      }
      swap(better, high - 1);
      if (load > room) {
        high = better;
      } else if (load + demand > room) {
        return;
      } else {
        room -= load + demand;
        low = better + 1;
      }
    }
  }

  private void swap(int a, int b) {
    int point = points[a];
    points[a] = points[b];
    points[b] = point;
    double gain = gains[a];
    gains[a] = gains[b];
    gains[b] = gain;
  }

  private void sortByRatio() {
    double[] keys = new double[size];
    int[] order = new int[size];
    for (int k = 0; k < size; k++) {
      keys[k] = -gains[k] / demands[points[k]];
      order[k] = k;
    }
    Ranking.sort(keys, order, size, size);
    for (int k = 0; k < size; k++) {
      keys[k] = gains[order[k]];
      order[k] = points[order[k]];
    }
    System.arraycopy(keys, 0, gains, 0, size);
    System.arraycopy(order, 0, points, 0, size);
  }

  private boolean solveExactly() {
    trying = new boolean[size];
    chosen = new boolean[size];
    best = 0;
    branch(0, capacity, 0);
    if (nodes > MOST_NODES) {
      return false;
    }
    taken = 0;
    part = 0;
    for (int k = 0; k < size; k++) {
      if (chosen[k]) {
        points[taken++] = points[k];
      }
    }
    return true;
  }

  private void branch(int first, double room, double gain) {
    if (gain > best) {
      best = gain;
      System.arraycopy(trying, 0, chosen, 0, size);
    }
    for (int k = first; k < size && nodes++ <= MOST_NODES; k++) {
      double demand = demands[points[k]];
      if (demand <= room) {
        if (gain + dantzig(k, room) <= best) {
          return;
        }
        trying[k] = true;
        branch(k + 1, room - demand, gain + gains[k]);
        trying[k] = false;
      }
    }
  }

  private double dantzig(int first, double room) {
    double gain = 0;
    double left = room;
    for (int k = first; k < size; k++) {
      double demand = demands[points[k]];
      if (demand > left) {
        return gain + gains[k] * left / demand;
      }
      gain += gains[k];
      left -= demand;
    }
    return gain;
  }

  /** Subtracts the share that the last solution takes of each point, and notes this site for it. */
  void serve(double times, double[] unserved, int site, int[] servers) {
    for (int k = 0; k < taken; k++) {
      unserved[points[k]] -= times;
      servers[points[k]] = site;
    }
    if (part > 0) {
      unserved[points[taken]] -= times * part;
    }
  }
}
