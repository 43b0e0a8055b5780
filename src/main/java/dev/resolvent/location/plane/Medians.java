package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Placer;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.location.geometry.Region;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.NamedState;
import org.jspecify.annotations.Nullable;

/**
 * One facility under Manhattan distance. The first step goes to the weighted medians, which are the
 * answer if the region holds them. Otherwise ADMM (Gabay and Mercier, 1976) alternates the exact
 * prox with the projection. It stops when the gap is within the tolerance, or has stopped
 * shrinking.
 */
@Internal
public final class Medians extends Placer {
  /** Steps in a row that may leave the gap as it is. */
  private static final int PATIENCE = 20_000;

  private final Points points;
  private final Region region;
  private final ManhattanCost cost;
  private double[] best;
  private ManhattanCost.Proof proof;
  private double[] x;
  private double[] normal;
  private double[] earlierX;
  private double[] earlierNormal;
  private double length;
  private double steps;
  private double rebalanceAt;
  private double improvedAt;
  private double bestGap = Double.POSITIVE_INFINITY;

  public Medians(Points points, Region region, double @Nullable [] start, double tolerance) {
    super(tolerance);
    this.points = points;
    this.region = region;
    cost = new ManhattanCost(points, region);
    normal = new double[points.dimension()];
    x = region.admit(cost.minimiser(normal));
    best = start == null ? x : region.nearest(start);
    proof = cost.prove(best, normal);
    length = Math.max(cost.value(x), 1e-300);
    earlierX = x;
    earlierNormal = normal;
    if (cost.value(best) <= cost.value(x) * (1 + 2 * tolerance)) {
      keepIfBetter();
    }
  }

  @Override
  public String name() {
    return "auto/medians";
  }

  @Override
  public void step() {
    if (steps++ > 0) {
      double[] free = cost.prox(Numerics.plus(x, -length, normal), length);
      x = region.nearest(Numerics.plus(free, length, normal));
      normal = Numerics.plus(normal, 1 / length, Numerics.plus(free, -1, x));
    }
    keepIfBetter();
    proof = proof.orBetter(cost.prove(x, normal));
    double gap = cost.value(best) - proof.bound();
    if (gap < 0.999 * bestGap) {
      bestGap = gap;
      improvedAt = steps;
    }
    if (steps >= rebalanceAt) {
      rebalance();
    }
  }

  private void keepIfBetter() {
    if (cost.value(x) <= cost.value(best)) {
      best = x;
    }
  }

  /** Moves the step towards ‖Δx‖ / ‖Δy‖, ever less often so that ADMM's convergence holds. */
  private void rebalance() {
    double primal = Vectors.norm(Numerics.plus(x, -1, earlierX));
    double dual = length * Vectors.norm(Numerics.plus(normal, -1, earlierNormal));
    if (primal + dual > 100 * region.rounding(x)) {
      length *= Math.min(4, Math.max(0.25, Math.sqrt(primal / dual)));
    }
    earlierX = x;
    earlierNormal = normal;
    rebalanceAt = steps + 10 + steps / 20;
  }

  @Override
  public double[] x() {
    return best;
  }

  @Override
  public Assessment assessment() {
    return cost.assessment(best, proof);
  }

  @Override
  public @Nullable Status exhausted() {
    return steps - improvedAt > (region.binds() ? PATIENCE : 0) ? Status.BREAKDOWN : null;
  }

  /** Signs of the offsets from the proof's knots; points on a knot share what is left over. */
  @Override
  public double[][] duals() {
    double[][] duals = new double[points.count() + (region.binds() ? 1 : 0)][points.dimension()];
    double[] knots = cost.minimiser(proof.normal());
    double[] weights = points.weights();
    for (int k = 0; k < knots.length; k++) {
      double[] axis = points.axes()[k];
      double sum = proof.normal()[k] * points.total();
      if (region.binds()) {
        duals[points.count()][k] = sum;
      }
      double tied = 0;
      for (int i = 0; i < axis.length; i++) {
        sum += weights[i] * Math.signum(knots[k] - axis[i]);
        tied += knots[k] == axis[i] ? weights[i] : 0;
      }
      double share = Math.max(-1, Math.min(1, -sum / tied));
      for (int i = 0; i < axis.length; i++) {
        duals[i][k] = weights[i] * (knots[k] == axis[i] ? share : Math.signum(knots[k] - axis[i]));
      }
    }
    return duals;
  }

  @Override
  public double[][] state() {
    return new NamedState()
        .put("best", best)
        .put("bound", proof.bound())
        .put("boundNormal", proof.normal())
        .put("x", x)
        .put("normal", normal)
        .put("earlierX", earlierX)
        .put("earlierNormal", earlierNormal)
        .put("length", length)
        .put("bestGap", bestGap)
        .put("steps", steps)
        .put("rebalanceAt", rebalanceAt)
        .put("improvedAt", improvedAt)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    best = state.array("best");
    proof = new ManhattanCost.Proof(state.number("bound"), state.array("boundNormal"));
    x = state.array("x");
    normal = state.array("normal");
    earlierX = state.array("earlierX");
    earlierNormal = state.array("earlierNormal");
    length = state.number("length");
    bestGap = state.number("bestGap");
    steps = state.number("steps");
    rebalanceAt = state.number("rebalanceAt");
    improvedAt = state.number("improvedAt");
  }
}
