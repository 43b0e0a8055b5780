package dev.resolvent.operator;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A linear map K between flat, row-major arrays. An instance may keep scratch space, so one run
 * uses it at a time.
 */
public interface LinearOperator {
  /** The length of x. */
  int inputSize();

  /** The length of K x. */
  int outputSize();

  /** Overwrites out with K x; out is not x. */
  void apply(double[] x, double[] out);

  /** Overwrites out with K* y; out is not y. */
  void adjoint(double[] y, double[] out);

  /**
   * Adds scale K* y to sum. Scratch is as long as x. An operator that touches few entries of x does
   * this at the cost of those entries alone.
   */
  default void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    adjoint(y, scratch);
    Vectors.addScaled(scale, scratch, sum);
  }

  /** A number that is never below ‖K‖, and close to it. */
  double normBound();

  /** The shape of K x, for the next operator in a chain. */
  default int[] outputShape() {
    return new int[] {outputSize()};
  }

  default boolean isIdentity() {
    return false;
  }

  /**
   * The s for which K x is x[s], x[s + 1], … unchanged, as for a term on one named variable; −1 if
   * K is anything else. Such a term bounds and proves as much for its entries as one on all of x.
   */
  @Internal
  default int sliceStart() {
    return isIdentity() ? 0 : -1;
  }

  /** Whether K* K = K K* = Id. */
  default boolean isOrthonormal() {
    return isIdentity();
  }

  /** At least as many as {@link #forEachEntry} visits, or −1 if K has no matrix to show. */
  default long entryCount() {
    return -1;
  }

  /** Visits the nonzero entries of K's matrix in any order; repeats add up. */
  default void forEachEntry(EntryVisitor visitor) {
    throw new UnsupportedOperationException("This operator has no matrix.");
  }

  /** The rows of K, if it holds them as plain arrays, for a solver to read where they lie. */
  @Internal
  default double @Nullable [][] denseRows() {
    return null;
  }

  /** Receives one entry of a matrix. */
  interface EntryVisitor {
    void visit(int row, int column, double value);
  }
}
