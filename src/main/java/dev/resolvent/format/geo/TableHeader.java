package dev.resolvent.format.geo;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A table's columns.
 *
 * @param names one for each column; all are empty if the table has no header
 * @param units what a row of units under the header, or else the header's brackets, give for each
 * @param data the first rows of data
 */
record TableHeader(List<String> names, List<String> units, List<ColumnRole> roles, List<Row> data) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(°.{0,5}|(dec(imal)?\\W*)?deg(rees?)?([\\W_].{0,8})?|dd|grad|k?m|met(er|re)s?|ft|"
              + "feet|mi(les)?|t|kg|tons?|tonnes|pcs|units|wgs ?84)[)\\]]?");
  private static final int MOST_LISTED = 12;

  static TableHeader of(List<String> names, List<Row> data) {
    Row first = data.get(0);
    long known = count(first, j -> UNIT.matcher(first.text(j)).matches());
    long others = count(first, j -> !first.text(j).matches("[-–]?|[(\\[].*")) - known;
    boolean hasUnits =
        data.size() > 1
            && count(first, first::isNumber) == 0
            && (known >= 2 || (others <= 0 && first.width() > 0));
    List<String> units =
        IntStream.range(0, names.size())
            .mapToObj(j -> hasUnits ? first.text(j) : Words.unit(names.get(j)))
            .toList();
    List<ColumnRole> roles = new ArrayList<>(names.stream().map(ColumnRole::of).toList());
    TableHeader header =
        new TableHeader(names, units, roles, data.subList(hasUnits ? 1 : 0, data.size()));
    for (int j = 0; j < names.size(); j++) {
      for (int part : Angle.partsOf(header, j)) {
        roles.set(part, ColumnRole.ANGLE_PART);
      }
    }
    return header;
  }

  /**
   * The header is the row that names the coordinates; what stands above it is a title, which may
   * hold numbers of its own. Failing that, it is the fullest row of text above the first number.
   */
  static TableHeader find(List<Row> sample, Input coordinates) {
    Set<String> wanted =
        coordinates.isPresent()
            ? coordinates.items().stream()
                .map(item -> Words.key("" + item.value()))
                .collect(Collectors.toSet())
            : Set.of();
    int named = -1;
    int fullest = -1;
    long mostFilled = 0;
    boolean passedNumbers = false;
    for (int r = 0; r < sample.size(); r++) {
      Row row = sample.get(r);
      List<String> texts =
          IntStream.range(0, row.width())
              .filter(j -> !row.isNumber(j))
              .mapToObj(row::text)
              .toList();
      int numbers = row.width() - texts.size();
      boolean hasWanted =
          !wanted.isEmpty()
              && texts.stream().map(Words::key).collect(Collectors.toSet()).containsAll(wanted);
      if (hasWanted || (namesAxes(texts) && !isUnitsOf(named, r, texts))) {
        named = r;
      } else if (named >= 0 && numbers >= (wanted.size() == 1 ? 1 : 2)) {
        break;
      }
      passedNumbers |= numbers > 0;
      long filled = count(row, j -> !row.text(j).isEmpty());
      boolean isTitle = row.width() == 1 && r + 1 < sample.size() && sample.get(r + 1).width() > 1;
      if (!passedNumbers && !isTitle && filled > mostFilled) {
        fullest = r;
        mostFilled = filled;
      }
    }
    int best = named >= 0 ? named : fullest;
    List<Row> data = sample.subList(best + 1, sample.size());
    if (best < 0) {
      data = data.stream().dropWhile(row -> count(row, row::isNumber) == 0).toList();
    }
    if (data.isEmpty()) {
      throw noRows();
    }
    Row top = best < 0 ? new Row(0, new Object[0]) : sample.get(best);
    int width =
        (best < 0 ? data : List.of(top))
            .stream().mapToInt(row -> row.cells().length).max().orElseThrow();
    return of(IntStream.range(0, width).mapToObj(top::text).toList(), data);
  }

  /** Units such as "degrees east" and "degrees north" may pass for a second header. */
  private static boolean isUnitsOf(int header, int row, List<String> texts) {
    return header >= 0
        && row == header + 1
        && texts.stream().filter(UNIT.asMatchPredicate()).count() >= 2;
  }

  static InvalidInputException noRows() {
    return Reading.fault("has no rows of numbers. Give one row for each point.");
  }

  static boolean namesAxes(List<String> names) {
    Set<ColumnRole> roles = names.stream().map(ColumnRole::of).collect(Collectors.toSet());
    return roles.containsAll(List.of(ColumnRole.LONGITUDE, ColumnRole.LATITUDE))
        || roles.containsAll(List.of(ColumnRole.X, ColumnRole.Y));
  }

  private static long count(Row row, IntPredicate test) {
    return IntStream.range(0, row.cells().length).filter(test).count();
  }

  boolean isMissing() {
    return names.stream().allMatch(String::isEmpty);
  }

  List<Integer> where(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  /** Whether at least half of a column's filled cells are numbers. */
  boolean holdsNumbers(int column) {
    long numbers = data.stream().filter(row -> row.isNumber(column)).count();
    return numbers > 0
        && 2 * numbers >= data.stream().filter(row -> !row.text(column).isEmpty()).count();
  }

  /** A column's numbers in the first rows, whichever the decimal mark; small ones have no other. */
  DoubleStream smallNumbers(int column) {
    return data.stream()
        .mapToDouble(row -> Cells.number(row.text(column).replace(',', '.'), '.'))
        .filter(value -> !Double.isNaN(value));
  }

  /** Whether two columns say the same in the first rows, as those of a download do. */
  boolean agree(int one, int other) {
    return data.stream().allMatch(row -> row.text(one).equals(row.text(other)))
        || (holdsNumbers(one)
            && Arrays.equals(smallNumbers(one).toArray(), smallNumbers(other).toArray()));
  }

  /** The columns of numbers that are neither ids nor parts of an angle. */
  List<Integer> quantities(List<Integer> among) {
    return among.stream()
        .filter(j -> roles.get(j) != ColumnRole.ID && roles.get(j) != ColumnRole.ANGLE_PART)
        .filter(j -> holdsNumbers(j) && !countsRows(j))
        .toList();
  }

  /** The columns that fit a role best. A header that only hints at it needs numbers under it. */
  List<Integer> best(List<Integer> among, ColumnRole role) {
    List<Integer> all =
        among.stream()
            .filter(j -> roles.get(j) == role && (role.isNamedBy(names.get(j)) || holdsNumbers(j)))
            .toList();
    ColumnRole.Fit top =
        all.stream().map(j -> rank(role, j)).max(Comparator.naturalOrder()).orElse(null);
    List<Integer> best = all.stream().filter(j -> rank(role, j) == top).toList();
    return best.stream().filter(j -> j.equals(best.get(0)) || !agree(best.get(0), j)).toList();
  }

  /** "Weight" is no better a weight than "Total demand", but "lat" beats "facility_lat". */
  private ColumnRole.Fit rank(ColumnRole role, int column) {
    ColumnRole.Fit fit = role.fit(names.get(column));
    return role == ColumnRole.WEIGHT && fit == ColumnRole.Fit.NAMED ? ColumnRole.Fit.HINTED : fit;
  }

  /** Whether a column counts up by one, as a row number does. */
  boolean countsRows(int column) {
    double first = Cells.number(data.get(0).text(column), '.');
    return data.size() >= 3
        && first == Math.rint(first)
        && IntStream.range(0, data.size())
            .allMatch(r -> Cells.number(data.get(r).text(column), '.') == first + r);
  }

  /** What a request calls a column: its name, or else its position. */
  String label(int column) {
    String name = names.get(column);
    return name.isEmpty() || names.indexOf(name) != names.lastIndexOf(name)
        ? Integer.toString(column + 1)
        : name;
  }

  String listed(List<Integer> columns) {
    return columns.stream()
            .limit(MOST_LISTED)
            .map(column -> Names.quote(label(column)))
            .collect(Collectors.joining(", "))
        + (columns.size() > MOST_LISTED ? ", …" : "");
  }

  /** The column that a setting names: as it is written, then loosely, then by position. */
  int resolve(Input setting) {
    if (setting.value() instanceof Number) {
      return setting.integer(1, names.size()) - 1;
    }
    String wanted = Cells.strip(setting.text());
    String key = Words.key(wanted);
    List<Integer> found = where(j -> !wanted.isEmpty() && names.get(j).equals(wanted));
    if (found.isEmpty() && !key.isEmpty()) {
      found = where(j -> Words.key(names.get(j)).equals(key));
    }
    if (found.isEmpty()) {
      found = where(j -> Integer.toString(j + 1).equals(wanted));
    }
    if (found.size() > 1) {
      throw setting.invalid(
          "is %s, and %d columns have that name. Give its position, such as \"%d\"."
              .formatted(Names.quote(wanted), found.size(), found.get(0) + 1));
    }
    if (found.isEmpty()) {
      List<String> known = where(j -> j < 60).stream().map(j -> Names.shorten(label(j))).toList();
      throw setting.invalid(
          "is %s, which is no column of the file. %s"
              .formatted(Names.quote(wanted), Names.suggest(wanted, known)));
    }
    return found.get(0);
  }
}
