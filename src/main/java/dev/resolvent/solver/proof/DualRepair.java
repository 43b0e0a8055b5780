package dev.resolvent.solver.proof;

import dev.resolvent.function.Separable;
import dev.resolvent.linalg.ConjugateGradients;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.proof.ProofHints.DualPoint;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Removes the residual r = ∇f(x) + K* y by a Newton step: it solves (Q + K* W K) u = r by conjugate
 * gradients, and takes x − u and y − W K u. Wᵢ is the mean curvature of row i over a move of its
 * typical size. Unlike r, that step is the same in any basis of the columns.
 */
final class DualRepair {
  /** An edge of the duals' domain is avoided if it is within this multiple of the worst miss. */
  private static final double CAUTION = 4;

  private final FlatProblem flat;
  private final SingleRows singles;
  private final double[] x;
  private final double[] y;
  private final double[] weights;

  /** The typical size of each row of K x. */
  private final double[] reach;

  /**
   * What a Newton step would do.
   *
   * @param decrement twice the fall in the objective that it promises
   * @param move the largest change in a row of K x, over that row's typical size
   */
  record Step(double decrement, double move) {}

  DualRepair(FlatProblem flat, SingleRows singles, PrimalValue point, double[] y) {
    this.flat = flat;
    this.singles = singles;
    this.x = point.x;
    this.y = y;
    double[] unit = flat.scales().row();
    double primal = Math.max(point.typical, 1e-6 * flat.scales().primal());
    double dual = flat.scales().dualSize(y);
    double ratio = (dual > 0 ? dual : flat.scales().dual()) / primal;
    double[] steps = Arrays.stream(unit).map(e -> ratio * e * e).toArray();
    // Random signs keep the move out of any direction in which a coupled function is flat.
    SplittableRandom signs = new SplittableRandom(1);
    reach = Arrays.stream(unit).map(e -> (signs.nextBoolean() ? primal : -primal) / e).toArray();
    weights = dualsAt(point.kx, 1, steps);
    Vectors.addScaled(-1, dualsAt(point.kx, -1, steps), weights);
    Arrays.setAll(weights, i -> Math.abs(weights[i] / (2 * reach[i])));
    for (Block block : flat.blocks()) {
      if (block.separable() == null) {
        block.update(weights, rows -> Arrays.fill(rows, Vectors.sumAbs(rows) / rows.length));
      }
    }
  }

  private double[] dualsAt(double[] kx, int side, double[] steps) {
    double[] moved = new double[y.length];
    Arrays.setAll(moved, i -> y[i] + steps[i] * (kx[i] + side * reach[i]));
    flat.blocks().forEach(block -> block.inverseResolvent(steps, moved));
    return moved;
  }

