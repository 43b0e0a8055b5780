package dev.resolvent.solver.proof;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.List;

/**
 * Lower bounds by weak duality: if ∇f(x) + K* y = 0, the optimum is at least f(x) − ⟨∇f(x), x⟩ − Σ
 * hᵢ*(yᵢ). An iterate only nearly satisfies the equation, so it is first repaired, or gives no
 * bound.
 */
final class DualBound {
  /** A sum this small beside its summands is zero as far as doubles can say. */
  static final double ROUNDING = 64 * Math.ulp(1.0);

  /** Covers the rounding in summing the conjugates. */
  private static final double MARGIN = 1e-13;

  /** Shrinking by 2⁻³⁶ is more than the slack that a conjugate allows at its domain's edge. */
  private static final int LEAST_SHRINK = 37;

  private final FlatProblem flat;

  /** Terms on x itself: any residual can be moved into their dual. */
  private final List<Block> absorbers;

  /** The sum of the terms' own minima, which is the bound from y = 0. */
  final double trivial;

  DualBound(FlatProblem flat) {
    this.flat = flat;
    absorbers =
        flat.blocks().stream().filter(b -> b.term().operator().isIdentity()).limit(4).toList();
    trivial = withMargin(flat.smooth().least() - conjugates(1, new double[flat.rows()]));
  }

  /** The best bound that this iterate gives, or −∞. */
  double of(double[] x, double[] y) {
    double best = repaired(x, y);
    double[] inDomain = projected(1, y);
    double[] r = residual(x, inDomain);
    for (Block absorber : absorbers) {
      double[] moved = inDomain.clone();
      absorber.update(moved, rows -> Vectors.addScaled(-1, r, rows));
      best = Math.max(best, repaired(x, moved));
    }
    return best;
  }

  /**
   * Brings y into the conjugates' domains: by projection, or by shrinking, which keeps K* y = 0.
   */
  private double repaired(double[] x, double[] y) {
    double bound = bound(x, projected(1, y));
    if (bound > Double.NEGATIVE_INFINITY || !flat.smooth().isConstant() || !fits(1, y)) {
      return bound;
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
    return bound(x, projected(1 - Math.scalb(1.0, -inside), y));
  }

  private boolean fits(int k, double[] y) {
    return conjugates(1 - Math.scalb(1.0, -k), y) < Double.POSITIVE_INFINITY;
  }

  private double[] projected(double factor, double[] y) {
    double[] inDomain = y.clone();
    Vectors.scale(factor, inDomain);
    flat.blocks()
        .forEach(block -> block.update(inDomain, block.function()::projectOnConjugateDomain));
    return inDomain;
  }

  private double[] residual(double[] x, double[] y) {
    return flat.smooth().addGradient(x, flat.adjoint(y, new double[flat.columns()]));
  }

  /** The bound from y if its residual is mere rounding, less what that rounding could cost. */
  private double bound(double[] x, double[] y) {
    double[] r = residual(x, y);
    double[] summands = flat.adjointAbsolute(y);
    flat.smooth().addAbsoluteGradient(x, summands);
    double doubt = 0;
    for (int j = 0; j < r.length; j++) {
      if (!(Math.abs(r[j]) <= ROUNDING * summands[j])) {
        return Double.NEGATIVE_INFINITY;
      }
      doubt += (Math.abs(r[j]) + Math.ulp(1.0) * summands[j]) * Math.abs(x[j]);
    }
    return withMargin(flat.smooth().intercept(x) - conjugates(1, y)) - doubt;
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
