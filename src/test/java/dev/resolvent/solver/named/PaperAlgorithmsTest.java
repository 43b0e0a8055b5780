package dev.resolvent.solver.named;

import static dev.resolvent.solver.named.Instances.after;
import static dev.resolvent.solver.named.Instances.distance;
import static dev.resolvent.solver.named.Instances.from;
import static dev.resolvent.solver.named.Instances.lasso;
import static dev.resolvent.solver.named.Instances.matrix;
import static dev.resolvent.solver.named.Instances.named;
import static dev.resolvent.solver.named.Instances.onX;
import static dev.resolvent.solver.named.Instances.paper42;
import static dev.resolvent.solver.named.Instances.paper43;
import static dev.resolvent.solver.named.Instances.stepsToReach;
import static dev.resolvent.solver.named.Instances.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PaperAlgorithmsTest {
  /** The expected points come from a separate NumPy transcription of the printed formulas. */
  @ParameterizedTest
  @CsvSource({
    "primal-dual, 0.3, 0.25, 1.0281136325818427, -0.34333141384030225, 0.5765617871077764",
    "primal-dual-sum, 0.3, 0.25, 0.879946957319074, -0.4861963373557511, 0.8176000467462502",
    "primal-dual-skew, 0.9, 0.8, 1.044722377880027, -0.33926251299132276, 0.5466884915085883"
  })
  void sevenStepsAreThosePrinted(
      String name, double sigma, double tau, double a, double b, double c) {
    assertThat(after(7, lasso(), from(name, 1, 1, 1).withSteps(sigma, tau)).x())
        .containsExactly(new double[] {a, b, c}, within(1e-12));
  }

  @Test
  void algorithm19NeedsThePapersIterationCounts() {
    Options on42 = from("primal-dual-sum", 44, 0).withSteps(0.13, 7.6923);
    Options on43 = from("primal-dual-sum", 50.25, 50.25).withSteps(0.0001, 9999.0);
    assertThat(stepsToReach(new double[] {0, 0}, paper42(), on42)).isEqualTo(15);
    assertThat(stepsToReach(new double[] {100, 100}, paper43(), on43)).isEqualTo(478);
  }

  @Test
  void algorithm20StaysAtTheOptimumEvenFromDualsThatDoNotSumToZero() {
    double[][] duals = {{1, 2}, {3, 4}, {0, 0}, {0, 1}};
    Options options =
        named("primal-dual-consensus")
            .withSteps(0.13, 7.6923)
            .withStart(new double[] {44, 0}, duals);
    assertThat(after(400, paper42(), options).x()).containsExactly(new double[2], within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void inequality8HoldsAlongARun(int seed) {
    Random random = new Random(seed);
    LinearOperator k = Operators.dense(matrix(random, 2, 2));
    Problem problem =
        Problem.of(
            onX(Functions.centered(vector(random, 2), Functions.l1()), 2),
            new Term(seed % 2 == 0 ? Instances.rotation() : Instances.squaredDistanceTo(3, -1), k));
    Algorithm solution = after(5000, problem, named("primal-dual"));
    assertThat(Instances.residual(problem, solution)).isLessThan(1e-11);

    double product = random.nextDouble(0.1, 0.95);
    double sigma = Math.exp(random.nextDouble(-2, 2));
    double tau = product / (sigma * k.normBound() * k.normBound());
    Options options =
        named("primal-dual")
            .withSteps(sigma, tau)
            .withStart(vector(random, 2), matrix(random, 2, 2));
    Algorithm run = Solver.named(problem, options);
    double bound = Double.NaN;
    for (int n = 0; n <= 200; n++, run.step()) {
      double primal = Math.pow(distance(run.x(), solution.x()), 2) / (2 * tau);
      double dual = Math.pow(distance(run.duals()[1], solution.duals()[1]), 2) / (2 * sigma);
      bound = n == 0 ? primal + dual : bound;
      assertThat(primal + (1 - product) * dual).isLessThanOrEqualTo(bound);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"primal-dual", "primal-dual-sum", "primal-dual-consensus", "admm"})
  void chosenStepsFollowTheUnits(String name) {
    for (double length : new double[] {1e-6, 1, 1e6}) {
      for (double cost : new double[] {1e-6, 1, 1e6}) {
        double[][] points =
            Arrays.stream(Instances.POINTS_42)
                .map(point -> new double[] {length * point[0], length * point[1]})
                .toArray(double[][]::new);
        double[] weights = Arrays.stream(Instances.WEIGHTS_42).map(w -> cost * w).toArray();
        Problem problem = Instances.fermatWeber(points, weights);
        assertThat(after(150, problem, from(name, 44 * length, 0)).x())
            .containsExactly(new double[2], within(1e-6 * length));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"primal-dual", "primal-dual-skew", "primal-dual-sum"})
  void pointsFarFromTheOriginTakeNoLonger(String name) {
    double[][] points =
        Arrays.stream(Instances.POINTS_42)
            .map(point -> new double[] {5e6 + point[0], 4e6 + point[1]})
            .toArray(double[][]::new);
    Problem problem = Instances.fermatWeber(points, Instances.WEIGHTS_42);
    assertThat(stepsToReach(new double[] {5e6, 4e6}, problem, from(name, 5e6 + 44, 4e6)))
        .isEqualTo(stepsToReach(new double[2], paper42(), from(name, 44, 0)))
        .isPositive();
  }

  @Test
  void oneGivenStepFixesTheOther() {
    Options options = from("primal-dual-sum", 44, 0);
    double[] both = after(5, paper42(), options.withSteps(0.5, 2 * Steps.MARGIN)).x();
    assertThat(after(5, paper42(), options.withSteps(0.5, null)).x()).containsExactly(both);
    assertThat(after(5, paper42(), options.withSteps(null, 2 * Steps.MARGIN)).x())
        .containsExactly(both);
  }
}
