package dev.resolvent.location.plane;

import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The weighted mean of |x − cᵢ| along one axis: convex, with a knot at each sorted coordinate. */
@Internal
public final class AxisCost {
  private final double[] knots;

  /** The slope to the right of each knot, rising to 1. */
  private final double[] slopes;

  private final double[] values;

  public AxisCost(double[] coordinates, double[] weights) {
    double[][] sorted = sort(coordinates.clone(), weights.clone());
    knots = sorted[0];
    double[] masses = sorted[1];
    slopes = new double[knots.length];
    Numerics.Sum passed = new Numerics.Sum();
    Arrays.setAll(slopes, j -> passed.add(masses[j]));
    double total = passed.value();
    Arrays.setAll(slopes, j -> 2 * (slopes[j] / total) - 1);
    // Values are summed outwards from the median, where every term has the same sign.
    int median = firstWhere(j -> slopes[j] >= 0);
    Numerics.Sum least = new Numerics.Sum();
    for (int j = 0; j < knots.length; j++) {
      least.add(masses[j] / total * Math.abs(knots[j] - knots[median]));
    }
    values = masses;
    Numerics.Sum right = new Numerics.Sum();
    Numerics.Sum left = new Numerics.Sum();
    values[median] = least.value();
    for (int j = median + 1; j < knots.length; j++) {
      values[j] = least.value() + right.add(slopes[j - 1] * (knots[j] - knots[j - 1]));
    }
    for (int j = median - 1; j >= 0; j--) {
      values[j] = least.value() + left.add(slopes[j] * (knots[j] - knots[j + 1]));
    }
  }

  double value(double x) {
    int j = firstWhere(i -> knots[i] >= x);
    if (x > knots[j]) {
      return values[j] + (x - knots[j]);
    }
    // From the lower end of the piece, so that nothing cancels.
    return slopeBefore(j) <= 0 || x == knots[j]
        ? values[j] + slopeBefore(j) * (x - knots[j])
        : values[j - 1] + slopeBefore(j) * (x - knots[j - 1]);
  }

  /** The knot at which this slope is a subgradient; for 0, the weighted median. */
  public double knotOf(double slope) {
    return knots[firstWhere(j -> slopes[j] >= slope)];
  }

  /** The minimiser of value(p) + (p − v)² / (2 step). */
  double prox(double v, double step) {
    int j = firstWhere(i -> knots[i] + step * slopes[i] >= v);
    return v > knots[j] + step * slopes[j]
        ? v - step
        : Math.min(knots[j], v - step * slopeBefore(j));
  }

  private double slopeBefore(int j) {
    return j == 0 ? -1 : slopes[j - 1];
  }

  /** The first knot to pass a test that stays passed; failing that, the last. */
  private int firstWhere(IntPredicate test) {
    int low = 0;
    int high = knots.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** A merge sort, since the JDK's can neither carry the weights along nor be stopped. */
  private static double[][] sort(double[] keys, double[] weights) {
    int count = keys.length;
    double[][] from = {keys, weights};
    double[][] to = new double[2][count];
    for (int run = 1; run < count; run *= 2) {
      if (count > 10_000) {
        Stop.check();
      }
      for (int start = 0; start < count; start += 2 * run) {
        int middle = Math.min(count, start + run);
        int end = Math.min(count, middle + run);
        for (int out = start, a = start, b = middle; out < end; out++) {
          int next = b == end || (a < middle && from[0][a] <= from[0][b]) ? a++ : b++;
          to[0][out] = from[0][next];
          to[1][out] = from[1][next];
        }
      }
      double[][] spare = from;
      from = to;
      to = spare;
    }
    return from;
  }
}
