package dev.resolvent.format.geo;

import dev.resolvent.format.geo.layer.Layer;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Streams a table's rows into arrays. It holds only the columns that are used. */
final class TableReader {
  static final String CENTROIDS = "Lines, polygons and other shapes count as their centroids.";

  /** A row at 0,0 is a failed look-up if the others are real positions this many degrees away. */
  private static final double FAR_FROM_ZERO = 3;

  /** Rows that get one warning together; it is given their number, and which is the first. */
  private enum Remark {
    TOTALS("Rows of totals were left out: %s."),
    AVERAGES(
        "Rows of averages were left out: %s. To keep them, add \"summaries\" to columns.keep."),
    FOOTERS("Notes below the table were left out: %s."),
    HIDDEN(
        "Hidden or filtered rows were left out: %s. To keep them, add \"hidden\" to columns.keep."),
    MISSING("Rows with no position were left out: %s."),
    ZEROS(
        "Rows at 0,0 were left out, as addresses that were not found: %s. To keep them, add \"zeros\" to columns.keep."),
    KEPT_HIDDEN("Hidden or filtered rows were counted: %s."),
    KEPT_SUMMARIES("Rows that may be summaries were counted: %s. If they are, delete them."),
    KEPT_ZEROS(
        "Rows at 0,0, far from all others, were counted: %s. If they have no position, delete them.");

    final String text;

    Remark(String text) {
      this.text = text;
    }
  }

  private final Table table;
  private final Columns columns;
  private final Reading reading;
  private final List<String> warnings;
  private final List<NumberReader> readers;
  private final List<Angle> angles;
  private final List<DoubleStream.Builder> values;
  private final List<String> names = new ArrayList<>();
  private final SummaryRows summaries;
  private final int dimension;
  private final double[] point;
  private final long[] remarked = new long[Remark.values().length];
  private final String[] firstRemarked = new String[remarked.length];

  /** Of all the rows that a scan gives: those below the header, and those that are points. */
  private final BitSet body = new BitSet();

  private final BitSet used = new BitSet();
  private int seen;
  private int count;

  /** Rows with no numbers, which are notes if no point follows them. */
  private final List<Row> notes = new ArrayList<>();

  private String firstZero = "";

  TableReader(Table table, Columns columns, Reading reading, List<String> warnings) {
    this.table = table;
    this.columns = columns;
    this.reading = reading;
    this.warnings = warnings;
    Input decimal = reading.columns().get("decimal");
    readers =
        columns.used().stream()
            .map(column -> new NumberReader(table, columns, column, decimal, warnings))
            .toList();
    angles = reading.has(Reading.Option.LITERAL) ? List.of() : Angle.of(columns, warnings);
    values = readers.stream().map(reader -> DoubleStream.builder()).toList();
    dimension = columns.coordinates().size();
    point = new double[readers.size()];
    summaries = new SummaryRows(dimension, point.length);
  }

