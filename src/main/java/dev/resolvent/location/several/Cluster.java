package dev.resolvent.location.several;

import dev.resolvent.location.geometry.Space;
import java.util.Arrays;

/** A facility of the search, and the points of a {@link Sketch} that it serves. */
final class Cluster {
  double[] at;
  int[] members = new int[4];
  double[] distances = new double[4];
  int size;
  double load;
  double cost;

  /** At least the largest distance. */
  double radius;

  /** About how far the next facility is. */
  double clearance;

  Cluster(double[] at) {
    this.at = at;
  }

  Cluster copy() {
    Cluster copy = new Cluster(at);
    copy.members = Arrays.copyOf(members, size + 4);
    copy.distances = Arrays.copyOf(distances, size + 4);
    copy.size = size;
    copy.load = load;
    copy.cost = cost;
    copy.radius = radius;
    copy.clearance = clearance;
    return copy;
  }

  void add(int point, double weight, double distance) {
    if (size == members.length) {
      members = Arrays.copyOf(members, 2 * size);
      distances = Arrays.copyOf(distances, 2 * size);
    }
    members[size] = point;
    distances[size++] = distance;
    load += weight;
    cost += weight * distance;
    radius = distance > radius ? distance : radius;
  }

  /** The last member takes the slot. */
  void remove(int slot, double weight) {
    load -= weight;
    cost -= weight * distances[slot];
    members[slot] = members[--size];
    distances[slot] = distances[size];
  }

  /** Empties the cluster; its arrays stay readable until they are written again. */
  void clear() {
    size = 0;
    load = 0;
    cost = 0;
    radius = 0;
  }

  /** A place that serves the members better, or at least about as well. */
  double[] betterPlace(Space space, Sketch points) {
    return new WeberStep(space, points.rows(), points.weights()).from(at, members, distances, size);
  }
}
