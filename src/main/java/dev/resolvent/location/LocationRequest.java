package dev.resolvent.location;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.format.geo.FileNotes;
import dev.resolvent.format.geo.PointFile;
import dev.resolvent.format.geo.PointTable;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The points of a valid request, including those of weight zero, and where facilities may lie. */
record LocationRequest(PointTable table, Points points, Metric metric, Region region, long seed) {
  static final int MOST_FACILITIES = 100_000;

  static final Schema.Struct SCHEMA =
      Schema.Struct.of(
          "FermatWeberRequest",
          optional("points", Schema.MATRIX, "The points, all of one dimension; or upload a file."),
          optional("weights", Schema.NUMBERS, "One for each point, at least 0; 1 if left out."),
          optional("names", new Schema.ArrayOf(Schema.TEXT), "One for each point, for downloads."),
          optional(
              "metric",
              new Schema.Choice(Metric.LABELS),
              "great-circle takes [longitude, latitude] in degrees and gives kilometres."),
          optional("crs", Schema.TEXT, "The coordinate system of the points, such as EPSG:25832."),
          optional("unit", Schema.TEXT, "What to call the unit of flat coordinates or distances."),
          optional("region", Functions.SETS, "A set that every new facility must lie in."),
          optional(
              "facilities",
              Schema.INTEGER,
              "How many to add. If left out, 1; or with maxDistance, the fewest that do."),
          optional(
              "existing",
              new Schema.NumberOr(Schema.MATRIX),
              "Sites that stay open; or upload a file. With distances, their number will do."),
          optional("candidates", Schema.MATRIX, "The only sites for new facilities; or a file."),
          optional(
              "distances",
              Schema.MATRIX,
              "In place of the metric: a row for each point, a column for each site, existing first."),
          optional(
              "capacity",
              new Schema.NumberOr(Schema.NUMBERS),
              "The most demand that a facility serves; or one for each site, existing first."),
          optional("demands", Schema.NUMBERS, "What counts against a capacity; else the weights."),
          optional("maxDistance", Schema.NUMBER, "No point is farther from its facility."),
          optional(
              "curve", Schema.FLAG, "Also gives the cost of each smaller number of facilities."),
          optional("bound", Schema.FLAG, "Asks for a lower bound where no other field does."),
          optional("seed", Schema.INTEGER, "Of the search for several facilities; 0 if left out."),
          optional("columns", Reading.COLUMNS, "Settles what an uploaded file leaves open."),
          optional("existingColumns", Reading.SITE_COLUMNS, "The same, for the file existing."),
          optional("candidateColumns", Reading.SITE_COLUMNS, "The same, for the file candidates."),
          SolverSpec.FIELD);

  static LocationRequest read(Submission submission, Limits limits, Reading.Option... options) {
    return of(
        submission.spec(),
        table(submission, reading(submission, limits, options), new FileNotes()));
  }

  static LocationRequest of(Input spec, PointTable table) {
    long seed = spec.get("seed").or(0).wholeNumber(-(1L << 53), 1L << 53);
    Points points = Points.of(table.axes(), weights(spec, table));
    if (points.total() < 1e-300) {
      throw spec.get(table.weights() == null ? "weights" : "points")
          .invalid("has only weights of 0. Give at least one point a weight above 0.");
    }
    if (spec.get("names").isPresent()) {
      spec.get("names").requireSize(points.count(), "points");
      spec.get("names").items().forEach(Input::text);
    }
    if (spec.get("unit").or("").text().length() > 30) {
      throw spec.get("unit").mustBe("a short word, such as km or min");
    }
    Metric metric = Metric.of(table.metric());
    return new LocationRequest(
        table, points, metric, region(spec.get("region"), metric, points.dimension()), seed);
  }

  /** How the request asks for its points to be read. */
  static Reading reading(Submission submission, Limits limits, Reading.Option... more) {
    Input spec = submission.spec().object(SCHEMA);
    Set<Reading.Option> options = new HashSet<>(List.of(more));
    if (Stream.of("weights", "names", "demands", "distances").anyMatch(f -> has(submission, f))) {
      options.add(Reading.Option.EVERY_ROW);
    }
    if (has(submission, "distances")) {
      options.add(Reading.Option.PLACELESS);
      // The matrix's row labels are matched to them.
      options.add(Reading.Option.NAMES);
    }
    Input metric = spec.get("metric");
    Input crs = spec.get("crs");
    CoordinateSystem system = crs.isPresent() ? CoordinateSystem.named(crs.text()) : null;
    if (system != null && (!system.isKnown() || system.isInGrads())) {
      throw crs.mustBe("the EPSG code of a system in degrees or lengths, such as EPSG:25832");
    }
    String label = metric.isPresent() ? metric.choice(Metric.LABELS) : null;
    if (system != null && !system.geographic() && PointTable.GREAT_CIRCLE.equals(label)) {
      throw metric.invalid("is great-circle, but crs is a flat map. Leave one of them out.");
    }
    return new Reading(Reading.PART, spec.get("columns"), label, system, options, limits);
  }

