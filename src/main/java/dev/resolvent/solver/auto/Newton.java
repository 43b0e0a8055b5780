package dev.resolvent.solver.auto;

import dev.resolvent.function.Separable;
import dev.resolvent.kernel.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.Objects;

/**
 * The proximal method of multipliers for separable terms. Each round minimises
 *
 * <p>φ(x) = f(x) + Σ envelope of hᵢ at (K x + y/σ)ᵢ + ρ/2 ‖x − x₀‖²
 *
 * <p>by semismooth Newton steps, and then takes the envelopes' slopes as the new y. Rounds converge
 * the faster the larger σ and 1/ρ are, so near a solution a few of them reach rounding error.
 */
final class Newton {
  private static final double FIRST = 10;
  private static final double GROWTH = 10;
  private static final double ENOUGH = 1e-3;
  private static final double RHO = 1e-2;
  private static final double MOST_SIGMA = 1e7;
  private static final double LEAST_RHO = 1e-14;
  private static final int MOST_STEPS = 100;

  /** The last finished round's point, and its dual with ∇f + K* y = 0 as nearly as can be had. */
  final double[] point;

  final double[] dual;

  private final FlatProblem flat;
  private final NormalEquations equations;
  private final double balance;
  private final double[] x;
  private final double[] anchor;
  private final double[] y;
  private final double[] sigma;
  private final double[] kx;
  private final double[] slopes;
  private final double[] weights;
  private final double[] factoredWeights;
  private final double[] direction;
  private final double[] kd;
  private double rho;
  private boolean stale = true;
  private int stepsInRound;
  private double leastMove = Double.POSITIVE_INFINITY;
  private int idleRounds;

  Newton(FlatProblem flat, NormalEquations equations, double[] x0, double[] y0, double balance) {
    this.flat = flat;
    this.equations = equations;
    this.balance = balance;
    x = x0.clone();
    anchor = x0.clone();
    point = x0.clone();
    y = y0.clone();
    dual = y0.clone();
    sigma = Arrays.stream(flat.scales().row()).map(e -> FIRST * balance * e * e).toArray();
    rho = RHO * balance;
    kx = new double[y.length];
    slopes = new double[y.length];
    weights = new double[y.length];
    factoredWeights = new double[y.length];
    kd = new double[y.length];
    direction = new double[x.length];
  }

  /** Whether rounds have ceased to get closer. */
  boolean isStuck() {
    return idleRounds > 8;
  }

  /** One Newton step; true if it finished a round. */
  boolean step() {
    flat.apply(x, kx);
    envelopes(0, true);
    double[] gradient = flat.adjoint(slopes, new double[x.length]);
    flat.smooth().addGradient(x, gradient);
    double[] scale = flat.scales().column();
    Arrays.setAll(gradient, j -> gradient[j] + rho * (x[j] - anchor[j]) / (scale[j] * scale[j]));
    if (stale || !Arrays.equals(weights, factoredWeights)) {
      if (!equations.factor(weights, rho)) {
        idleRounds = Integer.MAX_VALUE;
        return false;
      }
      Vectors.copy(weights, factoredWeights);
      stale = false;
    }
    Vectors.combine(-1, gradient, 0, gradient, direction);
    equations.solve(direction);
    flat.apply(direction, kd);
    double decrement = -Vectors.dot(gradient, direction);
    double length = decrement > 0 ? lineSearch(decrement) : 1;
    Vectors.addScaled(length, direction, x);
    envelopes(length, true);
    double move = dualMove() + primalMove();
    boolean exact = Math.abs(length - 1) < 1e-3 && Arrays.equals(weights, factoredWeights);
    if (exact
        || !(decrement * Math.max(1, length) > ENOUGH * move)
        || ++stepsInRound >= MOST_STEPS) {
      finishRound();
      return true;
    }
    return false;
  }

