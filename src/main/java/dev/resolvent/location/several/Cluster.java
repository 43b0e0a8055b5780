package dev.resolvent.location.several;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.location.plane.AxisCost;
import java.util.Arrays;

/** A facility of the search, and the points of a {@link Sketch} that it serves. */
final class Cluster {
  /** Weiszfeld's step descends at any length below 2, and a long one needs fewer repeats. */
  private static final double STRIDE = 1.6;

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
    return space.allowed(
        space.metric == Metric.MANHATTAN ? medians(space, points) : weiszfeld(space, points));
  }

  /** Weiszfeld's step for all members but the nearest, whose distance is taken exactly. */
  private double[] weiszfeld(Space space, Sketch points) {
    int nearest = 0;
    for (int m = 1; m < size; m++) {
      nearest = distances[m] < distances[nearest] ? m : nearest;
    }
    double[] step = new double[space.dimension];
    double stiffness = 0;
    for (int m = 0; m < size; m++) {
      if (m != nearest && distances[m] > 0) {
        double pull = points.weights()[members[m]] / distances[m];
        stiffness += pull;
        space.addOffset(points.rows(), members[m], at, distances[m], pull, step);
      }
    }
    double[] corner = new double[space.dimension];
    space.addOffset(points.rows(), members[nearest], at, distances[nearest], 1, corner);
    // The target, measured from the corner, times the stiffness.
    Vectors.addScaled(-stiffness / STRIDE, corner, step);
    double force = Vectors.norm(step);
    double held = points.weights()[members[nearest]];
    if (force <= held) {
      return space.row(points.rows(), members[nearest]);
    }
    Vectors.addScaled((1 - held / force) * STRIDE / stiffness, step, corner);
    return space.travel(at, corner);
  }

  private double[] medians(Space space, Sketch points) {
    double[] weights = new double[size];
    double[] coordinates = new double[size];
    double[] medians = new double[space.dimension];
    Arrays.setAll(weights, m -> points.weights()[members[m]]);
    for (int k = 0; k < medians.length; k++) {
      int axis = k;
      Arrays.setAll(coordinates, m -> points.rows()[members[m] * space.dimension + axis]);
      medians[k] = new AxisCost(coordinates, weights).knotOf(0);
    }
    return medians;
  }
}
