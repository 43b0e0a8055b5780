package dev.resolvent.function;

import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Triplets;
import java.util.Arrays;
import org.ojalgo.matrix.store.R064CSC;

/** A sparse symmetric matrix, with both triangles stored. */
final class Symmetric {
  private final R064CSC entries;
  private final double[] diagonal;

  Symmetric(Triplets triplets, int size) {
    entries = triplets.transposed(size, size);
    diagonal = new double[size];
    forEachEntry((i, j, value) -> diagonal[i] += i == j ? value : 0);
  }

  /** (M + M′) / 2. */
  static Symmetric partOf(LinearOperator matrix) {
    Triplets triplets = new Triplets();
    matrix.forEachEntry(
        (i, j, value) -> {
          triplets.visit(i, j, value / 2);
          triplets.visit(j, i, value / 2);
        });
    return new Symmetric(triplets, matrix.inputSize());
  }

  int size() {
    return diagonal.length;
  }

  int entryCount() {
    return entries.pointers[size()];
  }

  double[] diagonal() {
    return diagonal;
  }

  /** The columns in which a row has entries off the diagonal, in order. */
  int[] neighbours(int row) {
    return Arrays.stream(entries.indices, entries.pointers[row], entries.pointers[row + 1])
        .filter(column -> column != row)
        .toArray();
  }

  boolean isDiagonal() {
    return entryCount() == Arrays.stream(diagonal).filter(entry -> entry != 0).count();
  }

  void forEachEntry(LinearOperator.EntryVisitor visitor) {
    for (int i = 0; i < size(); i++) {
      for (int k = entries.pointers[i]; k < entries.pointers[i + 1]; k++) {
        visitor.visit(i, entries.indices[k], entries.values[k]);
      }
    }
  }

  void multiply(double[] x, double[] out) {
    R064CSC.multiply(out, x, entries);
  }

  LinearOperator toOperator() {
    return Triplets.operatorOf(entries);
  }
}
