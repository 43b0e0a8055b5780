package dev.resolvent.location;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.format.geo.PointFile;
import dev.resolvent.format.geo.PointTable;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.function.Functions;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.location.several.LocationModel;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A valid request, but for its {@code solver} field. The points include those of weight zero. */
record LocationRequest(PointTable sites, Points points, LocationModel model) {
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
          optional("region", Functions.SETS, "A set that every facility must lie in."),
          optional("facilities", Schema.INTEGER, "How many to place; 1 if left out."),
          optional("seed", Schema.INTEGER, "Of the search for several facilities; 0 if left out."),
          Reading.FIELD,
          SolverSpec.FIELD);

  /** Names from a file are read only if asked for, since a solve has no use for them. */
  static LocationRequest read(Submission submission, Limits limits, boolean withNames) {
    Input spec = submission.spec().object(SCHEMA);
    String metric =
        spec.get("metric").isPresent() ? spec.get("metric").choice(Metric.LABELS) : null;
    int facilities = facilities(spec);
    long seed = spec.get("seed").or(0).wholeNumber(-(1L << 53), 1L << 53);
    byte[] file = submission.files().get(Reading.PART);
    if (file != null && spec.get("points").isPresent()) {
      throw spec.get("points").invalid("is given both as a file and as a field. Send one of them.");
    }
    PointTable sites =
        file == null
            ? fromJson(spec, metric, limits)
            : PointFile.read(file, new Reading(spec.get("columns"), metric, withNames, limits));
    Points points = Points.of(sites.axes(), weights(spec, sites));
    if (points.total() < 1e-300) {
      throw spec.get(sites.weights() == null ? "weights" : "points")
          .invalid("has only weights of 0. Give at least one point a weight above 0.");
    }
    if (spec.get("names").isPresent()) {
      spec.get("names").requireSize(points.count(), "points");
      spec.get("names").items().forEach(Input::text);
    }
    Limits.require(
        "facilities", (long) facilities * points.dimension(), limits.dimensions(), "coordinates");
    Metric measure = Metric.of(sites.metric());
    Region region = region(spec.get("region"), measure, points.dimension());
    return new LocationRequest(sites, points, new LocationModel(measure, region, facilities, seed));
  }

  static int facilities(Input spec) {
    return spec.get("facilities").or(1).integer(1, MOST_FACILITIES);
  }

  private static PointTable fromJson(Input spec, @Nullable String metric, Limits limits) {
    Input given = spec.get("points");
    if (!given.isPresent()) {
      throw given.invalid("is missing. Give a list such as [[0, 0], [4, 3]], or upload a file.");
    }
    if (spec.get("columns").isPresent()) {
      throw spec.get("columns")
          .invalid("is for an uploaded file, and there is none. Leave it out.");
    }
    double[][] rows = given.matrix();
    Limits.require(
        "points", (long) rows.length * rows[0].length, limits.dimensions(), "coordinates");
    if (PointTable.GREAT_CIRCLE.equals(metric)) {
      for (int i = 0; i < rows.length; i++) {
        int index = i;
        requirePlace(() -> given.at(index), rows[i]);
      }
    }
    String label = metric == null ? PointTable.EUCLIDEAN : metric;
    return new PointTable(
        Points.axesOf(rows), null, List.of(), label, Map.of(), null, new ArrayList<>());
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

  private static double[] weights(Input spec, PointTable sites) {
    Input given = spec.get("weights");
    double[] fromFile = sites.weights();
    if (fromFile != null && given.isPresent()) {
      throw given.invalid(
          "is given, but the file has weights too. Leave it out, or set columns.weight to"
              + " \"none\".");
    }
    return fromFile != null
        ? fromFile
        : given.or(1).allNonNegative().numberOrNumbers(sites.axes()[0].length, "points");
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
    return new Region(
        Functions.SETS.read(given, dimension),
        Vectors.norm(given.get("center").or(0).numberOrNumbers(dimension, "a point")));
  }
}
