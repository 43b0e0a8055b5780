package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import org.ojalgo.matrix.store.R064CSC;

/** A sparse symmetric matrix, with both triangles stored. */
@Internal
public final class SymmetricMatrix {
  private final R064CSC entries;
  private final double[] diagonal;

  public SymmetricMatrix(Triplets triplets, int size) {
    entries = triplets.transposed(size, size);
    diagonal = new double[size];
    forEachEntry((i, j, value) -> diagonal[i] += i == j ? value : 0);
  }

  public int size() {
    return diagonal.length;
  }

  public int entryCount() {
    return entries.pointers[size()];
  }

  public double[] diagonal() {
    return diagonal;
  }

  /** The columns in which a row has entries off the diagonal, in order. */
  int[] neighbours(int row) {
    return Arrays.stream(entries.indices, entries.pointers[row], entries.pointers[row + 1])
        .filter(column -> column != row)
        .toArray();
  }

  public boolean isDiagonal() {
    return entryCount() == Arrays.stream(diagonal).filter(entry -> entry != 0).count();
  }

  public void forEachEntry(Visitor visitor) {
    for (int i = 0; i < size(); i++) {
      for (int k = entries.pointers[i]; k < entries.pointers[i + 1]; k++) {
        visitor.visit(i, entries.indices[k], entries.values[k]);
      }
    }
  }

  public void multiply(double[] x, double[] out) {
    R064CSC.multiply(out, x, entries);
  }

  public SparseRows compressed() {
    return new SparseRows(entries);
  }

  /** Receives a matrix's entries. */
  public interface Visitor {
    void visit(int row, int column, double value);
  }
}
