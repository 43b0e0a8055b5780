package dev.resolvent.format.geo;

import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The points or sites of a request.
 *
 * @param axes one array for each coordinate; none if a matrix gives the distances
 * @param weights null if the file has none
 * @param amounts the points' demands or the sites' capacities; null if the file has none
 * @param names one for each point, or none if there are none or they were not asked for
 * @param columns what was used, in the form of the {@code columns} setting; empty for bare numbers
 * @param source the file's own rows; null for bare numbers
 */
@Internal
public record PointTable(
    int count,
    double[][] axes,
    double @Nullable [] weights,
    double @Nullable [] amounts,
    List<String> names,
    Frame frame,
    Map<String, Object> columns,
    @Nullable UserTable source,
    List<String> warnings) {
  public static final String EUCLIDEAN = "euclidean";
  public static final String MANHATTAN = "manhattan";
  public static final String GREAT_CIRCLE = "great-circle";

  /**
   * What the coordinates mean.
   *
   * @param metric the request's metric, or else the one that the file implies
   * @param unit of a flat map, such as m, if the file or its system says
   * @param degrees whether the file itself says that they are longitudes and latitudes
   */
  public record Frame(
      String metric, @Nullable CoordinateSystem system, String unit, boolean degrees) {
    /** For numbers that say nothing of themselves. */
    public static Frame of(Reading reading) {
      CoordinateSystem system = reading.system();
      boolean degrees = system != null && system.geographic();
      String metric = reading.metricOr(degrees ? GREAT_CIRCLE : EUCLIDEAN);
      return new Frame(metric, system, system == null ? "" : system.unit(), degrees);
    }
  }

  /** Coordinates and nothing else. */
  public static PointTable bare(int count, double[][] axes, Reading reading) {
    return new PointTable(
        count, axes, null, null, List.of(), Frame.of(reading), Map.of(), null, new ArrayList<>());
  }

  public String metric() {
    return frame.metric();
  }

  /** Why this is no place on the globe, or null if it is one. Longitudes may run from 0 to 360. */
  public static @Nullable String offGlobe(double longitude, double latitude) {
    if (Math.abs(latitude) > 90) {
      return "has the latitude %s, which is outside -90 to 90.".formatted(Names.number(latitude));
    }
    return Math.abs(longitude) <= 360
        ? null
        : "has the longitude %s, which is outside -360 to 360.".formatted(Names.number(longitude));
  }
}
