package dev.resolvent.location.geometry;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The coordinates in which several facilities are searched for: unit vectors on the sphere, and
 * otherwise the user's, scaled so that no square overflows. Points are rows of one flat array. In
 * every metric, a distance is at least the difference in any one coordinate.
 */
@Internal
public final class Space {
  public final Metric metric;
  public final int dimension;

  private final Region region;
  private final @Nullable Globe globe;
  private final double scale;

  /** Suits the points, and facilities as far out as the given ones. */
  public Space(Points points, Metric metric, Region region, double[] facilities) {
    this.metric = metric;
    this.region = region;
    globe = metric == Metric.GREAT_CIRCLE ? Globe.around(points) : null;
    dimension = globe == null ? points.dimension() : 3;
    double largest = Vectors.maxAbs(facilities);
    for (double[] axis : points.axes()) {
      largest = Math.max(largest, Vectors.maxAbs(axis));
    }
    scale = globe == null ? Numerics.scaleFor(largest) : 1 / Globe.RADIUS_KM;
  }

  /** The number of the user's coordinates. */
  public int ownDimension() {
    return globe == null ? dimension : 2;
  }

  public double[] embed(double[] point) {
    return globe == null ? Numerics.times(scale, point) : globe.vector(point);
  }

  public double[] embed(Points points) {
    if (globe != null) {
      return globe.vectors(points);
    }
    double[] rows = new double[points.count() * dimension];
    Arrays.setAll(rows, j -> points.axes()[j % dimension][j / dimension] * scale);
    return rows;
  }

  /** In the user's coordinates. */
  public double[] restore(double[] at) {
    return globe == null ? region.nearest(Numerics.times(1 / scale, at)) : globe.degrees(at);
  }

  /** In the user's units. */
  public double length(double distance) {
    return distance / scale;
  }

  public double[] row(double[] rows, int index) {
    return Arrays.copyOfRange(rows, index * dimension, (index + 1) * dimension);
  }

  /** The nearest place where a facility may stand. */
  public double[] allowed(double[] at) {
    return region.binds() ? embed(restore(at)) : at;
  }

  public double distance(double[] rows, int index, double[] at) {
    if (dimension == 2) {
      double dx = rows[2 * index] - at[0];
      double dy = rows[2 * index + 1] - at[1];
      return metric == Metric.MANHATTAN
          ? Math.abs(dx) + Math.abs(dy)
          : Math.sqrt(dx * dx + dy * dy);
    }
    double sum = 0;
    for (int k = 0; k < dimension; k++) {
      double difference = rows[index * dimension + k] - at[k];
      sum += metric == Metric.MANHATTAN ? Math.abs(difference) : difference * difference;
    }
    if (metric != Metric.GREAT_CIRCLE) {
      return metric == Metric.MANHATTAN ? sum : Math.sqrt(sum);
    }
    // Half the chord is the sine of half the angle; the chord to the antipode gives its cosine.
    double opposite = 4 - sum;
    if (sum > 3) {
      opposite = 0;
      for (int k = 0; k < 3; k++) {
        opposite += (rows[3 * index + k] + at[k]) * (rows[3 * index + k] + at[k]);
      }
    }
    return Numerics.angle(Math.sqrt(sum * opposite) / 2, 1 - sum / 2);
  }

  /** Adds a multiple of the tangent from a place to a point at this distance from it. */
  public void addOffset(
      double[] rows, int index, double[] at, double distance, double times, double[] sum) {
    if (globe == null) {
      for (int k = 0; k < dimension; k++) {
        sum[k] += times * (rows[index * dimension + k] - at[k]);
      }
      return;
    }
    double a = rows[3 * index] - at[0];
    double b = rows[3 * index + 1] - at[1];
    double c = rows[3 * index + 2] - at[2];
    double sag = (a * a + b * b + c * c) / 2;
    double sine = Math.sqrt(sag * (2 - sag));
    double stretch = sine > 0 ? times * distance / sine : 0;
    sum[0] += stretch * (a + sag * at[0]);
    sum[1] += stretch * (b + sag * at[1]);
    sum[2] += stretch * (c + sag * at[2]);
  }

  public double[] travel(double[] at, double[] tangent) {
    return globe == null ? Numerics.plus(at, 1, tangent) : Globe.travel(at, tangent);
  }

  /** The place that stands for a mean of rows, or the fallback where none does. */
  public double[] placeOfMean(double[] mean, double[] fallback) {
    if (globe == null || Arrays.equals(mean, fallback)) {
      return mean;
    }
    return Vectors.norm(mean) < 1e-6 ? fallback : Numerics.resized(mean, 1);
  }
}
