package dev.resolvent.format.geo;

import dev.resolvent.format.geo.layer.JsonLayer;
import dev.resolvent.format.geo.layer.Layer;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The columns and rows of an uploaded file as the user knows them, to be given back. */
@Internal
public final class UserTable {
  /** Numbers that a spreadsheet holds as they are written: no leading zero, at most 15 digits. */
  private static final Pattern PLAIN =
      Pattern.compile("-?(?=[\\d.]{1,15}$)(0|[1-9]\\d*)(\\.\\d*[1-9])?");

  /** In a column that was read as numbers, 41.90 is no code whose last zero must be kept. */
  private static final Pattern PADDED = Pattern.compile("-?(?=[\\d.]{1,15}$)(0|[1-9]\\d*)\\.\\d*0");

  private final Table table;
  private final Columns columns;
  private final int from;
  private final int to;
  private final BitSet body;
  private final BitSet used;

  /** Takes a row's cells, each a Number or text. */
  public interface Visitor {
    void visit(List<Object> cells, boolean isPoint) throws IOException;
  }

  UserTable(Table table, Columns columns, int from, int to, BitSet body, BitSet used) {
    this.table = table;
    this.columns = columns;
    this.from = from;
    this.to = to;
    this.body = body;
    this.used = used;
  }

  /** The header. A column with no name is called by its position. */
  public List<String> names() {
    List<String> names = columns.header().names();
    return IntStream.range(from, to)
        .mapToObj(j -> names.get(j).isEmpty() ? "column " + (j + 1) : names.get(j))
        .toList();
  }

  /** The rows below the header, whether they are points or not. */
  public int rows() {
    return body.cardinality();
  }

  /** Whether the positions are the features' own, and so in none of the columns. */
  public boolean hasGeometry() {
    return table instanceof Layer layer && layer.hasGeometry();
  }

  /** Whether the file is GeoJSON, whose own {@code crs} a download keeps. */
  public boolean isGeoJson() {
    return table instanceof JsonLayer && hasGeometry();
  }

  /** The index of the column that names the points, or a negative number. */
  public int nameColumn() {
    return columns.name() - from;
  }

  public int weightColumn() {
    return columns.weight() - from;
  }

  public int axisColumn(int axis) {
    return columns.coordinates().get(axis) - from;
  }

  /** Reads the file again, and passes on every row below the header. */
  public void scan(Visitor visitor) {
    int[] seen = {0};
    table.scan(
        row -> {
          int index = seen[0]++;
          try {
            if (body.get(index)) {
              visitor.visit(
                  IntStream.range(from, to).mapToObj(j -> typed(row, j)).toList(), used.get(index));
            }
          } catch (IOException e) {
            throw new WriteFailure(e);
          }
          return true;
        });
  }

  /** Not an UncheckedIOException, which a reader would take for a fault of its file. */
  private static final class WriteFailure extends IllegalStateException {
    private static final long serialVersionUID = 1;

    WriteFailure(IOException cause) {
      super("A download could not be written.", cause);
    }
  }

  /** Text becomes a number only if that loses nothing. Between semicolons, 1.234 may be 1234. */
  private Object typed(Row row, int column) {
    if (row.cell(column) instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number : number.toString();
    }
    String text = row.text(column);
    boolean plain =
        column != columns.name()
            && !text.isEmpty()
            && text.charAt(0) <= '9'
            && PLAIN.matcher(text).matches();
    boolean mayGroup = text.lastIndexOf('.') == text.length() - 4 && text.length() > 4;
    boolean padded =
        (columns.coordinates().contains(column) || (column == columns.weight() && !mayGroup))
            && PADDED.matcher(text).matches();
    boolean doubtful = table.delimiter() != ',' && mayGroup;
    return (plain || padded) && !doubtful ? new BigDecimal(text) : text;
  }
}
