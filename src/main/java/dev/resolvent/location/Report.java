package dev.resolvent.location;

import dev.resolvent.format.geo.FileNotes;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.format.geo.UserTable;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.location.geometry.Allocation;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.location.geometry.Space;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A stored result beside its points, as rows for the downloads. Nothing is assigned anew. */
final class Report {
  /** Takes a point's index, or −1 for a row that was left out, and the cells of the user's row. */
  interface Visitor {
    void visit(int point, List<Object> own) throws IOException;
  }

  final LocationRequest request;
  final Points points;
  final String unit;

  /** The facilities' coordinates, or none if only a matrix knows the sites. */
  final double[][] locations;

  final int[] assignments;
  final double[] distances;
  final int facilities;
  private final Input result;
  private final Input names;
  private final @Nullable UserTable source;

  Report(Submission submission, Outcome outcome, Limits limits) {
    result = Input.of(outcome.result());
    if (!result.get("loads").isPresent()) {
      throw new InvalidInputException(
          "",
          result.get("obstacle").isPresent()
              ? "asks for a plan, but this job has none. Its JSON result says why."
              : "asks for a plan, but this job has none yet. Wait for it to end.");
    }
    request =
        LocationRequest.of(
            submission.spec(),
            LocationRequest.table(submission, reading(submission, limits), new FileNotes()));
    points = request.points();
    source = request.table().source();
    names = submission.spec().get("names");
    unit = request.unit(submission);
    Input stored = result.get("assignments");
    assignments = stored.isPresent() ? integers(stored) : new int[points.count()];
    if (assignments.length != points.count()) {
      throw new IllegalStateException("The file no longer gives the points that were solved.");
    }
    facilities = result.get("loads").size();
    locations =
        result.get("locations").isPresent()
            ? result.get("locations").matrix()
            : stored.isPresent() ? new double[0][] : new double[][] {outcome.x()};
    distances = result.get("pointDistances").value() instanceof double[] known ? known : measure();
  }

  /** A result with no mean distance was stored by version 1.0, which read some files otherwise. */
  private Reading reading(Submission submission, Limits limits) {
    boolean old =
        !(result.value() instanceof Map<?, ?> fields && fields.containsKey("meanDistance"));
    if (!old || !(result.get("columns").value() instanceof Map<?, ?> used)) {
      return LocationRequest.reading(submission, limits);
    }
    Map<Object, Object> columns = new HashMap<>(used);
    for (String field : List.of("decimal", "encoding")) {
      columns.put(field, submission.spec().get("columns").get(field).value());
    }
    return new Reading(
        Reading.PART,
        new Input("columns", columns),
        result.get("metric").text(),
        null,
        Set.of(Reading.Option.LITERAL),
        limits);
  }

  private static int[] integers(Input stored) {
    return stored.value() instanceof int[] integers
        ? integers
        : stored.integers(0, Integer.MAX_VALUE);
  }

  private double[] measure() {
    double[] all = Arrays.stream(locations).flatMapToDouble(Arrays::stream).toArray();
    Space space = new Space(points, request.metric(), Region.ANYWHERE, all);
    double[][] places = Arrays.stream(locations).map(space::embed).toArray(double[][]::new);
    double[] measured = new double[points.count()];
    Arrays.setAll(
        measured,
        i -> space.length(space.distance(space.embed(points.point(i)), 0, places[assignments[i]])));
    return measured;
  }

  /** The header of the user's own table; none for bare numbers. */
  List<String> ownNames() {
    return source == null ? List.of() : source.names();
  }

  /** The user's columns that a download with these columns of its own would not repeat. */
  int[] ownBeside(List<String> taken) {
    List<String> own = ownNames();
    UserTable table = source;
    IntPredicate repeated =
        j ->
            table != null
                && taken.contains(own.get(j))
                && ((own.get(j).equals("name") && j == table.nameColumn() && !names.isPresent())
                    || (own.get(j).equals("weight") && j == table.weightColumn())
                    || IntStream.range(0, points.dimension())
                        .anyMatch(
                            k ->
                                j == table.axisColumn(k) && own.get(j).equals(axisNames().get(k))));
    return IntStream.range(0, own.size()).filter(repeated.negate()).toArray();
  }

