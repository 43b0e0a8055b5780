package dev.resolvent.location.several;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.location.plane.AxisCost;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * One step towards the best place for a facility that serves some of the points: their medians
 * under Manhattan distance, and otherwise the step of Weiszfeld (1937).
 *
 * @param rows all points, in the space
 */
@Internal
public record WeberStep(Space space, double[] rows, double[] weights) {
  /** Weiszfeld's step descends at any length below 2, and a long one needs fewer repeats. */
  private static final double STRIDE = 1.6;

  /** The step from a place, for the first {@code size} members at these distances from it. */
  public double[] from(double[] at, int[] members, double[] distances, int size) {
    return space.allowed(
        space.metric == Metric.MANHATTAN
            ? medians(members, size)
            : weiszfeld(at, members, distances, size));
  }

  /** The nearest member's distance is taken exactly, so that the step can end on a point. */
  private double[] weiszfeld(double[] at, int[] members, double[] distances, int size) {
    int nearest = 0;
    for (int m = 1; m < size; m++) {
      nearest = distances[m] < distances[nearest] ? m : nearest;
    }
    double[] step = new double[space.dimension];
    double stiffness = 0;
    for (int m = 0; m < size; m++) {
      if (m != nearest && distances[m] > 0) {
        double pull = weights[members[m]] / distances[m];
        stiffness += pull;
        space.addOffset(rows, members[m], at, distances[m], pull, step);
      }
    }
    double[] corner = new double[space.dimension];
    space.addOffset(rows, members[nearest], at, distances[nearest], 1, corner);
    // The target, measured from the nearest member, times the stiffness.
    Vectors.addScaled(-stiffness / STRIDE, corner, step);
    double force = Vectors.norm(step);
    double held = weights[members[nearest]];
    if (force <= held) {
      return space.row(rows, members[nearest]);
    }
    Vectors.addScaled((1 - held / force) * STRIDE / stiffness, step, corner);
    return space.travel(at, corner);
  }

  private double[] medians(int[] members, int size) {
    double[] served = new double[size];
    double[] coordinates = new double[size];
    double[] medians = new double[space.dimension];
    Arrays.setAll(served, m -> weights[members[m]]);
    for (int k = 0; k < medians.length; k++) {
      int axis = k;
      Arrays.setAll(coordinates, m -> rows[members[m] * space.dimension + axis]);
      medians[k] = new AxisCost(coordinates, served).knotOf(0);
    }
    return medians;
  }
}
