package dev.resolvent.operator;

import dev.resolvent.linalg.Triplets;
import java.util.List;
import java.util.Optional;
import org.ojalgo.matrix.store.R064CSC;

/** Multiplies out a chain's matrices, row by row, as long as that stays small. */
final class MatrixProduct {
  /** About a quarter of a second. */
  private static final long MOST_MULTIPLICATIONS = 200_000_000;

  private MatrixProduct() {}

  /** The product of parts applied first to last; empty if one has no matrix or it is too full. */
  static Optional<LinearOperator> of(List<LinearOperator> parts, long mostEntries) {
    if (parts.stream().anyMatch(part -> part.entryCount() < 0)) {
      return Optional.empty();
    }
    // From the last part back, because a chain often ends by keeping a few rows.
    Optional<LinearOperator> product = Optional.of(parts.get(parts.size() - 1));
    for (int i = parts.size() - 2; i >= 0; i--) {
      LinearOperator right = parts.get(i);
      product = product.flatMap(left -> multiply(left, right, mostEntries));
    }
    return product;
  }

  private static Optional<LinearOperator> multiply(
      LinearOperator left, LinearOperator right, long mostEntries) {
    R064CSC a = rowsOf(left);
    R064CSC b = rowsOf(right);
    long work = 0;
    for (int k = 0; k < a.pointers[left.outputSize()]; k++) {
      work += b.pointers[a.indices[k] + 1] - b.pointers[a.indices[k]];
    }
    if (work > MOST_MULTIPLICATIONS) {
      return Optional.empty();
    }
    Triplets product = new Triplets();
    double[] row = new double[right.inputSize()];
    for (int i = 0; i < left.outputSize(); i++) {
      for (int k = a.pointers[i]; k < a.pointers[i + 1]; k++) {
        b.axpy(a.indices[k], a.values[k], row);
      }
      for (int k = a.pointers[i]; k < a.pointers[i + 1]; k++) {
        for (int p = b.pointers[a.indices[k]]; p < b.pointers[a.indices[k] + 1]; p++) {
          if (row[b.indices[p]] != 0) {
            product.add(i, b.indices[p], row[b.indices[p]]);
            row[b.indices[p]] = 0;
          }
        }
      }
      if (product.count() > mostEntries) {
        return Optional.empty();
      }
    }
    return Optional.of(new Sparse(left.outputSize(), right.inputSize(), product));
  }

  private static R064CSC rowsOf(LinearOperator operator) {
    Triplets entries = new Triplets();
    operator.forEachEntry(entries::add);
    return entries.transposed(operator.outputSize(), operator.inputSize());
  }
}
