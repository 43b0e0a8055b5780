package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;

/**
 * Minimises a sweep's model over the region: the anchor's exact distance, plus a quadratic for the
 * other points with one curvature along the sweep's axis and another across it.
 *
 * @param damping 0 is Newton's model; 1 is Weiszfeld's, which lies above f and so always descends
 */
record NewtonStep(DistanceSums sweep, Region region, double damping) {
  /** The minimiser, as a shift from the anchor. */
  double[] shift() {
    int others = sweep.shift().length - 1;
    double spread = others == 0 ? 0 : Math.min(sweep.flatness(), (1 - sweep.flatness()) / others);
    double across = 1 - (1 - damping) * spread;
    double along = 1 - sweep.flatness() + damping * sweep.flatness();
    double length = sweep.reach() / across;
    double[] target = Numerics.plus(sweep.shift(), -length, sweep.gradient());
    // Given the travel s along the axis, the rest is a prox; s is where the two agree.
    double relief = 1 - along / across;
    double first = travel(prox(target, length));
    double travel =
        Numerics.bisect(
            first * across / along,
            s -> {
              double[] shift = prox(Numerics.plus(target, relief * s, sweep.axis()), length);
              return (travel(shift) - s) * Math.signum(first) > 0;
            });
    return prox(Numerics.plus(target, relief * travel, sweep.axis()), length);
  }

  private double travel(double[] shift) {
    return Vectors.dot(sweep.axis(), Numerics.plus(shift, -1, sweep.shift()));
  }

  /** Minimises held ‖t‖ + ‖t − target‖² / (2 length) over the region. */
  private double[] prox(double[] target, double length) {
    double pull = sweep.held() * length;
    double[] free = Numerics.shrunk(target, pull);
    double[] allowed = allowed(free);
    if (pull == 0 || Arrays.equals(free, allowed)) {
      return allowed;
    }
    // The answer is P(κ target), where κ = ‖t‖ / (‖t‖ + pull).
    double share =
        Numerics.bisect(
            1, k -> Vectors.norm(allowed(Numerics.times(k, target))) * (1 - k) > k * pull);
    return allowed(Numerics.times(share, target));
  }

  private double[] allowed(double[] shift) {
    Stop.check();
    return region.nearestShift(sweep.anchor(), shift);
  }
}
