package dev.resolvent.format.geo;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns of a table that are used. Where two readings are possible, it refuses.
 *
 * @param weight −1 for none
 * @param amount the points' demands or the sites' capacities; −1 for none
 * @param name −1 for none
 */
record Columns(
    TableHeader header,
    List<Integer> coordinates,
    int weight,
    int amount,
    int name,
    String metric) {
  static Columns choose(TableHeader header, Reading reading, List<String> warnings) {
    Input setting = reading.columns();
    Input amountSetting = setting.get(amountField(reading));
    int weight = resolve(header, setting.get("weight"));
    int amount = resolve(header, amountSetting);
    int name = setting.get("name").isPresent() ? header.resolve(setting.get("name")) : -1;
    List<Integer> free = new ArrayList<>(header.where(j -> true));
    free.removeAll(List.of(weight, amount, name));
    List<Integer> coordinates;
    if (setting.get("coordinates").isPresent()) {
      coordinates = given(header, setting.get("coordinates"), weight);
    } else if (header.isMissing()) {
      coordinates = byPosition(header, free, reading, warnings);
    } else {
      coordinates = byName(header, free, reading);
    }
    free.removeAll(Set.copyOf(coordinates));
    if (reading.holdsSites() && !amountSetting.isPresent()) {
      amount = findCapacity(header, free, warnings);
    } else if (!reading.holdsSites() && !setting.get("weight").isPresent()) {
      weight = findWeight(header, free, coordinates, warnings);
    }
    free.removeAll(List.of(weight, amount));
    String metric =
        reading.metricOr(
            isPair(header, coordinates) ? PointTable.GREAT_CIRCLE : PointTable.EUCLIDEAN);
    if (metric.equals(PointTable.GREAT_CIRCLE)
        && coordinates.size() != 2
        && !coordinates.isEmpty()) {
      throw Reading.fault(
          "has the coordinates %s, but great-circle needs a longitude and a latitude."
                  .formatted(header.listed(coordinates))
              + " Name those two in columns.coordinates.");
    }
    return new Columns(
        header, coordinates, weight, amount, name < 0 ? findName(header, free) : name, metric);
  }

  private static String amountField(Reading reading) {
    return reading.holdsSites() ? "capacity" : "demand";
  }

  private static int resolve(TableHeader header, Input setting) {
    return !setting.isPresent() || Reading.NO_WEIGHT.equals(setting.value())
        ? -1
        : header.resolve(setting);
  }

  /** The coordinates, then the amount and the weight if there are any. */
  List<Integer> used() {
    return Stream.concat(coordinates.stream(), Stream.of(amount, weight).filter(j -> j >= 0))
        .toList();
  }

  boolean isOnGlobe() {
    return metric.equals(PointTable.GREAT_CIRCLE) && !coordinates.isEmpty();
  }

  /** Whether the header calls the coordinates a longitude and a latitude. */
  boolean namesDegrees() {
    return isPair(header, coordinates);
  }

  /** In the form of the setting that would choose the same. */
  Map<String, Object> describe(Reading reading) {
    Map<String, Object> used = new LinkedHashMap<>();
    if (!coordinates.isEmpty()) {
      used.put("coordinates", coordinates.stream().map(header::label).toList());
    }
    if (!reading.holdsSites()) {
      used.put("weight", weight < 0 ? Reading.NO_WEIGHT : header.label(weight));
    }
    if (amount >= 0) {
      used.put(amountField(reading), header.label(amount));
    }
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
    boolean globe = has(header, free, ColumnRole.LONGITUDE, ColumnRole.LATITUDE);
    boolean plane = has(header, free, ColumnRole.X, ColumnRole.Y);
    if (globe && plane) {
      globe = prefersDegrees(header, free, reading);
    }
    if (globe) {
      return pair(header, free, ColumnRole.LONGITUDE, ColumnRole.LATITUDE);
    }
    if (plane) {
      List<Integer> axes = new ArrayList<>(pair(header, free, ColumnRole.X, ColumnRole.Y));
      // A height is named as the x is: "point_z" beside "point_x", but not "z score" beside "x".
      String height = Words.key(header.names().get(axes.get(0))).replace('x', 'z');
      List<Integer> heights =
          free.stream()
              .filter(
                  j ->
                      ColumnRole.Z.isNamedBy(header.names().get(j))
                          || Words.key(header.names().get(j)).replace('x', 'z').equals(height))
              .toList();
      boolean onMap = reading.system() != null || PointTable.GREAT_CIRCLE.equals(reading.metric());
      if (!header.best(heights, ColumnRole.Z).isEmpty() && !onMap) {
        axes.add(only(header, heights, ColumnRole.Z));
      }
      return axes;
    }
    List<Integer> numbers =
        free.stream()
            .filter(header::holdsNumbers)
            .filter(j -> !Set.of(ColumnRole.ID, ColumnRole.WEIGHT).contains(header.roles().get(j)))
            .toList();
    if (reading.has(Reading.Option.PLACELESS)) {
      return List.of();
    }
    if (numbers.size() == 1 && ColumnRole.X.isNamedBy(header.names().get(numbers.get(0)))) {
      return numbers;
    }
    throw Reading.fault(
        "has no columns named x and y, or longitude and latitude. Its header, above row %d, has %s."
                .formatted(header.data().get(0).number(), header.listed(header.where(j -> true)))
            + " Name the coordinates in columns.coordinates, the one that runs east first. If they"
            + " are degrees, also set metric to great-circle.");
  }

  /** For a table that has both kinds of coordinates. */
  private static boolean prefersDegrees(TableHeader header, List<Integer> free, Reading reading) {
    List<Integer> longitudes = header.best(free, ColumnRole.LONGITUDE);
    List<Integer> eastings = header.best(free, ColumnRole.X);
    boolean lesserGlobe =
        isLesser(header, longitudes.get(0))
            && isLesser(header, header.best(free, ColumnRole.LATITUDE).get(0));
    if (isLesser(header, eastings.get(0)) && !lesserGlobe) {
      return true;
    }
    if (reading.metric() != null || lesserGlobe) {
      return PointTable.GREAT_CIRCLE.equals(reading.metric());
    }
    if (header.agree(longitudes.get(0), eastings.get(0))) {
      return true;
    }
    throw Reading.fault(
        "has both longitude and latitude, and x and y. Only one pair can be the coordinates."
            + " Set columns.coordinates to [%s] for the globe, or to [%s] for a flat map."
                .formatted(
                    header.listed(pair(header, free, ColumnRole.LONGITUDE, ColumnRole.LATITUDE)),
                    header.listed(pair(header, free, ColumnRole.X, ColumnRole.Y))));
  }

  private static boolean isLesser(TableHeader header, int column) {
    return header.roles().get(column).fit(header.names().get(column)) == ColumnRole.Fit.LESSER;
  }

  /** The columns x1, x2, ... of a table that has no other kind of coordinate. */
  private static List<Integer> numbered(TableHeader header, List<Integer> free) {
    Map<String, Integer> byKey = new LinkedHashMap<>();
    free.forEach(j -> byKey.put(Words.key(header.names().get(j)), j));
    List<Integer> columns = new ArrayList<>();
    for (int k = byKey.containsKey("x0") ? 0 : 1; byKey.containsKey("x" + k); k++) {
      columns.add(byKey.get("x" + k));
    }
    boolean alone = !has(header, free, ColumnRole.Y) && !has(header, free, ColumnRole.LATITUDE);
    // A download has facility_x1, facility_x2, ... as well.
    long others =
        free.stream()
            .filter(j -> header.roles().get(j) == ColumnRole.X && header.holdsNumbers(j))
            .filter(j -> !columns.contains(j) && !header.names().get(j).startsWith("facility_"))
            .count();
    return alone && others == 0 ? columns : List.of();
  }

  private static boolean has(TableHeader header, List<Integer> free, ColumnRole... roles) {
    return Arrays.stream(roles).noneMatch(role -> header.best(free, role).isEmpty());
  }

  private static List<Integer> pair(
      TableHeader header, List<Integer> free, ColumnRole east, ColumnRole north) {
    return List.of(only(header, free, east), only(header, free, north));
  }

  private static int only(TableHeader header, List<Integer> free, ColumnRole role) {
    List<Integer> best = header.best(free, role);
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
        "The file has no header, so the coordinates were taken from columns %s."
            .formatted(header.listed(axes)));
    return axes;
  }

  private static boolean passesPole(TableHeader header, int column) {
    return header.smallNumbers(column).anyMatch(value -> Math.abs(value) > 90);
  }

  private static InvalidInputException unlabelled(
      TableHeader header, List<Integer> numbers, String why) {
    return Reading.fault(
        "has no header above row %d, and numbers in columns [%s]. %s Add a header, or give their"
                .formatted(header.data().get(0).number(), header.listed(numbers), why)
            + " positions in columns, as \"coordinates\" with the one that runs east first, and any"
            + " \"weight\".");
  }

  private static int findWeight(
      TableHeader header, List<Integer> free, List<Integer> coordinates, List<String> warnings) {
    List<Integer> found = header.best(free, ColumnRole.WEIGHT);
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
    List<Integer> taken = Stream.concat(found.stream(), coordinates.stream()).toList();
    Set<ColumnRole> placing =
        Set.of(ColumnRole.X, ColumnRole.Y, ColumnRole.LONGITUDE, ColumnRole.LATITUDE);
    List<Integer> unused =
        header.quantities(free).stream()
            .filter(j -> !placing.contains(header.roles().get(j)) || isLesser(header, j))
            .filter(j -> !ColumnRole.NAME.isNamedBy(header.names().get(j)))
            .filter(j -> taken.stream().limit(4).noneMatch(k -> header.agree(k, j)))
            .toList();
    if (!unused.isEmpty()) {
      warnings.add(
          found.isEmpty()
              ? "Every point has weight 1. To weigh them by a column (%s), set columns.weight."
                  .formatted(header.listed(unused))
              : "The weights are column %s. To use another column of numbers (%s), set columns.weight."
                  .formatted(header.listed(found), header.listed(unused)));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private static int findCapacity(TableHeader header, List<Integer> free, List<String> warnings) {
    List<Integer> found = header.best(free, ColumnRole.CAPACITY);
    if (found.size() > 1) {
      throw Reading.fault(
          "has several columns that could be the capacity: %s. Name one in columns.capacity."
              .formatted(header.listed(found)));
    }
    List<Integer> unused = header.quantities(free);
    if (found.isEmpty() && !unused.isEmpty()) {
      warnings.add(
          "Columns of numbers were passed over (%s). If one holds capacities, set columns.capacity."
              .formatted(header.listed(unused)));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** A column called name, then any like it, then the first of text, then an id. */
  private static int findName(TableHeader header, List<Integer> free) {
    return Stream.of(
            free.stream().filter(j -> Words.key(header.names().get(j)).equals("name")),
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
