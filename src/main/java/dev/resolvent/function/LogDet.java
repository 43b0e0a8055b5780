package dev.resolvent.function;

import dev.resolvent.function.support.SquareMatrices;
import dev.resolvent.input.Variant;

/**
 * h(V) = −log det V on the symmetric positive definite matrices: the log barrier of the
 * eigenvalues. Its conjugate is −n − log det(−S), where S is the symmetric part of Y.
 */
record LogDet() implements ConvexFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "log-det",
          "minus the log of the determinant of v, for a symmetric positive definite matrix",
          "",
          (input, size) -> {
            SquareMatrices.require(input, size);
            return new LogDet();
          });

  private static final LogBarrier BARRIER = new LogBarrier();
  private static final PsdCone DOMAIN = new PsdCone();

  @Override
  public double value(double[] v) {
    return SquareMatrices.isSymmetric(v)
        ? BARRIER.value(SquareMatrices.eigenvalues(v))
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void prox(double step, double[] v) {
    SquareMatrices.change(v, false, values -> BARRIER.prox(step, values));
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    SquareMatrices.change(
        v, true, values -> BARRIER.inverseResolvent(step, values, values.clone()));
  }

  @Override
  public double conjugate(double[] y) {
    return BARRIER.conjugate(SquareMatrices.eigenvalues(y));
  }

  @Override
  public void projectOnDomain(double[] v) {
    DOMAIN.project(v);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    DOMAIN.projectOnConjugateDomain(y);
  }

  @Override
  public double recession(double[] d) {
    return DOMAIN.recession(d);
  }

  @Override
  public double domainSupport(double[] y) {
    return DOMAIN.domainSupport(y);
  }

  @Override
  public boolean accepts(int length) {
    return SquareMatrices.isSquare(length);
  }
}
