package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;

/** Σ weightᵢ hᵢ(vᵢ). An entry of weight 0 costs nothing and may take any value. */
record WeightedSum(Separable base, PerEntry weights) implements Separable {
  /** With one weight for all entries, the base's whole-array loops do the work. */
  private boolean isPlain() {
    return weights.isUniform() && weights.at(0) > 0;
  }

  @Override
  public double value(double[] v) {
    return isPlain() ? weights.at(0) * base.value(v) : Separable.super.value(v);
  }

  @Override
  public void prox(double step, double[] v) {
    if (isPlain()) {
      base.prox(step * weights.at(0), v);
    } else {
      Separable.super.prox(step, v);
    }
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    if (isPlain()) {
      Weighted.inverseResolvent(base, weights.at(0), step, v, scratch);
    } else {
      Separable.super.inverseResolvent(step, v, scratch);
    }
  }

  @Override
  public double valueAt(int i, double v) {
    return weights.at(i) == 0 ? 0 : weights.at(i) * base.valueAt(i, v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return weights.at(i) == 0 ? v : base.proxAt(i, step * weights.at(i), v);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return weights.at(i) == 0 ? 1 : base.proxSlopeAt(i, step * weights.at(i), v);
  }

  @Override
  public double conjugateAt(int i, double y) {
    double weight = weights.at(i);
    return weight == 0 ? Scalars.indicator(y == 0) : weight * base.conjugateAt(i, y / weight);
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    double weight = weights.at(i);
    return weight == 0 ? 0 : weight * base.conjugateProxAt(i, step / weight, v / weight);
  }

  @Override
  public double domainLower(int i) {
    return weights.at(i) == 0 ? Double.NEGATIVE_INFINITY : base.domainLower(i);
  }

  @Override
  public double domainUpper(int i) {
    return weights.at(i) == 0 ? Double.POSITIVE_INFINITY : base.domainUpper(i);
  }

  @Override
  public double conjugateLower(int i) {
    return weights.at(i) == 0 ? 0 : weights.at(i) * base.conjugateLower(i);
  }

  @Override
  public double conjugateUpper(int i) {
    return weights.at(i) == 0 ? 0 : weights.at(i) * base.conjugateUpper(i);
  }

  @Override
  public boolean accepts(int length) {
    return weights.accepts(length) && base.accepts(length);
  }

  @Override
  public double conjugate(double[] y) {
    return isPlain()
        ? new Weighted(base, weights.at(0)).conjugate(y)
        : Separable.super.conjugate(y);
  }
}
