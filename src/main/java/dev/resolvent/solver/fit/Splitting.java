package dev.resolvent.solver.fit;

import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.function.Norm;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.engine.Restarts;
import dev.resolvent.solver.flat.Block;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Minimises Σ hᵢ(Kᵢ x) + g(x) for a few large terms with no constraints but those in g. The
 * primal-dual map T of Chambolle and Pock (2011) is run by the reflected Halpern iteration with
 * {@link Restarts}. Each term has a dual step of its own, which every restart balances anew. The
 * prox of g comes last, so x has exact zeros, bounds and rank. {@link SplitGap} ends the run.
 */
final class Splitting implements FitMethod {
  /** The fixed-point error costs a pass, so beside cheap proxes it is measured this seldom. */
  private static final int MEASURED_EVERY = 8;

  /**
   * An assessment costs about three steps. Near the end they are this far apart, or 4% of the run.
   */
  private static final int FEWEST_BETWEEN = 6;

  private final Couplings k;
  private final Penalty penalty;
  private final @Nullable MonotoneOperator normProx;
  private final double normWeight;
  private final boolean kinked;
  private final boolean bounded;
  private final Restarts restarts = new Restarts();

  /** Halpern's point z, its anchor, and T z. */
  private final double[] x;

  private final double[] y;
  private final double[] anchorX;
  private final double[] anchorY;
  private final double[] nextX;
  private final double[] nextY;

  /** K x, and then 2 nextY − y; and K′ of that. */
  private final double[] rows;

  private final double[] gradient;

  /** Without its kinks and bounds, the primal step is keep × x − step × gradient + shift. */
  private final double[] keep;

  private final double[] step;
  private final double[] shift;
  private final SplitGap gap;

  Splitting(FitModel model, Options options) {
    k = new Couplings(model);
    gap = new SplitGap(model, k);
    penalty = model.penalty;
    Term norm = model.primalNorm;
    Unwrapped parts = norm == null ? null : Unwrapped.of(norm.function());
    normProx = parts == null ? null : ((Norm) parts.base()).proxOfIterates();
    normWeight = parts == null ? 0 : parts.weight().at(0);
    int n = k.tau.length;
    kinked = !Arrays.equals(penalty.down, penalty.up);
    bounded =
        IntStream.range(0, n)
            .anyMatch(j -> Double.isFinite(penalty.lower[j]) || Double.isFinite(penalty.upper[j]));
    double[] x0 = options.x0();
    double[][] y0 = options.y0();
    nextX = (x0 == null ? penalty.centre : x0).clone();
    clamp(0, n);
    nextY =
        y0 == null
            ? new double[k.flat.rows()]
            : k.flat.stack(
                model.losses.parts.stream().map(part -> y0[part.index()]).toArray(double[][]::new));
    x = nextX.clone();
    anchorX = nextX.clone();
    y = nextY.clone();
    anchorY = nextY.clone();
    rows = new double[y.length];
    gradient = new double[n];
    keep = new double[n];
    step = new double[n];
    shift = new double[n];
    tabulate();
  }

  @Override
  public SplitGap gap() {
    return gap;
  }

  private void tabulate() {
    k.findTau();
    for (int j = 0; j < x.length; j++) {
      step[j] = k.tau[j] / (1 + k.tau[j] * penalty.ridge[j]);
      keep[j] = step[j] / k.tau[j];
      shift[j] = step[j] * (penalty.ridge[j] * penalty.centre[j] - penalty.cost[j]);
    }
  }

  @Override
  public String name() {
    return "auto/splitting";
  }

