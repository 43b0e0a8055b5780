package dev.resolvent.solver.auto;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Algorithm 1 with a step for each row and a {@link StepMetric} in place of τ, as a map T on z =
 * (x, y). It is run by the reflected Halpern iteration z ← (k+1)/(k+2) (2 T z − z) + z₀/(k+2), and
 * restarted from T z, with a new primal-to-dual balance, whenever ‖T z − z‖ has fallen enough.
 */
final class Halpern implements Algorithm {
  /** Restart at this share of the first error; or at the next share, if the error is rising. */
  private static final double SUFFICIENT = 0.2;

  private static final double NECESSARY = 0.5;

  /** Restart anyway once this share of all iterations has passed since the last restart. */
  private static final double LONGEST = 0.36;

  private static final int SHORTEST = 4;

  /** The balance stays within this factor of the data's own; rays would drive it to overflow. */
  private static final double WIDEST = 1e30;

  private final FlatProblem flat;
  private final StepMetric metric;
  private final double[] x;
  private final double[] y;
  private final double[] kx;
  private final double[] anchorX;
  private final double[] anchorY;
  private final double[] anchorKx;
  private final double[] nextX;
  private final double[] nextY;
  private final double[] nextKx;
  private final double[] reflectedY;
  private final double[] gradient;
  private final double[] sigma;
  private final double[] steps;
  private final double[] dual;
  private double balance;
  private double sinceRestart;
  private double total;
  private double firstError;
  private double lastError;
  private boolean broken;

  Halpern(FlatProblem flat, StepMetric metric, Options options) {
    this.flat = flat;
    this.metric = metric;
    int m = flat.rows();
    double[] x0 = options.x0();
    double[][] y0 = options.y0();
    nextX = x0 == null ? flat.confined(new double[flat.columns()]) : x0.clone();
    dual = y0 == null ? new double[m] : flat.stack(y0);
    nextY = new double[m];
    Arrays.setAll(nextY, i -> metric.rowWeights()[i] == 0 ? 0 : dual[i]);
    nextKx = flat.apply(nextX, new double[m]);
    x = new double[nextX.length];
    anchorX = x.clone();
    gradient = x.clone();
    y = new double[m];
    kx = new double[m];
    anchorY = new double[m];
    anchorKx = new double[m];
    reflectedY = new double[m];
    sigma = new double[m];
    steps = new double[m];
    setBalance(flat.scales().dual() / flat.scales().primal());
    restart();
  }

  @Override
  public String name() {
    return "auto/" + metric.name();
  }

  @Override
  public void step() {
    double error = applyMap();
    if (!Double.isFinite(error)) {
      broken = true;
      return;
    }
    total++;
    if (sinceRestart++ == 0) {
      firstError = error;
    }
    boolean due =
        error <= SUFFICIENT * firstError
            || (error <= NECESSARY * firstError && error > lastError)
            || sinceRestart >= LONGEST * total;
    lastError = error;
    if (due && sinceRestart >= SHORTEST) {
      rebalance();
      restart();
    } else {
      pull(x, nextX, anchorX);
      pull(y, nextY, anchorY);
      pull(kx, nextKx, anchorKx);
    }
  }

  /** Puts T z in the next arrays, and returns ‖T z − z‖ in the norm that makes T nonexpansive. */
  private double applyMap() {
    for (int i = 0; i < y.length; i++) {
      nextY[i] = y[i] + sigma[i] * kx[i];
    }
    for (Block block : flat.blocks()) {
      if (sigma[block.from()] > 0) {
        block.inverseResolvent(sigma, nextY);
      }
    }
    Vectors.combine(2, nextY, -1, y, reflectedY);
    flat.smooth().addGradient(x, flat.adjoint(reflectedY, gradient));
    double moved = metric.step(x, gradient, nextX, dual);
    flat.apply(nextX, nextKx);
    double squares = 0;
    double coupled = 0;
    for (int i = 0; i < y.length; i++) {
      double change = nextKx[i] - kx[i];
      double sum = sigma[i] * change + nextY[i] - y[i];
      squares += steps[i] * sum * sum;
      coupled += sigma[i] * change * change;
      // With an exact step, this y has K* y = −∇f to rounding, which is what a bound needs.
      dual[i] = sigma[i] == 0 ? dual[i] : metric.isExact() ? nextY[i] + sum : nextY[i];
    }
    return Math.sqrt(squares + Math.max(0, moved - coupled));
  }

  private void pull(double[] z, double[] next, double[] anchor) {
    double toAnchor = 1 / (sinceRestart + 1);
    double toNext = (1 - toAnchor) * metric.reflection();
    Vectors.combine(toNext, next, 1 - toAnchor - toNext, z, z);
    Vectors.addScaled(toAnchor, anchor, z);
  }

  private void restart() {
    for (double[][] same :
        new double[][][] {{nextX, x, anchorX}, {nextY, y, anchorY}, {nextKx, kx, anchorKx}}) {
      Vectors.copy(same[0], same[1]);
      Vectors.copy(same[0], same[2]);
    }
    sinceRestart = 0;
  }

  /** Moves the balance halfway, in logarithm, to ‖Δy‖ / ‖Δx‖ since the last restart. */
  private void rebalance() {
    double dualMove = 0;
    double primalMove = metric.squaredDistance(nextX, anchorX, nextKx, anchorKx);
    for (int i = 0; i < y.length; i++) {
      dualMove += steps[i] * balance * Math.pow(nextY[i] - anchorY[i], 2);
    }
    double ratio = Math.sqrt(dualMove / primalMove);
    if (!Double.isNaN(ratio)) {
      double natural = flat.scales().dual() / flat.scales().primal();
      double factor = Math.min(1e2, Math.max(1e-2, Math.sqrt(ratio / balance)));
      factor = ratio == 0 || Double.isInfinite(ratio) ? Math.pow(factor, 0.25) : factor;
      setBalance(Math.min(natural * WIDEST, Math.max(natural / WIDEST, balance * factor)));
    }
  }

  private void setBalance(double wanted) {
    balance = wanted;
    Arrays.setAll(sigma, i -> balance * metric.rowWeights()[i]);
    Arrays.setAll(steps, i -> sigma[i] == 0 ? 0 : 1 / sigma[i]);
    broken |= !metric.balance(balance);
  }

  /** Goes on from another point if the map moves it less than it moves the current one. */
  void offer(double[] otherX, double[] otherY) {
    double[][] before = Arrays.stream(state()).map(double[]::clone).toArray(double[][]::new);
    Vectors.copy(otherX, nextX);
    Vectors.copy(otherY, nextY);
    flat.apply(nextX, nextKx);
    restart();
    if (!(applyMap() < lastError)) {
      restore(before);
    }
  }

  /** The size of y over that of K x, in scaled units, as the run has found it. */
  double balance() {
    return balance;
  }

  @Override
  public double[] x() {
    return nextX;
  }

  double[] stackedDual() {
    return dual;
  }

  @Override
  public double[][] duals() {
    return flat.unstack(dual, nextX);
  }

  @Override
  public double[][] state() {
    double[] numbers = {balance, sinceRestart, total, firstError, lastError};
    return new double[][] {numbers, x, y, kx, anchorX, anchorY, anchorKx, nextX, dual};
  }

  @Override
  public void restore(double[][] saved) {
    Algorithm.super.restore(saved);
    setBalance(saved[0][0]);
    sinceRestart = saved[0][1];
    total = saved[0][2];
    firstError = saved[0][3];
    lastError = saved[0][4];
  }

  @Override
  public @Nullable Status ended() {
    return broken ? Status.BREAKDOWN : null;
  }
}
