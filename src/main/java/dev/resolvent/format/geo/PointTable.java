package dev.resolvent.format.geo;

import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The points of a request.
 *
 * @param axes one array for each coordinate
 * @param weights null if the file has none
 * @param names one for each point, or none if there are none or they were not asked for
 * @param metric the request's metric, or else the one that the file implies
 * @param columns what was used, in the form of the {@code columns} setting; empty for JSON points
 * @param crs the name of a GeoJSON file's projected coordinate system
 */
@Internal
public record PointTable(
    double[][] axes,
    double @Nullable [] weights,
    List<String> names,
    String metric,
    Map<String, Object> columns,
    @Nullable String crs,
    List<String> warnings) {
  public static final String EUCLIDEAN = "euclidean";
  public static final String MANHATTAN = "manhattan";
  public static final String GREAT_CIRCLE = "great-circle";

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
