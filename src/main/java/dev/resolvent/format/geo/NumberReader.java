package dev.resolvent.format.geo;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Reads the numbers of one column. Most cells can be read in only one way. For one like 1.234 the
 * decimal mark comes from the setting, then this column, then the other columns, then the
 * delimiter.
 */
final class NumberReader {
  private static final char UNKNOWN = 0;
  private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private final Table table;
  private final Columns columns;
  private final int column;
  private final List<String> warnings;

  /** Empty unless the column holds degrees, which have no thousands. */
  private final String hemispheres;

  private final boolean markWasGiven;
  private char mark = UNKNOWN;

  NumberReader(Table table, Columns columns, int column, Input decimal, List<String> warnings) {
    this.table = table;
    this.columns = columns;
    this.column = column;
    this.warnings = warnings;
    int axis = columns.coordinates().indexOf(column);
    boolean degrees = axis >= 0 && columns.metric().equals(PointTable.GREAT_CIRCLE);
    hemispheres = !degrees ? "" : axis == 0 ? "EW" : "NS";
    markWasGiven = decimal.isPresent();
    if (markWasGiven) {
      mark = decimal.choice(Reading.MARKS).charAt(0);
    }
  }

  double read(Row row) {
    double value = row.cell(column) instanceof Number number ? number.doubleValue() : parse(row);
    if (!(Math.abs(value) <= 1e100)) {
      throw fault(row, "is out of range. Give a finite number no larger than 1e100.");
    }
    return value;
  }

  /** A refusal that names the row, the column and what the cell holds. */
  InvalidInputException fault(Row row, String complaint) {
    String text = row.text(column);
    return Reading.fault(
        "%s %d, column %s%s %s"
            .formatted(
                table.rowWord(),
                row.number(),
                Names.quote(columns.header().label(column)),
                text.isEmpty() ? "" : ": " + Names.quote(text),
                complaint));
  }

  private double parse(Row row) {
    String text = row.text(column);
    if (text.isEmpty()) {
      throw fault(row, "is empty. Fill it in, " + otherwise(row));
    }
    if (row.cell(column) instanceof Temporal
        || (text.indexOf('-') == 4 && ISO_DATE.matcher(text).lookingAt())) {
      throw fault(row, "is a date, as a spreadsheet makes of a typed 1.5. Enter the number again.");
    }
    double byPoint = Cells.number(text, '.');
    boolean unmarked = text.indexOf('.') < 0 && text.indexOf(',') < 0;
    double byComma = unmarked ? byPoint : Cells.number(text, ',');
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      double degrees = hemispheres.isEmpty() ? Double.NaN : Cells.degrees(text, hemispheres);
      if (Double.isNaN(degrees)) {
        throw fault(row, "is not a number. Correct it, " + otherwise(row));
      }
      return degrees;
    }
    if (byPoint == byComma) {
      return byPoint;
    }
    char shown = shownMark(byPoint, byComma);
    if (!hemispheres.isEmpty()) {
      boolean point = shown == UNKNOWN ? Math.abs(byPoint) < Math.abs(byComma) : shown == '.';
      return point ? byPoint : byComma;
    }
    if (mark == UNKNOWN) {
      mark = shown == UNKNOWN ? settle(row) : shown;
    }
    double value = mark == '.' ? byPoint : byComma;
    if (Double.isNaN(value)) {
      throw fault(
          row,
          "does not fit the decimal mark \"%s\" of %s. Write the whole column in one way."
              .formatted(mark, markWasGiven ? "columns.decimal" : "the other rows"));
    }
    return value;
  }

  /** Whether the cell is empty, or holds a mark such as #N/A in place of a value. */
  boolean isMissing(Row row) {
    if (row.cell(column) instanceof Number number) {
      return Double.isNaN(number.doubleValue());
    }
    String text = row.text(column);
    for (int k = 0; k < text.length(); k++) {
      if (Character.isDigit(text.charAt(k))) {
        return text.startsWith("#");
      }
    }
    return true;
  }

  private String otherwise(Row row) {
    return columns.coordinates().contains(column) && isMissing(row)
        ? "or set columns.missing to \"skip\" to leave out what has no position."
        : "or delete the " + table.rowWord() + ".";
  }

  private static char shownMark(double byPoint, double byComma) {
    if (Double.isNaN(byPoint) == Double.isNaN(byComma)) {
      return UNKNOWN;
    }
    return Double.isNaN(byComma) ? '.' : ',';
  }

  private static char shownMark(Row row, int column) {
    return row.cell(column) instanceof String
        ? shownMark(Cells.number(row.text(column), '.'), Cells.number(row.text(column), ','))
        : UNKNOWN;
  }

  /** Looks through the file, once, for a cell that shows the mark. */
  private char settle(Row ambiguous) {
    char[] own = {UNKNOWN};
    char[] others = {UNKNOWN};
    table.scan(
        row -> {
          if (row.number() >= columns.header().data().get(0).number()) {
            own[0] = shownMark(row, column);
            for (int other : columns.used()) {
              others[0] = others[0] == UNKNOWN ? shownMark(row, other) : others[0];
            }
          }
          return own[0] == UNKNOWN;
        });
    if (own[0] != UNKNOWN) {
      return own[0];
    }
    String text = ambiguous.text(column);
    char written = text.indexOf('.') >= 0 ? '.' : ',';
    char usual = table.delimiter() == ';' ? ',' : '.';
    if (others[0] == UNKNOWN && written != usual) {
      throw fault(
          ambiguous,
          "may have a decimal mark or a thousands separator. Set columns.decimal to \".\" or"
              + " \",\".");
    }
    char chosen = others[0] == UNKNOWN ? usual : others[0];
    if (table.delimiter() != ',' || chosen != '.' || written != '.') {
      warnings.add(
          "In column %s, %s was read as %s. If that is wrong, set columns.decimal."
              .formatted(
                  Names.quote(columns.header().label(column)),
                  Names.quote(text),
                  Names.number(Cells.number(text, chosen))));
    }
    return chosen;
  }
}
