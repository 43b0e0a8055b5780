package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;
import java.util.Arrays;

/** The mean Manhattan distance f, which is a sum over the axes, and bounds on its least value. */
@Internal
public final class ManhattanCost {
  private final AxisCost[] axes;
  private final Region region;
  private final double totalWeight;

  /** A lower bound, and the region's dual that gives it. */
  record Proof(double bound, double[] normal) {
    Proof orBetter(Proof other) {
      return other.bound > bound ? other : this;
    }
  }

  public ManhattanCost(Points points, Region region) {
    this.region = region;
    totalWeight = points.total();
    axes =
        Arrays.stream(points.axes())
            .map(c -> new AxisCost(c, points.weights()))
            .toArray(AxisCost[]::new);
  }

  double value(double[] x) {
    double sum = 0;
    for (int k = 0; k < axes.length; k++) {
      sum += axes[k].value(x[k]);
    }
    return sum;
  }

  /** The minimiser of f(z) + tilt · z, for a tilt with no entry above 1 in size. */
  double[] minimiser(double[] tilt) {
    double[] z = new double[axes.length];
    Arrays.setAll(z, k -> axes[k].knotOf(-tilt[k]));
    return z;
  }

  double[] prox(double[] v, double step) {
    double[] z = new double[axes.length];
    Arrays.setAll(z, k -> axes[k].prox(v[k], step));
    return z;
  }

  /** The best of the free minimum and the cuts near a guess at the region's dual; x is allowed. */
  public Proof prove(double[] x, double[] guess) {
    double value = value(x);
    Proof best = prove(x, value, Region.ANYWHERE.cut(x, guess, 0));
    for (double push = 1; region.binds() && value > 0 && push <= 100; push *= 100) {
      best = best.orBetter(prove(x, value, region.cut(x, guess, push * value)));
    }
    return best;
  }

  /** Over the region, f(z) ≥ f(z) + normal · (z − foot), whose least value is at knots. */
  private Proof prove(double[] x, double value, Region.Cut cut) {
    double[] normal = Numerics.times(1 / Math.max(1, Vectors.maxAbs(cut.normal())), cut.normal());
    double[] z = minimiser(normal);
    double[] fromFoot = Numerics.plus(z, -1, cut.foot());
    double least = value(z);
    // The optimum is within 2 f(x) of x.
    double reach = 2 * value + Vectors.norm(Numerics.plus(x, -1, cut.foot()));
    double size = least + value + Vectors.maxAbs(normal) * Vectors.sumAbs(fromFoot);
    double rounding =
        (32 + axes.length) * Numerics.EPSILON * size + cut.slack() + cut.tilt() * reach;
    return new Proof(least + Vectors.dot(normal, fromFoot) - rounding, normal);
  }

  /** In the user's units. */
  public Assessment assessment(double[] x, Proof proof) {
    double objective = value(x) * totalWeight;
    return Assessment.ofGap(objective, Math.max(0, proof.bound()) * totalWeight, objective);
  }
}
