package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.runtime.Internal;

/**
 * A sum over entries, h(v) = Σ hᵢ(vᵢ). Each entry can take a step of its own, which is what scaling
 * rows and Newton's method need. The domains of hᵢ and hᵢ* are intervals, and the whole-array
 * methods follow from their ends.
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

  /** The prox of hᵢ* at v. */
  default double conjugateProxAt(int i, double step, double v) {
    double y = v - step * proxAt(i, 1 / step, v / step);
    return Scalars.clamp(y, conjugateLower(i), conjugateUpper(i));
  }

  /** The lower end of hᵢ's domain. */
  default double domainLower(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  default double domainUpper(int i) {
    return Double.POSITIVE_INFINITY;
  }

  /** The lower end of hᵢ*'s domain, which is the least slope of hᵢ. */
  default double conjugateLower(int i) {
    return Double.NEGATIVE_INFINITY;
  }

  default double conjugateUpper(int i) {
    return Double.POSITIVE_INFINITY;
  }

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
  default void inverseResolvent(double step, double[] v, double[] scratch) {
    for (int i = 0; i < v.length; i++) {
      v[i] = conjugateProxAt(i, step, v[i]);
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

  @Override
  default void projectOnDomain(double[] v) {
    for (int i = 0; i < v.length; i++) {
      v[i] = Scalars.clamp(v[i], domainLower(i), domainUpper(i));
    }
  }

  @Override
  default void projectOnConjugateDomain(double[] y) {
    for (int i = 0; i < y.length; i++) {
      y[i] = Scalars.clamp(y[i], conjugateLower(i), conjugateUpper(i));
    }
  }

  @Override
  default double recession(double[] d) {
    double rate = 0;
    for (int i = 0; i < d.length; i++) {
      rate += Scalars.keepIfBounded(d, i, d[i] > 0 ? conjugateUpper(i) : conjugateLower(i));
    }
    return rate;
  }

  @Override
  default double domainSupport(double[] y) {
    double support = 0;
    for (int i = 0; i < y.length; i++) {
      support += Scalars.keepIfBounded(y, i, y[i] > 0 ? domainUpper(i) : domainLower(i));
    }
    return support;
  }

  @Override
  default boolean hasClosedFormProx() {
    return true;
  }
}
