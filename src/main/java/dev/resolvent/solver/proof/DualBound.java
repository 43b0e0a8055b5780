package dev.resolvent.solver.proof;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.ArrayList;
import java.util.List;

/**
 * Lower bounds by weak duality: if ∇f(x) + K* y = 0, the optimum is at least f(x) − ⟨∇f(x), x⟩ − Σ
 * hᵢ*(yᵢ). An iterate only nearly satisfies the equation, so it is first repaired, or gives no
 * bound.
 */
final class DualBound {
  /** A sum this small beside its summands is zero as far as doubles can say. */
  static final double ROUNDING = 64 * Math.ulp(1.0);

  /** Duals below this share of the largest are also tried as zero. */
  private static final double NOISE = 1e-11;

  /** Each one that is tried costs as much as a whole bound. */
  private static final int MOST_ABSORBERS = 4;

  /** Covers the rounding in summing the conjugates. */
  private static final double MARGIN = 1e-13;

  /** Shrinking by 2⁻³⁶ is more than the slack that a conjugate allows at its domain's edge. */
  private static final int LEAST_SHRINK = 37;

  private final FlatProblem flat;

  private final SingleRows singles;

  /**
   * Coupled terms on x itself, whose dual can take up any residual. Each on the whole of x is tried
   * alone, and those on slices of x together.
   */
  private final List<List<Block>> absorbers = new ArrayList<>();

  /** The sum of the terms' own minima, which is the bound from y = 0. */
  final double trivial;

  DualBound(FlatProblem flat, SingleRows singles) {
    this.flat = flat;
    this.singles = singles;
    List<Block> onSlices = new ArrayList<>();
    for (Block block : flat.blocks()) {
      if (SingleRows.isCoupledOnX(block) && block.size() < flat.columns()) {
        onSlices.add(block);
      } else if (SingleRows.isCoupledOnX(block) && absorbers.size() < MOST_ABSORBERS) {
        absorbers.add(List.of(block));
      }
    }
    if (!onSlices.isEmpty()) {
      absorbers.add(onSlices);
    }
    trivial = withMargin(flat.smooth().least() - conjugates(1, new double[flat.rows()]));
  }

  /** The best bound that this iterate gives, or −∞. */
  double of(double[] x, double[] y) {
    return of(x, y, projected(y));
  }

  /** The same for duals whose columns have been made to balance, which projecting would undo. */
  double ofBalanced(double[] x, double[] y) {
    return of(x, y, y);
  }

  private double of(double[] x, double[] y, double[] inDomain) {
    double best = bound(x, inDomain);
    double[] r = residual(x, inDomain);
    if (singles.rows.length > 0) {
      best = Math.max(best, absorbed(x, inDomain));
    }
    if (best == Double.NEGATIVE_INFINITY) {
      // A column whose duals should all be zero balances only once they are exactly so.
      best =
          Math.max(shrunk(x, y), absorbed(x, Rays.cleaned(inDomain, flat.scales().row(), NOISE)));
    }
    for (List<Block> group : absorbers) {
      double[] moved = inDomain.clone();
      double[] rest = r.clone();
      group.forEach(block -> SingleRows.absorbAll(block, rest, moved));
      singles.absorbAndOverflow(rest, moved);
      best = Math.max(best, repaired(x, moved));
    }
    return best;
  }

  /** The bound once the rows with one entry have taken up the residual. */
  private double absorbed(double[] x, double[] y) {
    double[] moved = y.clone();
    singles.absorb(residual(x, moved), moved);
    // The second pass takes up the rounding of the first, which may have cancelled a large dual.
    double[] r = residual(x, moved);
    singles.absorb(r, moved);
    double bound = bound(x, moved);
    if (bound == Double.NEGATIVE_INFINITY && flat.smooth().isConstant()) {
      singles.absorbAndOverflow(r, moved);
      return shrunk(x, moved);
    }
    return bound;
  }

  private double repaired(double[] x, double[] y) {
    double bound = bound(x, projected(y));
    return bound > Double.NEGATIVE_INFINITY ? bound : shrunk(x, y);
  }

