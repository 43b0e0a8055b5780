package dev.resolvent.solver.interior;

import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.interior.ConicProgram.Row;
import java.util.Arrays;

/**
 * Follows a program's central path from an infeasible start, by Mehrotra's predictor-corrector
 * method (1992) with Gondzio's centrality correctors (1996). It has no test of optimality: it says
 * how far it has come, and when it can get no further.
 */
final class PathFollower {
  /** The share of the way to the boundary that a step takes at least, and at most. */
  private static final double LEAST_FRACTION = 0.99;

  private static final double MOST_FRACTION = 0.9999;

  /** The range of the shifts that keep the factors stable, relative to the sizes of x and y. */
  private static final double LEAST_SHIFT = 1e-12;

  private static final double MOST_SHIFT = 1e-9;

  /** Within that range the shifts are this share of the barrier's own curvature. */
  private static final double SHIFT_PER_MU = 1e-4;

  /** An x near zero is taken to have this size, in the problem's own units. */
  private static final double LEAST_X = 1e-3;

  /** The predictor's second-order term counts in full if the product of its two steps is this. */
  private static final double TRUSTED = 0.1;

  /**
   * A second start is this many times further out than the path that stalled; y is often far short.
   */
  private static final double FURTHER_X = 10;

  private static final double FURTHER_Y = 1e3;

  /** A factorisation with this many multiplications for each entry costs many solves. */
  private static final double DEAR = 100;

  /** The accuracy of a direction that is only a guide, and of one that is taken. */
  private static final double ROUGH = 1e-3;

  private static final double FINE = 1e-7;

  /** Gondzio's: aim this much further, and bring products within this factor of their target. */
  private static final double AMBITION = 0.3;

  private static final double BAND = 10;

  /** A relative residual this small is rounding error, and cannot be expected to fall. */
  private static final double ROUNDING = 1e-13;

  /** In the problem's own units, the size that stands in for an x or an optimum of zero. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Progress is a fall to this share of the least error so far. */
  private static final double PROGRESS = 0.8;

  final ConicProgram program;
  final double[] x;
  final double[] y;

  /** The relative residuals of the rows and of the columns, and the relative duality gap. */
  double primalError;

  double dualError;
  double gap;
  double objective;
  double leastPrimalError = Double.POSITIVE_INFINITY;

  /** Steps since the last progress. */
  int idleSteps;

  private final SaddleSystem system;

  /** Only then do x and y appear in separate equations, so that each can take its own step. */
  private final boolean linear;

  private final Slacks slacks;
  private final double[] rowResidual;
  private final double[] columnResidual;
  private final double[] aim;

  private final Trend trend;

  private Direction taken;
  private Direction trial;
  private double mu;

  private double leastError = Double.POSITIVE_INFINITY;
  private double rowSize;
  private double columnSize;

  private final class Direction {
    final double[] dx = new double[x.length];
    final double[] dy = new double[y.length];
    final double[] ds = new double[aim.length];
    final double[] dz = new double[aim.length];
    double primalStep;
    double dualStep;

    double shorterStep() {
      return Math.min(1, Math.min(primalStep, dualStep));
    }
  }

  PathFollower(ConicProgram program, SaddleSystem system) {
    linear =
        program.hessian().entries() == 0
            && program.cones().isEmpty()
            && Arrays.stream(program.rows()).allMatch(row -> row.softness() == 0);
    this.program = program;
    this.system = system;
    slacks = new Slacks(program);
    x = new double[program.columns()];
    y = new double[program.rows().length];
    rowResidual = new double[y.length];
    columnResidual = new double[x.length];
    aim = new double[slacks.s.length];
    trend = new Trend(slacks);
    taken = new Direction();
    trial = new Direction();
  }

  /** Starts afresh; if asked to, further out than the path has got. */
  void startCold(boolean further) {
    double primal = further ? Math.max(1, FURTHER_X * Vectors.maxAbs(x)) : 1;
    double dual = further ? Math.max(1, FURTHER_Y * Vectors.maxAbs(y)) : 1;
    new FirstIterate(program, slacks, x, y).cold(system, primal, dual);
    leastError = Double.POSITIVE_INFINITY;
    idleSteps = 0;
    trend.reset();
    measure();
  }

  void startWarm(double[] x0, double[] y0) {
    new FirstIterate(program, slacks, x, y).warm(x0, y0);
    measure();
  }

