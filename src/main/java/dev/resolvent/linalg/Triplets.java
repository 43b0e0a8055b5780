package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import org.ojalgo.matrix.store.R064CSC;

/** Collects a matrix's entries in any order; repeats add up. */
@Internal
public final class Triplets implements Entries {
  private int[] rows;
  private int[] columns;
  private double[] values;
  private int count;

  public Triplets() {
    this(new int[0], new int[0], new double[0]);
  }

  public Triplets(int[] rows, int[] columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    count = values.length;
  }

  public void add(int row, int column, double value) {
    if (count == values.length) {
      Stop.check();
      int capacity = count + count / 2 + 8;
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  public int count() {
    return count;
  }

  @Override
  public void forEach(SymmetricMatrix.Visitor visitor) {
    for (int k = 0; k < count; k++) {
      if (values[k] != 0) {
        visitor.visit(rows[k], columns[k], values[k]);
      }
    }
  }

  /** The transpose in compressed columns, as ojAlgo takes it. */
  R064CSC transposed(int rowCount, int columnCount) {
    return SparseRows.of(this, rowCount, columnCount).storage();
  }
}
