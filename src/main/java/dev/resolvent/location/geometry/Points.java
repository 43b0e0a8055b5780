package dev.resolvent.location.geometry;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighted points.
 *
 * @param axes one array for each coordinate, so that loops over the points vectorise
 * @param total the sum of the weights
 */
@Internal
public record Points(double[][] axes, double[] weights, double total) {
  public static Points of(double[][] axes, double[] weights) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return new Points(axes, weights, total);
  }

  public static double[][] axesOf(double[][] rows) {
    double[][] axes = new double[rows[0].length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < axes.length; k++) {
        axes[k][i] = rows[i][k];
      }
    }
    return axes;
  }

  public int count() {
    return weights.length;
  }

  public int dimension() {
    return axes.length;
  }

  public double[] point(int index) {
    double[] point = new double[axes.length];
    Arrays.setAll(point, k -> axes[k][index]);
    return point;
  }

  public Points select(int[] indices) {
    return of(
        Arrays.stream(axes).map(axis -> pick(axis, indices)).toArray(double[][]::new),
        pick(weights, indices));
  }

  /** The points that count: those of a weight above zero. */
  public Points weighty() {
    for (double weight : weights) {
      if (weight == 0) {
        return select(IntStream.range(0, count()).filter(i -> weights[i] > 0).toArray());
      }
    }
    return this;
  }

  /** The weighted mean, summed from the first point so that equal coordinates come out exact. */
  public double[] mean() {
    double[] mean = point(0);
    double share = 1 / total;
    for (int k = 0; k < mean.length; k++) {
      double[] axis = axes[k];
      double sum = 0;
      for (int i = 0; i < axis.length; i++) {
        sum += weights[i] * share * (axis[i] - axis[0]);
      }
      mean[k] += sum;
    }
    return mean;
  }

  /** The most by which a coordinate differs from the first point's. */
  public double extent() {
    double extent = 0;
    for (double[] axis : axes) {
      for (double coordinate : axis) {
        if (Math.abs(coordinate - axis[0]) > extent) {
          extent = Math.abs(coordinate - axis[0]);
        }
      }
    }
    return extent;
  }

  private static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    Arrays.setAll(picked, i -> values[indices[i]]);
    return picked;
  }
}
