package dev.resolvent.function;

import dev.resolvent.function.support.Roots;
import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;

/**
 * The closure of the (r, s, t) with s > 0 and s exp(r / s) ≤ t. A point that is in neither it nor
 * its polar is, for one ρ, a sum of multiples of the cone's ray (ρ, 1, exp ρ) and the polar's ray
 * (1, 1 − ρ, −exp(−ρ)), which are orthogonal (Friberg, 2023).
 */
record ExponentialCone() implements Cone {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "exponential-cone",
          "v[1] * exp(v[0] / v[1]) <= v[2] and v[1] > 0, with the limits of such points",
          "",
          (input, size) -> {
            if (size != 3) {
              throw input.invalid(
                  "is given %d entries. Give it 3, or put it in each-row with a width of 3."
                      .formatted(size));
            }
            return new ExponentialCone();
          });

  /** Beyond this ρ the rays no longer turn, and its square must not overflow. */
  private static final double FAR = 1e100;

  @Override
  public void project(double[] v) {
    split(v, true);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    split(y, false);
  }

  /** Keeps the part of v that is in the cone, or else the part in the polar. */
  private static void split(double[] v, boolean inCone) {
    double scale = Math.max(Vectors.maxAbs(v), Double.MIN_NORMAL);
    double r = v[0] / scale;
    double s = v[1] / scale;
    double t = v[2] / scale;
    boolean inside = s > 0 && s * Math.exp(r / s) <= t;
    if (inside || (r > 0 && r * Math.exp(s / r - 1) <= -t)) {
      Vectors.scale(inside == inCone ? 1 : 0, v);
    } else if (r <= 0 && s <= 0) {
      v[inCone ? 1 : 0] = 0;
      v[2] = inCone ? Math.max(0, v[2]) : Math.min(0, v[2]);
    } else {
      // Both multiples are positive between these ends.
      double lowest = Scalars.clamp(r > 0 ? 1 - s / r : -FAR, -FAR, FAR);
      double highest = Scalars.clamp(s > 0 ? r / s : FAR, lowest, FAR);
      double rho = Roots.ofRising(at -> offPlane(at, r, s, t), lowest, highest);
      // Each ray is scaled so that no exponential exceeds 1.
      double above = Math.exp(-Math.max(0, rho));
      double below = Math.exp(Math.min(0, rho));
      if (inCone) {
        onRay(rho * above, above, below, v);
      } else {
        onRay(below, (1 - rho) * below, -above, v);
      }
    }
  }

  /** A positive multiple of how far the point is from the plane of the two rays. */
  private static double offPlane(double rho, double r, double s, double t) {
    double small = Math.exp(-Math.abs(rho));
    return ((rho - 1) * r + s) * (rho < 0 ? small * small : 1)
        - (r - rho * s) * (rho > 0 ? small * small : 1)
        - (rho * (rho - 1) + 1) * t * small;
  }

  private static void onRay(double a, double b, double c, double[] v) {
    double multiple = Math.max(0, a * v[0] + b * v[1] + c * v[2]) / (a * a + b * b + c * c);
    v[0] = multiple * a;
    v[1] = multiple * b;
    v[2] = multiple * c;
  }

  @Override
  public boolean accepts(int length) {
    return length == 3;
  }
}
