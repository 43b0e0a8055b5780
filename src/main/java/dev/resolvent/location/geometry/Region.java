package dev.resolvent.location.geometry;

import dev.resolvent.function.Box;
import dev.resolvent.function.ConvexSet;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a facility may lie. Only the set's projection is used, so every set of the catalogue works,
 * bounded or not.
 *
 * @param set null for anywhere
 * @param centerNorm the size of the set's center, which its projection's rounding grows with
 */
@Internal
public record Region(@Nullable ConvexSet set, double centerNorm) {
  public static final Region ANYWHERE = new Region(null, 0);

  /**
   * A halfspace that holds the region: normal · (z − foot) ≤ slack + tilt ‖z − foot‖ for all its z.
   * Slack and tilt allow for the projection's rounding.
   */
  public record Cut(double[] normal, double[] foot, double slack, double tilt) {}

  public boolean binds() {
    return set != null;
  }

  public double[] nearest(double[] x) {
    double[] nearest = x.clone();
    if (set != null) {
      set.project(nearest);
    }
    return nearest;
  }

  /** Whether x is inside, as far as a projection can tell. */
  public boolean allows(double[] x) {
    return Vectors.norm(Numerics.plus(nearest(x), -1, x)) <= rounding(x);
  }

  /** The nearest allowed point, which for a given point on the edge is that point exactly. */
  public double[] admit(double[] x) {
    return allows(x) ? x : nearest(x);
  }

  /** A bound on the rounding error of a projection of x. A box only clamps. */
  public double rounding(double[] x) {
    return set == null || set instanceof Box
        ? 0
        : (4 + x.length) * Numerics.EPSILON * Math.max(Vectors.norm(x), centerNorm);
  }

  /** The shift from an anchor to the nearest allowed point; an allowed one keeps its precision. */
  public double[] nearestShift(double[] anchor, double[] shift) {
    if (set == null) {
      return shift;
    }
    double[] x = Numerics.plus(anchor, 1, shift);
    double[] nearest = nearest(x);
    return Arrays.equals(x, nearest) ? shift : Numerics.plus(nearest, -1, anchor);
  }

  /** The cut that resists a push from x: v − P(v) is normal to the set, for v = x + length push. */
  public Cut cut(double[] x, double[] push, double length) {
    double[] pushed = Numerics.plus(x, length, push);
    double[] foot = nearest(pushed);
    if (Arrays.equals(pushed, foot)) {
      return new Cut(new double[x.length], foot, 0, 0);
    }
    double[] normal = Numerics.times(1 / length, Numerics.plus(pushed, -1, foot));
    double error = Math.max(rounding(pushed), rounding(foot));
    double tilt = error / length;
    return new Cut(normal, foot, error * (Vectors.norm(normal) + tilt), tilt);
  }
}
