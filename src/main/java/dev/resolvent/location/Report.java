package dev.resolvent.location;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Globe;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.json.JsonMapper;

/** A result as a file: every input point, in its order, with its facility and its distance. */
final class Report {
  private final LocationRequest request;
  private final Points points;
  private final List<String> names;
  private final double[][] locations;
  private final Allocation allocation;
  private final boolean onGlobe;

  Report(Submission submission, Outcome outcome, Limits limits) {
    request = LocationRequest.read(submission, limits, true);
    points = request.points();
    Input given = submission.spec().get("names");
    names =
        given.isPresent()
            ? given.items().stream().map(Input::text).toList()
            : request.sites().names();
    locations = Allocation.split(outcome.x(), points.dimension());
    allocation = Allocation.of(points, request.model().metric(), outcome.x());
    onGlobe = request.model().metric() == Metric.GREAT_CIRCLE;
  }

  byte[] csv() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    // All text is quoted, so that a spreadsheet that splits at semicolons keeps a name whole.
    CSVFormat format = CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get();
    try (Writer text = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
        CSVPrinter rows = new CSVPrinter(text, format)) {
      if (names.stream().anyMatch(name -> name.chars().anyMatch(c -> c > 127))) {
        // Without a byte-order mark, Excel reads UTF-8 as its own code page.
        text.write('\uFEFF');
      }
      List<String> header = new ArrayList<>(List.of("point", "name"));
      header.addAll(axisNames());
      header.addAll(List.of("weight", "facility", "distance"));
      axisNames().forEach(axis -> header.add("facility_" + axis));
      text.write(String.join(",", header) + "\r\n");
      for (int i = 0; i < points.count(); i++) {
        int facility = allocation.facilities()[i];
        rows.print(i);
        rows.print(names.isEmpty() ? "" : asText(names.get(i)));
        print(rows, points.point(i));
        print(rows, points.weights()[i], facility, allocation.distances()[i]);
        print(rows, locations[facility]);
        rows.println();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void print(CSVPrinter rows, double... numbers) throws IOException {
    for (double number : numbers) {
      boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
      rows.print(whole ? (Number) (long) number : (Number) number);
    }
  }

  /** A leading apostrophe keeps a spreadsheet from running a name as a formula. */
  private static String asText(String name) {
    return name.matches("(?s)([\\t\\r\\n]|[\\h\\s]*+[=+\\-@＝＋－＠]).*") ? "'" + name : name;
  }

  private List<String> axisNames() {
    if (onGlobe) {
      return List.of("longitude", "latitude");
    }
    return points.dimension() <= 3
        ? List.of("x", "y", "z").subList(0, points.dimension())
        : IntStream.rangeClosed(1, points.dimension()).mapToObj(k -> "x" + k).toList();
  }

  /** The facilities come last, so that a map draws them on top. */
  byte[] geoJson() {
    if (points.dimension() > 3) {
      throw new InvalidInputException(
          "format",
          "is geojson, which holds at most 3 coordinates, but the points have %d. Use csv."
              .formatted(points.dimension()));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JsonMapper.shared().createGenerator(bytes)) {
      json.writeStartObject().writeStringProperty("type", "FeatureCollection");
      String crs = request.sites().crs();
      if (crs != null) {
        json.writeObjectPropertyStart("crs").writeStringProperty("type", "name");
        json.writeObjectPropertyStart("properties").writeStringProperty("name", crs);
        json.writeEndObject().writeEndObject();
      }
      json.writeArrayPropertyStart("features");
      for (int i = 0; i < points.count(); i++) {
        startFeature(json, "point", points.point(i), allocation.facilities()[i]);
        json.writeStringProperty("name", names.isEmpty() ? null : names.get(i));
        json.writeNumberProperty("weight", points.weights()[i]);
        json.writeNumberProperty("distance", allocation.distances()[i]);
        json.writeEndObject().writeEndObject();
      }
      double[] loads = allocation.loads(points.weights(), locations.length);
      double[] costs = allocation.costs(points.weights(), locations.length);
      for (int j = 0; j < locations.length; j++) {
        startFeature(json, "facility", locations[j], j);
        json.writeStringProperty("name", "Facility " + j);
        json.writeNumberProperty("load", loads[j]).writeNumberProperty("cost", costs[j]);
        json.writeEndObject().writeEndObject();
      }
      json.writeEndArray().writeEndObject();
    }
    return bytes.toByteArray();
  }

  /** Leaves the feature's properties open. */
  private void startFeature(JsonGenerator json, String role, double[] place, int facility) {
    double[] position = Arrays.copyOf(place, Math.max(2, place.length));
    position[0] = onGlobe ? Globe.wrap(position[0]) : position[0];
    json.writeStartObject().writeStringProperty("type", "Feature");
    json.writeObjectPropertyStart("geometry").writeStringProperty("type", "Point");
    json.writeName("coordinates").writeArray(position, 0, position.length).writeEndObject();
    json.writeObjectPropertyStart("properties").writeStringProperty("role", role);
    json.writeNumberProperty("facility", facility);
  }
}
