package dev.resolvent.format.geo;

import dev.resolvent.format.geo.layer.Geometries;
import dev.resolvent.format.table.Table;
import dev.resolvent.input.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * A table with whole positions in one column, as WKT or as "lat, lon". It is given two further
 * columns, east and then north.
 *
 * @param own the table's own columns
 * @param code the EPSG code that the cells state, or 0
 */
record PackedColumn(
    Table table, TableHeader own, int column, boolean northFirst, boolean degrees, int code)
    implements Table {
  private static final Pattern BRACKETS = Pattern.compile("^[(\\[]\\s*|\\s*[)\\]]$");

  /** Tried in turn, since a comma may be a decimal mark and a space may precede a hemisphere. */
  private static final List<Pattern> SEPARATORS =
      Stream.of("\\s*+[;/|]\\s*+", ",\\s++", "\\s*+,", "(?<=[NSEW])\\s++(?=\\d)", "\\s++")
          .map(Pattern::compile)
          .toList();

  private static final Pattern POSITION_HEADER =
      Pattern.compile(
          ".*(coord|koord|posi|loca|geo|gps|point|latl|lonlat|lnglat|xy|коорд|坐标|座標).*");

  /** The one column that the setting names or that holds positions; null if there is none. */
  static @Nullable PackedColumn find(
      Table table, TableHeader header, Reading reading, List<String> warnings) {
    Input setting = reading.columns().get("coordinates");
    List<Integer> found;
    if (setting.isPresent()) {
      found = setting.size() == 1 ? List.of(header.resolve(setting.at(0))) : List.of();
      found =
          found.stream()
              .filter(
                  j ->
                      holds(
                          header, j, text -> split(text) != null || Geometries.parse(text) != null))
              .toList();
    } else if (TableHeader.namesAxes(
        header.where(header::holdsNumbers).stream().map(header.names()::get).toList())) {
      return null;
    } else {
      found =
          header.where(
              j ->
                  holds(header, j, text -> Geometries.parse(text) != null)
                      || (POSITION_HEADER.matcher(Words.key(header.names().get(j))).matches()
                              || namesBoth(header, j))
                          && holds(header, j, text -> split(text) != null));
    }
    if (found.size() > 1) {
      throw Reading.fault(
          "has several columns of positions: %s. Name one in columns.coordinates."
              .formatted(header.listed(found)));
    }
    return found.isEmpty() ? null : of(table, header, found.get(0), reading, warnings);
  }

  private static boolean holds(TableHeader header, int column, Predicate<String> test) {
    List<String> cells =
        header.data().stream()
            .limit(20)
            .map(row -> row.text(column))
            .filter(text -> !text.isEmpty())
            .toList();
    return !header.holdsNumbers(column) && 2 * cells.stream().filter(test).count() > cells.size();
  }

  private static List<ColumnRole> axesNamed(TableHeader header, int column) {
    String spaced =
        header
            .names()
            .get(column)
            .replaceAll("(?i)lat(itude)?|lon(g(itude)?)?|lng|^[xy](?=[xy]$)", " $0 ");
    return Words.of(spaced).stream()
        .flatMap(
            word ->
                Stream.of(ColumnRole.LONGITUDE, ColumnRole.LATITUDE, ColumnRole.X, ColumnRole.Y)
                    .filter(role -> role.hasWord(word)))
        .toList();
  }

  private static boolean namesBoth(TableHeader header, int column) {
    return axesNamed(header, column).size() == 2;
  }

  private static PackedColumn of(
      Table table, TableHeader header, int column, Reading reading, List<String> warnings) {
    Optional<Geometry> shape =
        header.data().stream()
            .map(row -> Geometries.parse(row.text(column)))
            .filter(Objects::nonNull)
            .findFirst();
    PackedColumn written = new PackedColumn(table, header, column, false, false, 0);
    double[] largest = new double[2];
    TableHeader wide = written.header();
    Arrays.setAll(
        largest, k -> wide.smallNumbers(header.names().size() + k).map(Math::abs).max().orElse(0));
    List<ColumnRole> named =
        shape.isEmpty() && namesBoth(header, column) ? axesNamed(header, column) : List.of();
    boolean fits =
        Math.max(largest[0], largest[1]) <= 180 && Math.min(largest[0], largest[1]) <= 90;
    boolean degrees =
        named.isEmpty()
            ? fits && (shape.isEmpty() || largest[1] <= 90)
            : named.contains(ColumnRole.LATITUDE);
    boolean northFirst =
        named.isEmpty()
            ? shape.isEmpty() && degrees && largest[0] <= 90
            : named.get(0) == ColumnRole.LATITUDE || named.get(0) == ColumnRole.Y;
    int code = shape.map(Geometry::getSRID).orElse(0);
    String name = header.listed(List.of(column));
    if (named.isEmpty() && degrees && shape.isEmpty()) {
      warnings.add(
          "Column %s was read as %s. If that is wrong, call it \"%s\" in the header."
              .formatted(
                  name,
                  northFirst ? "latitude, longitude" : "longitude, latitude",
                  northFirst ? "lon, lat" : "lat, lon"));
    } else if (named.isEmpty()
        && degrees
        && code == 0
        && reading.metric() == null
        && reading.system() == null) {
      warnings.add(
          "Column %s was read as degrees. For a flat map, set metric to euclidean."
              .formatted(name));
    }
    if (shape.filter(first -> first.getNumPoints() > 1).isPresent()) {
      warnings.add(TableReader.CENTROIDS);
    }
    return new PackedColumn(table, header, column, northFirst, degrees, code);
  }

  /** The two numbers of a cell, or null. */
  private static String @Nullable [] split(String text) {
    String bare = text.length() > 100 ? "" : BRACKETS.matcher(text).replaceAll("");
    for (Pattern separator : SEPARATORS) {
      String[] parts = separator.split(bare, -1);
      if (parts.length == 2
          && Arrays.stream(parts).allMatch(part -> new Row(0, new Object[] {part}).isNumber(0))) {
        return parts;
      }
    }
    return null;
  }

  /** The names of the two further columns. */
  List<String> added() {
    return List.of(own.label(column) + "[east]", own.label(column) + "[north]");
  }

  TableHeader header() {
    List<String> names = Stream.concat(own.names().stream(), added().stream()).toList();
    return new TableHeader(
        names,
        Stream.concat(own.units().stream(), Stream.of("", "")).toList(),
        Stream.concat(own.roles().stream(), Stream.of(ColumnRole.OTHER, ColumnRole.OTHER)).toList(),
        own.data().stream().map(this::widened).toList());
  }

  /** A cell that holds no position is passed on as it is, to be refused by its row. */
  private Row widened(Row row) {
    String text = row.text(column);
    Object[] position =
        text.equals(own.names().get(column)) ? added().toArray() : new Object[] {text, text};
    Geometry shape = Geometries.parse(text);
    String[] parts = shape == null ? split(text) : null;
    if (shape != null && !shape.isEmpty()) {
      Coordinate centre = Geometries.centre(shape, degrees);
      position = new Object[] {centre.x, centre.y};
    } else if (parts != null) {
      position = northFirst ? new Object[] {parts[1], parts[0]} : parts;
    }
    int width = own.names().size();
    List<Object> cells = new ArrayList<>();
    IntStream.range(0, Math.max(width, row.cells().length)).forEach(j -> cells.add(row.cell(j)));
    cells.addAll(width, List.of(position));
    return new Row(row.number(), cells.toArray(), row.hidden());
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    table.scan(row -> visitor.test(widened(row)));
  }

  @Override
  public char delimiter() {
    return table.delimiter();
  }

  @Override
  public String rowWord() {
    return table.rowWord();
  }
}