  @Override
  public void step() {
    double toAnchor = 1.0 / (restarts.sinceRestart() + 2);
    boolean measured = normProx != null || restarts.sinceRestart() % MEASURED_EVERY == 0;
    k.flat.apply(x, rows);
    for (int b = 0; b < k.sigma.length; b++) {
      k.steps
          .get(b)
          .run(
              k.sigma[b],
              1,
              y,
              rows,
              nextY,
              (from, to) -> reflect(nextY, anchorY, toAnchor, y, rows, from, to));
    }
    k.flat.adjoint(rows, gradient);
    if (normProx == null) {
      Parallel.range(
          x.length,
          Block.PIECE,
          (from, to) -> {
            descend(from, to);
            reflect(nextX, anchorX, toAnchor, x, gradient, from, to);
          });
    } else {
      // This prox may be cancelled, and must not leave a half-made point behind.
      Vectors.combine(1, x, -k.tau[0], gradient, gradient);
      normProx.resolvent(k.tau[0] * normWeight, gradient);
      Vectors.copy(gradient, nextX);
      reflect(nextX, anchorX, toAnchor, x, gradient, 0, x.length);
    }
    if (restarts.isDueAfter(measured ? error() : Double.NaN)) {
      restart();
    }
  }

  private void descend(int from, int to) {
    for (int j = from; j < to; j++) {
      nextX[j] = keep[j] * x[j] - step[j] * gradient[j] + shift[j];
    }
    for (int j = from; kinked && j < to; j++) {
      double past = nextX[j] - penalty.kink[j];
      nextX[j] =
          penalty.kink[j]
              + (past
                  - Math.min(step[j] * penalty.up[j], Math.max(step[j] * penalty.down[j], past)));
    }
    if (bounded) {
      clamp(from, to);
    }
  }

  private void clamp(int from, int to) {
    for (int j = from; j < to; j++) {
      nextX[j] = Math.min(penalty.upper[j], Math.max(penalty.lower[j], nextX[j]));
    }
  }

  /** reflected = 2 next − z, and z moves to a mean of that and the anchor. */
  private static void reflect(
      double[] next,
      double[] anchor,
      double toAnchor,
      double[] z,
      double[] reflected,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      reflected[i] = 2 * next[i] - z[i];
    }
    for (int i = from; i < to; i++) {
      z[i] = (1 - toAnchor) * reflected[i] + toAnchor * anchor[i];
    }
  }

  /** ‖T z − z‖ in the steps' metric, from the reflected points. */
  private double error() {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += (gradient[j] - nextX[j]) * (gradient[j] - nextX[j]) / k.tau[j];
    }
    for (int b = 0; b < k.sigma.length; b++) {
      sum += squaredDistance(k.flat.blocks().get(b), rows, nextY) / k.sigma[b];
    }
    return Math.sqrt(sum);
  }

  private static double squaredDistance(Block block, double[] a, double[] b) {
    double sum = 0;
    for (int i = block.from(); i < block.to(); i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sum;
  }

  /** σ = ‖Δy‖ / ‖K Δx‖ for each term would make the distance just covered least in the metric. */
  private void restart() {
    for (int j = 0; j < x.length; j++) {
      gradient[j] = (nextX[j] - anchorX[j]) * (nextX[j] - anchorX[j]);
    }
    for (int b = 0; b < k.sigma.length; b++) {
      double dualMove = squaredDistance(k.flat.blocks().get(b), nextY, anchorY);
      k.sigma[b] =
          Restarts.rebalanced(k.sigma[b], Math.sqrt(dualMove / Vectors.dot(k.bounds[b], gradient)));
    }
    tabulate();
    Vectors.copy(nextX, x);
    Vectors.copy(nextX, anchorX);
    Vectors.copy(nextY, y);
    Vectors.copy(nextY, anchorY);
    restarts.restart();
  }

  @Override
  public boolean isWorthALook() {
    long between = Math.max(FEWEST_BETWEEN, Long.highestOneBit(restarts.total()) / 16);
    return restarts.total() % (gap.isFar() ? 4 * between : between) == 0;
  }

  @Override
  public double[] x() {
    return nextX;
  }

  @Override
  public double[] stackedDual() {
    return nextY;
  }

  @Override
  public double[][] duals() {
    return gap.duals(nextX, nextY);
  }

  @Override
  public double[][] state() {
    return restarts
        .state()
        .put("sigma", k.sigma)
        .put("x", x)
        .put("y", y)
        .put("anchorX", anchorX)
        .put("anchorY", anchorY)
        .put("nextX", nextX)
        .put("nextY", nextY)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    FitMethod.super.restore(saved);
    restarts.restore(NamedState.of(saved));
    tabulate();
  }
}
