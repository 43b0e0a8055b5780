package dev.resolvent.operator;

import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import java.util.List;
import java.util.Optional;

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
    SparseRows a = rowsOf(left);
    SparseRows b = rowsOf(right);
    long work = 0;
    for (int k = 0; k < a.entries(); k++) {
      work += b.length(a.column(k));
    }
    if (work > MOST_MULTIPLICATIONS) {
      return Optional.empty();
    }
    Triplets product = new Triplets();
    double[] row = new double[right.inputSize()];
    for (int i = 0; i < left.outputSize(); i++) {
      for (int k = a.start(i); k < a.start(i + 1); k++) {
        b.addRow(a.column(k), a.value(k), row);
      }
      for (int k = a.start(i); k < a.start(i + 1); k++) {
        for (int p = b.start(a.column(k)); p < b.start(a.column(k) + 1); p++) {
          if (row[b.column(p)] != 0) {
            product.add(i, b.column(p), row[b.column(p)]);
            row[b.column(p)] = 0;
          }
        }
      }
      if (product.count() > mostEntries) {
        return Optional.empty();
      }
    }
    return Optional.of(new Sparse(left.outputSize(), right.inputSize(), product));
  }

  private static SparseRows rowsOf(LinearOperator operator) {
    return SparseRows.of(
        visitor -> operator.forEachEntry(visitor::visit),
        operator.outputSize(),
        operator.inputSize());
  }
}
