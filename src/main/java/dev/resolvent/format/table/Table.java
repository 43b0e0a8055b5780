package dev.resolvent.format.table;

import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Rows of cells, which can be streamed any number of times. */
@Internal
public interface Table {
  /** Passes each row that is not blank to the visitor, until that returns false. */
  void scan(Predicate<Row> visitor);

  /** What separates the cells of a text file; it hints at the decimal mark. */
  default char delimiter() {
    return 0;
  }

  /** What a message calls a row. */
  default String rowWord() {
    return "row";
  }

  /** The first rows, which the header and the columns' meanings are judged from. */
  default List<Row> sample() {
    List<Row> rows = new ArrayList<>();
    int[] cells = {0};
    scan(
        row -> {
          rows.add(row);
          cells[0] += row.cells().length;
          return rows.size() < 200 && (rows.size() < 3 || cells[0] < 200_000);
        });
    return rows;
  }

  /**
   * One row.
   *
   * @param number as the user's own program counts it, from 1
   * @param cells each is a String, or a Number or a date where the format has those of its own
   * @param hidden whether a spreadsheet hides it, by a filter or by hand
   */
  record Row(long number, Object[] cells, boolean hidden) {
    public Row(long number, Object[] cells) {
      this(number, cells, false);
    }

    public Object cell(int column) {
      return column < cells.length ? cells[column] : "";
    }

    public String text(int column) {
      return Cells.strip(cell(column).toString());
    }

    public boolean isNumber(int column) {
      return cell(column) instanceof Number || Cells.isNumber(text(column));
    }

    /** The number of cells as far as the last that is filled. */
    public int width() {
      int width = cells.length;
      while (width > 0 && !(cells[width - 1] instanceof Number) && text(width - 1).isEmpty()) {
        width--;
      }
      return width;
    }
  }
}
