package dev.resolvent.location;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.geo.PointFile;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.several.FacilitySearch;
import dev.resolvent.location.sphere.SphereSearch;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Monitor;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Places facilities so that the weighted sum of distances to given points is least. */
@Internal
public final class LocationKind implements ProblemKind {
  private static final String XLSX =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  private static final String GEOJSON = "application/geo+json";

  private final Limits limits;

  public LocationKind(Limits limits) {
    this.limits = limits;
  }

  @Override
  public String name() {
    return "fermat-weber";
  }

  @Override
  public String description() {
    return "Places facilities so that the weighted sum of distances to given points is least.";
  }

  @Override
  public Schema.Struct request() {
    return LocationRequest.SCHEMA;
  }

  @Override
  public List<Field> resultFields() {
    return List.of(
        required("metric", new Schema.Choice(Metric.LABELS), "How distance was measured."),
        optional("columns", Reading.COLUMNS, "The columns of the uploaded file that were used."),
        optional("locations", Schema.MATRIX, "With several facilities, in place of x."),
        optional("assignments", Schema.INTEGERS, "Each point's index in locations."),
        optional("loads", Schema.NUMBERS, "The weight that each facility serves."),
        optional("costs", Schema.NUMBERS, "Each facility's part of the objective."));
  }

  @Override
  public List<FilePart> fileParts() {
    return List.of(
        new FilePart(
            Reading.PART,
            "The points as CSV, TSV, XLSX, GeoJSON or TSPLIB.",
            List.of("text/csv", "text/tab-separated-values", GEOJSON, XLSX)));
  }

  @Override
  public long memoryBytes(Submission submission) {
    Input spec = submission.spec().object(LocationRequest.SCHEMA);
    byte[] file = submission.files().get(Reading.PART);
    Input given = spec.get("points");
    long count = 0;
    long numbers = 0;
    long reading = 0;
    if (file != null) {
      PointFile.Size size = PointFile.size(file, limits);
      count = size.points();
      numbers = size.numbers();
      reading = size.readerBytes();
    } else if (given.isArray() && given.size() > 0 && given.at(0).isArray()) {
      count = given.size();
      numbers = count * given.at(0).size();
      Limits.require("points", numbers, limits.dimensions(), "coordinates");
    }
    Input solver = spec.get("solver");
    int facilities = LocationRequest.facilities(spec);
    long dimension = numbers / Math.max(1, count) + 1;
    // The points, a copy without zero weights, and the sorted or embedded copy that a solver makes.
    long bytes = reading + 48 * count + 48 * numbers + 400 * dimension;
    if (!Options.AUTO.equals(solver.get("algorithm").or(Options.AUTO).value())) {
      bytes += 500 * count + 100 * numbers;
    } else if (Boolean.TRUE.equals(solver.get("returnDuals").value())) {
      bytes += 40 * count + 16 * numbers;
    }
    if (facilities > 1) {
      bytes +=
          (Math.min(count, FacilitySearch.SKETCH + (long) FacilitySearch.SKETCH_EACH * facilities)
                  + 3L * facilities)
              * (160 + 32 * dimension);
    }
    return bytes
        + SphereSearch.MOST_BYTES * (file != null || spec.get("metric").isPresent() ? 1 : 0);
  }

  @Override
  public Task prepare(Submission submission) {
    return LocationTask.prepare(submission, limits);
  }

  @Override
  public List<Download> downloads() {
    return List.of(
        new Download(
            "result",
            "geojson",
            GEOJSON,
            (sent, outcome, query, out) -> out.write(new Report(sent, outcome, limits).geoJson())),
        new Download(
            "result",
            "csv",
            "text/csv",
            (sent, outcome, query, out) -> out.write(new Report(sent, outcome, limits).csv())));
  }

  @Override
  public void warmUp() {
    SplittableRandom random = new SplittableRandom(0);
    List<double[]> points = random.ints(20_003).mapToObj(i -> random.doubles(2).toArray()).toList();
    Map<String, Object> solver = Map.of("tolerance", 0, "maxIterations", 200);
    Input spec = Input.of(Map.of("points", points, "solver", solver));
    LocationTask.prepare(new Submission(spec, Map.of(), null), Limits.DEFAULT).solve(Monitor.NONE);
  }
}
