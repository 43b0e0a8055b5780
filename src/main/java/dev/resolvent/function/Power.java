package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;

/** h(v) = Σ |vᵢ|ᵖ for p > 1. Its conjugate is Σ (p − 1) |yᵢ / p|^q, with 1 / p + 1 / q = 1. */
record Power(double p) implements Separable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "power",
          "sum of abs(v) to the power exponent",
          "\"exponent\": 1.5",
          (input, size) -> {
            double p = input.get("exponent").between(1, 100);
            return p == 1 ? new L1() : p == 2 ? new SquaredL2() : new Power(p);
          },
          required("exponent", Schema.NUMBER, "From 1 to 100."));

  @Override
  public double valueAt(int i, double v) {
    return Math.pow(Math.abs(v), p);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return shrunk(v, Math.log(step * p), p - 1);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return 1 / (1 + step * p * (p - 1) * Math.pow(Math.abs(proxAt(i, step, v)), p - 2));
  }

  @Override
  public double conjugateAt(int i, double y) {
    return (p - 1) * Math.pow(Math.abs(y) / p, p / (p - 1));
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return shrunk(v, Math.log(step) - Math.log(p) / (p - 1), 1 / (p - 1));
  }

  /**
   * The r with r + c rᵏ = |v|, signed as v. With r = |v| exp u the left side is convex and rising
   * in u, so Newton's method falls to the root from where the larger summand alone is |v|.
   */
  private static double shrunk(double v, double logC, double k) {
    if (v == 0) {
      return 0;
    }
    double shift = logC + (k - 1) * Math.log(Math.abs(v));
    double u = Math.min(0, -shift / k);
    for (int round = 0; round < 100; round++) {
      double first = Math.exp(u);
      double second = Math.exp(shift + k * u);
      double change = (first + second - 1) / (first + k * second);
      u -= change;
      if (change * Math.max(1, k) < 1e-9) {
        break;
      }
    }
    return v * Math.exp(u);
  }
}
