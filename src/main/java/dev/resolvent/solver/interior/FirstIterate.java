package dev.resolvent.solver.interior;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.interior.ConicProgram.Row;
import java.util.Arrays;
import java.util.List;

/** Where a path starts: at a guess of x and y, with slacks moved well inside their cones. */
final class FirstIterate {
  /** Makes the least-squares problems of a cold start definite. */
  private static final double SHIFT = 1e-8;

  /** Mehrotra's: the worst slack ends half its violation inside. */
  private static final double OVERSHOOT = 1.5;

  /** No product s z starts above this multiple of the typical one, however far off a bound is. */
  private static final double SPREAD = 1e2;

  /** The least shift of a warm start, in the problem's own units. */
  private static final double WARM = 1e-4;

  /** A warm start shifts by this share of its worst residual. */
  private static final double WARM_SHARE = 0.1;

  private final ConicProgram program;
  private final Slacks slacks;
  private final double[] x;
  private final double[] y;

  FirstIterate(ConicProgram program, Slacks slacks, double[] x, double[] y) {
    this.program = program;
    this.slacks = slacks;
    this.x = x;
    this.y = y;
  }

  /**
   * The x nearest to meeting every row, and the least y that balances the cost (Mehrotra, 1992).
   */
  void cold(SaddleSystem system, double leastPrimal, double leastDual) {
    Row[] rows = program.rows();
    double[] d = new double[rows.length];
    double[] b = new double[rows.length];
    for (int i = 0; i < d.length; i++) {
      Row row = rows[i];
      // A bound that the origin meets by far must not draw x towards itself.
      boolean idle = row.center() > 0 ? row.leastDual() == 0 : row.mostDual() == 0;
      double reach = idle ? 1 + row.center() * row.center() : 1;
      d[i] = row.softness() + (row.hasLeast() || row.hasMost() || row.inCone() ? reach : 0);
      b[i] = row.center();
    }
    system.factor(d, List.of(), SHIFT, SHIFT);
    Arrays.fill(x, 0);
    system.solve(x, b, 1e-6);
    double[] a = new double[x.length];
    program.hessian().apply(x, a);
    Vectors.combine(-1, a, -1, program.cost(), a);
    Arrays.fill(y, 0);
    system.solve(a, y, 1);
    moveInside(leastPrimal, leastDual);
  }

  /** Starts from the given point, as far inside as its residuals are large. */
  void warm(double[] x0, double[] y0) {
    Vectors.copy(x0, x);
    Vectors.copy(y0, y);
    double[] gradient = new double[x.length];
    program.hessian().apply(x, gradient);
    Vectors.addScaled(1, program.cost(), gradient);
    for (int i = 0; i < y.length; i++) {
      program.matrix().addRow(i, y[i], gradient);
    }
    double[] misses = misses();
    double worst = Vectors.maxAbs(gradient);
    for (int i = 0; i < y.length; i++) {
      Row row = program.rows()[i];
      double wanted = Math.min(row.mostDual(), Math.max(row.leastDual(), y[i] + misses[i]));
      worst = Math.max(worst, Math.abs(wanted - y[i]));
    }
    double shift = Math.max(WARM, WARM_SHARE * worst);
    moveInside(shift, shift);
  }

  /** G x − center − softness y, which the slacks must make up. */
  private double[] misses() {
    double[] misses = new double[y.length];
    program.matrix().apply(x, misses);
    Row[] rows = program.rows();
    Arrays.setAll(misses, i -> misses[i] - rows[i].center() - rows[i].softness() * y[i]);
    return misses;
  }

  private void moveInside(double leastPrimal, double leastDual) {
    double[] misses = misses();
    double[] s = slacks.s;
    double[] z = slacks.z;
    double primalShift = leastPrimal;
    double dualShift = leastDual;
    for (int t = 0; t < s.length; t++) {
      int i = slacks.row[t];
      s[t] = -slacks.sign[t] * misses[i];
      z[t] = slacks.sign[t] * (y[i] - slacks.end[t]);
      if (t < slacks.scalars && !isCorner(i)) {
        primalShift = Math.max(primalShift, -OVERSHOOT * s[t]);
        dualShift = Math.max(dualShift, -OVERSHOOT * z[t]);
      }
    }
    for (ConeScaling cone : slacks.cones) {
      primalShift = Math.max(primalShift, -OVERSHOOT * cone.depth(s));
      dualShift = Math.max(dualShift, -OVERSHOOT * cone.depth(z));
    }
    for (ConeScaling cone : slacks.cones) {
      s[cone.at] += primalShift;
      z[cone.at] += dualShift;
      y[slacks.row[cone.at]] = z[cone.at];
    }
    for (int t = 0; t < slacks.scalars; t += isCorner(slacks.row[t]) ? 2 : 1) {
      if (isCorner(slacks.row[t])) {
        placeCorner(t, primalShift, dualShift);
      } else {
        placeWall(t, primalShift, dualShift);
      }
      y[slacks.row[t]] = slacks.end[t] + slacks.sign[t] * z[t];
    }
  }

  private boolean isCorner(int i) {
    return program.rows()[i].hasLeast() && program.rows()[i].hasMost();
  }

  private void placeWall(int t, double primalShift, double dualShift) {
    double s = Math.max(0, slacks.s[t]) + primalShift;
    double z = Math.max(0, slacks.z[t]) + dualShift;
    double most = SPREAD * primalShift * dualShift;
    boolean far = s / primalShift > z / dualShift;
    slacks.s[t] = far ? s : Math.min(s, most / z);
    slacks.z[t] = far ? Math.min(z, most / s) : z;
  }

  /** The pairs t and t + 1 belong to the two ends of one interval of duals. */
  private void placeCorner(int t, double primalShift, double dualShift) {
    double width = slacks.end[t + 1] - slacks.end[t];
    double margin = Math.min(dualShift, width / 2);
    for (int side = t; side <= t + 1; side++) {
      slacks.z[side] = Math.max(margin, Math.min(width - margin, slacks.z[side]));
      slacks.s[side] = Math.max(0, slacks.s[side]) + primalShift * dualShift / slacks.z[side];
    }
  }
}
