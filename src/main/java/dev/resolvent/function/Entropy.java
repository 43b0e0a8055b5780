package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;

/** h(v) = Σ vᵢ log vᵢ on v ≥ 0. Its conjugate is Σ exp(yᵢ − 1). */
record Entropy() implements Separable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "entropy", "sum of v * log(v), for v >= 0", "", (input, size) -> new Entropy());

  @Override
  public double valueAt(int i, double v) {
    return v >= 0 ? Scalars.xLogX(v) : Double.POSITIVE_INFINITY;
  }

  /** The p with p + step (log p + 1) = v. */
  @Override
  public double proxAt(int i, double step, double v) {
    return step * Scalars.omega(v / step - 1 - Math.log(step));
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    double p = proxAt(i, step, v);
    return p / (p + step);
  }

  @Override
  public double conjugateAt(int i, double y) {
    return Math.exp(y - 1);
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Scalars.proxOfExp(Math.log(step) - 1, v);
  }

  @Override
  public double domainLower(int i) {
    return 0;
  }
}
