package dev.resolvent.solver.fit;

import dev.resolvent.function.Separable;
import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.flat.Block;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Makes a nearly optimal y feasible: −K′ y among the slopes of g, and y in the conjugates' domains.
 * Feasibility alone is reached far sooner than optimality, and from nearby it costs little of the
 * objective. This is the feasibility polishing of Applegate et al. (2025).
 */
final class DualPolish {
  /** The objective's weight at first; a smaller one saved no steps on MRI and tomography. */
  private static final double FIRST_WEIGHT = 0.3;

  /** After this many fades the objective is long gone, and polishing has failed. */
  private static final int MOST_FADES = 40;

  /** The share of the room in the gap that the margin may use up. */
  private static final double MARGIN_SHARE = 0.5;

  /** The misses must be this share of the margin, since the last step moves y a little more. */
  private static final double NEAR = 0.8;

  /** Two or three rounds of conjugate gradients at this accuracy reach rounding. */
  private static final double ROUND_ACCURACY = 1e-5;

  private static final int MOST_ROUNDS = 4;
  private static final int MOST_CG_STEPS = 500;

  final double[] y;
  private final Penalty g;
  private final Couplings k;
  private final double[] x;

  DualPolish(Penalty g, Couplings k, double[] x, double[] start) {
    this.g = g;
    this.k = k;
    this.x = x;
    y = start.clone();
  }

  /** Whether gⱼ has one slope only, so that sⱼ must equal it. */
  boolean isFree(int j) {
    return g.slopeLimit(j, false) == g.slopeLimit(j, true);
  }

  /**
   * Accelerated projected gradient steps (Beck and Teboulle, 2009) on the distance of s = −K′ y
   * from its targets. These lie a margin inside the slopes, so the steps may stop a margin short of
   * them. The objective, linearised at x, fades out meanwhile: it holds on their boundaries the
   * duals whose leaving would cost the most.
   *
   * @param room how much of the dual objective may be given up
   * @param fade the steps in which the objective's weight falls by a factor of e
   */
  void approach(double room, double fade) {
    double[] lowest = new double[x.length];
    double[] highest = new double[x.length];
    double exposed =
        IntStream.range(0, x.length)
            .filter(j -> g.ridge[j] == 0)
            .mapToDouble(j -> Math.abs(x[j] - g.kink[j]))
            .sum();
    double margin = MARGIN_SHARE * room / Math.max(exposed, Double.MIN_NORMAL);
    for (int j = 0; j < x.length; j++) {
      double least = g.slopeLimit(j, false);
      double most = g.slopeLimit(j, true);
      double inset = Math.min(margin, (most - least) / 2);
      lowest[j] = g.slope(j, x[j], false) == most ? most - inset : least + inset;
      highest[j] = g.slope(j, x[j], true) == least ? least + inset : most - inset;
    }
    double[] ahead = y.clone();
    double[] next = new double[y.length];
    double[] rows = new double[y.length];
    double[] miss = new double[x.length];
    for (int step = 0; step < MOST_FADES * fade; step++) {
      Stop.check();
      k.flat.adjoint(ahead, miss);
      double[] outside =
          Parallel.sum(
              x.length,
              Block.PIECE,
              1,
              (from, to, count) ->
                  count[0] += toMisses(lowest, highest, NEAR * margin, miss, from, to));
      double momentum = step / (step + 3.0);
      double weight = FIRST_WEIGHT * Math.exp(-step / fade);
      Vectors.addScaled(weight, x, miss);
      k.flat.apply(miss, rows);
      for (int b = 0; b < k.sigma.length; b++) {
        k.steps
            .get(b)
            .run(
                k.sigma[b],
                weight,
                ahead,
                rows,
                next,
                (from, to) -> extrapolate(next, momentum, ahead, from, to));
      }
      if (outside[0] == 0) {
        break;
      }
    }
  }

  /** Turns K′ y into τ times the misses, and counts those beyond the limit. */
  private int toMisses(
      double[] lowest, double[] highest, double limit, double[] v, int from, int to) {
    int count = 0;
    for (int j = from; j < to; j++) {
      v[j] = -v[j] - Math.min(highest[j], Math.max(lowest[j], -v[j]));
    }
    for (int j = from; j < to; j++) {
      count += Math.abs(v[j]) > limit ? 1 : 0;
      v[j] *= k.tau[j];
    }
    return count;
  }

  private void extrapolate(double[] next, double momentum, double[] ahead, int from, int to) {
    for (int i = from; i < to; i++) {
      ahead[i] = next[i] + momentum * (next[i] - y[i]);
    }
    System.arraycopy(next, from, y, from, to - from);
  }

  /**
   * Moves y the shortest way that makes the free columns exact, which may take it just outside the
   * domains. The solution takes the matching step. False if they stay further off than the errors.
   */
  boolean pinFreeColumns(double[] errors, double[] solution) {
    double[] mask = new double[x.length];
    Arrays.setAll(mask, j -> isFree(j) ? 1 : 0);
    double[] rows = new double[y.length];
    double[] miss = new double[x.length];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      k.flat.adjoint(y, miss);
      Arrays.setAll(miss, j -> mask[j] * (miss[j] + g.cost[j]));
      if (IntStream.range(0, x.length).allMatch(j -> Math.abs(miss[j]) <= errors[j])) {
        return true;
      }
      new ConjugateGradients(x.length)
          .solve(
              (v, out) -> multiply(mask, k.flat.adjoint(response(v, rows), out)),
              v -> multiply(k.tau, v),
              ROUND_ACCURACY,
              MOST_CG_STEPS,
              miss);
      Vectors.addScaled(-1, response(miss, rows), y);
      Vectors.addScaled(-1, miss, solution);
    }
    return false;
  }

  private static void multiply(double[] factors, double[] v) {
    for (int j = 0; j < v.length; j++) {
      v[j] *= factors[j];
    }
  }

  /** σ K v, but zero where y has no room to move, as in a row of weight 0. */
  private double[] response(double[] v, double[] rows) {
    k.flat.apply(v, rows);
    for (Block block : k.flat.blocks()) {
      double sigma = k.sigma[block.index()];
      Separable sum = block.separable();
      for (int i = 0; i < block.size(); i++) {
        boolean pinned = sum != null && sum.conjugateLower(i) == sum.conjugateUpper(i);
        rows[block.from() + i] *= pinned ? 0 : sigma;
      }
    }
    return rows;
  }
}
