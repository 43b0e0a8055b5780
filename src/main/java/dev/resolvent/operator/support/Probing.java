package dev.resolvent.operator.support;

import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;

/** Finds the matrix of a small transform of norm 1, by applying its adjoint to unit vectors. */
@Internal
public final class Probing {
  /** The matrix is full: past this size, using its entries is far slower than the transform. */
  private static final int LARGEST_LISTED = 512;

  private Probing() {}

  public static long entryCount(LinearOperator transform) {
    long rows = transform.outputSize();
    return rows <= LARGEST_LISTED ? rows * transform.inputSize() : -1;
  }

  public static void forEachEntry(LinearOperator transform, LinearOperator.EntryVisitor visitor) {
    double[] unit = new double[transform.outputSize()];
    double[] row = new double[transform.inputSize()];
    for (int i = 0; i < unit.length; i++) {
      unit[i] = 1;
      transform.adjoint(unit, row);
      unit[i] = 0;
      for (int j = 0; j < row.length; j++) {
        // What is left of a zero is rounding, and would mislead a scaling of the rows.
        if (Math.abs(row[j]) > 1e-14) {
          visitor.visit(i, j, row[j]);
        }
      }
    }
  }
}
