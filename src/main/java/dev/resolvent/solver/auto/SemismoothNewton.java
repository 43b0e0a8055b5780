package dev.resolvent.solver.auto;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;

/**
 * Rockafellar's proximal method of multipliers (1976), as in QPALM (Hermans, Themelis and Patrinos,
 * 2022). It has no test of optimality, and gives up once rounds cease to get closer. Each round
 * minimises
 *
 * <p>φ(x) = f(x) + Σ envelope of hᵢ at (K x + y/σ)ᵢ + ρ/2 ‖x − x₀‖²
 *
 * <p>by semismooth Newton steps, and then takes the envelopes' slopes as the new y. Rounds converge
 * the faster the larger σ and 1/ρ are, so near a solution a few of them reach rounding error.
 */
final class SemismoothNewton {
  // σ and ρ are in units of the balance. Ten times more or less changes the work by under 10%.
  private static final double FIRST_SIGMA = 30;
  private static final double FIRST_RHO = 1e-2;
  private static final double GROWTH = 10;

  /** Beyond this, σ times the rounding of K x would swamp y. */
  private static final double MOST_SIGMA = 1e10;

  /** A round ends once the Newton decrement is this share of the squared move that it makes. */
  private static final double ENOUGH = 1e-3;

  private static final int MOST_STEPS = 100;

  /** Enough rounds for σ to reach its limit. */
  private static final int MOST_IDLE_ROUNDS = 12;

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
  private final double[] v;

  private final double[] before;
  private final Curvature curvature;
  private final double[] direction;
  private final double[] kd;
  private double rho;

  private int stepsInRound;
  private double leastMove = Double.POSITIVE_INFINITY;
  private int idleRounds;

  SemismoothNewton(
      FlatProblem flat,
      Curvature curvature,
      NormalEquations equations,
      double[] x0,
      double[] y0,
      double balance) {
    this.flat = flat;
    this.equations = equations;
    this.balance = balance;
    x = x0.clone();
    anchor = x0.clone();
    point = x0.clone();
    y = y0.clone();
    dual = y0.clone();
    sigma = Arrays.stream(flat.scales().row()).map(e -> FIRST_SIGMA * balance * e * e).toArray();
    rho = FIRST_RHO * balance;
    kx = new double[y.length];
    slopes = new double[y.length];
    v = new double[y.length];
    before = new double[y.length];

    this.curvature = curvature;
    kd = new double[y.length];
    direction = new double[x.length];
  }

  /** Whether rounds have ceased to get closer. */
  boolean isStuck() {
    return idleRounds > MOST_IDLE_ROUNDS;
  }

  /** One Newton step; true if it finished a round. */
  boolean step() {
    flat.apply(x, kx);
    envelopes(0);
    double[] gradient = flat.smooth().addGradient(x, flat.adjoint(slopes, new double[x.length]));
    double[] scale = flat.scales().column();
    Arrays.setAll(gradient, j -> gradient[j] + rho * (x[j] - anchor[j]) / (scale[j] * scale[j]));
    Vectors.copy(slopes, before);
    Arrays.setAll(v, i -> kx[i] + y[i] / sigma[i]);
    curvature.update(v, sigma);
    if (!equations.factor(curvature.weights, rho)) {
      idleRounds = Integer.MAX_VALUE;
      return false;
    }
    Vectors.combine(-1, gradient, 0, gradient, direction);
    equations.solve(direction);
    flat.apply(direction, kd);
    double decrement = -Vectors.dot(gradient, direction);
    double length = decrement > 0 ? lineSearch(decrement) : 0;
    Vectors.addScaled(length, direction, x);
    envelopes(length);
    double move = dualMove() + primalMove();
    boolean solved =
        (length == 1 && isLinear()) || !(decrement * Math.max(1, length) > ENOUGH * move);
    boolean lostInRounding = length * length * scaledSquares(direction) <= 1e-30 * scaledSquares(x);
    if (solved || lostInRounding || ++stepsInRound >= MOST_STEPS) {
      finishRound();
      return true;
    }
    return false;
  }

  /** Whether the step changed the slopes as the curvature foretold, so that it met no corner. */
  private boolean isLinear() {
    Vectors.addScaled(-1, slopes, before);
    Vectors.scale(-1, before);
    curvature.subtractProduct(kd, before);
    double squares = 0;
    for (int i = 0; i < y.length; i++) {
      squares += before[i] * before[i] / sigma[i];
    }
    return squares <= ENOUGH * (dualMove() + primalMove());
  }

  /** Finds the envelopes' slopes at x + t d, and returns their product with K d. */
  private double envelopes(double t) {
    for (int i = 0; i < v.length; i++) {
      slopes[i] = y[i] + sigma[i] * (kx[i] + t * kd[i]);
    }
    flat.blocks().forEach(block -> block.inverseResolvent(sigma, slopes));
    return Vectors.dot(slopes, kd);
  }

  /** The root of φ′(t), which rises from −decrement: bracketed, then by the Illinois method. */
  private double lineSearch(double decrement) {
    double[] qd = new double[x.length];
    flat.smooth().hessian().apply(direction, qd);
    double bend = Vectors.dot(direction, qd) + rho * scaledSquares(direction);
    double offset = -decrement - Vectors.dot(slopes, kd);
    double low = 0;
    double atLow = -decrement;
    double high = Double.NaN;
    double atHigh = Double.NaN;
    double t = 1;
    int side = 0;
    for (int k = 0; k < 60; k++) {
      double derivative = offset + bend * t + envelopes(t);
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
    return dualMove(0, y.length);
  }

  private double dualMove(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (slopes[i] - y[i]) * (slopes[i] - y[i]) / sigma[i];
    }
    return sum;
  }

  private double primalMove() {
    double[] moved = new double[x.length];
    Vectors.combine(1, x, -1, anchor, moved);
    return rho * scaledSquares(moved);
  }

  private double scaledSquares(double[] d) {
    double[] scale = flat.scales().column();
    double sum = 0;
    for (int j = 0; j < d.length; j++) {
      sum += (d[j] / scale[j]) * (d[j] / scale[j]);
    }
    return sum;
  }

  /** σ grows in the rows whose y is still moving, and ρ shrinks while x is. */
  private void finishRound() {
    publish();
    double primalMove = primalMove();
    double move = primalMove + dualMove();
    double[] scale = flat.scales().row();
    for (Block block : flat.blocks()) {
      int group = block.rowsInStep();
      for (int from = block.from(); from < block.to(); from += group) {
        if (dualMove(from, from + group) / group * y.length > 1e-2 * move) {
          double most = MOST_SIGMA * balance * scale[from] * scale[from];
          Arrays.fill(sigma, from, from + group, Math.min(GROWTH * sigma[from], most));
        }
      }
    }

    if (primalMove > 1e-2 * move) {
      rho /= GROWTH;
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

    for (int pass = 0; pass < 3; pass++) {
      flat.smooth().addGradient(point, flat.adjoint(dual, direction));
      equations.solve(direction);
      flat.apply(direction, kd);
      curvature.subtractProduct(kd, dual);
      if (flat.smooth().isCurved()) {
        Vectors.addScaled(-1, direction, point);
      }
    }
  }
}
