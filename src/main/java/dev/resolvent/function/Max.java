package dev.resolvent.function;

import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Variant;

/** The largest entry. Its conjugate is the indicator of the unit simplex. */
record Max() implements SupportFunction, Semismooth, Conic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function("max", "the largest entry of v", "", (input, size) -> new Max());

  @Override
  public double value(double[] v) {
    return Threshold.max(v);
  }

  @Override
  public void prox(double step, double[] v) {
    Threshold.removeTop(step, v);
  }

  @Override
  public boolean holdsDual(double[] y) {
    return SumLargest.areShares(y, 1);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    Threshold.keepTop(1, y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    Threshold.derivative(false, step, v, d, c, u[0]);
  }

  /** The least t with vᵢ ≤ t. */
  @Override
  public void describe(int length, Form form) {
    int t = form.newVariable(1);
    for (int i = 0; i < length; i++) {
      form.entry(i, 1).variable(t, -1).atMost(0);
    }
  }
}
