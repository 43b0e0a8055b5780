package dev.resolvent.format.geo;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a longitude or latitude has outside its own cell: minutes and seconds in further columns,
 * and a hemisphere in a column, the header or the row of units.
 *
 * @param letters the positive hemisphere, then the negative one
 * @param parts the columns of the minutes and seconds, if any
 * @param hemisphere the column that gives each row's, or −1
 * @param reversed whether the header says that positive numbers lie south or west
 */
record Angle(int column, String letters, List<Integer> parts, int hemisphere, boolean reversed) {
  private static final Pattern MINUTES =
      Pattern.compile("m|mins?|minut[eo]?[sn]?|minuti|мин|минуты|分");
  private static final Pattern SECONDS =
      Pattern.compile("s|secs?|second[eis]?s?|sek|sekunden|сек|секунды|秒");
  private static final Pattern SIDE = Pattern.compile("(?i)[NSEW]|north|south|east|west");

  /** East in German and Dutch, but west in French, Italian, Portuguese and Spanish. */
  private static final Pattern EAST_OR_WEST = Pattern.compile("(?i)O|ost|oost|ouest|oeste|ovest");

  private static final Pattern SIDE_HEADER = Pattern.compile(".*(hem|dir|ref|ns$|ew$|sign).*");

  /** The columns that hold the minutes, and then the seconds, of a column of whole degrees. */
  static List<Integer> partsOf(TableHeader header, int column) {
    ColumnRole role = header.roles().get(column);
    boolean degrees = role == ColumnRole.LONGITUDE || role == ColumnRole.LATITUDE;
    if (!degrees || !mostly(header, column, value -> value % 1 == 0)) {
      return List.of();
    }
    List<Integer> parts = new ArrayList<>();
    for (Pattern unit : List.of(MINUTES, SECONDS)) {
      int next = (parts.isEmpty() ? column : parts.get(0)) + 1;
      List<Integer> found =
          header.where(j -> j != column && isPart(header, j, role, unit, j == next));
      if (found.isEmpty() || isPart(header, column, role, unit, false)) {
        break;
      }
      parts.add(found.get(0));
    }
    return parts;
  }

  /** "Lat min" may stand anywhere, but a bare "Min" must come next. */
  private static boolean isPart(
      TableHeader header, int column, ColumnRole role, Pattern unit, boolean next) {
    List<String> words = Words.of(header.names().get(column));
    List<String> rest = words.stream().filter(word -> !role.hasWord(word)).toList();
    return (next || rest.size() < words.size())
        && rest.size() == 1
        && unit.matcher(rest.get(0)).matches()
        && header.holdsNumbers(column)
        && mostly(header, column, value -> Math.abs(value) <= 60);
  }

  /** A row of totals, or a slip, must not hide what a column is. The slip is refused by its row. */
  private static boolean mostly(TableHeader header, int column, DoublePredicate test) {
    return 2 * header.smallNumbers(column).filter(test).count()
        > header.smallNumbers(column).count();
  }

  /** The longitude's and the latitude's; none on a flat map. */
  static List<Angle> of(Columns columns, List<String> warnings) {
    if (!columns.isOnGlobe() && !columns.namesDegrees()) {
      return List.of();
    }
    TableHeader header = columns.header();
    int[] sides = {sideColumn(columns, 0, false), sideColumn(columns, 1, false)};
    List<Angle> angles = new ArrayList<>();
    for (int axis = 0; axis < 2; axis++) {
      int column = columns.coordinates().get(axis);
      // A lone column of "North" and "South" with a header such as "Region" is no hemisphere.
      int side = sides[0] >= 0 && sides[1] >= 0 ? sides[axis] : sideColumn(columns, axis, true);
      List<Integer> parts = partsOf(header, column);
      boolean reversed = side < 0 && isReversed(header, column, axis, warnings);
      angles.add(new Angle(column, axis == 0 ? "EW" : "NS", parts, side, reversed));
      List<Integer> extra =
          Stream.concat(parts.stream(), Stream.of(side).filter(j -> j >= 0)).toList();
      if (!extra.isEmpty()) {
        warnings.add(
            "Column %s was completed by its %s, in %s."
                .formatted(
                    header.listed(List.of(column)),
                    parts.isEmpty()
                        ? "hemisphere"
                        : side < 0 ? "minutes" : "minutes and hemisphere",
                    header.listed(extra)));
      }
    }
    if (angles.get(0).parts.isEmpty() != angles.get(1).parts.isEmpty()) {
      throw Reading.fault(
          "has minutes for only one of the coordinates %s. Call the columns of minutes \"Lon min\" and \"Lat min\"."
              .formatted(header.listed(columns.coordinates())));
    }
    return angles;
  }

