package dev.resolvent.solver.fit;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.fit.Penalty.Group;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The dual objective −L*(y) − g*(s) at s = −A′ y, which is never above the optimum. It is finite
 * only if each sⱼ is among the slopes of gⱼ. Where those reach past zero, as under l1, shrinking y
 * brings that about. Where they end at zero, as for an intercept or x ≥ 0, the caller must have
 * pinned sⱼ to that end, or kept it clear.
 *
 * <p>Each sⱼ is taken at the worse end of its rounding error. So columns that cancel give a weak
 * bound or none, never a false one.
 */
final class DualValue {
  static final double NONE = Double.NEGATIVE_INFINITY;

  /** Whether y = 0 gives a bound, so that shrinking towards it stays within the domains. */
  final boolean shrinks;

  /** The bound from y = 0. */
  final double trivial;

  private final Losses losses;
  private final Penalty penalty;

  DualValue(FitModel model) {
    losses = model.losses;
    penalty = model.penalty;
    double[] zeros = new double[penalty.cost.length];
    shrinks =
        Double.isFinite(losses.conjugate(new double[losses.rows()]))
            && IntStream.range(0, zeros.length)
                .allMatch(
                    j -> penalty.slopeLimit(j, false) <= 0 && penalty.slopeLimit(j, true) >= 0);
    trivial = shrinks ? of(zeros, new double[losses.rows()], zeros, zeros, 1, j -> false) : NONE;
  }

  /**
   * @param solution about where the solution is; what is left of a pinned sⱼ costs its product with
   *     that
   * @param product A′ y
   * @param errors how far off each entry of it may be
   * @param most the largest share of y that the losses allow
   */
  double of(
      double[] solution,
      double[] y,
      double[] product,
      double[] errors,
      double most,
      IntPredicate pinned) {
    double share = most;
    for (int j = 0; j < product.length; j++) {
      if (!pinned.test(j) && penalty.leads(j)) {
        share = Math.min(share, mostShare(j, product, errors));
      }
    }
    if (share < 1 && !shrinks) {
      return NONE;
    }
    double[] shrunk = y.clone();
    Vectors.scale(share, shrunk);
    double value = penalty.constant - losses.conjugate(shrunk);
    for (int j = 0; j < product.length; j++) {
      double s = -share * product[j];
      value -=
          Math.max(penalty.conjugate(j, s - errors[j]), penalty.conjugate(j, s + errors[j]))
              + errors[j] * Math.abs(solution[j]);
    }
    return value;
  }

  private double mostShare(int j, double[] product, double[] errors) {
    Group group = penalty.groups[j];
    if (group != null) {
      return group.weight() / (group.norm(product) + group.norm(errors));
    }
    double high = errors[j] - product[j];
    double low = -errors[j] - product[j];
    double most = penalty.slopeLimit(j, true);
    double least = penalty.slopeLimit(j, false);
    if (!shrinks) {
      return high <= most && low >= least ? 1 : 0;
    }
    return Math.min(high > most ? most / high : 1, low < least ? least / low : 1);
  }
}
