package dev.resolvent.solver.auto;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.engine.Restarts;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves any problem or inclusion by Algorithm 1 of Boţ, Csetnek and Heinrich (2013), with a step
 * for each row and a {@link StepMetric} in place of τ, as a map T on z = (x, y). T is run by the
 * reflected Halpern iteration z ← (k+1)/(k+2) (2 T z − z) + z₀/(k+2) of Lu and Yang (2024), with
 * {@link Restarts}. It stops when the judge says so, or breaks down if a number overflows.
 */
final class Halpern implements Algorithm {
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
  private final Restarts restarts = new Restarts();
  private double balance;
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
    } else if (restarts.isDueAfter(error)) {
      rebalance();
      restart();
    } else {
      Parallel.range(x.length, Block.PIECE, (from, to) -> pull(x, nextX, anchorX, from, to));
      Parallel.range(
          y.length,
          Block.PIECE,
          (from, to) -> {
            pull(y, nextY, anchorY, from, to);
            pull(kx, nextKx, anchorKx, from, to);
          });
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
    double[] sums = Parallel.sum(y.length, Block.PIECE, 2, this::measure);
    return Math.sqrt(sums[0] + Math.max(0, moved - sums[1]));
  }

  /** Sums the rows' share of that norm, and ‖K Δx‖² in Σ. It also notes the duals to report. */
  private void measure(int from, int to, double[] sums) {
    boolean exact = metric.isExact();
    double squares = 0;
    double coupled = 0;
    for (int i = from; i < to; i++) {
      double change = nextKx[i] - kx[i];
      double sum = sigma[i] * change + nextY[i] - y[i];
      squares += steps[i] * sum * sum;
      coupled += sigma[i] * change * change;
      // With an exact step, this y has K* y = −∇f to rounding, which is what a bound needs.
      dual[i] = sigma[i] == 0 ? dual[i] : exact ? nextY[i] + sum : nextY[i];
    }
    sums[0] = squares;
    sums[1] = coupled;
  }

  private void pull(double[] z, double[] next, double[] anchor, int from, int to) {
    double toAnchor = 1.0 / (restarts.sinceRestart() + 1);
    double toNext = (1 - toAnchor) * metric.reflection();
    double kept = 1 - toAnchor - toNext;
    for (int i = from; i < to; i++) {
      z[i] = toNext * next[i] + kept * z[i] + toAnchor * anchor[i];
    }
  }

  private void restart() {
    for (double[][] same :
        new double[][][] {{nextX, x, anchorX}, {nextY, y, anchorY}, {nextKx, kx, anchorKx}}) {
      Vectors.copy(same[0], same[1]);
      Vectors.copy(same[0], same[2]);
    }
    restarts.restart();
  }

  /** Moves the balance halfway, in logarithm, to ‖Δy‖ / ‖Δx‖ since the last restart. */
  private void rebalance() {
    double dualMove = 0;
    double primalMove = metric.squaredDistance(nextX, anchorX, nextKx, anchorKx);
    for (int i = 0; i < y.length; i++) {
      dualMove += steps[i] * balance * Math.pow(nextY[i] - anchorY[i], 2);
    }
    double wanted = Restarts.rebalanced(balance, Math.sqrt(dualMove / primalMove));
    double natural = flat.scales().dual() / flat.scales().primal();
    if (wanted != balance) {
      setBalance(Math.min(natural * WIDEST, Math.max(natural / WIDEST, wanted)));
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
    if (!(applyMap() < restarts.lastError())) {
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
    return restarts
        .state()
        .put("balance", balance)
        .put("x", x)
        .put("y", y)
        .put("kx", kx)
        .put("anchorX", anchorX)
        .put("anchorY", anchorY)
        .put("anchorKx", anchorKx)
        .put("nextX", nextX)
        .put("dual", dual)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    Algorithm.super.restore(saved);
    NamedState state = NamedState.of(saved);
    restarts.restore(state);
    setBalance(state.number("balance"));
  }

  @Override
  public @Nullable Status ended() {
    return broken ? Status.BREAKDOWN : null;
  }
}
