package dev.resolvent.solver.proof;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Separable;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Assessment.Ray;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.function.Function;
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

  /** Entries below one of these shares of the largest are taken for what is left of zeros. */
  private static final double[] NOISE = {1e-7, 1e-11, 1e-15};

  private final FlatProblem flat;

  private final SingleRows singles;

  Rays(FlatProblem flat, SingleRows singles) {
    this.singles = singles;
    this.flat = flat;
  }

  /** Farkas: K* y = 0, yet ⟨y, v⟩ < 0 for every v in the domains. */
  @Nullable Ray infeasible(double[] candidate) {
    return firstRay(candidate, flat.scales().row(), this::farkas);
  }

  /** Tries the candidate with fewer and fewer of its small entries set to zero. */
  private static @Nullable Ray firstRay(
      double[] candidate, double[] units, Function<double[], @Nullable Ray> check) {
    double[] last = {};
    for (double noise : NOISE) {
      double[] cleaned = cleaned(candidate, units, noise);
      Ray ray = Arrays.equals(cleaned, last) ? null : check.apply(cleaned.clone());
      if (ray != null) {
        return ray;
      }
      last = cleaned;
    }
    return null;
  }

  private @Nullable Ray farkas(double[] y) {
    support(y);
    double[] r = flat.adjoint(y, new double[flat.columns()]);
    singles.absorbInRay(r, y);
    flat.adjoint(y, r);
    for (Block block : flat.blocks()) {
      if (block.isSet() && block.separable() == null && block.term().operator().isIdentity()) {
        SingleRows.absorbAll(block, r, y);
        block.updateAndGet(y, block.function()::domainSupport);
        flat.adjoint(y, r);
      }
    }
    double support = support(y);
    if (!(support < 0 && support < -STRICT * supportSummands(y))
        || !vanishes(r, flat.adjointAbsolute(y))) {
      return null;
    }
    double[][] terms = flat.problem().zeroDuals();
    flat.blocks().forEach(block -> terms[block.index()] = block.read(y).clone());
    return ray(Status.INFEASIBLE, Arrays.stream(terms).flatMapToDouble(Arrays::stream).toArray());
  }

  /** A direction that leaves no domain, and along which the objective falls for ever. */
  @Nullable Ray descent(double[] candidate) {
    return firstRay(candidate, flat.scales().column(), this::falling);
  }

  private @Nullable Ray falling(double[] d) {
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

  /** The size of the terms whose sum is the support: each yᵢ times the bound that it presses on. */
  private double supportSummands(double[] y) {
    double sum = 0;
    for (Block block : flat.blocks()) {
      double[] rows = block.read(y);
      Separable entries = block.separable();
      if (entries != null) {
        for (int i = 0; i < rows.length; i++) {
          double end = rows[i] > 0 ? entries.domainUpper(i) : entries.domainLower(i);
          sum += rows[i] == 0 ? 0 : Math.abs(rows[i] * end);
        }
      } else if (block.term().monotone() instanceof ConvexFunction function) {
        double[] inside = new double[rows.length];
        function.projectOnDomain(inside);
        sum += Vectors.norm(rows) * Vectors.norm(inside) + Math.abs(function.domainSupport(rows));
      }
    }
    return sum;
  }

  /** A copy with zeros for the entries that are below this share of the largest, in these units. */
  static double[] cleaned(double[] v, double[] units, double share) {
    double[] sizes = new double[v.length];
    Arrays.setAll(sizes, i -> Math.abs(v[i]) / units[i]);
    double noise = share * Vectors.maxAbs(sizes);
    Arrays.setAll(sizes, i -> sizes[i] > noise ? v[i] : 0);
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
