package dev.resolvent.location;

import dev.resolvent.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about the points: how many facilities, where they may lie, and by what distance.
 */
record Model(Metric metric, Region region, int facilities, long seed) {
  /** The {@code auto} algorithm, for points that all have a weight above zero. */
  Placer placer(Points points, Options options) {
    return facilities > 1
        ? new FacilitySearch(points, this, options)
        : single(points, options.x0(), options.tolerance());
  }

  Placer single(Points points, double @Nullable [] start, double tolerance) {
    return switch (metric) {
      case EUCLIDEAN -> new Newton(points, region, start, tolerance);
      case MANHATTAN -> new Medians(points, region, start, tolerance);
      case GREAT_CIRCLE -> new SphereSearch(points, start, tolerance);
    };
  }

  /** Whether the problem is a sum of convex terms, which has duals and suits the named methods. */
  boolean isConvex() {
    return facilities == 1 && metric != Metric.GREAT_CIRCLE;
  }
}
