package dev.resolvent.solver.named;

import dev.resolvent.function.Functions;
import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Small problems for the tests of the named algorithms. */
public final class Instances {
  public static final double[][] POINTS_42 = {{59, 0}, {20, 0}, {-20, 48}, {-20, -48}};
  public static final double[] WEIGHTS_42 = {5, 5, 13, 13};

  private Instances() {}

  public static Problem fermatWeber(double[][] points, double... weights) {
    return new Problem(
        IntStream.range(0, points.length)
            .mapToObj(
                i ->
                    onX(
                        Functions.centered(
                            points[i], Functions.weighted(weights[i], Functions.l2())),
                        points[i].length))
            .toList());
  }

  public static Problem paper42() {
    return fermatWeber(POINTS_42, WEIGHTS_42);
  }

  public static Problem paper43() {
    return fermatWeber(new double[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {100, 100}}, 1, 1, 1, 1, 4);
  }

  /** 0.3 ‖x‖₁ + ‖K x − b‖². */
  public static Problem lasso() {
    double[][] rows = {{1, 2, 0}, {0, 1, -1}, {1, 0, 1}, {2, -1, 0.5}};
    return Problem.of(
        onX(Functions.weighted(0.3, Functions.l1()), 3),
        new Term(squaredDistanceTo(1, -2, 0.5, 3), Operators.dense(rows)));
  }

  /** Three functions and a rotation, which is no subdifferential; every operator is Id. */
  public static Problem mixedSum(Random random) {
    return Problem.of(
        onX(Functions.centered(vector(random, 2), Functions.l1()), 2),
        onX(squaredDistanceTo(vector(random, 2)), 2),
        onX(Functions.box(-0.5, 0.25), 2),
        onX(rotation(), 2));
  }

  /** B(v) = (−v₁, v₀). */
  public static MonotoneOperator rotation() {
    return (step, v) -> {
      double first = v[0];
      v[0] = (first + step * v[1]) / (1 + step * step);
      v[1] = (v[1] - step * first) / (1 + step * step);
    };
  }

  public static MonotoneOperator squaredDistanceTo(double... center) {
    return Functions.centered(center, Functions.squaredL2());
  }

  public static Term onX(MonotoneOperator monotone, int size) {
    return new Term(monotone, Operators.identity(size));
  }

  public static double[] vector(Random random, int size) {
    return random.doubles(size, -2, 2).toArray();
  }

  public static double[][] matrix(Random random, int rows, int columns) {
    double[][] matrix = new double[rows][];
    Arrays.setAll(matrix, i -> vector(random, columns));
    return matrix;
  }

  public static Options named(String algorithm) {
    return Options.defaults().withAlgorithm(algorithm);
  }

  public static Options from(String algorithm, double... x0) {
    return named(algorithm).withStart(x0, null);
  }

  public static Algorithm after(int steps, Problem problem, Options options) {
    return advance(steps, Solver.named(problem, options));
  }

  public static Algorithm advance(int steps, Algorithm algorithm) {
    for (int n = 0; n < steps && algorithm.ended() == null; n++) {
      algorithm.step();
    }
    return algorithm;
  }

  public static double distance(double[] a, double[] b) {
    return Math.sqrt(IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum());
  }

  /** The first iteration within 1e-3 of the optimum, or −1. */
  public static int stepsToReach(double[] optimum, Problem problem, Options options) {
    Algorithm algorithm = Solver.named(problem, options);
    for (int n = 1; n <= 2000; n++) {
      algorithm.step();
      if (distance(algorithm.x(), optimum) <= 1e-3) {
        return n;
      }
    }
    return -1;
  }

  /** How far conditions (35) are from holding: K x = J_B(K x + y) and Σ K* y = 0. */
  public static double residual(Problem problem, Algorithm algorithm) {
    double[][] y = algorithm.duals();
    double[] sum = new double[problem.size()];
    double worst = 0;
    for (int i = 0; i < y.length; i++) {
      Term term = problem.terms().get(i);
      double[] dual = y[i];
      double[] image = new double[dual.length];
      term.operator().apply(algorithm.x(), image);
      double[] resolved = new double[dual.length];
      Arrays.setAll(resolved, j -> image[j] + dual[j]);
      term.monotone().resolvent(1, resolved);
      worst = Math.max(worst, distance(image, resolved));
      term.operator().addAdjoint(1, dual, sum, new double[sum.length]);
    }
    return Math.max(worst, distance(sum, new double[sum.length]));
  }
}
