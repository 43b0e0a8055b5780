package dev.resolvent.location.geometry;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Each point's nearest facility, the first of them in a tie, and the distance to it. */
@Internal
public record Allocation(int[] facilities, double[] distances) {
  /** For facilities in the user's coordinates, one after another; distances are in their units. */
  public static Allocation of(Points points, Metric metric, double[] x) {
    Space space = new Space(points, metric, Region.ANYWHERE, x);
    return of(space, space.embed(points), split(x, points.dimension()));
  }

  /** The same, for points that are embedded already. */
  public static Allocation of(Space space, double[] rows, double[][] locations) {
    double[][] places = Arrays.stream(locations).map(space::embed).toArray(double[][]::new);
    Allocation allocation = within(space, rows, places);
    Arrays.setAll(allocation.distances, i -> space.length(allocation.distances[i]));
    return allocation;
  }

  /** All in the space's own coordinates. Places are sorted along one axis, so few are looked at. */
  public static Allocation within(Space space, double[] rows, double[][] places) {
    int axis = widestAxis(places);
    int[] order =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> places[j][axis]))
            .mapToInt(j -> j)
            .toArray();
    double[] keys = Arrays.stream(order).mapToDouble(j -> places[j][axis]).toArray();
    int count = rows.length / space.dimension;
    Allocation allocation = new Allocation(new int[count], new double[count]);
    Parallel.range(
        count,
        Math.max(16, Math.min(8192, 4_000_000 / places.length / space.dimension)),
        (from, to) -> {
          Stop.check();
          for (int i = from; i < to; i++) {
            double key = rows[i * space.dimension + axis];
            int found = Arrays.binarySearch(keys, key);
            int above = found < 0 ? -found - 1 : found;
            int below = above - 1;
            double least = Double.POSITIVE_INFINITY;
            while (below >= 0 || above < keys.length) {
              boolean up =
                  below < 0 || (above < keys.length && keys[above] - key < key - keys[below]);
              int next = up ? above++ : below--;
              if (Math.abs(keys[next] - key) > least) {
                break;
              }
              double distance = space.distance(rows, i, places[order[next]]);
              if (distance < least
                  || (distance == least && order[next] < allocation.facilities[i])) {
                least = distance;
                allocation.facilities[i] = order[next];
              }
            }
            allocation.distances[i] = least;
          }
        });
    return allocation;
  }

  public static double[][] split(double[] x, int dimension) {
    return IntStream.range(0, x.length / dimension)
        .mapToObj(j -> Arrays.copyOfRange(x, j * dimension, (j + 1) * dimension))
        .toArray(double[][]::new);
  }

  private static int widestAxis(double[][] places) {
    double[] spreads = new double[places[0].length];
    for (int j = 1; j < places.length; j++) {
      for (int k = 0; k < spreads.length; k++) {
        spreads[k] += Math.abs(places[j][k] - places[j / 2][k]);
      }
    }
    return IntStream.range(0, spreads.length).reduce(0, (a, b) -> spreads[b] > spreads[a] ? b : a);
  }

  public double cost(double[] weights) {
    Numerics.Sum sum = new Numerics.Sum();
    for (int i = 0; i < weights.length; i++) {
      sum.add(weights[i] * distances[i]);
    }
    return sum.value();
  }

  /** The weight that each facility serves. */
  public double[] loads(double[] weights, int count) {
    double[] loads = new double[count];
    for (int i = 0; i < weights.length; i++) {
      loads[facilities[i]] += weights[i];
    }
    return loads;
  }

  /** Each facility's part of the objective. */
  public double[] costs(double[] weights, int count) {
    double[] products = new double[weights.length];
    Arrays.setAll(products, i -> weights[i] * distances[i]);
    return loads(products, count);
  }

  /** The points that each facility serves. */
  public int[][] members(int count) {
    int[] sizes = new int[count];
    for (int facility : facilities) {
      sizes[facility]++;
    }
    int[][] members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = facilities.length - 1; i >= 0; i--) {
      members[facilities[i]][--sizes[facilities[i]]] = i;
    }
    return members;
  }
}