  /**
   * One iteration. False if it came to nothing finite; the iterate is then as it was.
   *
   * @param inStep whether residuals fall only as fast as the products s z. Where a program has no
   *     interior, a faster fall sends the iterates to infinity; but a distant solution needs it.
   */
  boolean step(boolean inStep) {
    factor();
    if (slacks.degree() > 0) {
      Vectors.combine(-1, slacks.s, 0, slacks.s, aim);
      solve(trial, 1, ROUGH);
      double predicted =
          slacks.meanProduct(
              Math.min(1, trial.primalStep), trial.ds, Math.min(1, trial.dualStep), trial.dz);
      double target = mu * Math.pow(Math.min(1, Math.max(0, predicted) / mu), 3);
      // The second-order term is that of a whole step, which misleads if only a short one can be
      // taken.
      double trust =
          Math.min(1, Math.min(1, trial.primalStep) * Math.min(1, trial.dualStep) / TRUSTED);
      Vectors.scale(trust, trial.ds);
      slacks.aim(target, trial.ds, trial.dz, aim);
      double share = inStep ? 1 - target / mu : 1;
      solve(taken, share, FINE);
      recentre(target, share);
    } else {
      solve(taken, 1, ROUNDING);
    }
    if (!Double.isFinite(Vectors.norm(taken.dx) + Vectors.norm(taken.dy) + taken.shorterStep())) {
      return false;
    }
    move();
    measure();
    trend.record(mu);

    leastPrimalError = Math.min(leastPrimalError, primalError);
    double error = error();
    idleSteps = error < PROGRESS * leastError ? 0 : idleSteps + 1;
    leastError = idleSteps == 0 ? error : leastError;
    return true;
  }

  /** The product of the errors that can still fall. A step may trade one for another. */
  private double error() {
    return Math.max(mu, Double.MIN_NORMAL)
        * Math.max(primalError, ROUNDING)
        * Math.max(dualError, ROUNDING)
        * rowSize
        * columnSize;
  }

  private void factor() {
    double[] d = new double[y.length];
    double squares = 0;
    int kept = 0;
    for (int i = 0; i < d.length; i++) {
      d[i] = program.rows()[i].softness();
      if (system.isKept(i)) {
        squares += y[i] * y[i];
        kept++;
      }
    }
    for (int t = 0; t < slacks.scalars; t++) {
      d[slacks.row[t]] += slacks.s[t] / slacks.z[t];
    }
    slacks.cones.forEach(cone -> cone.update(slacks.s, slacks.z));
    double primal = Math.max(LEAST_X, Vectors.norm(x) / Math.sqrt(x.length));
    double dual = squares > 0 ? Math.sqrt(squares / kept) : 1;
    dual = Math.max(dual, NEGLIGIBLE);
    double share = Math.min(MOST_SHIFT, Math.max(LEAST_SHIFT, SHIFT_PER_MU * mu / (primal * dual)));
    system.factor(d, slacks.cones, share * dual / primal, share * primal / dual);
  }

  /** The Newton direction that removes this share of the residuals, with Δs = aim − W² Δz. */
  private void solve(Direction d, double share, double accuracy) {
    Vectors.combine(-share, columnResidual, 0, columnResidual, d.dx);
    Vectors.combine(-share, rowResidual, 0, rowResidual, d.dy);
    for (int t = 0; t < aim.length; t++) {
      d.dy[slacks.row[t]] -= slacks.sign[t] * aim[t];
    }
    system.solve(d.dx, d.dy, accuracy);
    for (int t = 0; t < slacks.scalars; t++) {
      d.dz[t] = slacks.sign[t] * d.dy[slacks.row[t]];
      d.ds[t] = aim[t] - slacks.s[t] / slacks.z[t] * d.dz[t];
    }
    // A cone's W² is too ill-conditioned to multiply by, so its Δs comes from its rows.
    SparseRows g = program.matrix();
    for (int t = slacks.scalars; t < aim.length; t++) {
      int i = slacks.row[t];
      d.dz[t] = d.dy[i];
      d.ds[t] = -share * rowResidual[i];
      for (int p = g.start(i); p < g.start(i + 1); p++) {
        d.ds[t] -= g.value(p) * d.dx[g.column(p)];
      }
    }
    d.primalStep = slacks.longestStep(slacks.s, d.ds);
    d.dualStep = slacks.longestStep(slacks.z, d.dz);
    if (!linear) {
      d.primalStep = Math.min(d.primalStep, d.dualStep);
      d.dualStep = d.primalStep;
    }
  }

  /**
   * Lengthens the step by pulling in the products that block it; more often if factors are dear.
   */
  private void recentre(double target, double share) {
    int correctors = hasDearSteps() ? 3 : system.flopsPerEntry > DEAR / 5 ? 2 : 1;
    for (int k = 0; k < correctors && taken.shorterStep() < 1 - AMBITION / 2; k++) {
      double primal = Math.min(1, taken.primalStep + AMBITION);
      double dual = Math.min(1, taken.dualStep + AMBITION);
      for (int t = 0; t < slacks.scalars; t++) {
        double product = (slacks.s[t] + primal * taken.ds[t]) * (slacks.z[t] + dual * taken.dz[t]);
        double wanted = Math.min(BAND * target, Math.max(target / BAND, product));
        aim[t] += Math.max(wanted - product, -BAND * target) / slacks.z[t];
      }
      solve(trial, share, FINE);
      double before = Math.min(1, taken.primalStep) + Math.min(1, taken.dualStep);
      if (!(Math.min(1, trial.primalStep) + Math.min(1, trial.dualStep) > 1.01 * before)) {
        return;
      }
      Direction better = trial;
      trial = taken;
      taken = better;
    }
  }

