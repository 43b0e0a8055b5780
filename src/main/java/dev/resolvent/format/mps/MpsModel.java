package dev.resolvent.format.mps;

import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * What an MPS file says: minimise or maximise x′ Q x / 2 + c′ x + constant, with each row of A x
 * and each column's x between its bounds. Rows and columns are in the file's order.
 */
@Internal
public final class MpsModel {
  public final Map<String, Column> columns = new LinkedHashMap<>();
  public final Map<String, Row> rows = new LinkedHashMap<>();
  public final Matrix constraints = new Matrix();
  public final Matrix quadratic = new Matrix();
  public final List<String> warnings = new ArrayList<>();
  public boolean maximises;
  public double constant;

  /**
   * A variable. It is discrete if it is integer or semi-continuous; its bounds are then relaxed.
   */
  public static final class Column {
    final int index;
    public double cost;
    public double lower;
    public double upper = Double.POSITIVE_INFINITY;
    public boolean discrete;
    boolean hasBound;
    boolean hasLower;
    boolean semiContinuous;

    Column(int index) {
      this.index = index;
    }
  }

  /** A row of type L (at most), G (at least), E (equal) or N (free). */
  public static final class Row {
    final int index;
    final char type;
    double side;
    double range = Double.NaN;

    Row(int index, char type) {
      this.index = index;
      this.type = type;
    }

    /**
     * A range R reaches |R| from the right-hand side; on an E row, in the direction of its sign.
     */
    public double lower() {
      return switch (type) {
        case 'G' -> side;
        case 'E' -> range < 0 ? side + range : side;
        case 'L' -> Double.isNaN(range) ? Double.NEGATIVE_INFINITY : side - Math.abs(range);
        default -> Double.NEGATIVE_INFINITY;
      };
    }

    public double upper() {
      return switch (type) {
        case 'L' -> side;
        case 'E' -> range > 0 ? side + range : side;
        case 'G' -> Double.isNaN(range) ? Double.POSITIVE_INFINITY : side + Math.abs(range);
        default -> Double.POSITIVE_INFINITY;
      };
    }
  }

  /** Triplets, each list of which can be built once. Repeats add up. */
  public static final class Matrix {
    public final DoubleStream.Builder row = DoubleStream.builder();
    public final DoubleStream.Builder column = DoubleStream.builder();
    public final DoubleStream.Builder value = DoubleStream.builder();
    private boolean empty = true;

    void add(int i, int j, double entry) {
      row.accept(i);
      column.accept(j);
      value.accept(entry);
      empty = false;
    }

    public boolean isEmpty() {
      return empty;
    }
  }
}
