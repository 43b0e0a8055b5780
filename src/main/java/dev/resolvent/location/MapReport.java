package dev.resolvent.location;

import dev.resolvent.format.geo.PointTable;
import dev.resolvent.format.geo.UserTable;
import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Metric;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * A result as GeoJSON, written feature by feature. A known coordinate system is converted to WGS
 * 84, which every viewer takes. One that a GeoJSON upload named itself, or that cannot be
 * converted, stays as it is and is named in {@code crs}.
 */
final class MapReport {
  private static final List<String> OF_A_POINT =
      List.of("role", "facility", "name", "weight", "distance", "distance_unit", "facility_name");

  private final Report report;
  private final @Nullable UnaryOperator<double[]> toWgs84;
  private final @Nullable String crs;
  private final boolean inDegrees;

  MapReport(Report report, boolean systemWasAsked) {
    this.report = report;
    int dimension = report.points.dimension();
    if (dimension > 3) {
      throw new InvalidInputException(
          "format",
          "is geojson, which holds at most 3 coordinates, but the points have %d. Use csv."
              .formatted(dimension));
    }
    if (dimension == 0 || report.locations.length == 0) {
      throw new InvalidInputException(
          "format", "is a map, which needs the coordinates of all points and sites. Use csv.");
    }
    PointTable table = report.request.table();
    CoordinateSystem system = table.frame().system();
    UserTable source = table.source();
    boolean plain = system == null || system.isWgs84();
    boolean own = source != null && source.isGeoJson() && !systemWasAsked;
    toWgs84 =
        system == null || plain || own || dimension < 2
            ? null
            : system.to(CoordinateSystem.wgs84(), report.points.point(0));
    crs = system == null || plain || toWgs84 != null ? null : system.name();
    inDegrees = toWgs84 != null || report.request.metric() == Metric.GREAT_CIRCLE;
  }

  /** The facilities come last, so that a map draws them on top. */
  void points(OutputStream out) throws IOException {
    try (JsonGenerator json = start(out)) {
      writePoints(json, false);
      IntFunction<Map<String, Object>> rows = report.facilityRows();
      for (int f = 0; f < report.facilities; f++) {
        startFeature(json, "facility", position(report.locations[f]));
        rows.apply(f).forEach((name, value) -> write(json, name, value));
        json.writeEndObject().writeEndObject();
      }
      json.writeEndArray().writeEndObject();
    }
  }

  /** A line from each point to its facility. */
  void lines(OutputStream out) throws IOException {
    try (JsonGenerator json = start(out)) {
      writePoints(json, true);
      json.writeEndArray().writeEndObject();
    }
  }

  private JsonGenerator start(OutputStream out) {
    JsonGenerator json =
        JsonMapper.shared()
            .writer()
            .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .createGenerator(out);
    json.writeStartObject().writeStringProperty("type", "FeatureCollection");
    if (crs != null) {
      json.writeObjectPropertyStart("crs").writeStringProperty("type", "name");
      json.writeObjectPropertyStart("properties").writeStringProperty("name", crs);
      json.writeEndObject().writeEndObject();
    }
    return json.writeArrayPropertyStart("features");
  }

  private void writePoints(JsonGenerator json, boolean asLines) throws IOException {
    int[] kept = report.ownBeside(OF_A_POINT);
    List<String> names =
        Report.distinct(OF_A_POINT, Arrays.stream(kept).mapToObj(report.ownNames()::get));
    double[][] ends = Arrays.stream(report.locations).map(this::position).toArray(double[][]::new);
    report.scan(
        (point, own) -> {
          if (point < 0) {
            return;
          }
          int facility = report.assignments[point];
          double[] at = position(report.points.point(point));
          if (asLines) {
            // The line takes the short way, even where that leads past 180°.
            double[] end = ends[facility].clone();
            end[0] += inDegrees ? 360 * Math.rint((at[0] - end[0]) / 360) : 0;
            startFeature(json, "line", at, end);
          } else {
            startFeature(json, "point", at);
          }
          json.writeNumberProperty("facility", facility);
          write(json, "name", report.nameOf(point, own));
          json.writeNumberProperty("weight", report.points.weights()[point]);
          json.writeNumberProperty("distance", report.distances[point]);
          write(json, "distance_unit", report.unit);
          write(json, "facility_name", report.facilityName(facility));
          for (int k = 0; k < kept.length; k++) {
            write(json, names.get(k), own.get(kept[k]));
          }
          json.writeEndObject().writeEndObject();
        });
  }

  private static void write(JsonGenerator json, String name, Object value) {
    json.writeName(name);
    if (value instanceof Number) {
      json.writeNumber(value.toString());
    } else {
      json.writeString(value.equals("") ? null : value.toString());
    }
  }

  private double[] position(double[] place) {
    double[] position = Arrays.copyOf(place, Math.max(2, place.length));
    if (toWgs84 != null) {
      System.arraycopy(toWgs84.apply(place), 0, position, 0, 2);
      if (!Double.isFinite(position[0] + position[1])) {
        throw new InvalidInputException(
            "format",
            "is a map, but %s lies outside the points' coordinate system. Use csv."
                .formatted(Arrays.toString(place)));
      }
    }
    position[0] = inDegrees ? Globe.wrap(position[0]) : position[0];
    return position;
  }

  /** A Point, or a LineString of several positions. The feature's properties are left open. */
  private static void startFeature(JsonGenerator json, String role, double[]... positions) {
    json.writeStartObject().writeStringProperty("type", "Feature");
    json.writeObjectPropertyStart("geometry");
    json.writeStringProperty("type", positions.length == 1 ? "Point" : "LineString")
        .writeName("coordinates");
    if (positions.length == 1) {
      json.writeArray(positions[0], 0, positions[0].length);
    } else {
      json.writeStartArray();
      Arrays.stream(positions).forEach(at -> json.writeArray(at, 0, at.length));
      json.writeEndArray();
    }
    json.writeEndObject().writeObjectPropertyStart("properties").writeStringProperty("role", role);
  }
}