  /** The envelopes' slopes at x + t d, and their curvatures if asked. Returns ⟨slopes, K d⟩. */
  private double envelopes(double t, boolean withWeights) {
    double sum = 0;
    for (Block block : flat.blocks()) {
      Separable function = Objects.requireNonNull(block.separable());
      for (int i = block.from(), entry = 0; i < block.to(); i++, entry++) {
        double step = 1 / sigma[i];
        double v = kx[i] + t * kd[i] + step * y[i];
        slopes[i] = sigma[i] * (v - function.proxAt(entry, step, v));
        sum += slopes[i] * kd[i];
        if (withWeights) {
          weights[i] = sigma[i] * (1 - function.proxSlopeAt(entry, step, v));
        }
      }
    }
    return sum;
  }

  /** The root of φ′(t), which rises from −decrement: bracketed, then by the Illinois method. */
  private double lineSearch(double decrement) {
    double[] qd = new double[x.length];
    flat.smooth().hessian().apply(direction, qd);
    double curvature = Vectors.dot(direction, qd) + rho * scaledSquares(direction);
    double offset = -decrement - Vectors.dot(slopes, kd);
    double low = 0;
    double atLow = -decrement;
    double high = Double.NaN;
    double atHigh = Double.NaN;
    double t = 1;
    int side = 0;
    for (int k = 0; k < 60; k++) {
      double derivative = offset + curvature * t + envelopes(t, false);
      if (Math.abs(derivative) <= 1e-2 * decrement) {
        return t;
      }
      if (derivative < 0) {
        low = t;
        atLow = derivative;
        atHigh /= side < 0 ? 2 : 1;
        side = -1;
      } else {
        high = t;
        atHigh = derivative;
        atLow /= side > 0 ? 2 : 1;
        side = 1;
      }
      t = Double.isNaN(high) ? 4 * t : low + (high - low) * atLow / (atLow - atHigh);
    }
    return low;
  }

  private double dualMove() {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += (slopes[i] - y[i]) * (slopes[i] - y[i]) / sigma[i];
    }
    return sum;
  }

  private double primalMove() {
    double[] moved = new double[x.length];
    Vectors.combine(1, x, -1, anchor, moved);
    return rho * scaledSquares(moved);
  }

  private double scaledSquares(double[] v) {
    double[] scale = flat.scales().column();
    double sum = 0;
    for (int j = 0; j < v.length; j++) {
      sum += (v[j] / scale[j]) * (v[j] / scale[j]);
    }
    return sum;
  }

  /** σ grows in the rows whose y is still moving, and ρ shrinks while x is. */
  private void finishRound() {
    publish();
    double primalMove = primalMove();
    double move = primalMove + dualMove();
    double[] scale = flat.scales().row();
    for (int i = 0; i < y.length; i++) {
      if (Math.pow(slopes[i] - y[i], 2) / sigma[i] * y.length > 1e-2 * move) {
        sigma[i] = Math.min(GROWTH * sigma[i], MOST_SIGMA * balance * scale[i] * scale[i]);
      }
    }
    if (primalMove > 1e-2 * move) {
      rho = Math.max(rho / GROWTH, LEAST_RHO * balance);
      stale = true;
    }
    idleRounds = move < 0.5 * leastMove ? 0 : idleRounds + 1;
    leastMove = Math.min(leastMove, move);
    Vectors.copy(slopes, y);
    Vectors.copy(x, anchor);
    stepsInRound = 0;
  }

  /** Slopes carry σ times the rounding of K x. Linear corrections through the factors do not. */
  private void publish() {
    Vectors.copy(x, point);
    Vectors.copy(slopes, dual);
    flat.blocks().forEach(block -> block.update(dual, block.function()::projectOnConjugateDomain));
    for (int pass = 0; pass < 3; pass++) {
      flat.smooth().addGradient(point, flat.adjoint(dual, direction));
      equations.solve(direction);
      flat.apply(direction, kd);
      Arrays.setAll(dual, i -> dual[i] - factoredWeights[i] * kd[i]);
      if (flat.smooth().isCurved()) {
        Vectors.addScaled(-1, direction, point);
      }
    }
  }
}