  /** The columns that the user knows are those in [from, to). */
  PointTable read(PointTable.Frame frame, int from, int to) {
    long first = columns.header().data().get(0).number();
    table.scan(
        row -> {
          if (row.number() >= first && !repeatsHeader(row)) {
            body.set(seen);
            used.set(seen, take(row));
          }
          if (++seen % 4096 == 0) {
            Stop.check();
          }
          return true;
        });
    if (count == 0) {
      notes.forEach(this::parse);
      throw remarked[Remark.HIDDEN.ordinal()] > 0
          ? Reading.fault("has only hidden rows. Show them, or add \"hidden\" to columns.keep.")
          : TableHeader.noRows();
    }
    notes.forEach(row -> remark(Remark.FOOTERS, row));
    double[][] arrays =
        values.stream().map(column -> column.build().toArray()).toArray(double[][]::new);
    screenZeros(arrays);
    for (Remark remark : Remark.values()) {
      long rows = remarked[remark.ordinal()];
      if (rows > 0) {
        warnings.add(
            remark.text.formatted(
                (rows == 1 ? "1, " : rows + ", from ") + firstRemarked[remark.ordinal()]));
      }
    }
    return new PointTable(
        count,
        Arrays.copyOf(arrays, dimension),
        columns.weight() < 0 ? null : arrays[arrays.length - 1],
        columns.amount() < 0 ? null : arrays[dimension],
        names,
        frame,
        columns.describe(reading),
        new UserTable(table, columns, from, to, body, used),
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
    return dimension > 0 && !row.isNumber(columns.coordinates().get(0));
  }

  /** Adds the row if it is a point, and says whether it is. */
  private boolean take(Row row) {
    if (row.hidden() && !reading.keeps(Reading.HIDDEN)) {
      return remark(Remark.HIDDEN, row);
    }
    int last = point.length - 1;
    boolean isTable = table.rowWord().equals("row");
    if (last >= 0
        && summaries.isTotal(
            row,
            !reading.has(Reading.Option.LITERAL),
            () ->
                row.isNumber(columns.used().get(last))
                    ? readers.get(last).read(row)
                    : Double.NaN)) {
      return remark(Remark.TOTALS, row);
    }
    if (lacksPosition(row)) {
      if (isTable && count > 0 && SummaryRows.isCalledSummary(row)) {
        return remark(Remark.TOTALS, row);
      } else if (reading.skipsMissing()) {
        return remark(Remark.MISSING, row);
      } else if (isTable && isNote(row) && notes.size() < 20) {
        notes.add(row);
        return false;
      }
    }
    notes.forEach(this::parse);
    parse(row);
    boolean average = summaries.isAverage(row, point);
    if (average && !reading.keeps(Reading.SUMMARIES)) {
      return remark(Remark.AVERAGES, row);
    }
    boolean called = count > 1 && SummaryRows.hasLabel(row) && SummaryRows.isCalledSummary(row);
    if ((average || called) && !reading.wasToldToKeep(Reading.SUMMARIES)) {
      remark(Remark.KEPT_SUMMARIES, row);
    }
    add(row);
    return true;
  }

  private boolean lacksPosition(Row row) {
    for (int k = 0; k < dimension; k++) {
      if (readers.get(k).isMissing(row)) {
        return true;
      }
    }
    return false;
  }

  /** A row such as "Source: survey of 2024": a cell or two, and no number where one is used. */
  private boolean isNote(Row row) {
    return columns.used().stream().noneMatch(row::isNumber)
        && IntStream.range(0, row.width()).filter(j -> !row.text(j).isEmpty()).count() <= 2;
  }

  private boolean remark(Remark remark, Row row) {
    if (remarked[remark.ordinal()]++ == 0) {
      firstRemarked[remark.ordinal()] = label(row);
    }
    return false;
  }

  private String label(Row row) {
    String name = row.text(Math.max(0, columns.name()));
    return table.rowWord()
        + " "
        + row.number()
        + (name.isEmpty() ? "" : " (" + Names.quote(name) + ")");
  }

  private void parse(Row row) {
    int width = columns.header().names().size();
    if (row.cells().length > width && row.width() > width && table.delimiter() != 0) {
      throw Reading.fault(
          "row %d has %d cells, but the table has %d columns. Put quotation marks around a cell that"
                  .formatted(row.number(), row.width(), width)
              + " holds the separator, such as a name or a number with a comma.");
    }
    if (table instanceof Layer && columns.coordinates().contains(0) && row.text(0).isEmpty()) {
      throw Reading.fault(
          "%s %d has no geometry. Give it one, or set columns.missing to \"skip\"."
              .formatted(table.rowWord(), row.number()));
    }
    for (int k = 0; k < point.length; k++) {
      point[k] = readers.get(k).read(row);
      if (k < angles.size()) {
        point[k] = angles.get(k).complete(point[k], row, readers.get(k));
      } else if (k >= dimension && point[k] < 0) {
        boolean weight = columns.weight() >= 0 && k == point.length - 1;
        throw readers
            .get(k)
            .fault(
                row, "is a negative %s. Give at least 0.".formatted(weight ? "weight" : "amount"));
      }
    }
    String offGlobe = columns.isOnGlobe() ? PointTable.offGlobe(point[0], point[1]) : null;
    if (offGlobe != null) {
      boolean swapped = PointTable.offGlobe(point[1], point[0]) == null;
      String remedy =
          !swapped
              ? (reading.holdsSites()
                  ? " Correct it; sites need the points' system, which is degrees."
                  : " Correct it; for a flat map, set metric to euclidean.")
              : columns.namesDegrees() || table instanceof Layer
                  ? " The longitude and the latitude seem to be swapped. Correct that in the file."
                  : " If the latitude comes first, set columns.coordinates to [%s]."
                      .formatted(
                          columns
                              .header()
                              .listed(
                                  List.of(
                                      columns.coordinates().get(1), columns.coordinates().get(0))));
      throw readers.get(Math.abs(point[1]) > 90 ? 1 : 0).fault(row, offGlobe + remedy);
    }
  }

  private void add(Row row) {
    reading.requireRoom((long) ++count * dimension);
    for (int k = 0; k < point.length; k++) {
      values.get(k).add(point[k]);
    }
    summaries.add(point);
    if (row.hidden() && !reading.wasToldToKeep(Reading.HIDDEN)) {
      remark(Remark.KEPT_HIDDEN, row);
    }
    if (firstZero.isEmpty() && dimension >= 2 && point[0] == 0 && point[1] == 0) {
      firstZero = label(row);
    }
    if (reading.has(Reading.Option.NAMES) && columns.name() >= 0) {
      names.add(row.text(columns.name()));
    }
  }

  /** Rows at 0,0 are judged last, since that depends on where all the others are. */
  private void screenZeros(double[][] arrays) {
    if (firstZero.isEmpty() || reading.wasToldToKeep(Reading.ZEROS)) {
      return;
    }
    double[] x = arrays[0];
    double[] y = arrays[1];
    int[] others = IntStream.range(0, count).filter(i -> x[i] != 0 || y[i] != 0).toArray();
    DoubleSummaryStatistics away =
        Arrays.stream(others).mapToDouble(i -> Math.hypot(x[i], y[i])).summaryStatistics();
    boolean real =
        2 * Arrays.stream(others).filter(i -> x[i] % 1 != 0 && y[i] % 1 != 0).count()
            > others.length;
    boolean failed = columns.isOnGlobe() && real && away.getMin() > FAR_FROM_ZERO;
    if (!failed && (others.length < 3 || away.getMin() < 0.7 * away.getMax())) {
      return;
    }
    Remark remark = failed && !reading.keeps(Reading.ZEROS) ? Remark.ZEROS : Remark.KEPT_ZEROS;
    remarked[remark.ordinal()] = count - others.length;
    firstRemarked[remark.ordinal()] = firstZero;
    if (remark == Remark.ZEROS) {
      for (int i = 0, row = used.nextSetBit(0); row >= 0; i++, row = used.nextSetBit(row + 1)) {
        used.set(row, x[i] != 0 || y[i] != 0);
      }
      Arrays.setAll(arrays, k -> Arrays.stream(others).mapToDouble(i -> arrays[k][i]).toArray());
      List<String> kept =
          names.isEmpty() ? List.of() : Arrays.stream(others).mapToObj(names::get).toList();
      names.clear();
      names.addAll(kept);
      count = others.length;
    }
  }
}
