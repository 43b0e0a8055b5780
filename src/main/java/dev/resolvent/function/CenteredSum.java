package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;

/** Σ hᵢ(vᵢ − centerᵢ). */
final class CenteredSum extends Centered implements Separable {
  private final Separable sum;

  CenteredSum(Separable sum, PerEntry center) {
    super(sum, center);
    this.sum = sum;
  }

  /** An end of the domain is in it, even if taking the centre off again rounds past it. */
  @Override
  public double valueAt(int i, double v) {
    double relative = v - center.at(i);
    if (v == domainLower(i) || v == domainUpper(i)) {
      relative = Scalars.clamp(relative, sum.domainLower(i), sum.domainUpper(i));
    }
    return sum.valueAt(i, relative);
  }

  @Override
  public double value(double[] v) {
    double value = super.value(v);
    return value < Double.POSITIVE_INFINITY ? value : Separable.super.value(v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return sum.proxAt(i, step, v - center.at(i)) + center.at(i);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return sum.proxSlopeAt(i, step, v - center.at(i));
  }

  @Override
  public double conjugateAt(int i, double y) {
    return sum.conjugateAt(i, y) + center.at(i) * y;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return sum.conjugateProxAt(i, step, v - step * center.at(i));
  }

  @Override
  public double domainLower(int i) {
    return sum.domainLower(i) + center.at(i);
  }

  @Override
  public double domainUpper(int i) {
    return sum.domainUpper(i) + center.at(i);
  }

  @Override
  public double conjugateLower(int i) {
    return sum.conjugateLower(i);
  }

  @Override
  public double conjugateUpper(int i) {
    return sum.conjugateUpper(i);
  }
}
