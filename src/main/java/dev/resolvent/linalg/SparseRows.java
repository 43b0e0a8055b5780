package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import org.ojalgo.matrix.store.R064CSC;

/** A matrix in compressed rows: row i holds the entries from start(i) up to start(i + 1). */
@Internal
public final class SparseRows implements Entries {
  /** The transpose, because ojAlgo's product on raw arrays is for compressed columns. */
  private final R064CSC storage;

  SparseRows(R064CSC storage) {
    this.storage = storage;
  }

  /**
   * Each row in order, with repeats added and zeros dropped. Nothing in it is as long as x, so many
   * small terms stay small.
   */
  public static SparseRows of(Entries entries, int rows, int columns) {
    int[] ends = new int[rows + 1];
    entries.forEach((i, j, value) -> ends[i + 1]++);
    for (int i = 0; i < rows; i++) {
      ends[i + 1] += ends[i];
    }
    Stop.check();
    R064CSC storage = new R064CSC(columns, rows, ends[rows]);
    entries.forEach(
        (i, j, value) -> {
          storage.indices[ends[i]] = j;
          storage.values[ends[i]++] = value;
        });
    int kept = 0;
    for (int i = 0, p = 0; i < rows; i++) {
      if (i % 256 == 0) {
        Stop.check();
      }
      sort(storage, p, ends[i]);
      while (p < ends[i]) {
        int column = storage.indices[p];
        double sum = 0;
        while (p < ends[i] && storage.indices[p] == column) {
          sum += storage.values[p++];
        }
        if (sum != 0) {
          storage.indices[kept] = column;
          storage.values[kept++] = sum;
        }
      }
      storage.pointers[i + 1] = kept;
    }
    return new SparseRows(storage);
  }

  private static void sort(R064CSC storage, int from, int to) {
    int p = from + 1;
    while (p < to && storage.indices[p - 1] <= storage.indices[p]) {
      p++;
    }
    if (p < to) {
      // A key is a column and then the entry's place, so sorting keys sorts the entries.
      long[] keys = new long[to - from];
      Arrays.setAll(keys, k -> (long) storage.indices[from + k] << 32 | k);
      Arrays.sort(keys);
      double[] values = Arrays.copyOfRange(storage.values, from, to);
      for (int k = 0; k < keys.length; k++) {
        storage.indices[from + k] = (int) (keys[k] >> 32);
        storage.values[from + k] = values[(int) keys[k]];
      }
    }
  }

  R064CSC storage() {
    return storage;
  }

  @Override
  public void forEach(SymmetricMatrix.Visitor visitor) {
    for (int i = 0; i < rows(); i++) {
      for (int p = start(i); p < start(i + 1); p++) {
        visitor.visit(i, column(p), value(p));
      }
    }
  }

  public int rows() {
    return storage.pointers.length - 1;
  }

  public int entries() {
    return start(rows());
  }

  public int start(int row) {
    return storage.pointers[row];
  }

  public int length(int row) {
    return start(row + 1) - start(row);
  }

  public int column(int entry) {
    return storage.indices[entry];
  }

  public double value(int entry) {
    return storage.values[entry];
  }

  public void setValue(int entry, double value) {
    storage.values[entry] = value;
  }

  /** Adds a multiple of one row to a dense vector. */
  public void addRow(int row, double factor, double[] sum) {
    int[] columns = storage.indices;
    double[] values = storage.values;
    for (int p = start(row), end = start(row + 1); p < end; p++) {
      sum[columns[p]] += factor * values[p];
    }
  }

  /** out = A x. */
  public void apply(double[] x, double[] out) {
    R064CSC.multiply(out, x, storage);
  }

  /** out = |A| |x|: the size of what each entry of A x was summed from. */
  public void applyAbsolute(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double sum = 0;
      for (int p = start(i), end = start(i + 1); p < end; p++) {
        sum += Math.abs(value(p) * x[column(p)]);
      }
      out[i] = sum;
    }
  }

  public double[] diagonal() {
    double[] diagonal = new double[rows()];
    for (int i = 0; i < diagonal.length; i++) {
      for (int p = start(i); p < start(i + 1); p++) {
        diagonal[i] += column(p) == i ? value(p) : 0;
      }
    }
    return diagonal;
  }

  public SparseRows transposed() {
    int columns = storage.getRowDim();
    R064CSC other = new R064CSC(rows(), columns, entries());
    for (int p = 0; p < entries(); p++) {
      other.pointers[column(p) + 1]++;
    }
    for (int j = 0; j < columns; j++) {
      other.pointers[j + 1] += other.pointers[j];
    }
    SparseRows transpose = new SparseRows(other);
    transposeInto(transpose);
    return transpose;
  }

  /** Brings a matrix made by {@link #transposed} up to date. */
  public void transposeInto(SparseRows transpose) {
    R064CSC other = transpose.storage;
    int[] next = other.pointers.clone();
    for (int i = 0; i < rows(); i++) {
      if (i % 1024 == 0) {
        Stop.check();
      }
      for (int p = start(i); p < start(i + 1); p++) {
        int place = next[column(p)]++;
        other.indices[place] = i;
        other.values[place] = value(p);
      }
    }
  }
}
