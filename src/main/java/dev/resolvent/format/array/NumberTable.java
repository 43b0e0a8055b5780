package dev.resolvent.format.array;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Csv;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.core.io.NumberInput;

/**
 * A rectangle of numbers in a table, as NumPy, pandas, R, MATLAB, ImageJ and spreadsheets save it.
 * Titles, remarks and the labels of rows and columns are passed over. One decimal mark holds for
 * the whole table: the first that a cell shows, or else the one that goes with the delimiter.
 */
@Internal
public final class NumberTable implements ArrayFile {
  /** A spreadsheet's errors, such as #DIV/0!, are no remarks. */
  private static final Pattern REMARK = Pattern.compile("#(?!N/A|[\\w/]++[!?])");

  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?(inf|infinity|∞)");
  private static final char UNKNOWN = 0;

  private final String path;
  private final Table table;
  private final TableLabels labels;
  private final int cols;
  private int height;
  private char mark = UNKNOWN;

  /** The first cell, such as 1,234, that either mark would read, but as different numbers. */
  private String doubtful = "";

  /** Any table, such as a workbook's sheet. It is scanned once here, for its shape. */
  public NumberTable(String path, Table table, List<String> warnings) {
    this.path = path;
    this.table = table;
    List<Row> sample = table.sample().stream().filter(row -> !isRemark(row)).toList();
    if (sample.isEmpty()) {
      throw new InvalidInputException(path, "holds no numbers. Send its rows as CSV, or as NPY.");
    }
    labels = TableLabels.find(path, sample, warnings);
    Row first = sample.stream().filter(row -> row.number() == labels.firstLine()).toList().get(0);
    cols = first.width() - labels.firstColumn();
    scan(this::measure);
    if (mark == UNKNOWN) {
      mark = table.delimiter() == ';' ? ',' : '.';
      if (!doubtful.isEmpty() && (mark == ',' || doubtful.contains(","))) {
        warnings.add(
            "In %s, %s was read as %s. If that is wrong, save it with decimal points and commas between cells."
                .formatted(
                    path, Names.quote(doubtful), Names.number(Cells.number(doubtful, mark))));
      }
    }
  }

  /** A table of text in any encoding, with any of {@link Csv}'s delimiters. */
  public static NumberTable open(String path, byte[] file, List<String> warnings) {
    // Digits are the same in every code page, so a doubt about the encoding is not passed on.
    TextFile text = TextFile.of(path, file, new Input("", null), new ArrayList<>());
    try {
      if (text.isBinary()) {
        throw new InvalidInputException(
            InvalidInputException.Reason.UNKNOWN_FILE_TYPE,
            path,
            "is not a file of a known type. Send it as NPY, or as a table of text such as CSV.");
      }
      Csv csv = Csv.of(text);
      boolean commaAndSpace =
          csv.delimiter() == ' '
              && csv.sample().stream().anyMatch(row -> row.text(0).matches("[-+.\\deE]+,"));
      return new NumberTable(path, commaAndSpace ? new Csv(text, ',', false) : csv, warnings);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public int[] shape() {
    return new int[] {height, cols};
  }

  @Override
  public double[] values() {
    double[] values = new double[height * cols];
    int[] next = {0};
    scan(row -> read(row, values, cols * next[0]++));
    return values;
  }

  @Override
  public double[][] rows() {
    double[][] rows = new double[height][cols];
    int[] next = {0};
    scan(row -> read(row, rows[next[0]++], 0));
    return rows;
  }

  /** The cells of the line just above the numbers, one for each column; or none. */
  public List<String> columnLabels() {
    return table.sample().stream()
        .filter(row -> row.number() < labels.firstLine() && !isRemark(row))
        .reduce((above, row) -> row)
        .filter(row -> row.width() >= cols)
        .map(row -> IntStream.range(row.width() - cols, row.width()).mapToObj(row::text).toList())
        .orElse(List.of());
  }

  /** The cells just before the numbers, one for each row; or none. */
  public List<String> rowLabels() {
    List<String> cells = new ArrayList<>();
    if (labels.firstColumn() > 0) {
      scan(row -> cells.add(row.text(labels.firstColumn() - 1)));
    }
    return cells;
  }

  private void scan(Consumer<Row> visitor) {
    table.scan(
        row -> {
          Stop.check();
          if (row.number() >= labels.firstLine() && !isRemark(row)) {
            visitor.accept(row);
          }
          return true;
        });
  }

  private static boolean isRemark(Row row) {
    return row.text(0).startsWith("#") && REMARK.matcher(row.text(0)).lookingAt();
  }

  private void measure(Row row) {
    int count = Math.max(0, row.width() - labels.firstColumn());
    if (count != cols) {
      throw new InvalidInputException(
          path,
          "has %d numbers in line %d, but %d in its first row. Give rows of one length."
              .formatted(count, row.number(), cols));
    }
    height++;
    for (int j = labels.firstColumn(); mark == UNKNOWN && j < labels.firstColumn() + cols; j++) {
      String text = row.text(j);
      if (row.cell(j) instanceof String && (text.contains(".") || text.contains(","))) {
        boolean byPoint = !Double.isNaN(Cells.number(text, '.'));
        if (byPoint == Double.isNaN(Cells.number(text, ','))) {
          mark = byPoint ? '.' : ',';
        } else if (byPoint && doubtful.isEmpty()) {
          doubtful = text;
        }
      }
    }
  }

  private void read(Row row, double[] into, int offset) {
    for (int j = 0; j < cols; j++) {
      int column = labels.firstColumn() + j;
      double value =
          row.cell(column) instanceof Number given ? given.doubleValue() : number(row.text(column));
      if (Double.isNaN(value)) {
        throw new InvalidInputException(
            path,
            "has %s in line %d, column %d. Give a number in every cell, all with the decimal mark \"%s\"."
                .formatted(Names.quote(row.text(column)), row.number(), column + 1, mark));
      }
      into[offset + j] = value;
    }
  }

  private double number(String text) {
    // What programs write takes the short way, which is ten times as fast.
    if (mark == '.' && NumberInput.looksLikeValidNumber(text)) {
      return NumberInput.parseDouble(text, true);
    }
    double value = Cells.number(text, mark);
    if (Double.isNaN(value) && INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return value;
  }
}
