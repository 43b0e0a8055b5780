package dev.resolvent.format.geo;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns of a table that are used. Where two readings are possible, it refuses.
 *
 * @param weight −1 for none
 * @param name −1 for none
 */
record Columns(TableHeader header, List<Integer> coordinates, int weight, int name, String metric) {
  private static final String SET_COORDINATES = " Name them in columns.coordinates, such as [%s].";

  static Columns choose(TableHeader header, Reading reading, List<String> warnings) {
    Input setting = reading.columns();
    int weight =
        setting.get("weight").isPresent() && !reading.wantsNoWeight()
            ? header.resolve(setting.get("weight"))
            : -1;
    int name = setting.get("name").isPresent() ? header.resolve(setting.get("name")) : -1;
    List<Integer> free = new ArrayList<>(header.where(j -> true));
    free.removeAll(List.of(weight, name));
    List<Integer> coordinates;
    if (setting.get("coordinates").isPresent()) {
      coordinates = given(header, setting.get("coordinates"), weight);
    } else if (header.isMissing()) {
      coordinates = byPosition(header, free, reading, warnings);
    } else {
      coordinates = byName(header, free, reading);
    }
    free.removeAll(Set.copyOf(coordinates));
    if (!setting.get("weight").isPresent()) {
      weight = findWeight(header, free, warnings);
      free.remove(Integer.valueOf(weight));
    }
    String metric =
        reading.metricOr(
            isPair(header, coordinates) ? PointTable.GREAT_CIRCLE : PointTable.EUCLIDEAN);
    if (metric.equals(PointTable.GREAT_CIRCLE) && coordinates.size() != 2) {
      throw Reading.fault(
          "has the coordinates %s, but great-circle needs a longitude and a latitude."
                  .formatted(header.listed(coordinates))
              + " Name those two in columns.coordinates.");
    }
    return new Columns(
        header, coordinates, weight, name < 0 ? findName(header, free) : name, metric);
  }

  /** The coordinates, then the weight if there is one. */
  List<Integer> used() {
    return weight < 0
        ? coordinates
        : Stream.concat(coordinates.stream(), Stream.of(weight)).toList();
  }

  /** In the form of the setting that would choose the same. */
  Map<String, Object> describe() {
    Map<String, Object> used = new LinkedHashMap<>();
    used.put("coordinates", coordinates.stream().map(header::label).toList());
    used.put("weight", weight < 0 ? Reading.NO_WEIGHT : header.label(weight));
    if (name >= 0) {
      used.put("name", header.label(name));
    }
    return used;
  }

  private static boolean isPair(TableHeader header, List<Integer> columns) {
    return columns.stream()
        .map(header.roles()::get)
        .toList()
        .equals(List.of(ColumnRole.LONGITUDE, ColumnRole.LATITUDE));
  }

  private static List<Integer> given(TableHeader header, Input setting, int weight) {
    List<Integer> columns = new ArrayList<>();
    for (Input item : setting.items()) {
      int column = header.resolve(item);
      if (column == weight || columns.contains(column)) {
        throw item.invalid("names a column that is used already. Give each column one use.");
      }
      columns.add(column);
    }
    List<Integer> swapped = List.of(columns.get(columns.size() - 1), columns.get(0));
    return columns.size() == 2 && isPair(header, swapped) ? swapped : columns;
  }

  private static List<Integer> byName(TableHeader header, List<Integer> free, Reading reading) {
    List<Integer> numbered = numbered(header, free);
    if (numbered.size() > 1) {
      return numbered;
    }
    boolean globe =
        has(header, free, ColumnRole.LONGITUDE) && has(header, free, ColumnRole.LATITUDE);
    boolean plane = has(header, free, ColumnRole.X) && has(header, free, ColumnRole.Y);
    if (globe && (!plane || PointTable.GREAT_CIRCLE.equals(reading.metric()))) {
      return List.of(
          only(header, free, ColumnRole.LONGITUDE), only(header, free, ColumnRole.LATITUDE));
    }
    if (plane) {
      List<Integer> axes =
          new ArrayList<>(
              List.of(only(header, free, ColumnRole.X), only(header, free, ColumnRole.Y)));
      if (globe && reading.metric() == null) {
        throw Reading.fault(
            "has both longitude and latitude, and x and y. Only one pair can be the coordinates."
                + SET_COORDINATES.formatted(header.listed(axes)));
      }
      // A height is named as the x is: "point_z" beside "point_x", but not "z score" beside "x".
      String height = ColumnRole.key(header.names().get(axes.get(0))).replace('x', 'z');
      List<Integer> heights =
          candidates(header, free, ColumnRole.Z).stream()
              .filter(
                  j ->
                      ColumnRole.Z.isNamedBy(header.names().get(j))
                          || ColumnRole.key(header.names().get(j)).replace('x', 'z').equals(height))
              .toList();
      if (!heights.isEmpty() && !PointTable.GREAT_CIRCLE.equals(reading.metric())) {
        axes.add(only(header, heights, ColumnRole.Z));
      }
      return axes;
    }
    List<Integer> numbers =
        free.stream()
            .filter(
                j ->
                    header.holdsNumbers(j)
                        && !Set.of(ColumnRole.ID, ColumnRole.WEIGHT)
                            .contains(header.roles().get(j)))
            .toList();
    if (numbers.size() == 1 && ColumnRole.X.isNamedBy(header.names().get(numbers.get(0)))) {
      return numbers;
    }
    throw Reading.fault(
        "has no columns named x and y, or longitude and latitude. Its header, above row %d, has %s."
                .formatted(header.data().get(0).number(), header.listed(header.where(j -> true)))
            + SET_COORDINATES.formatted(
                numbers.size() < 2 ? "\"1\", \"2\"" : header.listed(numbers.subList(0, 2))));
  }

