package dev.resolvent.solver.interior;

import dev.resolvent.solver.interior.ConicProgram.Row;
import dev.resolvent.solver.interior.ConicProgram.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * The complementary pairs (s, z) of a program. Each finite end of a row's interval of duals has
 * one: z = sign (y − end) ≥ 0, and s ≥ 0 enters the row as G x − center − softness y + sign s = 0.
 * The entries of the cones follow these scalar pairs, with z = y.
 */
final class Slacks {
  final int scalars;
  final int[] row;
  final double[] sign;
  final double[] end;
  final double[] s;
  final double[] z;
  final List<ConeScaling> cones = new ArrayList<>();

  Slacks(ConicProgram program) {
    Row[] rows = program.rows();
    int count = 0;
    for (Row each : rows) {
      count += (each.hasLeast() ? 1 : 0) + (each.hasMost() ? 1 : 0) + (each.inCone() ? 1 : 0);
    }
    row = new int[count];
    sign = new double[count];
    end = new double[count];
    s = new double[count];
    z = new double[count];
    int t = 0;
    for (int i = 0; i < rows.length; i++) {
      t = rows[i].hasLeast() ? define(t, i, 1, rows[i].leastDual()) : t;
      t = rows[i].hasMost() ? define(t, i, -1, rows[i].mostDual()) : t;
    }
    scalars = t;
    for (Span cone : program.cones()) {
      cones.add(new ConeScaling(t, cone.size()));
      for (int i = 0; i < cone.size(); i++) {
        t = define(t, cone.from() + i, 1, 0);
      }
    }
  }

  private int define(int t, int i, double direction, double at) {
    row[t] = i;
    sign[t] = direction;
    end[t] = at;
    return t + 1;
  }

  /** How many products s z there are; a cone counts as one. */
  int degree() {
    return scalars + cones.size();
  }

  /** The mean product after steps of these lengths. */
  double meanProduct(double primalStep, double[] ds, double dualStep, double[] dz) {
    double sum = 0;
    for (int t = 0; t < s.length; t++) {
      sum += (s[t] + primalStep * ds[t]) * (z[t] + dualStep * dz[t]);
    }
    return sum / Math.max(1, degree());
  }

  /** The longest step along d that keeps v, which is s or z, in its cones. */
  double longestStep(double[] v, double[] d) {
    double step = Double.POSITIVE_INFINITY;
    for (int t = 0; t < scalars; t++) {
      if (v[t] < -step * d[t]) {
        step = -v[t] / d[t];
      }
    }
    for (ConeScaling cone : cones) {
      step = Math.min(step, cone.longestStep(v, d));
    }
    return step;
  }

  /** The Δs that goes with Δz = 0, on the way to products s z = target, less the predictor's. */
  void aim(double target, double[] ds, double[] dz, double[] out) {
    for (int t = 0; t < scalars; t++) {
      out[t] = (target - ds[t] * dz[t]) / z[t] - s[t];
    }
    cones.forEach(cone -> cone.aim(target, s, ds, dz, out));
  }
}
