package dev.resolvent.solver.proof;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Assessment.Ray;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where there is no solution the iterates drift, and the drift tends to a proof of that. Each
 * equation of a proof must hold relative to its own summands, so neither small coefficients nor a
 * distant solution can pass for one.
 */
final class Rays {
  private static final double EXACT = 1e-12;

  /** A strict inequality must hold by this share of its summands. */
  private static final double STRICT = 1e-10;

  /** Entries of a drift below this share of its largest are what is left of converging ones. */
  private static final double NOISE = 1e-7;

  private final FlatProblem flat;

  Rays(FlatProblem flat) {
    this.flat = flat;
  }

  /** Farkas: K* y = 0, yet ⟨y, v⟩ < 0 for every v in the domains. */
  @Nullable Ray infeasible(double[] drift, PrimalValue point) {
    double[] rowScale = flat.scales().row();
    double[] y = cleaned(drift, i -> rowScale[i]);
    support(y);
    double[] r = flat.adjoint(y, new double[flat.columns()]);
    for (Block block : flat.blocks()) {
      if (block.isSet() && block.term().operator().isIdentity()) {
        block.update(y, rows -> Vectors.addScaled(-1, r, rows));
        block.updateAndGet(y, block.function()::domainSupport);
        flat.adjoint(y, r);
      }
    }
    double summands = 0;
    for (int i = 0; i < y.length; i++) {
      summands += Math.abs(y[i] * point.inside[i]);
    }
    if (!(support(y) < -STRICT * summands) || !vanishes(r, flat.adjointAbsolute(y))) {
      return null;
    }
    double[][] terms = flat.problem().zeroDuals();
    flat.blocks().forEach(block -> terms[block.index()] = block.read(y).clone());
    return ray(Status.INFEASIBLE, Arrays.stream(terms).flatMapToDouble(Arrays::stream).toArray());
  }

  /** A direction that leaves no domain, and along which the objective falls for ever. */
  @Nullable Ray descent(double[] drift) {
    double[] columnScale = flat.scales().column();
    double[] d = cleaned(drift, j -> columnScale[j]);
    double[] kd = flat.apply(d, new double[flat.rows()]);
    double[] allowed = kd.clone();
    double slope = Vectors.dot(flat.smooth().linear(), d);
    double summands = 0;
    for (Block block : flat.blocks()) {
      double rate = block.updateAndGet(allowed, block.function()::recession);
      slope += rate;
      summands += Math.abs(rate);
    }
    for (int j = 0; j < d.length; j++) {
      summands += Math.abs(flat.smooth().linear()[j] * d[j]);
    }
    if (!(slope < -STRICT * summands)) {
      return null;
    }
    Vectors.addScaled(-1, allowed, kd);
    double[] curvature = new double[d.length];
    double[] curvatureSummands = new double[d.length];
    flat.smooth().hessian().apply(d, curvature);
    flat.smooth().hessian().applyAbsolute(d, curvatureSummands);
    double[] sizes = flat.applyAbsolute(d);
    for (Block block : flat.blocks()) {
      if (block.separable() == null) {
        block.update(sizes, rows -> Arrays.fill(rows, Vectors.maxAbs(rows)));
      }
    }
    return vanishes(kd, sizes) && vanishes(curvature, curvatureSummands)
        ? ray(Status.UNBOUNDED, d)
        : null;
  }

  private double support(double[] y) {
    double sum = 0;
    for (Block block : flat.blocks()) {
      if (block.term().monotone() instanceof ConvexFunction function) {
        sum += block.updateAndGet(y, function::domainSupport);
      } else {
        Arrays.fill(y, block.from(), block.to(), 0);
      }
    }
    return sum;
  }

  private static double[] cleaned(double[] drift, IntToDoubleFunction unit) {
    double[] sizes = new double[drift.length];
    Arrays.setAll(sizes, i -> Math.abs(drift[i]) / unit.applyAsDouble(i));
    double noise = NOISE * Vectors.maxAbs(sizes);
    Arrays.setAll(sizes, i -> sizes[i] > noise ? drift[i] : 0);
    return sizes;
  }

  private static boolean vanishes(double[] sums, double[] summands) {
    for (int i = 0; i < sums.length; i++) {
      if (!(Math.abs(sums[i]) <= EXACT * summands[i])) {
        return false;
      }
    }
    return true;
  }

  private static Ray ray(Status status, double[] direction) {
    Vectors.scale(1 / Vectors.norm(direction), direction);
    return new Ray(status, direction);
  }
}
