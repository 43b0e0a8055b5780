package dev.resolvent.function.support;

import dev.resolvent.runtime.Internal;

/** Scalar formulas that several functions share. */
@Internal
public final class Scalars {
  /** How far outside a domain rounding may put a point, relative to the numbers involved. */
  public static final double ROUNDING = 1e-12;

  private Scalars() {}

  public static double clamp(double v, double lower, double upper) {
    return Math.min(upper, Math.max(lower, v));
  }

  /** The prox of threshold |v|. */
  public static double shrink(double v, double threshold) {
    return v - clamp(v, -threshold, threshold);
  }

  public static double indicator(boolean inside) {
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Zero if v is in the interval up to rounding of the nearer end, else +∞. */
  public static double indicator(double v, double lower, double upper) {
    return indicator(
        v >= lower - ROUNDING * Math.abs(lower) && v <= upper + ROUNDING * Math.abs(upper));
  }

  /** One entry's share of a support function; where that is infinite, the entry is made zero. */
  public static double keepIfBounded(double[] direction, int i, double end) {
    if (Double.isInfinite(end)) {
      direction[i] = 0;
      return 0;
    }
    return end * direction[i];
  }

  /** v log v, which tends to 0 with v. */
  public static double xLogX(double v) {
    return v == 0 ? 0 : v * Math.log(v);
  }

  /** The larger root of p² − b p − c for c ≥ 0, free of cancellation. */
  public static double largerRoot(double b, double c) {
    double root = Math.abs(b) < 1e150 ? Math.sqrt(b * b + 4 * c) : Math.abs(b);
    return b >= 0 ? (b + root) / 2 : 2 * c / (root - b);
  }

  /** The derivative in b of {@link #largerRoot}. */
  public static double largerRootSlope(double b, double c) {
    double p = largerRoot(b, c);
    return p == 0 ? 0 : p / (p + c / p);
  }

  /** Wright's ω(z), the w with w + log w = z: a series in exp z, refined by Halley's method. */
  public static double omega(double z) {
    double w;
    if (z < -1.5) {
      double x = Math.exp(z);
      w = x * (1 - x * (1 - x * (1.5 - x * (8.0 / 3 - x * (125.0 / 24 - x * 10.8)))));
      if (z < -6.5) {
        return w;
      }
    } else {
      w = z > 2.5 ? z - Math.log(z) * (1 - 1 / z) : 0.5671 + z * (0.3619 + z * 0.07);
    }
    for (int i = 0; i < 10; i++) {
      double newton = (z - w - Math.log(w)) / (1 + w);
      w += w * newton / (1 - newton / (2 + 2 * w));
      if (Math.abs(newton) < 5e-6) {
        break;
      }
    }
    return w;
  }

  /** The p with p + exp(p + shift) = v. */
  public static double proxOfExp(double shift, double v) {
    double w = omega(v + shift);
    return w > 1 ? Math.log(w) - shift : v - w;
  }
}
