package dev.resolvent.solver.proof;

import dev.resolvent.kernel.Vectors;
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
  private static final double ROUNDING = 64 * Math.ulp(1.0);

  /** Covers the slack that a conjugate allows at the edge of its domain. */
  private static final double MARGIN = 2e-12;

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
    double[] inDomain = y.clone();
    flat.blocks()
        .forEach(block -> block.update(inDomain, block.function()::projectOnConjugateDomain));
    double[] r = residual(x, inDomain);
    double best = Math.max(balanced(x, inDomain, r), balanced(x, y, residual(x, y)));
    for (Block absorber : absorbers) {
      double[] moved = inDomain.clone();
      absorber.update(moved, rows -> Vectors.addScaled(-1, r, rows));
      best = Math.max(best, balanced(x, moved, residual(x, moved)));
    }
    return best;
  }

  private double[] residual(double[] x, double[] y) {
    return flat.smooth().addGradient(x, flat.adjoint(y, new double[flat.columns()]));
  }

  /** The bound from y if its residual r is mere rounding, less what that rounding could cost. */
  private double balanced(double[] x, double[] y, double[] r) {
    double[] summands = flat.adjointAbsolute(y);
    flat.smooth().addAbsoluteGradient(x, summands);
    double doubt = 0;
    for (int j = 0; j < r.length; j++) {
      if (!(Math.abs(r[j]) <= ROUNDING * summands[j])) {
        return Double.NEGATIVE_INFINITY;
      }
      doubt += (Math.abs(r[j]) + Math.ulp(1.0) * summands[j]) * Math.abs(x[j]);
    }
    double sum = conjugates(1, y);
    if (sum == Double.POSITIVE_INFINITY && flat.smooth().isConstant()) {
      sum = shrunk(y);
    }
    return withMargin(flat.smooth().intercept(x) - sum) - doubt;
  }

  /** K* (a y) = 0 for every a: finds about the largest a = 1 − 2⁻ᵏ that is inside the domains. */
  private double shrunk(double[] y) {
    double sum = conjugates(0.5, y);
    int inside = 1;
    int outside = 48;
    while (sum < Double.POSITIVE_INFINITY && outside - inside > 1) {
      int k = (inside + outside) / 2;
      double trial = conjugates(1 - Math.scalb(1.0, -k), y);
      if (trial < Double.POSITIVE_INFINITY) {
        inside = k;
        sum = trial;
      } else {
        outside = k;
      }
    }
    return sum;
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
