package dev.resolvent.solver.fit;

import dev.resolvent.linalg.DenseCholesky;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.fit.Losses.Derivatives;
import dev.resolvent.solver.fit.Penalty.Group;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The duality gap of a fit. For any y, the optimum is at least −L*(y) − g*(s) with s = −A′ y. That
 * is finite only if each sⱼ is among the slopes of gⱼ, so y is repaired first. Where those slopes
 * reach past zero, as under l1, shrinking y is enough. Where they end at zero, as for an intercept
 * or x ≥ 0, sⱼ is pinned to that end by a Newton step in y.
 *
 * <p>Each sⱼ is taken at the worse end of its rounding error. So columns that cancel, or are nearly
 * parallel, give a weak bound or none, never a false one.
 */
final class FitGap implements GapJudge.Gap {
  /** Pinned columns closer than 1e-5 radians to each other's span could hide a far better point. */
  private static final double LEAST_PIVOT = 1e-10;

  /** Each pass gains at least two digits at that pivot. */
  private static final int MOST_PASSES = 6;

  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final FitModel model;
  private final Penalty penalty;
  private final Design design;

  /** The error in a column's product with y, for each unit of their norms. */
  private final double rounding;

  /** Whether y = 0 gives a bound, so that shrinking towards it stays within the domains. */
  private final boolean shrinks;

  FitGap(FitModel model) {
    this.model = model;
    penalty = model.penalty;
    design = model.design();
    rounding = Math.ulp(1.0) * (16 + Math.sqrt(design.rows));
    shrinks =
        Double.isFinite(model.losses.conjugate(new double[design.rows]))
            && IntStream.range(0, design.norms.length)
                .allMatch(
                    j -> penalty.slopeLimit(j, false) <= 0 && penalty.slopeLimit(j, true) >= 0);
  }

  @Override
  public double objective(double[] x) {
    return model.objective(x);
  }

  @Override
  public double trivialBound() {
    double[] zeros = new double[design.norms.length];
    return shrinks ? dualValue(zeros, new double[design.rows], zeros, 0, new int[0]) : NONE;
  }

  @Override
  public double lowerBound(double[] x, double[] given, double needed) {
    double[] product = design.adjoint(given);
    double noise = rounding * Vectors.norm(given);
    int[] pinned =
        IntStream.range(0, x.length)
            .filter(j -> !Double.isNaN(pin(j, x, -product[j], noise)))
            .toArray();
    if (pinned.length == 0) {
      return dualValue(x, given, product, noise, pinned);
    }
    // Pinning costs a factorisation, so it waits until it could end the run.
    if (pinned.length > Gram.MOST_COLUMNS || dualValue(x, given, product, noise, pinned) < needed) {
      return NONE;
    }
    Derivatives loss = model.losses.derivatives(design.apply(x), 0);
    Gram gram = new Gram(design, pinned, loss);
    DenseCholesky factor = new DenseCholesky(gram.form());
    // A softmax ignores a shift of all its inputs. That is no fault of the columns.
    double pivot =
        (loss.runs() == 0
                ? factor
                : new DenseCholesky(new Gram(design, pinned, loss.diagonal()).form()))
            .leastPivot();
    double[] y = given.clone();
    // What is left of a miss costs its product with the solution, so x takes the same steps.
    double[] solution = x.clone();
    for (int pass = 0; pass < MOST_PASSES && pivot >= LEAST_PIVOT; pass++) {
      double[] miss =
          Arrays.stream(pinned)
              .mapToDouble(j -> design.column(j).dot(y) + pin(j, x, -product[j], noise))
              .toArray();
      double left = rounding * Vectors.norm(y);
      if (IntStream.range(0, miss.length)
          .allMatch(k -> Math.abs(miss[k]) <= left * design.norms[pinned[k]])) {
        // Removing the last of the miss would move y by about this much more.
        return dualValue(solution, y, design.adjoint(y), left / Math.sqrt(pivot), pinned);
      }
      factor.solve(miss);
      Vectors.addScaled(-1, gram.response(miss), y);
      for (int k = 0; k < pinned.length; k++) {
        solution[pinned[k]] -= miss[k];
      }
    }
    return NONE;
  }

  /** The end of gⱼ's slopes to which s must be pinned, or NaN. */
  private double pin(int j, double[] x, double s, double noise) {
    double least = penalty.slopeLimit(j, false);
    double most = penalty.slopeLimit(j, true);
    double error = noise * design.norms[j];
    if (penalty.groups[j] != null || design.norms[j] == 0) {
      return Double.NaN;
    }
    if (!(shrinks && most > 0) && (s + error >= most || penalty.slope(j, x[j], false) == most)) {
      return most;
    }
    boolean low = s - error <= least || penalty.slope(j, x[j], true) == least;
    return low && !(shrinks && least < 0) ? least : Double.NaN;
  }

  /** The bound from y, shrunk as far as the columns that are not pinned need. */
  private double dualValue(double[] x, double[] y, double[] product, double noise, int[] pinned) {
    double share = 1;
    for (int j = 0, next = 0; j < x.length; j++) {
      if (next < pinned.length && pinned[next] == j) {
        next++;
      } else if (penalty.leads(j)) {
        share = Math.min(share, mostShare(j, product, noise));
      }
    }
    if (share < 1 && !shrinks) {
      return NONE;
    }
    double[] shrunk = y.clone();
    Vectors.scale(share, shrunk);
    double value = penalty.constant - model.losses.conjugate(shrunk);
    for (int j = 0; j < x.length; j++) {
      double error = noise * design.norms[j];
      double s = -share * product[j];
      value -=
          Math.max(penalty.conjugate(j, s - error), penalty.conjugate(j, s + error))
              + error * Math.abs(x[j]);
    }
    return value;
  }

  private double mostShare(int j, double[] product, double noise) {
    Group group = penalty.groups[j];
    if (group != null) {
      return group.weight() / (group.norm(product) + noise * group.norm(design.norms));
    }
    double high = noise * design.norms[j] - product[j];
    double low = -noise * design.norms[j] - product[j];
    double most = penalty.slopeLimit(j, true);
    double least = penalty.slopeLimit(j, false);
    if (!shrinks) {
      return high <= most && low >= least ? 1 : 0;
    }
    return Math.min(high > most ? most / high : 1, low < least ? least / low : 1);
  }

  /** The worst violation of optimality, beside the most that a column's product with y could be. */
  @Override
  public double dualResidual(double[] x, double[] y) {
    double[] product = design.adjoint(y);
    double size = Vectors.norm(y);
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      double violation = penalty.leads(j) ? penalty.violation(j, x, product) : 0;
      worst =
          violation > 0 ? Math.max(worst, violation / (violation + design.norms[j] * size)) : worst;
    }
    return worst;
  }

  @Override
  public double[][] duals(double[] x, double[] y) {
    return model.duals(x, y);
  }
}