  private void move() {
    double fraction =
        slacks.cones.isEmpty()
            ? Math.min(MOST_FRACTION, Math.max(LEAST_FRACTION, 1 - gap))
            : LEAST_FRACTION;
    taken.primalStep = Math.min(1, fraction * taken.primalStep);
    taken.dualStep = Math.min(1, fraction * taken.dualStep);

    Vectors.addScaled(taken.primalStep, taken.dx, x);
    Vectors.addScaled(taken.primalStep, taken.ds, slacks.s);
    Vectors.addScaled(taken.dualStep, taken.dy, y);
    Vectors.addScaled(taken.dualStep, taken.dz, slacks.z);
  }

  /** For each row, whether it is heading for its corner or wall, or for its cone's apex. */
  boolean[] activeRows() {
    return trend.activeRows(y.length);
  }

  /** Where a whole last step would have led: its residuals are zero, but it may be just outside. */
  double[] extrapolatedX() {
    double[] whole = x.clone();
    Vectors.addScaled(rest(taken.primalStep), taken.dx, whole);
    return whole;
  }

  double[] extrapolatedY() {
    double[] whole = y.clone();
    Vectors.addScaled(rest(taken.dualStep), taken.dy, whole);
    return whole;
  }

  /**
   * Moves copies of x and y the shortest way, in the metric of the last factors, to where the
   * columns balance. Duals that are near their edge hardly move, so they stay inside and give a
   * bound.
   */
  void balance(double[] atX, double[] duals) {
    double[] dx = new double[x.length];
    double[] dy = new double[y.length];
    program.hessian().apply(atX, dx);
    Vectors.combine(-1, dx, -1, program.cost(), dx);
    for (int i = 0; i < dy.length; i++) {
      program.matrix().addRow(i, -duals[i], dx);
    }
    system.solve(dx, dy, FINE);
    Vectors.addScaled(1, dx, atX);
    Vectors.addScaled(1, dy, duals);
  }

  /** The end of a direction that was cut short early says little. */
  private static double rest(double step) {
    return step > 0.5 ? 1 - step : 0;
  }

  private void measure() {
    program.hessian().apply(x, columnResidual);
    objective =
        program.constant() + Vectors.dot(x, columnResidual) / 2 + Vectors.dot(x, program.cost());
    Vectors.addScaled(1, program.cost(), columnResidual);
    columnSize = Math.max(Vectors.maxAbs(columnResidual), Vectors.maxAbs(y));
    program.matrix().apply(x, rowResidual);
    rowSize = Math.max(Vectors.maxAbs(rowResidual), Vectors.maxAbs(x)) + NEGLIGIBLE;
    for (int i = 0; i < y.length; i++) {
      Row row = program.rows()[i];
      program.matrix().addRow(i, y[i], columnResidual);
      rowResidual[i] -= row.center() + row.softness() * y[i];
      objective += row.softness() * y[i] * y[i] / 2;
    }
    for (int t = 0; t < aim.length; t++) {
      rowResidual[slacks.row[t]] += slacks.sign[t] * slacks.s[t];
      objective -= slacks.sign[t] * slacks.end[t] * slacks.s[t];
    }
    primalError = 0;
    for (int i = 0; i < y.length; i++) {
      double size = rowSize + Math.abs(program.rows()[i].center());
      primalError = Math.max(primalError, Math.abs(rowResidual[i]) / size);
    }
    dualError = Vectors.maxAbs(columnResidual) / (columnSize + Double.MIN_NORMAL);
    double products = Vectors.dot(slacks.s, slacks.z);
    mu = products / Math.max(1, slacks.degree());

    gap = products / Math.max(Math.abs(objective), NEGLIGIBLE);
  }

  NamedState state() {
    return trend
        .state()
        .put("x", x)
        .put("y", y)
        .put("slacks", slacks.s)
        .put("dualSlacks", slacks.z)
        .put("leastPrimalError", leastPrimalError)
        .put("leastError", leastError)
        .put("idleSteps", idleSteps);
  }

  void restore(NamedState saved) {
    trend.restore(saved);
    saved.copy("x", x);
    saved.copy("y", y);
    saved.copy("slacks", slacks.s);
    saved.copy("dualSlacks", slacks.z);

    leastPrimalError = saved.number("leastPrimalError");
    leastError = saved.number("leastError");
    idleSteps = (int) saved.number("idleSteps");
    measure();
  }

  boolean hasDearSteps() {
    return system.flopsPerEntry > DEAR;
  }
}