  /** Brings y into the conjugates' domains by shrinking it, which keeps K* y = 0. */
  private double shrunk(double[] x, double[] y) {
    if (!flat.smooth().isConstant() || Double.isNaN(doubt(x, y)) || !fits(1, y)) {
      return Double.NEGATIVE_INFINITY;
    }
    int inside = 1;
    int outside = LEAST_SHRINK;
    while (outside - inside > 1) {
      int k = (inside + outside) / 2;
      if (fits(k, y)) {
        inside = k;
      } else {
        outside = k;
      }
    }
    double[] smaller = y.clone();
    Vectors.scale(1 - Math.scalb(1.0, -inside) - Math.scalb(1.0, -LEAST_SHRINK), smaller);
    // Projecting a coupled block, such as a nuclear norm's, would put rounding into its zeros.
    for (Block block : flat.blocks()) {
      if (block.separable() != null) {
        block.update(smaller, block.function()::projectOnConjugateDomain);
      }
    }
    return bound(x, smaller);
  }

  private boolean fits(int k, double[] y) {
    return conjugates(1 - Math.scalb(1.0, -k), y) < Double.POSITIVE_INFINITY;
  }

  private double[] projected(double[] y) {
    double[] inDomain = y.clone();
    flat.blocks()
        .forEach(block -> block.update(inDomain, block.function()::projectOnConjugateDomain));
    return inDomain;
  }

  private double[] residual(double[] x, double[] y) {
    return flat.smooth().addGradient(x, flat.adjoint(y, new double[flat.columns()]));
  }

  /** The bound from y if its residual is mere rounding, less what that rounding could cost. */
  private double bound(double[] x, double[] y) {
    double doubt = doubt(x, y);
    if (Double.isNaN(doubt)) {
      return Double.NEGATIVE_INFINITY;
    }
    double sum = flat.smooth().intercept(x);
    double summands = 0;
    for (Block block : flat.blocks()) {
      double conjugate = block.function().conjugate(block.read(y));
      sum -= conjugate;
      summands += Math.abs(conjugate);
    }
    return withMargin(sum - 2 * Math.ulp(summands)) - doubt;
  }

  /** What the residual of y could cost, or NaN if it is more than rounding. */
  private double doubt(double[] x, double[] y) {
    double[] r = residual(x, y);
    double[] summands = flat.adjointAbsolute(y);
    flat.smooth().addAbsoluteGradient(x, summands);
    double doubt = 0;
    for (int j = 0; j < r.length; j++) {
      if (!(Math.abs(r[j]) <= ROUNDING * summands[j])) {
        return Double.NaN;
      }
      doubt += (Math.abs(r[j]) + Math.ulp(1.0) * summands[j]) * Math.abs(x[j]);
    }
    return hidesTheCosts(flat, x, summands) ? Double.NaN : doubt;
  }

  /**
   * Whether most of the linear objective comes from costs that are lost in the rounding of their
   * columns' summands. Far enough along a ray of descent, every column would seem to balance.
   */
  static boolean hidesTheCosts(FlatProblem flat, double[] x, double[] summands) {
    double[] cost = flat.smooth().linear();
    double hidden = 0;
    double all = 0;
    for (int j = 0; j < x.length; j++) {
      double part = Math.abs(cost[j] * x[j]);
      hidden += Math.abs(cost[j]) <= 2 * ROUNDING * summands[j] ? part : 0;
      all += part;
    }
    return hidden > all / 2;
  }

  private double conjugates(double factor, double[] y) {
    double sum = 0;
    for (Block block : flat.blocks()) {
      double[] rows = block.read(y);
      Vectors.scale(factor, rows);
      sum += block.function().conjugate(rows);
      if (!Double.isFinite(sum)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return sum;
  }

  private static double withMargin(double bound) {
    return Double.isFinite(bound)
        ? bound - MARGIN * Math.abs(bound) + 0.0
        : Double.NEGATIVE_INFINITY;
  }
}
