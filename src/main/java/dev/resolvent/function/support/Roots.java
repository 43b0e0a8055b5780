package dev.resolvent.function.support;

import dev.resolvent.runtime.Internal;
import java.util.function.DoubleUnaryOperator;

/** Solves f(t) = 0 for an f that changes sign once, from negative to positive. */
@Internal
public final class Roots {
  private static final int MOST_STEPS = 200;

  private Roots() {}

  /**
   * The root to the last digit, or the end of [lowest, highest] that is nearest to one outside.
   * Doubling steps from near 0 bracket it.
   */
  public static double ofRising(DoubleUnaryOperator f, double lowest, double highest) {
    double a = Scalars.clamp(0, lowest, highest);
    double fa = f.applyAsDouble(a);
    double step = Math.copySign(Math.max(1, Math.abs(a)), -fa);
    while (fa > 0 ? a > lowest : fa < 0 && a < highest) {
      double b = Scalars.clamp(a + step, lowest, highest);
      double fb = f.applyAsDouble(b);
      if (fb > 0 != fa > 0) {
        return between(f, a, fa, b, fb);
      }
      a = b;
      fa = fb;
      step *= 2;
    }
    return a;
  }

  /** Chandrupatla's method (1997): inverse quadratic interpolation where safe, else bisection. */
  private static double between(DoubleUnaryOperator f, double a, double fa, double b, double fb) {
    double share = 0.5;
    for (int k = 0; k < MOST_STEPS && fa != 0 && fb != 0; k++) {
      double least = Math.ulp(Math.max(1, Math.abs(a))) / Math.abs(b - a);
      if (least > 0.5) {
        break;
      }
      double next = a + Scalars.clamp(share, least, 1 - least) * (b - a);
      double value = f.applyAsDouble(next);
      // The new point and b bracket the root, and c is the point that drops out.
      boolean sameSide = value > 0 == fa > 0;
      double c = sameSide ? a : b;
      double fc = sameSide ? fa : fb;
      b = sameSide ? b : a;
      fb = sameSide ? fb : fa;
      a = next;
      fa = value;
      double xi = (a - b) / (c - b);
      double phi = (fa - fb) / (fc - fb);
      share =
          phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
              ? fa / (fb - fa) * fc / (fb - fc)
                  + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
              : 0.5;
    }
    return Math.abs(fa) < Math.abs(fb) ? a : b;
  }
}
