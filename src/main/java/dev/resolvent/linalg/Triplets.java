package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import org.ojalgo.matrix.store.R064CSC;

/** Collects a matrix's entries in any order; repeats add up. */
@Internal
public final class Triplets {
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

  /**
   * The transpose in compressed columns: each row in order, with repeats added and zeros dropped.
   * Nothing in it is as long as x, so many small terms stay small.
   */
  public R064CSC transposed(int rowCount, int columnCount) {
    int[] ends = new int[rowCount + 1];
    for (int k = 0; k < count; k++) {
      ends[rows[k] + 1]++;
    }
    for (int i = 0; i < rowCount; i++) {
      ends[i + 1] += ends[i];
    }
    // A key is a column and then the entry's place in the list, so sorting keys sorts a row.
    long[] keys = new long[count];
    for (int k = 0; k < count; k++) {
      keys[ends[rows[k]]++] = (long) columns[k] << 32 | k;
    }
    R064CSC matrix = new R064CSC(columnCount, rowCount, count);
    int kept = 0;
    int k = 0;
    for (int i = 0; i < rowCount; i++) {
      if (i % 256 == 0) {
        Stop.check();
      }
      Arrays.sort(keys, k, ends[i]);
      while (k < ends[i]) {
        long column = keys[k] >> 32;
        double sum = 0;
        while (k < ends[i] && keys[k] >> 32 == column) {
          sum += values[(int) keys[k++]];
        }
        if (sum != 0) {
          matrix.indices[kept] = (int) column;
          matrix.values[kept++] = sum;
        }
      }
      matrix.pointers[i + 1] = kept;
    }
    return matrix;
  }
}
