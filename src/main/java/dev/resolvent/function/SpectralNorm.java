package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SpectralDecomposition;
import dev.resolvent.linalg.Vectors;
import java.util.function.Consumer;

/** The largest singular value. Its conjugate is the indicator of its dual norm's unit ball. */
record SpectralNorm(Nuclear dual) implements SupportFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "spectral-norm",
          "the largest singular value of v as a matrix",
          "\"shape\": [2, 2]",
          (input, size) -> new SpectralNorm(Nuclear.read(input.get("shape"), size)),
          Nuclear.SHAPE);

  @Override
  public double value(double[] v) {
    return Vectors.maxAbs(SpectralDecomposition.singularValues(v, dual.rows()));
  }

  @Override
  public void prox(double step, double[] v) {
    change(v, values -> Threshold.removeLargest(step, values));
  }

  @Override
  public boolean holdsDual(double[] y) {
    return dual.value(y) <= 1 + Scalars.ROUNDING;
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    change(y, values -> Threshold.keepLargest(1, values));
  }

  private void change(double[] v, Consumer<double[]> singularValues) {
    SpectralDecomposition parts = SpectralDecomposition.ofRectangle(v, dual.rows());
    singularValues.accept(parts.values());
    parts.rebuild(sigma -> sigma, v);
  }

  @Override
  public boolean accepts(int length) {
    return dual.accepts(length);
  }
}
