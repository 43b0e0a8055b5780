package dev.resolvent.function;

import dev.resolvent.input.Variant;

/** h(v) = Σ max(0, 1 − vᵢ)². Its conjugate is Σ yᵢ + yᵢ² / 4 on y ≤ 0. */
record SquaredHinge() implements PiecewiseQuadratic, Differentiable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "squared-hinge", "sum of max(0, 1 - v)^2", "", (input, size) -> new SquaredHinge());

  @Override
  public double valueAt(int i, double v) {
    return v >= 1 ? 0 : (1 - v) * (1 - v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return v >= 1 ? v : (v + 2 * step) / (1 + 2 * step);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return v >= 1 ? 1 : 1 / (1 + 2 * step);
  }

  @Override
  public double conjugateAt(int i, double y) {
    return y <= 0 ? y + y * y / 4 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Math.min(0, (v - step) / (1 + step / 2));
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
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double softness() {
    return 0.5;
  }

  @Override
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    for (int i = 0; i < v.length; i++) {
      gradient[i] = 2 * Math.min(0, v[i] - 1);
      d[i] = v[i] < 1 ? 2 : 0;
    }
  }
}
