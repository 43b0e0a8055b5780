package dev.resolvent.function;

import dev.resolvent.function.support.SquareMatrices;
import dev.resolvent.input.Input;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;

/**
 * The symmetric positive semidefinite matrices. The polar cone holds every matrix whose symmetric
 * part is negative semidefinite.
 */
record PsdCone() implements Cone {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "psd-cone", "v is a symmetric positive semidefinite square matrix", "", PsdCone::read);

  private static PsdCone read(Input input, int size) {
    SquareMatrices.require(input, size);
    return new PsdCone();
  }

  @Override
  public void project(double[] v) {
    SquareMatrices.change(v, false, values -> Vectors.clamp(0, Double.POSITIVE_INFINITY, values));
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    SquareMatrices.change(y, true, values -> Vectors.clamp(Double.NEGATIVE_INFINITY, 0, values));
  }

  @Override
  public boolean accepts(int length) {
    return SquareMatrices.isSquare(length);
  }
}
