package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;

/** The largest magnitude. Its conjugate is the indicator of the unit ℓ₁ ball. */
record Linf() implements SupportFunction, Semismooth, Conic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function("linf", "the largest abs(v)", "", (input, size) -> new Linf());

  @Override
  public double value(double[] v) {
    return Vectors.maxAbs(v);
  }

  @Override
  public void prox(double step, double[] v) {
    Threshold.removeLargest(step, v);
  }

  @Override
  public boolean holdsDual(double[] y) {
    return Vectors.sumAbs(y) <= 1 + Scalars.ROUNDING;
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    Threshold.keepLargest(1, y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    Threshold.derivative(true, step, v, d, c, u[0]);
  }

  /** The least t with ±vᵢ ≤ t. */
  @Override
  public void describe(int length, Form form) {
    int t = form.newVariable(1);
    for (int i = 0; i < length; i++) {
      form.entry(i, 1).variable(t, -1).atMost(0);
      form.entry(i, -1).variable(t, -1).atMost(0);
    }
  }
}
