package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;

/** h(v) = Σ |vᵢ|. Its conjugate is the indicator of [−1, 1] in each entry. */
@Internal
public record L1() implements Loss, PiecewiseQuadratic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum("l1", "sum of abs(v)", "\"weight\": 0.5", (input, size) -> new L1());

  @Override
  public double value(double[] v) {
    return Vectors.sumAbs(v);
  }

  @Override
  public void prox(double step, double[] v) {
    for (int i = 0; i < v.length; i++) {
      v[i] = Scalars.shrink(v[i], step);
    }
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    Vectors.clamp(-1, 1, v);
  }

  @Override
  public double valueAt(int i, double v) {
    return Math.abs(v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Scalars.shrink(v, step);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return Math.abs(v) > step ? 1 : 0;
  }

  @Override
  public double conjugateInside(double y) {
    return 0;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Scalars.clamp(v, -1, 1);
  }

  @Override
  public double conjugateLower(int i) {
    return -1;
  }

  @Override
  public double conjugateUpper(int i) {
    return 1;
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
