package dev.resolvent.function;

import dev.resolvent.input.Variant;

/** The largest entry. Its conjugate is the indicator of the unit simplex. */
record Max() implements SupportFunction, Semismooth {
  static final Variant<Integer, ConvexFunction> VARIANT =
      Entries.function("max", "the largest entry of v", "", (input, size) -> new Max());

  @Override
  public double value(double[] v) {
    return Cut.max(v);
  }

  @Override
  public void prox(double step, double[] v) {
    Cut.removeTop(step, v);
  }

  @Override
  public boolean holdsDual(double[] y) {
    return SumLargest.areShares(y, 1);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    Cut.keepTop(1, y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    Cut.derivative(false, step, v, d, c, u[0]);
  }
}
