package dev.resolvent.function;

import dev.resolvent.kernel.Internal;

/**
 * A sum over entries, h(v) = Σ hᵢ(vᵢ). Each entry can take a step of its own, which is what scaling
 * rows and Newton's method need.
 */
@Internal
public interface Separable extends ConvexFunction {
  /** hᵢ(v); +∞ outside the domain. */
  double valueAt(int i, double v);

  /** The prox of hᵢ at v. */
  double proxAt(int i, double step, double v);

  /** The derivative of {@link #proxAt} in v, in [0, 1]; either side's at a corner. */
  double proxSlopeAt(int i, double step, double v);

  /** hᵢ*(y); +∞ outside the domain. */
  double conjugateAt(int i, double y);

  @Override
  default double value(double[] v) {
    double sum = 0;
    for (int i = 0; i < v.length; i++) {
      sum += valueAt(i, v[i]);
    }
    return sum;
  }

  @Override
  default void prox(double step, double[] v) {
    for (int i = 0; i < v.length; i++) {
      v[i] = proxAt(i, step, v[i]);
    }
  }

  @Override
  default double conjugate(double[] y) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += conjugateAt(i, y[i]);
    }
    return sum;
  }
}
