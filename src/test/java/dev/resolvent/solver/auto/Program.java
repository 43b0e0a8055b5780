package dev.resolvent.solver.auto;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Minimise x' Q x / 2 + c' x with lower ≤ A x ≤ upper and least ≤ x ≤ most. Q may be null. */
record Program(
    double[][] q,
    double[] c,
    double[][] a,
    double[] lower,
    double[] upper,
    double[] least,
    double[] most) {
  static final double NONE = Double.POSITIVE_INFINITY;

  /** Small whole numbers, so that ties, infeasibility and rays are all common. */
  static Program any(Random random, boolean quadratic) {
    int n = 2 + random.nextInt(7);
    int m = 1 + random.nextInt(7);
    double[][] a = matrix(m, n, random);
    double[][] rows = bounds(m, random);
    double[][] columns = bounds(n, random);
    double[][] q = quadratic ? gram(matrix(n + 2, n, random), 1) : null;
    return new Program(q, matrix(1, n, random)[0], a, rows[0], rows[1], columns[0], columns[1]);
  }

  /** Feasible by its making, and bounded by its box. */
  static Program solvable(Random random, int m, int n, boolean quadratic) {
    double[][] a = matrix(m, n, random);
    double[] inside = random.doubles(n, 0, 2).toArray();
    double[] lower = times(a, inside);
    double[] upper = lower.clone();
    Arrays.setAll(
        lower, i -> i % 3 == 0 ? lower[i] : i % 3 == 1 ? lower[i] - random.nextDouble() : -NONE);
    double[] most = random.doubles(n, 2, 6).toArray();
    double[][] q = quadratic ? gram(matrix(n / 2, n, random), 0) : null;
    return new Program(q, random.doubles(n, -5, 5).toArray(), a, lower, upper, new double[n], most);
  }

  private static double[][] matrix(int m, int n, Random random) {
    double[][] a = new double[m][n];
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextInt(3) == 0 ? 0 : random.nextInt(9) - 4);
      row[random.nextInt(n)] = 1;
    }
    return a;
  }

  private static double[][] gram(double[][] b, double ridge) {
    int n = b[0].length;
    double[][] q = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        for (double[] row : b) {
          q[i][j] += row[i] * row[j];
        }
      }
      q[i][i] += ridge;
    }
    return q;
  }

  private static double[][] bounds(int count, Random random) {
    double[][] bounds = new double[2][count];
    for (int i = 0; i < count; i++) {
      double at = random.nextInt(7) - 3;
      int kind = random.nextInt(6);
      bounds[0][i] = kind == 0 ? -NONE : at;
      bounds[1][i] = kind == 1 ? at : kind < 3 ? at + 1 + random.nextInt(6) : NONE;
    }
    return bounds;
  }

  static double[] times(double[][] a, double[] x) {
    double[] ax = new double[a.length];
    Operators.dense(a).apply(x, ax);
    return ax;
  }

  Problem problem() {
    int n = c.length;
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(Functions.box(lower, upper), Operators.dense(a)));
    terms.add(new Term(Functions.box(least, most), Operators.identity(n)));
    terms.add(new Term(Functions.linear(c), Operators.identity(n)));
    if (q != null) {
      terms.add(new Term(Functions.quadratic(Operators.dense(q)), Operators.identity(n)));
    }
    return new Problem(terms);
  }
}