  /** Whether a field is given, in the JSON or as a file. */
  static boolean has(Submission submission, String field) {
    return submission.spec().get(field).isPresent() || submission.files().containsKey(field);
  }

  /** The points or sites that a reading is for, from their file or their field. */
  static PointTable table(Submission submission, Reading reading, FileNotes notes) {
    Input given = submission.spec().get(reading.part());
    byte[] file = submission.files().get(reading.part());
    if (file != null && given.isPresent()) {
      throw given.invalid("is given both as a file and as a field. Send one of them.");
    }
    if (file == null && reading.columns().isPresent()) {
      throw reading.columns().invalid("is for an uploaded file, and there is none. Leave it out.");
    }
    if (file == null && !given.isPresent()) {
      if (!has(submission, "distances")) {
        throw given.invalid("is missing. Give a list such as [[0, 0], [4, 3]], or upload a file.");
      }
      return PointTable.bare(PlanRequest.shapeOfDistances(submission)[0], new double[0][], reading);
    }
    PointTable table;
    if (file != null) {
      table = PointFile.read(file, reading, notes);
    } else {
      double[][] rows = given.matrix();
      long numbers = (long) rows.length * rows[0].length;
      Limits.require(reading.part(), numbers, reading.limits().dimensions(), "coordinates");
      table = PointTable.bare(rows.length, Points.axesOf(rows), reading);
    }
    double[][] axes = table.axes();
    boolean unchecked = table.columns().isEmpty() && table.metric().equals(PointTable.GREAT_CIRCLE);
    for (int i = 0; unchecked && i < table.count(); i++) {
      int index = i;
      requirePlace(
          () -> new Input(reading.part() + "[" + index + "]", null),
          axes.length == 2 ? new double[] {axes[0][i], axes[1][i]} : new double[axes.length]);
    }
    return table;
  }

  /** Refuses what is no [longitude, latitude]. A path is built only for a refusal. */
  static void requirePlace(Supplier<Input> source, double[] place) {
    String fault =
        place.length == 2
            ? PointTable.offGlobe(place[0], place[1])
            : "has %d coordinates, but great-circle needs 2.".formatted(place.length);
    if (fault != null) {
      throw source.get().invalid(fault + " Give [longitude, latitude] in degrees, in that order.");
    }
  }

  private static double[] weights(Input spec, PointTable table) {
    Input given = spec.get("weights");
    double[] fromFile = table.weights();
    if (fromFile != null && given.isPresent()) {
      throw given.invalid(
          "is given, but the file has weights too. Leave it out, or set columns.weight to"
              + " \"none\".");
    }
    return fromFile != null
        ? fromFile
        : given.or(1).allNonNegative().numberOrNumbers(table.count(), "points");
  }

  private static Region region(Input given, Metric metric, int dimension) {
    if (!given.isPresent()) {
      return Region.ANYWHERE;
    }
    if (metric == Metric.GREAT_CIRCLE) {
      throw given.invalid(
          "is not supported with the metric great-circle, since the catalogue's sets are flat."
              + " Leave it out, or use map coordinates and the metric euclidean.");
    }
    if (dimension == 0) {
      throw given.invalid("needs points with coordinates. Leave it out.");
    }
    return new Region(
        Functions.SETS.read(given, dimension),
        Vectors.norm(given.get("center").or(0).numberOrNumbers(dimension, "a point")));
  }

  /** The result's fields that say how the points were read, and what a distance is measured in. */
  void describe(Submission submission, double objective, Map<String, Object> result) {
    result.put("metric", metric.label());
    if (!table.columns().isEmpty()) {
      result.put("columns", table.columns());
    }
    CoordinateSystem system = table.frame().system();
    if (system != null) {
      result.put("crs", system.label());
    }
    String unit = unit(submission);
    if (!unit.isEmpty()) {
      result.put("unit", unit);
    }
    result.put("meanDistance", objective / points.total());
  }

  /** The unit of a distance; nothing if it is not known. */
  String unit(Submission submission) {
    boolean measured = !has(submission, "distances");
    if (measured && metric == Metric.GREAT_CIRCLE) {
      return "km";
    }
    return submission.spec().get("unit").or(measured ? table.frame().unit() : "").text();
  }
}
