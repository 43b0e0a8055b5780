package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;

/** h(v) = Σ log(1 + exp(−vᵢ)). Its conjugate is q log q + (1 − q) log(1 − q) at q = −y ∈ [0, 1]. */
record Logistic() implements Loss, Differentiable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "logistic", "sum of log(1 + exp(-v))", "", (input, size) -> new Logistic());

  @Override
  public double valueAt(int i, double v) {
    return Math.max(0, -v) + Math.log1p(Math.exp(-Math.abs(v)));
  }

  /** h(v) = h(−v) − v mirrors a negative prox into a positive one. */
  @Override
  public double proxAt(int i, double step, double v) {
    return v + step / 2 >= 0 ? positiveProx(step, v) : -positiveProx(step, -v - step);
  }

  /**
   * On p ≥ 0, p − v + step h′(p) is concave and rising, so Newton's method climbs to its root from
   * below. After a long step it starts where −h′(p) is replaced by the smaller exp(−p) / 2.
   */
  private static double positiveProx(double step, double v) {
    double p = Math.max(0, step < 8 ? v : -Scalars.proxOfExp(Math.log(step / 2), -v));
    for (int k = 0; k < 30; k++) {
      double q = descent(p);
      double change = (v - p + step * q) / (1 + step * q * (1 - q));
      p += change;
      if (change < 1e-8) {
        break;
      }
    }
    return p;
  }

  /** −h′(p). */
  private static double descent(double p) {
    return 1 / (1 + Math.exp(p));
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    double q = descent(Math.abs(proxAt(i, step, v)));
    return 1 / (1 + step * q * (1 - q));
  }

  @Override
  public double conjugateInside(double y) {
    return Scalars.xLogX(-y) + (y == -1 ? 0 : (1 + y) * Math.log1p(y));
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return -descent(proxAt(i, 1 / step, v / step));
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
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    for (int i = 0; i < v.length; i++) {
      double smaller = descent(Math.abs(v[i]));
      gradient[i] = v[i] >= 0 ? -smaller : smaller - 1;
      d[i] = smaller * (1 - smaller);
    }
  }
}
