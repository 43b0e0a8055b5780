package dev.resolvent.solver.auto;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import java.util.Random;

/** Regression data as it comes: an intercept, and correlated columns of very different sizes. */
record Fit(double[][] a, double[] b) {
  static Fit raw(Random random, int rows, int columns, double decades) {
    double[] sizes =
        random.doubles(columns, -decades / 2, decades / 2).map(e -> Math.pow(10, e)).toArray();
    double[] truth = Arrays.stream(sizes).map(size -> random.nextGaussian() / size).toArray();
    double[][] a = new double[rows][columns];
    for (double[] row : a) {
      double shared = 2 + random.nextGaussian();
      Arrays.setAll(
          row, j -> j == 0 ? sizes[0] : sizes[j] * (shared + 0.1 * random.nextGaussian()));
    }
    return new Fit(
        a, Arrays.stream(Program.times(a, truth)).map(v -> v + random.nextGaussian()).toArray());
  }

  Problem problem(ConvexFunction loss, ConvexFunction penalty) {
    Term data = new Term(Functions.centered(b, loss), Operators.dense(a));
    return penalty == null
        ? Problem.of(data)
        : Problem.of(data, new Term(penalty, Operators.identity(a[0].length)));
  }
}