  /** The step, if conjugate gradients shrink r by this factor in so many steps; else infinite. */
  Step newtonStep(double shrink, int mostSteps) {
    double[] r = residual(x, y);
    double[] u = r.clone();
    if (!solve(u, new boolean[x.length], shrink, mostSteps)) {
      return new Step(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
    double[] ku = flat.apply(u, new double[y.length]);
    Arrays.setAll(ku, i -> weights[i] == 0 ? 0 : ku[i] / reach[i]);
    return new Step(Math.abs(Vectors.dot(u, r)), Vectors.maxAbs(ku));
  }

  /**
   * Duals for {@link DualBound}, which can pass a residual on to a term on x itself and then shrink
   * y. That leaves the free columns, which are made to balance here, and those with one bound,
   * which are moved strictly to its side. It changes the weights, so it is this object's last use.
   */
  DualPoint forBound(int mostSteps) {
    boolean mayShrink = flat.smooth().isConstant();
    double[] repaired = y.clone();
    for (int i : singles.rows) {
      repaired[i] = 0;
      weights[i] = 0;
    }
    avoidEdges(mayShrink);
    double[] tangent = x.clone();
    double[] r = residual(tangent, repaired);
    boolean[] idle = new boolean[x.length];
    double[] target = targets(r, mayShrink, idle);
    // The second pass removes the rounding of the first.
    for (double shrink : new double[] {1e-12, 1e-4}) {
      double[] u = residual(tangent, repaired);
      Arrays.setAll(u, j -> idle[j] ? 0 : u[j] - target[j]);
      boolean converged = solve(u, idle, shrink, mostSteps);
      double[] ku = flat.apply(u, new double[y.length]);
      Arrays.setAll(repaired, i -> repaired[i] - weights[i] * ku[i]);
      // Even with no Q the step counts, as the bound prices its rounding at this x.
      Vectors.addScaled(-1, u, tangent);
      if (!converged) {
        break;
      }
    }
    return new DualPoint(tangent, repaired);
  }

  /** Slows each dual in proportion to its nearness to an edge that shrinking would not mend. */
  private void avoidEdges(boolean mayShrink) {
    for (Block block : flat.blocks()) {
      Separable sum = block.separable();
      for (int i = block.from(); i < block.to(); i++) {
        double room = mayShrink ? Double.POSITIVE_INFINITY : 0;
        if (sum != null) {
          double lower = sum.conjugateLower(i - block.from());
          double upper = sum.conjugateUpper(i - block.from());
          room = mayShrink && lower < 0 ? Double.POSITIVE_INFINITY : y[i] - lower;
          room = mayShrink && upper > 0 ? room : Math.min(room, upper - y[i]);
        }
        weights[i] = Math.min(weights[i], Math.max(0, room) / Math.abs(reach[i]));
      }
    }
  }

  /** What each column's residual should be, for its own rows to absorb; idle where any will do. */
  private double[] targets(double[] r, boolean mayShrink, boolean[] idle) {
    double[] unit = flat.scales().column();
    double[] least = singles.leastAbsorbed;
    double[] most = singles.mostAbsorbed;
    double worst = 0;
    for (int j = 0; j < r.length; j++) {
      idle[j] = mayShrink && least[j] < 0 && most[j] > 0;
      worst =
          idle[j] ? worst : Math.max(worst, unit[j] * Math.max(least[j] - r[j], r[j] - most[j]));
    }
    double[] target = new double[r.length];
    for (int j = 0; j < r.length; j++) {
      double margin = Math.min(worst / unit[j], (most[j] - least[j]) / 2);
      idle[j] |= Math.min(r[j] - least[j], most[j] - r[j]) > CAUTION * worst / unit[j];
      target[j] = Math.min(most[j] - margin / 8, Math.max(least[j] + margin / 8, r[j]));
    }
    return target;
  }

  private double[] residual(double[] at, double[] duals) {
    return flat.smooth().addGradient(at, flat.adjoint(duals, new double[at.length]));
  }

  /** Replaces r by u, which is zero in the idle columns. False if the steps ran out. */
  private boolean solve(double[] r, boolean[] idle, double shrink, int mostSteps) {
    double[] unit = flat.scales().column();
    double[] rows = flat.applyAbsolute(unit);
    Arrays.setAll(rows, i -> weights[i] * rows[i]);
    double[] sums = flat.adjointAbsolute(rows);
    double[] curvature = flat.smooth().hessian().diagonal();
    double[] diagonal = new double[r.length];
    Arrays.setAll(diagonal, j -> idle[j] ? 0 : sums[j] / unit[j] + curvature[j]);
    return new ConjugateGradients(r.length)
            .solve(
                (u, out) -> {
                  flat.apply(u, rows);
                  Arrays.setAll(rows, i -> weights[i] * rows[i]);
                  flat.smooth().hessian().apply(u, curvature);
                  Vectors.addScaled(1, curvature, flat.adjoint(rows, out));
                },
                ConjugateGradients.jacobi(j -> diagonal[j]),
                shrink,
                mostSteps,
                r)
        == ConjugateGradients.Ending.CONVERGED;
  }
}
