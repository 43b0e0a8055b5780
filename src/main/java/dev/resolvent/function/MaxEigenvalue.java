package dev.resolvent.function;

import dev.resolvent.function.support.SquareMatrices;
import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Variant;

/**
 * The largest eigenvalue of a square matrix's symmetric part. Its conjugate is the indicator of the
 * positive semidefinite matrices of trace 1.
 */
record MaxEigenvalue() implements SupportFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "max-eigenvalue",
          "the largest eigenvalue of the symmetric part of v, a square matrix",
          "",
          (input, size) -> {
            SquareMatrices.require(input, size);
            return new MaxEigenvalue();
          });

  @Override
  public double value(double[] v) {
    return Threshold.max(SquareMatrices.eigenvalues(v));
  }

  @Override
  public void prox(double step, double[] v) {
    SquareMatrices.change(v, true, values -> Threshold.removeTop(step, values));
  }

  @Override
  public boolean holdsDual(double[] y) {
    return SquareMatrices.isSymmetric(y) && SumLargest.areShares(SquareMatrices.eigenvalues(y), 1);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    SquareMatrices.change(y, false, values -> Threshold.keepTop(1, values));
  }

  @Override
  public boolean accepts(int length) {
    return SquareMatrices.isSquare(length);
  }
}
