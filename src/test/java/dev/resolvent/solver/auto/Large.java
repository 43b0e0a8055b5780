package dev.resolvent.solver.auto;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded problems of any size, for tests and benchmarks. */
final class Large {
  private Large() {}

  /** Ten nonzeros in each row, twice as many rows as columns, column sizes over two decades. */
  static Problem sparseLasso(int nonzeros) {
    Random random = new Random(1);
    int n = nonzeros / 20;
    double[] sizes = random.doubles(n, -1, 1).map(e -> Math.pow(10, e)).toArray();
    LinearOperator a = sparse(2 * n, sizes, random);
    double[] b = new double[2 * n];
    a.apply(Arrays.stream(sizes).map(size -> random.nextInt(10) == 0 ? 1 / size : 0).toArray(), b);
    Arrays.setAll(b, i -> b[i] + 0.1 * random.nextGaussian());
    return Problem.of(
        new Term(Functions.centered(b, Functions.squaredL2()), a),
        new Term(Functions.l1(), Operators.identity(n)));
  }

  /**
   * The cheapest x ≥ 0 with A x = b, with ten nonzeros in each row and four columns for each row.
   */
  static Problem sparseProgram(int nonzeros) {
    Random random = new Random(2);
    int m = nonzeros / 10;
    LinearOperator a = sparse(m, random.doubles(4L * m, 1, 2).toArray(), random);
    double[] b = new double[m];
    a.apply(random.doubles(4L * m).toArray(), b);
    return Problem.of(
        new Term(Functions.equal(b), a),
        new Term(
            Functions.linear(random.doubles(4L * m, 1, 2).toArray()), Operators.identity(4 * m)),
        new Term(Functions.box(0, Double.POSITIVE_INFINITY), Operators.identity(4 * m)));
  }

  private static LinearOperator sparse(int rows, double[] sizes, Random random) {
    int[] row = IntStream.range(0, 10 * rows).map(k -> k / 10).toArray();
    int[] column = random.ints(row.length, 0, sizes.length).toArray();
    double[] value =
        Arrays.stream(column).mapToDouble(j -> sizes[j] * random.nextGaussian()).toArray();
    return Operators.sparse(rows, sizes.length, row, column, value);
  }

  /**
   * A chain of depots in the plane; nine terms in ten tie one to a customer, the rest to the next.
   */
  static Problem linkedDepots(int terms) {
    Random random = new Random(3);
    int n = terms / 5;
    List<Term> all = new ArrayList<>();
    for (int k = 0; k < terms; k++) {
      int at = 2 * (k / 10);
      int next = (at + 2) % n;
      all.add(
          k % 10 == 0
              ? new Term(
                  Functions.weighted(2, Functions.l2()),
                  Operators.sparse(
                      2,
                      n,
                      new int[] {0, 0, 1, 1},
                      new int[] {at, next, at + 1, next + 1},
                      new double[] {1, -1, 1, -1}))
              : new Term(
                  Functions.centered(random.doubles(2, 0, 100).toArray(), Functions.l2()),
                  Operators.select(n, new int[] {at, at + 1})));
    }
    return new Problem(all);
  }
}