  private static int sideColumn(Columns columns, int axis, boolean needsHeader) {
    TableHeader header = columns.header();
    String letters = axis == 0 ? "EW" : "NS";
    int column = columns.coordinates().get(axis);
    return header.where(j -> holdsSides(header, j, letters)).stream()
        .filter(
            j -> !needsHeader || SIDE_HEADER.matcher(Words.key(header.names().get(j))).matches())
        .filter(j -> !needsHeader || Math.abs(j - column) <= 3)
        .min(Comparator.comparingInt(j -> Math.abs(j - column)))
        .orElse(-1);
  }

  private static boolean holdsSides(TableHeader header, int column, String letters) {
    List<String> cells =
        header.data().stream()
            .map(row -> row.text(column))
            .filter(text -> !text.isEmpty())
            .toList();
    // A column with an O counts, so that its row is refused and the column is not passed over.
    Predicate<String> unclear =
        text -> letters.equals("EW") && EAST_OR_WEST.matcher(text).matches();
    return !cells.isEmpty()
        && cells.stream().allMatch(unclear.or(text -> side(text, letters) >= 0));
  }

  /** 0 for the positive hemisphere, 1 for the negative one, and −1 for anything else. */
  private static int side(String text, String letters) {
    return SIDE.matcher(text).matches()
        ? letters.indexOf(Character.toUpperCase(text.charAt(0)))
        : -1;
  }

  private static boolean isReversed(
      TableHeader header, int column, int axis, List<String> warnings) {
    String title = header.names().get(column) + " " + header.units().get(column);
    List<String> words = Words.of(title);
    Predicate<String> negative =
        Pattern.compile(
                axis == 0 ? "w|west|ouest|oeste|ovest|westliche" : "s|south|sud|sur|sul|sudliche")
            .asMatchPredicate();
    Predicate<String> positive =
        Pattern.compile(axis == 0 ? "e|east" : "n|north").asMatchPredicate();
    if (words.stream().anyMatch(positive)) {
      return false;
    }
    if (words.stream().noneMatch(negative)) {
      if (axis == 0 && List.of(title.split("\\P{L}+")).contains("O")) {
        warnings.add(
            "The O in the header of column %s was taken for east. If it means west, write W."
                .formatted(header.listed(List.of(column))));
      }
      return false;
    }
    // Under "Longitude (W)", some write 93.75 and some −93.75 for the same place.
    boolean reversed = header.smallNumbers(column).anyMatch(value -> value > 0);
    warnings.add(
        "The header of column %s says %s, so its %s numbers were taken to lie there."
            .formatted(
                header.listed(List.of(column)),
                axis == 0 ? "west" : "south",
                reversed ? "positive" : "negative"));
    return reversed;
  }

  /** The whole angle, from the number in its own cell. */
  double complete(double degrees, Row row, NumberReader own) {
    double size = Math.abs(degrees);
    boolean negative = Math.copySign(1, degrees) < 0;
    for (int k = 0; k < parts.size(); k++) {
      String text = row.text(parts.get(k));
      double part = text.isEmpty() && k > 0 ? 0 : Cells.number(text.replace(',', '.'), '.');
      if (!(Math.abs(part) <= 60) || (part != 0 && degrees % 1 != 0)) {
        throw own.fault(
            row,
            "goes on with %s. Give whole degrees, and minutes and seconds below 60."
                .formatted(Names.quote(text)));
      }
      negative |= part < 0;
      size += Math.abs(part) / (k == 0 ? 60 : 3600);
    }
    if (hemisphere >= 0) {
      int side = side(row.text(hemisphere), letters);
      if (side < 0 || (side == 0 && negative)) {
        throw own.fault(
            row,
            "has the hemisphere %s. Give %s or %s, with a positive number."
                .formatted(
                    Names.quote(row.text(hemisphere)), letters.charAt(0), letters.charAt(1)));
      }
      negative = side == 1;
    } else if (reversed && !row.text(column).matches("(?i)[NSEW].*|.*[NSEW]")) {
      negative = !negative;
    }
    return negative ? -size : size;
  }
}
