package dev.resolvent.solver.fit;

import dev.resolvent.function.GroupL2;
import dev.resolvent.function.support.Scalars;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All terms on x itself, merged into g(x) = constant + Σ gⱼ(xⱼ) + Σ weight ‖a group of x‖, where
 *
 * <p>gⱼ(t) = cost t + ridge (t − centre)² / 2 + max(down (t − kink), up (t − kink))
 *
 * <p>on [lower, upper]. An entry that is in a group has gⱼ = 0.
 */
final class Penalty {
  /** Entries whose norm is penalised. The first stands for all of them in a working set. */
  record Group(int[] members, double weight) {
    double norm(double[] v) {
      double squares = 0;
      for (int j : members) {
        squares += v[j] * v[j];
      }
      return Math.sqrt(squares);
    }
  }

  final double[] cost;
  final double[] ridge;
  final double[] centre;
  final double[] kink;
  final double[] down;
  final double[] up;
  final double[] lower;
  final double[] upper;
  final @Nullable Group[] groups;
  double constant;

  Penalty(int size) {
    cost = new double[size];
    ridge = new double[size];
    centre = new double[size];
    kink = new double[size];
    down = new double[size];
    up = new double[size];
    lower = new double[size];
    upper = new double[size];
    groups = new Group[size];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /** False if the sum no longer has this form, or its bounds cross. */
  boolean add(PenaltyTerm term) {
    if (term.parts().base() instanceof GroupL2 base) {
      for (int[] rows : base.supports(term.columns().length)) {
        Group group =
            new Group(
                Arrays.stream(rows).map(i -> term.columns()[i]).toArray(),
                term.parts().weight().at(0));
        for (int j : group.members) {
          if (groups[j] != null) {
            return false;
          }
          groups[j] = group;
        }
      }
      return true;
    }
    for (int i = 0; i < term.columns().length; i++) {
      if (!addRow(term, i, term.columns()[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean addRow(PenaltyTerm term, int i, int j) {
    if (term.kind() == PenaltyTerm.Kind.BOUNDS) {
      lower[j] = Math.max(lower[j], term.bound(i, false));
      upper[j] = Math.min(upper[j], term.bound(i, true));
      return lower[j] <= upper[j];
    }
    if (term.parts().weight().at(i) == 0) {
      return true;
    }
    if (term.kind() == PenaltyTerm.Kind.RIDGE) {
      double share = term.curvature(i) / (ridge[j] + term.curvature(i));
      double apart = term.corner(i) - centre[j];
      constant += ridge[j] * share * apart * apart / 2;
      centre[j] += share * apart;
      ridge[j] += term.curvature(i);
      return true;
    }
    boolean same = down[j] == up[j] || kink[j] == term.corner(i);
    kink[j] = term.corner(i);
    down[j] += term.slope(i, false);
    up[j] += term.slope(i, true);
    return same;
  }

  /** Whether gⱼ has a kink or a bound, or the entry is in a group. */
  boolean hasCorner(int j) {
    return down[j] != up[j]
        || Double.isFinite(lower[j])
        || Double.isFinite(upper[j])
        || groups[j] != null;
  }

  /** Whether every entry of a group is free of other penalties. */
  boolean keepsGroupsApart() {
    for (int j = 0; j < groups.length; j++) {
      boolean free = slopeLimit(j, false) == 0 && slopeLimit(j, true) == 0;
      if (groups[j] != null && !free) {
        return false;
      }
    }
    return true;
  }

  /** Whether j stands for itself or for its group. */
  boolean leads(int j) {
    Group group = groups[j];
    return group == null || group.members[0] == j;
  }

  private double value(int j, double t) {
    double bent = (t > kink[j] ? up[j] : down[j]) * (t - kink[j]);
    return cost[j] * t + ridge[j] * (t - centre[j]) * (t - centre[j]) / 2 + bent;
  }

  /** The share of g that belongs to entry j, or to the group that it leads. */
  double value(int j, double[] x) {
    Group group = groups[j];
    return group == null ? value(j, x[j]) : leads(j) ? group.weight * group.norm(x) : 0;
  }

  /** g(x), for an x within the bounds. */
  double value(double[] x) {
    double sum = constant;
    for (int j = 0; j < x.length; j++) {
      sum += value(j, x);
    }
    return sum;
  }

  /** Whether g is differentiable in entry j at x. */
  boolean isFree(int j, double[] x) {
    Group group = groups[j];
    return group != null
        ? group.norm(x) > 0
        : x[j] > lower[j] && x[j] < upper[j] && (down[j] == up[j] || x[j] != kink[j]);
  }

  /** The slope of gⱼ to the left or the right of t. */
  double slope(int j, double t, boolean right) {
    if (right ? t >= upper[j] : t <= lower[j]) {
      return right ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    boolean above = right ? t >= kink[j] : t > kink[j];
    return cost[j] + ridge[j] * (t - centre[j]) + (above ? up[j] : down[j]);
  }

  /** The least or the greatest slope of gⱼ, which is an end of its conjugate's domain. */
  double slopeLimit(int j, boolean greatest) {
    if (ridge[j] > 0 || Double.isFinite(greatest ? upper[j] : lower[j])) {
      return greatest ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return cost[j] + (greatest ? up[j] : down[j]);
  }

  /** The first kink or bound that a move from t meets, to the right or to the left. */
  double nextCorner(int j, double t, boolean right) {
    boolean ahead = down[j] != up[j] && (right ? kink[j] > t : kink[j] < t);
    return Scalars.clamp(ahead ? kink[j] : right ? upper[j] : lower[j], lower[j], upper[j]);
  }

  /**
   * How steeply the objective falls from x along entry j or its group, given the loss's gradient.
   * At a corner that holds, it is negative: the margin by which it holds.
   */
  double violation(int j, double[] x, double[] gradient) {
    Group group = groups[j];
    if (group == null) {
      return Math.max(gradient[j] + slope(j, x[j], false), -gradient[j] - slope(j, x[j], true));
    }
    double norm = group.norm(x);
    if (norm == 0) {
      return group.norm(gradient) - group.weight;
    }
    double squares = 0;
    for (int k : group.members) {
      squares += Math.pow(gradient[k] + group.weight * x[k] / norm, 2);
    }
    return Math.sqrt(squares);
  }

  /** The t that minimises gⱼ(t) + slope (t − from) + curvature (t − from)² / 2; maybe infinite. */
  double minimiser(int j, double from, double slope, double curvature) {
    double smooth = slope + cost[j] + ridge[j] * (from - centre[j]);
    double right = from - (smooth + up[j]) / (curvature + ridge[j]);
    double left = from - (smooth + down[j]) / (curvature + ridge[j]);
    return Scalars.clamp(
        right > kink[j] ? right : left < kink[j] ? left : kink[j], lower[j], upper[j]);
  }

  /** gⱼ*(s), with s first moved into its domain. */
  double conjugate(int j, double s) {
    double inside = Scalars.clamp(s, slopeLimit(j, false), slopeLimit(j, true));
    double t = minimiser(j, centre[j], -inside, 0);
    // At an end of the domain a whole ray attains the supremum, and rounding may point along it.
    t = Double.isFinite(t) ? t : Scalars.clamp(kink[j], lower[j], upper[j]);
    return inside * t - value(j, t);
  }
}