  /** Names that differ from each other and from those taken, in any case, as map programs need. */
  static List<String> distinct(List<String> taken, Stream<String> wanted) {
    Set<String> seen =
        taken.stream()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .collect(Collectors.toCollection(HashSet::new));
    List<String> names = new ArrayList<>();
    wanted.forEachOrdered(
        name -> {
          String free = name;
          for (int k = 2; !seen.add(free.toLowerCase(Locale.ROOT)); k++) {
            free = name + "_" + k;
          }
          names.add(free);
        });
    return names;
  }

  void scan(Visitor visitor) throws IOException {
    if (source == null) {
      for (int i = 0; i < points.count(); i++) {
        visitor.visit(i, List.of());
      }
    } else {
      int[] next = {0};
      source.scan((cells, isPoint) -> visitor.visit(isPoint ? next[0]++ : -1, cells));
    }
  }

  /** Nothing if the point has no name. */
  String nameOf(int point, List<Object> own) {
    if (names.isPresent()) {
      return names.at(point).text();
    }
    List<String> listed = request.table().names();
    return source != null && source.nameColumn() >= 0
        ? own.get(source.nameColumn()).toString()
        : listed.isEmpty() ? "" : listed.get(point);
  }

  /** Whether any name, or any cell of the user's table, has more than ASCII. */
  boolean needsUnicode() throws IOException {
    Predicate<Object> wide =
        cell -> cell instanceof String text && text.chars().anyMatch(c -> c > 127);
    boolean[] found = {
      Stream.of(
              ownNames().stream(),
              Stream.of(unit),
              IntStream.range(0, facilities).mapToObj(this::facilityName))
          .flatMap(texts -> texts)
          .anyMatch(wide)
    };
    scan(
        (point, own) ->
            found[0] |=
                own.stream().anyMatch(wide) || (point >= 0 && wide.test(nameOf(point, own))));
    return found[0];
  }

  String facilityName(int facility) {
    Input given = result.get("facilityNames");
    String name = given.isPresent() ? given.at(facility).text() : "";
    return name.isEmpty() ? "Facility " + facility : name;
  }

  List<String> axisNames() {
    return axisNames(points.dimension());
  }

  List<String> facilityAxes() {
    return axisNames(locations.length == 0 ? 0 : locations[0].length);
  }

  private List<String> axisNames(int dimension) {
    if (request.metric() == Metric.GREAT_CIRCLE && dimension == 2) {
      return List.of("longitude", "latitude");
    }
    return dimension <= 3
        ? List.of("x", "y", "z").subList(0, dimension)
        : IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).toList();
  }

  /** For each facility, all that is known of it but its place, by the name of its column. */
  IntFunction<Map<String, Object>> facilityRows() {
    Allocation allocation = new Allocation(assignments, distances);
    double[] loads = allocation.loads(points.weights(), facilities);
    double[] costs = allocation.costs(points.weights(), facilities);
    int[] counts = new int[facilities];
    double[] longest = new double[facilities];
    for (int i = 0; i < assignments.length; i++) {
      counts[assignments[i]]++;
      longest[assignments[i]] = Math.max(longest[assignments[i]], distances[i]);
    }
    int held = facilities - result.get("facilities").or(facilities).integer(0, facilities);
    int[] chosen = result.get("chosen").isPresent() ? integers(result.get("chosen")) : null;
    return f -> {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("facility", f);
      row.put("name", facilityName(f));
      row.put("kind", f < held ? "existing" : "new");
      if (chosen != null) {
        row.put("candidate", f < held ? "" : chosen[f - held]);
      }
      row.put("points", counts[f]);
      row.put("load", loads[f]);
      if (result.get("capacities").value() instanceof double[] capacities) {
        row.put("demand_served", result.get("demandsServed").at(f).number());
        row.put("capacity", Double.isNaN(capacities[f]) ? "" : capacities[f]);
      }
      row.put("cost", costs[f]);
      row.put("mean_distance", loads[f] > 0 ? costs[f] / loads[f] : "");
      row.put("longest_distance", longest[f]);
      row.put("distance_unit", unit);
      return row;
    };
  }
}
