package dev.resolvent.location.several;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.runtime.Stop;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;

/**
 * Facilities with every point allocated to its nearest. By the triangle inequality a move touches
 * only the clusters around it, and a change can be taken back at the same small cost.
 */
final class Layout {
  private final Space space;
  private final Sketch points;
  private final Cluster[] clusters;

  /** The clusters as last kept. Those that are still the same object have not been changed. */
  private final Cluster[] kept;

  private final Queue<Integer> unsettled = new ArrayDeque<>();
  private final boolean[] queued;
  private final double[] gaps;
  private final int[] neighbours;
  private final double[] fresh;
  private long effort;

  Layout(Space space, Sketch points, double[][] places) {
    this.space = space;
    this.points = points;
    clusters = Arrays.stream(places).map(Cluster::new).toArray(Cluster[]::new);
    queued = new boolean[places.length];
    gaps = new double[places.length];
    neighbours = new int[places.length];
    fresh = new double[points.count()];
    Allocation allocation = Allocation.within(space, points.rows(), places);
    for (int i = 0; i < points.count(); i++) {
      clusters[allocation.facilities()[i]].add(i, points.weights()[i], allocation.distances()[i]);
    }
    kept = clusters.clone();
    for (int j = 0; j < places.length; j++) {
      unsettle(j);
    }
  }

  int count() {
    return clusters.length;
  }

  Cluster cluster(int index) {
    return clusters[index];
  }

  double cost() {
    double cost = 0;
    for (Cluster cluster : clusters) {
      cost += cluster.cost;
    }
    return cost;
  }

  double[][] places() {
    return Arrays.stream(clusters).map(cluster -> cluster.at).toArray(double[][]::new);
  }

  /** The work done so far, in about the time of one distance in the plane. */
  long effort() {
    return effort;
  }

  boolean isSettled() {
    return unsettled.isEmpty();
  }

  void keep() {
    System.arraycopy(clusters, 0, kept, 0, kept.length);
  }

  void takeBack() {
    System.arraycopy(kept, 0, clusters, 0, kept.length);
    unsettled.forEach(j -> queued[j] = false);
    unsettled.clear();
  }

  /** One round of location and allocation. A facility rests once it gains less than a share. */
  void relax(double share, double mostEffort) {
    for (int left = unsettled.size(); left > 0 && effort < mostEffort; left--) {
      int j = unsettled.remove();
      queued[j] = false;
      Cluster cluster = clusters[j];
      if (cluster.size > 0) {
        double[] place = cluster.betterPlace(space, points);
        double gain = cluster.cost - measure(cluster, place);
        count(cluster.size * (space.metric == Metric.MANHATTAN ? 30 : 2) + 20);
        if (gain > share * cluster.cost && gain > 0) {
          reallocate(j, place);
        }
      }
      if (left % 16 == 0) {
        Stop.check();
      }
    }
  }

  void move(int index, double[] place) {
    measure(clusters[index], place);
    reallocate(index, place);
  }

  /** The members' cost from another place. Their distances are left in {@link #fresh}. */
  private double measure(Cluster cluster, double[] place) {
    double cost = 0;
    for (int m = 0; m < cluster.size; m++) {
      fresh[m] = space.distance(points.rows(), cluster.members[m], place);
      cost += points.weights()[cluster.members[m]] * fresh[m];
    }
    return cost;
  }

  private void reallocate(int index, double[] place) {
    Cluster cluster = edit(index);
    double moved = space.distance(cluster.at, 0, place);
    double clearance = Double.POSITIVE_INFINITY;
    for (int k = 0; k < clusters.length; k++) {
      gaps[k] =
          k == index ? Double.POSITIVE_INFINITY : space.distance(clusters[k].at, 0, cluster.at);
      clearance = gaps[k] < clearance ? gaps[k] : clearance;
    }
    count(2L * clusters.length);
    release(cluster, 2 * cluster.radius + Math.min(moved, clearance));
    cluster.at = place;
    cluster.clearance = clearance;
    for (int k = 0; k < clusters.length; k++) {
      if (gaps[k] - moved < 2 * clusters[k].radius) {
        capture(cluster, k);
      }
    }
    unsettle(index);
  }

  /** Gives each member to its nearest facility, which is within this range of the old place. */
  private void release(Cluster cluster, double range) {
    int count = 0;
    for (int k = 0; k < clusters.length; k++) {
      if (gaps[k] <= range) {
        neighbours[count++] = k;
      }
    }
    int size = cluster.size;
    cluster.clear();
    for (int m = 0; m < size; m++) {
      int point = cluster.members[m];
      double before = cluster.distances[m];
      double least = fresh[m];
      int taker = -1;
      for (int c = 0; c < count && least > before; c++) {
        int k = neighbours[c];
        if (gaps[k] - before < least) {
          double distance = space.distance(points.rows(), point, clusters[k].at);
          taker = distance < least ? k : taker;
          least = distance < least ? distance : least;
        }
      }
      (taker < 0 ? cluster : edit(taker)).add(point, points.weights()[point], least);
    }
    count((long) size * (2 + count / 4));
  }

  /** Takes the points of another cluster that are now nearer to this one. */
  private void capture(Cluster cluster, int index) {
    Cluster other = clusters[index];
    double half = space.distance(other.at, 0, cluster.at) / 2;
    if (half >= other.radius) {
      return;
    }
    count(other.size);
    for (int m = other.size - 1; m >= 0; m--) {
      if (other.distances[m] > half) {
        int point = other.members[m];
        double distance = space.distance(points.rows(), point, cluster.at);
        if (distance < other.distances[m]) {
          other = edit(index);
          other.remove(m, points.weights()[point]);
          cluster.add(point, points.weights()[point], distance);
        }
      }
    }
  }

  private Cluster edit(int index) {
    if (clusters[index] == kept[index]) {
      clusters[index] = kept[index].copy();
    }
    unsettle(index);
    return clusters[index];
  }

  private void unsettle(int index) {
    if (!queued[index]) {
      queued[index] = true;
      unsettled.add(index);
    }
  }

  private void count(long distances) {
    effort += distances * (space.metric == Metric.GREAT_CIRCLE ? 3 : (space.dimension + 1) / 2);
  }
}
