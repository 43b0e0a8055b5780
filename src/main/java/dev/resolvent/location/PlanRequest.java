package dev.resolvent.location;

import dev.resolvent.format.array.ArrayFile;
import dev.resolvent.format.array.NumberTable;
import dev.resolvent.format.geo.FileNotes;
import dev.resolvent.format.geo.PointTable;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.location.plan.Place;
import dev.resolvent.location.plan.PlanProblem;
import dev.resolvent.location.plan.Planner;
import dev.resolvent.location.plan.Travel;
import dev.resolvent.problem.Submission;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The fields of a valid request that ask a planner's question.
 *
 * @param matrix the distances, or no rows if the metric gives them
 * @param capacities as {@link PlanProblem} takes them
 */
record PlanRequest(
    LocationRequest request,
    Sites existing,
    Sites candidates,
    double[][] matrix,
    double[] demands,
    double[] capacities,
    double reach,
    Planner.Question question) {
  static final String DISTANCES = "distances";

  /** Each number on a curve gets a share of one job's effort, so there is no use in many more. */
  private static final int MOST_ON_CURVE = 200;

  static boolean isAsked(Submission submission) {
    Input spec = submission.spec();
    return Stream.of(
                Sites.EXISTING, Sites.CANDIDATES, DISTANCES, "capacity", "demands", "maxDistance")
            .anyMatch(field -> LocationRequest.has(submission, field))
        || spec.get("columns").get("demand").isPresent()
        || spec.get("curve").or(false).flag()
        || spec.get("bound").or(false).flag();
  }

  static PlanRequest read(Submission submission, LocationRequest request, Limits limits) {
    Input spec = submission.spec();
    PointTable table = request.table();
    Sites existing = Sites.read(submission, Sites.EXISTING, table, limits, new FileNotes());
    Sites candidates = Sites.read(submission, Sites.CANDIDATES, table, limits, new FileNotes());
    double[][] matrix = matrix(submission, table, List.of(existing, candidates), limits);
    if (matrix.length > 0) {
      int columns = matrix[0].length;
      if (candidates.count() == 0
          ? columns < existing.count()
          : columns != existing.count() + candidates.count()) {
        throw spec.get(DISTANCES)
            .invalid(
                "has %d columns, but there are %d existing sites and %d candidates. Give one column for each, in that order."
                    .formatted(columns, existing.count(), candidates.count()));
      }
      if (candidates.count() == 0
          && submission.files().containsKey(DISTANCES)
          && startsWithRowNumbers(matrix)) {
        table
            .warnings()
            .add(
                "The first column of distances counts up like row numbers, but was read as a site. If it is none, call it \"id\" or delete it.");
      }
      candidates = candidates.count() > 0 ? candidates : Sites.unplaced(columns - existing.count());
    }
    boolean free = matrix.length == 0 && candidates.count() == 0;
    if (!free && request.region().binds()) {
      throw spec.get("region")
          .invalid(
              "is for facilities that may stand anywhere. Leave it out, and list only the candidates within it.");
    }
    Input reach = spec.get("maxDistance");
    Input count = spec.get("facilities");
    int facilities =
        reach.isPresent() && !count.isPresent()
            ? Planner.FEWEST
            : count.or(1).integer(existing.count() > 0 ? 0 : 1, LocationRequest.MOST_FACILITIES);
    if (!free && facilities > candidates.count()) {
      throw count.invalid(
          "is %d, but there are only %d candidates. Give at most that."
              .formatted(facilities, candidates.count()));
    }
    boolean curve = spec.get("curve").or(false).flag();
    if (curve && (facilities == Planner.FEWEST || facilities > MOST_ON_CURVE)) {
      throw spec.get("curve")
          .invalid(
              "needs the number that it ends at. Set facilities, to at most "
                  + MOST_ON_CURVE
                  + ".");
    }
    double[] capacities =
        capacities(
            spec.get("capacity"),
            existing,
            candidates,
            !free ? 0 : facilities == Planner.FEWEST ? 1 : facilities,
            table.warnings());
    return new PlanRequest(
        request,
        existing,
        candidates,
        matrix,
        demands(spec.get("demands"), request, capacities.length > 0),
        capacities,
        reach.isPresent() ? reach.positive() : Double.POSITIVE_INFINITY,
        new Planner.Question(facilities, curve, request.seed()));
  }

  /** Its rows and columns, without reading its numbers. */
  static int[] shapeOfDistances(Submission submission) {
    byte[] file = submission.files().get(DISTANCES);
    Input given = submission.spec().get(DISTANCES);
    if (file != null && given.isPresent()) {
      throw given.invalid("is given both as a file and as a field. Send one of them.");
    }
    int[] shape =
        file != null
            ? ArrayFile.open(DISTANCES, file, new ArrayList<>()).shape()
            : new int[] {given.size(), given.size() == 0 ? 0 : given.at(0).size()};
    if (shape.length != 2 || shape[0] == 0 || shape[1] == 0) {
      throw given.invalid(
          "has the shape %s. Give a row for each point and a column for each site."
              .formatted(Arrays.toString(shape)));
    }
    return shape;
  }

  private static double[][] matrix(
      Submission submission, PointTable table, List<Sites> sites, Limits limits) {
    if (!LocationRequest.has(submission, DISTANCES)) {
      return new double[0][];
    }
    byte[] file = submission.files().get(DISTANCES);
    int[] shape = shapeOfDistances(submission);
    Limits.require(DISTANCES, (long) shape[0] * shape[1], limits.dimensions(), "entries");
    ArrayFile array = file == null ? null : ArrayFile.open(DISTANCES, file, table.warnings());
    double[][] rows = array == null ? submission.spec().get(DISTANCES).matrix() : array.matrix();
    Input all = new Input(DISTANCES, Arrays.asList(rows));
    all.requireSize(table.count(), "points");
    IntStream.range(0, rows.length).forEach(i -> all.at(i).allNonNegative());
    if (!(array instanceof NumberTable labelled)) {
      return rows;
    }
    Input names = submission.spec().get("names");
    return MatrixLabels.ordered(
        rows,
        labelled,
        names.isPresent() ? names.items().stream().map(Input::text).toList() : table.names(),
        sites.stream().flatMap(Sites::nameOfEach).toList(),
        table.warnings());
  }

  private static boolean startsWithRowNumbers(double[][] rows) {
    return rows.length > 2
        && IntStream.range(1, rows.length).allMatch(i -> rows[i][0] == rows[0][0] + i);
  }

  private static double[] demands(Input given, LocationRequest request, boolean capped) {
    double[] fromFile = request.table().amounts();
    if (fromFile != null && given.isPresent()) {
      throw given.invalid("is given, but so is columns.demand. Leave one of them out.");
    }
    if (!capped && (fromFile != null || given.isPresent())) {
      request.table().warnings().add("The demands limit nothing, since there is no capacity.");
    }
    if (given.isPresent()) {
      return given.allNonNegative().numberOrNumbers(request.points().count(), "points");
    }
    return fromFile != null ? fromFile : request.points().weights();
  }

  /** A file's column gives its own sites' capacities, and a single number those of all others. */
  private static double[] capacities(
      Input given, Sites existing, Sites candidates, int free, List<String> warnings) {
    boolean inFiles = existing.capacities().length + candidates.capacities().length > 0;
    if (given.isArray()) {
      if (inFiles) {
        throw given.invalid(
            "is a list, but a file of sites has capacities too. Give one number, or leave it out.");
      }
      boolean listed = candidates.count() > 0;
      int size =
          existing.count()
              + (!listed && given.size() == existing.count() + 1 ? 1 : free + candidates.count());
      return given
          .allNonNegative()
          .numbers(size, "the list of existing and " + (listed ? "candidate" : "new") + " sites");
    }
    double other = given.isPresent() ? given.nonNegative() : Double.POSITIVE_INFINITY;
    if (!inFiles) {
      return given.isPresent() ? new double[] {other} : new double[0];
    }
    double[] all = new double[existing.count() + candidates.count() + Math.min(1, free)];
    Arrays.fill(all, other);
    System.arraycopy(existing.capacities(), 0, all, 0, existing.capacities().length);
    System.arraycopy(
        candidates.capacities(), 0, all, existing.count(), candidates.capacities().length);
    if (Vectors.maxAbs(all) == Double.POSITIVE_INFINITY) {
      warnings.add(
          "Only some sites have a capacity, from their file. To limit the others too, set capacity.");
    }
    return all;
  }

  boolean isFree() {
    return matrix.length == 0 && candidates.count() == 0;
  }

  PlanProblem problem() {
    Points points = request.points();
    Place[] sites = new Place[existing.count() + candidates.count()];
    Travel travel;
    if (matrix.length > 0) {
      travel = Travel.by(matrix);
      Arrays.setAll(sites, j -> new Place(j, new double[0]));
    } else {
      double[][] places =
          Stream.of(existing.places(), candidates.places())
              .flatMap(Arrays::stream)
              .toArray(double[][]::new);
      double[] farthest = {
        Vectors.maxAbs(request.region().nearest(points.point(0))),
        Arrays.stream(places).mapToDouble(Vectors::maxAbs).max().orElse(0)
      };
      Space space = new Space(points, request.metric(), request.region(), farthest);
      travel = Travel.in(space, points);
      Arrays.setAll(sites, j -> new Place(j, space.embed(places[j])));
    }
    return new PlanProblem(
        travel,
        points.weights(),
        demands,
        sites,
        existing.count(),
        isFree(),
        capacities,
        reach / travel.unit());
  }
}
