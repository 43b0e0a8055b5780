package dev.resolvent.function;

import dev.resolvent.input.Input;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SpectralDecomposition;

/**
 * The symmetric positive semidefinite matrices. The polar cone holds every matrix whose symmetric
 * part is negative semidefinite.
 */
record PsdCone() implements Cone {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "psd-cone", "v is a symmetric positive semidefinite square matrix", "", PsdCone::read);

  private static PsdCone read(Input input, int size) {
    PsdCone cone = new PsdCone();
    if (!cone.accepts(size)) {
      throw input.invalid(
          "is given %d entries, which make no square matrix. Give it all n * n entries."
              .formatted(size));
    }
    return cone;
  }

  private static int side(int length) {
    return (int) Math.round(Math.sqrt(length));
  }

  @Override
  public void project(double[] v) {
    int side = side(v.length);
    SpectralDecomposition.ofSymmetric(v, side).rebuild(lambda -> Math.max(0, lambda), v);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        v[j * side + i] = v[i * side + j];
      }
    }
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    int side = side(y.length);
    double[] given = y.clone();
    SpectralDecomposition.ofSymmetric(y, side).rebuild(lambda -> Math.min(0, lambda), y);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < side; j++) {
        y[i * side + j] += (given[i * side + j] - given[j * side + i]) / 2;
      }
    }
  }

  @Override
  public boolean accepts(int length) {
    return (long) side(length) * side(length) == length;
  }
}
