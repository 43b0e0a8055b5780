package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;

/** h(v) = −Σ log vᵢ on v > 0. Its conjugate is −1 − log(−y) on y < 0. */
record LogBarrier() implements Separable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "log-barrier",
          "minus the sum of log(v), for v > 0",
          "",
          (input, size) -> new LogBarrier());

  @Override
  public double valueAt(int i, double v) {
    return v > 0 ? -Math.log(v) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Scalars.largerRoot(v, step);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return Scalars.largerRootSlope(v, step);
  }

  @Override
  public double conjugateAt(int i, double y) {
    return valueAt(i, -y) - 1;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return -Scalars.largerRoot(-v, step);
  }

  @Override
  public double domainLower(int i) {
    return 0;
  }

  @Override
  public double conjugateUpper(int i) {
    return 0;
  }
}
