package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;

/** h(v) = Σ max(0, 1 − vᵢ). Its conjugate is y on [−1, 0]. */
record Hinge() implements Loss, PiecewiseQuadratic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum("hinge", "sum of max(0, 1 - v)", "", (input, size) -> new Hinge());

  @Override
  public double valueAt(int i, double v) {
    return Math.max(0, 1 - v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return v >= 1 ? v : Math.min(1, v + step);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return v > 1 || v + step < 1 ? 1 : 0;
  }

  @Override
  public double conjugateInside(double y) {
    return y;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Scalars.clamp(v - step, -1, 0);
  }

  @Override
  public double conjugateLower(int i) {
    return -1;
  }

  @Override
  public double conjugateUpper(int i) {
    return 0;
  }

  @Override
  public double flatFrom(int i) {
    return 1;
  }

  @Override
  public double flatTo(int i) {
    return 1;
  }
}
