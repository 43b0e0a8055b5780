package dev.resolvent.location.plan;

import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The distance from a point to a place, by a metric or from a matrix. */
@Internal
public final class Travel {
  private final @Nullable Space space;
  private final double[] rows;
  private final double[][] matrix;

  private Travel(@Nullable Space space, double[] rows, double[][] matrix) {
    this.space = space;
    this.rows = rows;
    this.matrix = matrix;
  }

  public static Travel in(Space space, Points points) {
    return new Travel(space, space.embed(points), new double[0][]);
  }

  /** A row for each point, and a column for each site. */
  public static Travel by(double[][] matrix) {
    return new Travel(null, new double[0], matrix);
  }

  /** The user's length of a distance of 1. All distances and costs here are in such units. */
  public double unit() {
    return space == null ? 1 : space.length(1);
  }

  public boolean hasSpace() {
    return space != null;
  }

  public Space space() {
    return Objects.requireNonNull(space);
  }

  double[] rows() {
    return rows;
  }

  double distance(int point, Place place) {
    return space == null ? matrix[point][place.site()] : space.distance(rows, point, place.at());
  }

  /** The distance between two places, or 0 where a matrix does not tell. */
  double apart(Place a, Place b) {
    return space == null ? 0 : space.distance(a.at(), 0, b.at());
  }

  /** The time that one distance takes, as a multiple of one in the plane. */
  int price() {
    return space == null ? 1 : space.metric == Metric.GREAT_CIRCLE ? 3 : (space.dimension + 1) / 2;
  }

  /** For each point, the index of its nearest place. */
  int[] nearest(Place[] places) {
    if (space != null) {
      double[][] coordinates = Arrays.stream(places).map(Place::at).toArray(double[][]::new);
      return Allocation.within(space, rows, coordinates).facilities();
    }
    int[] nearest = new int[matrix.length];
    for (int i = 0; i < nearest.length; i++) {
      for (int f = 1; f < places.length; f++) {
        nearest[i] = distance(i, places[f]) < distance(i, places[nearest[i]]) ? f : nearest[i];
      }
    }
    return nearest;
  }

  Travel select(int[] points) {
    Space known = space;
    if (known == null) {
      return by(Arrays.stream(points).mapToObj(i -> matrix[i]).toArray(double[][]::new));
    }
    Stream<double[]> chosen = Arrays.stream(points).mapToObj(i -> known.row(rows, i));
    return new Travel(known, chosen.flatMapToDouble(Arrays::stream).toArray(), matrix);
  }
}
