package dev.resolvent.format.geo;

import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Input;
import dev.resolvent.runtime.Stop;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Streams a table's rows into arrays. It holds only the columns that are used. */
final class TableReader {
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand |sub-?)?(totals?|totale|sum|summe|gesamt)\\b");

  private final Table table;
  private final Columns columns;
  private final Reading reading;
  private final List<NumberReader> readers;
  private final List<DoubleStream.Builder> values;
  private final List<String> names = new ArrayList<>();
  private final double[] point;
  private final List<String> warnings;

  /** Of the last column in use: over all rows, and since the last subtotal. */
  private double total;

  private double subtotal;
  private int totalRows;
  private long count;

  private TableReader(Table table, Columns columns, Reading reading, List<String> warnings) {
    this.table = table;
    this.columns = columns;
    this.reading = reading;
    Input decimal = reading.columns().get("decimal");
    readers =
        columns.used().stream()
            .map(column -> new NumberReader(table, columns, column, decimal, warnings))
            .toList();
    values = readers.stream().map(reader -> DoubleStream.builder()).toList();
    point = new double[readers.size()];
    this.warnings = warnings;
  }

  static PointTable read(Table table, Reading reading, List<String> warnings) {
    TableHeader header = TableHeader.find(table.sample(), reading.columns().get("coordinates"));
    Columns columns = Columns.choose(header, reading, warnings);
    return read(table, columns, reading, warnings);
  }

  static PointTable read(Table table, Columns columns, Reading reading, List<String> warnings) {
    TableReader reader = new TableReader(table, columns, reading, warnings);
    long first = columns.header().data().get(0).number();
    table.scan(
        row -> {
          if (row.number() >= first && !reader.repeatsHeader(row) && !reader.isTotal(row)) {
            reader.add(row);
          }
          return true;
        });
    if (reader.count == 0) {
      throw TableHeader.noRows();
    }
    List<double[]> arrays = reader.values.stream().map(column -> column.build().toArray()).toList();
    int dimension = columns.coordinates().size();
    return new PointTable(
        arrays.subList(0, dimension).toArray(double[][]::new),
        columns.weight() < 0 ? null : arrays.get(dimension),
        reader.names,
        columns.metric(),
        columns.describe(),
        null,
        warnings);
  }

  /** Files that were joined end to end keep each part's header. */
  private boolean repeatsHeader(Row row) {
    for (int column : columns.coordinates()) {
      String name = columns.header().names().get(column);
      if (name.isEmpty() || row.cell(column) instanceof Number || !name.equals(row.text(column))) {
        return false;
      }
    }
    return !row.isNumber(columns.coordinates().get(0));
  }

  /** A customer may be called Total too, so the row's last column in use must be the sum above. */
  private boolean isTotal(Row row) {
    int last = point.length - 1;
    if (count < 2 || !hasTotalLabel(row) || !row.isNumber(columns.used().get(last))) {
      return false;
    }
    double stated = readers.get(last).read(row);
    double error = Math.min(Math.abs(stated - total), Math.abs(stated - subtotal));
    if (error > 1e-6 * Math.abs(stated)) {
      return false;
    }
    subtotal = 0;
    if (totalRows++ == 0) {
      warnings.add("Rows of totals were left out; the first is row " + row.number() + ".");
    }
    return true;
  }

  private static boolean hasTotalLabel(Row row) {
    for (Object cell : row.cells()) {
      if (cell instanceof String text
          && !text.isEmpty()
          && text.charAt(0) >= 'A'
          && TOTAL.matcher(text).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  private void add(Row row) {
    int dimension = columns.coordinates().size();
    reading.requireRoom(++count * dimension);
    if (count % 4096 == 0) {
      Stop.check();
    }
    int width = columns.header().names().size();
    if (row.cells().length > width && row.width() > width && table.delimiter() != 0) {
      throw Reading.fault(
          "row %d has %d cells, but the table has %d columns. Put quotation marks around a cell that"
                  .formatted(row.number(), row.width(), width)
              + " holds the separator, such as a name or a number with a comma.");
    }
    for (int k = 0; k < point.length; k++) {
      point[k] = readers.get(k).read(row);
      values.get(k).add(point[k]);
    }
    total += point[point.length - 1];
    subtotal += point[point.length - 1];
    if (columns.weight() >= 0 && point[dimension] < 0) {
      throw readers.get(dimension).fault(row, "is a negative weight. Give at least 0.");
    }
    String offGlobe =
        columns.metric().equals(PointTable.GREAT_CIRCLE)
            ? PointTable.offGlobe(point[0], point[1])
            : null;
    if (offGlobe != null) {
      throw readers
          .get(Math.abs(point[1]) > 90 ? 1 : 0)
          .fault(
              row,
              offGlobe + " Check for swapped columns; for a flat map, set metric to euclidean.");
    }
    if (reading.withNames() && columns.name() >= 0) {
      names.add(row.text(columns.name()));
    }
  }
}
