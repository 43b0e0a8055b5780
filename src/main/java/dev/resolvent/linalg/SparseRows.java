package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import org.ojalgo.matrix.store.R064CSC;

/** A matrix in compressed rows: row i holds the entries from start(i) up to start(i + 1). */
@Internal
public final class SparseRows {
  /** The transpose, because ojAlgo's product on raw arrays is for compressed columns. */
  private final R064CSC storage;

  private SparseRows(R064CSC storage) {
    this.storage = storage;
  }

  public static SparseRows of(Triplets entries, int rows, int columns) {
    return new SparseRows(entries.transposed(rows, columns));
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