  /** The columns x1, x2, ... of a table that has no other kind of coordinate. */
  private static List<Integer> numbered(TableHeader header, List<Integer> free) {
    Map<String, Integer> byKey = new LinkedHashMap<>();
    free.forEach(j -> byKey.put(ColumnRole.key(header.names().get(j)), j));
    List<Integer> columns = new ArrayList<>();
    for (int k = byKey.containsKey("x0") ? 0 : 1; byKey.containsKey("x" + k); k++) {
      columns.add(byKey.get("x" + k));
    }
    boolean alone = !has(header, free, ColumnRole.Y) && !has(header, free, ColumnRole.LATITUDE);
    return alone && columns.size() == candidates(header, free, ColumnRole.X).size()
        ? columns
        : List.of();
  }

  /** A header that only hints at a role counts if its column holds numbers. */
  private static List<Integer> candidates(TableHeader header, List<Integer> free, ColumnRole role) {
    return free.stream()
        .filter(j -> header.roles().get(j) == role)
        .filter(j -> role.isNamedBy(header.names().get(j)) || header.holdsNumbers(j))
        .toList();
  }

  private static boolean has(TableHeader header, List<Integer> free, ColumnRole role) {
    return !candidates(header, free, role).isEmpty();
  }

  private static int only(TableHeader header, List<Integer> free, ColumnRole role) {
    List<Integer> all = candidates(header, free, role);
    List<Integer> named = all.stream().filter(j -> role.isNamedBy(header.names().get(j))).toList();
    List<Integer> best = named.isEmpty() ? all : named;
    if (best.size() > 1) {
      throw Reading.fault(
          "has several columns for one coordinate: %s. Name those to use in columns.coordinates."
              .formatted(header.listed(best)));
    }
    return best.get(0);
  }

  private static List<Integer> byPosition(
      TableHeader header, List<Integer> free, Reading reading, List<String> warnings) {
    List<Integer> axes = free.stream().filter(header::holdsNumbers).toList();
    if (axes.size() != Math.min(2, header.names().size())
        || axes.stream().anyMatch(header::countsRows)) {
      throw unlabelled(header, axes, "Any of them could be a coordinate, a weight or an id.");
    }
    if (PointTable.GREAT_CIRCLE.equals(reading.metric()) && axes.size() == 2) {
      if (passesPole(header, axes.get(0)) == passesPole(header, axes.get(1))) {
        throw unlabelled(header, axes, "Either could be the longitude, which goes first.");
      }
      axes = passesPole(header, axes.get(0)) ? axes : List.of(axes.get(1), axes.get(0));
    }
    warnings.add(
        "The file has no header, so the coordinates were taken from columns %s.%s"
            .formatted(
                header.listed(axes),
                reading.metric() == null
                    ? " If they are degrees, set metric to great-circle."
                    : ""));
    return axes;
  }

  private static boolean passesPole(TableHeader header, int column) {
    for (Row row : header.data()) {
      String digits = row.text(column).replace(',', '.');
      if (Math.abs(Cells.number(digits, '.')) > 90) {
        return true;
      }
    }
    return false;
  }

  private static InvalidInputException unlabelled(
      TableHeader header, List<Integer> numbers, String why) {
    return Reading.fault(
        "has no header above row %d, and numbers in columns [%s]. %s Add a header, or give positions"
                .formatted(header.data().get(0).number(), header.listed(numbers), why)
            + " in columns, such as {\"coordinates\": [\"1\", \"2\"], \"weight\": \"3\"}.");
  }

  private static int findWeight(TableHeader header, List<Integer> free, List<String> warnings) {
    List<Integer> found = candidates(header, free, ColumnRole.WEIGHT);
    if (found.size() > 1) {
      List<Integer> numeric = found.stream().filter(header::holdsNumbers).toList();
      found = numeric.isEmpty() ? found : numeric;
    }
    if (found.size() > 1) {
      throw Reading.fault(
          "has several columns that could be the weight: %s. Name one in columns.weight, or set"
                  .formatted(header.listed(found))
              + " that to \"none\" for equal weights.");
    }
    List<Integer> unused =
        free.stream()
            .filter(j -> !Set.of(ColumnRole.ID, ColumnRole.NAME).contains(header.roles().get(j)))
            .filter(j -> header.holdsNumbers(j) && !header.countsRows(j))
            .toList();
    if (found.isEmpty() && !unused.isEmpty()) {
      warnings.add(
          "Every point has weight 1. To weigh them by a column (%s), set columns.weight."
              .formatted(header.listed(unused)));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** A column called name, then any like it, then the first of text, then an id. */
  private static int findName(TableHeader header, List<Integer> free) {
    return Stream.of(
            free.stream().filter(j -> ColumnRole.key(header.names().get(j)).equals("name")),
            free.stream()
                .filter(j -> header.roles().get(j) == ColumnRole.NAME && !header.holdsNumbers(j)),
            free.stream()
                .filter(j -> !header.holdsNumbers(j) && !header.data().get(0).text(j).isEmpty()),
            free.stream()
                .filter(
                    j -> Set.of(ColumnRole.ID, ColumnRole.NAME).contains(header.roles().get(j))),
            free.stream().filter(header::countsRows))
        .flatMap(columns -> columns)
        .findFirst()
        .orElse(-1);
  }
}
