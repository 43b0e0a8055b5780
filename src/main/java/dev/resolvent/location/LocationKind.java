package dev.resolvent.location;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.geo.Reading;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.plan.Obstacle;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.engine.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** Places facilities so that the weighted sum of distances to given points is least. */
@Internal
public final class LocationKind implements ProblemKind {
  private static final String XLSX =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  private static final String GEOJSON = "application/geo+json";

  private static final String CSV = "text/csv";

  private static final Schema MAYBE_NUMBER = new Schema.OrNull(Schema.NUMBER);

  private static final Schema.Struct CURVE_ENTRY =
      Schema.Struct.of(
          "CostOfCount",
          required("facilities", Schema.INTEGER, "The number of new facilities."),
          required("status", Schema.TEXT, "As a job for that number alone would have it."),
          required("objective", MAYBE_NUMBER, "The cost, or null if there is no plan."),
          required("lowerBound", MAYBE_NUMBER, "A proven bound on it, or null."));

  private static final Schema.Struct OBSTACLE =
      Schema.Struct.of(
          "Obstacle",
          required(
              "cause",
              new Schema.Choice(
                  Arrays.stream(Obstacle.Cause.values()).map(Obstacle.Cause::label).toList()),
              "What stands in the way. The first warning says it in words."),
          required("points", Schema.INTEGERS, "The points that it concerns."),
          required("shortfall", Schema.NUMBER, "The demand that there is no capacity for."));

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
        optional("existingColumns", Reading.SITE_COLUMNS, "The same, for the existing sites."),
        optional("candidateColumns", Reading.SITE_COLUMNS, "The same, for the candidates."),
        optional("crs", Schema.TEXT, "The points' coordinate system, if it is known."),
        optional("unit", Schema.TEXT, "Of a distance, if it is known."),
        optional("meanDistance", MAYBE_NUMBER, "The objective divided by the total weight."),
        optional(
            "locations",
            Schema.MATRIX,
            "In place of x, for several facilities or a plan. Existing sites come first."),
        optional("assignments", Schema.INTEGERS, "Each point's index in locations."),
        optional("loads", Schema.NUMBERS, "The weight that each facility serves."),
        optional("costs", Schema.NUMBERS, "Each facility's part of the objective."),
        optional("facilities", Schema.INTEGER, "The number of a plan's new facilities."),
        optional(
            "leastFacilities", Schema.INTEGER, "When the fewest are asked for: no plan has fewer."),
        optional("chosen", Schema.INTEGERS, "Each new facility's index among the candidates."),
        optional("facilityNames", new Schema.ArrayOf(Schema.TEXT), "From the files of sites."),
        optional("demandsServed", Schema.NUMBERS, "What counts against each facility's capacity."),
        optional(
            "capacities",
            new Schema.ArrayOf(MAYBE_NUMBER),
            "Each facility's, or null if it has none."),
        optional("pointDistances", Schema.NUMBERS, "In a plan, from each point to its facility."),
        optional("longestDistance", Schema.NUMBER, "The largest of those."),
        optional(
            "curve", new Schema.ArrayOf(CURVE_ENTRY), "The cost for each number of facilities."),
        optional("obstacle", OBSTACLE, "Why there is no plan."));
  }

  @Override
  public List<FilePart> fileParts() {
    return List.of(
        new FilePart(
            Reading.PART,
            "The points as a table, a workbook, a map's layer, JSON records, NPY or TSPLIB.",
            List.of(
                CSV,
                "text/tab-separated-values",
                GEOJSON,
                XLSX,
                "application/geo+json-seq",
                "application/vnd.ms-excel",
                "application/vnd.oasis.opendocument.spreadsheet",
                "application/vnd.google-earth.kml+xml",
                "application/vnd.google-earth.kmz",
                "application/geopackage+sqlite3"),
            "columns.encoding"),
        new FilePart(Sites.EXISTING, "The existing sites, in a format of the points.", List.of()),
        new FilePart(Sites.CANDIDATES, "The candidates, in a format of the points.", List.of()),
        new FilePart(
            PlanRequest.DISTANCES, "The distances, as NPY or a table of text.", List.of()));
  }

  @Override
  public long memoryBytes(Submission submission) {
    return LocationMemory.toSolve(submission, limits);
  }

  @Override
  public Task prepare(Submission submission) {
    return LocationTask.prepare(submission, limits);
  }

  @Override
  public List<Download> downloads() {
    return List.of(
        new Download(
            Download.RESULT,
            "geojson",
            GEOJSON,
            (sent, outcome, query, out) -> map(sent, outcome).points(out)),
        new Download(
            Download.RESULT,
            "csv",
            CSV,
            (sent, outcome, query, out) -> table(sent, outcome).points(out)),
        new Download(
            Download.RESULT,
            "xlsx",
            XLSX,
            (sent, outcome, query, out) -> table(sent, outcome).workbook(out)),
        new Download(
            "facilities",
            "csv",
            CSV,
            (sent, outcome, query, out) -> table(sent, outcome).facilities(out)),
        new Download(
            "lines",
            "geojson",
            GEOJSON,
            (sent, outcome, query, out) -> map(sent, outcome).lines(out)));
  }

  private TableReport table(Submission sent, Outcome outcome) {
    return new TableReport(new Report(sent, outcome, limits));
  }

  private MapReport map(Submission sent, Outcome outcome) {
    return new MapReport(new Report(sent, outcome, limits), sent.spec().get("crs").isPresent());
  }

  @Override
  public List<Inspection> inspections() {
    return List.of(
        new Inspection(
            "read",
            "Shows how the points and sites of a request are read, and solves nothing.",
            Preview.PARAMETERS,
            sent -> LocationMemory.toRead(sent, limits),
            new Inspection.AsJson(
                Preview.SCHEMA, (sent, query) -> Preview.of(sent, query, limits))));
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
