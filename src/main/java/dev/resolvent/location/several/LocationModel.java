package dev.resolvent.location.several;

import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.location.plane.Medians;
import dev.resolvent.location.plane.WeberNewton;
import dev.resolvent.location.sphere.SphereSearch;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about the points: how many facilities, where they may lie, and by what distance.
 */
@Internal
public record LocationModel(Metric metric, Region region, int facilities, long seed) {
  /** The {@code auto} algorithm, for points that all have a weight above zero. */
  public Placer placer(Points points, Options options) {
    return facilities > 1
        ? new FacilitySearch(points, this, options)
        : single(points, options.x0(), options.tolerance());
  }

  Placer single(Points points, double @Nullable [] start, double tolerance) {
    return switch (metric) {
      case EUCLIDEAN -> new WeberNewton(points, region, start, tolerance);
      case MANHATTAN -> new Medians(points, region, start, tolerance);
      case GREAT_CIRCLE -> new SphereSearch(points, start, tolerance);
    };
  }

  /** Whether the problem is a sum of convex terms, which has duals and suits the named methods. */
  public boolean isConvex() {
    return facilities == 1 && metric != Metric.GREAT_CIRCLE;
  }
}
