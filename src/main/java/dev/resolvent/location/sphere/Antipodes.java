package dev.resolvent.location.sphere;

import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.runtime.Stop;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * The angles to two opposite points add up to π wherever the facility is. No search could bound
 * such a level surface, so their common weight is taken out as a constant.
 *
 * @param rest the points with the weight that is left; it may be none
 * @param constant what was taken out, as weight times angle
 */
record Antipodes(Points rest, double constant) {
  /** Places are matched to 1e-11 degrees, which can change the constant by this share. */
  static final double ROUNDING = 1e-12;

  private static final double TICKS = 1e11;
  private static final int MOST_POINTS = 200_000;

  private record Place(long longitude, long latitude) {
    static Place of(double longitude, double latitude) {
      long east = Math.floorMod(Math.round(longitude * TICKS), (long) (360 * TICKS));
      return new Place(Math.abs(latitude) == 90 ? 0 : east, Math.round(latitude * TICKS));
    }
  }

  static Antipodes of(Points points) {
    double[] longitudes = points.axes()[0];
    double[] latitudes = points.axes()[1];
    if (points.count() > MOST_POINTS || Arrays.stream(latitudes).allMatch(north -> north > 0)) {
      return new Antipodes(points, 0);
    }
    double[] weights = points.weights().clone();
    Map<Place, Deque<Integer>> unpaired = new HashMap<>();
    Numerics.Sum paired = new Numerics.Sum();
    for (int i = 0; i < weights.length; i++) {
      Stop.check();
      Deque<Integer> opposite = unpaired.get(Place.of(longitudes[i] + 180, -latitudes[i]));
      while (opposite != null && !opposite.isEmpty() && weights[i] > 0) {
        int other = opposite.element();
        double common = Math.min(weights[i], weights[other]);
        paired.add(common);
        weights[i] -= common;
        weights[other] -= common;
        if (weights[other] == 0) {
          opposite.remove();
        }
      }
      unpaired
          .computeIfAbsent(Place.of(longitudes[i], latitudes[i]), place -> new ArrayDeque<>(1))
          .add(i);
    }
    return new Antipodes(Points.of(points.axes(), weights).weighty(), Math.PI * paired.value());
  }
}
