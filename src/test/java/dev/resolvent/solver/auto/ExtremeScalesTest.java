package dev.resolvent.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One huge number, in the data or in an iterate that runs off, must not excuse the others. */
class ExtremeScalesTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Options OPTIONS = Options.defaults().withMaxIterations(20_000);

  private static Term affine(double[] offset, double[]... rows) {
    return new Term(
        Functions.affine(Operators.dense(rows), offset), Operators.identity(offset.length));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "primal-dual"})
  void aLineThroughTimestampsKeepsItsSlope(String algorithm) {
    Random random = new Random(1);
    double[][] a = new double[20][];
    double[] b = new double[20];
    Arrays.setAll(a, t -> new double[] {t, 1});
    Arrays.setAll(b, t -> 1.7e9 + t + 0.003 * random.nextGaussian());
    Solution solution =
        Solver.solve(
            new Fit(a, b).problem(Functions.squaredL2(), null), OPTIONS.withAlgorithm(algorithm));
    assertThat(solution.x()[0]).isCloseTo(1, within(5e-4));
    assertThat(solution.objective()).isLessThan(3e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e6, 1e10, 1e12, 1e16})
  void aSteepPenaltyAtRestHidesNothing(double weight) {
    Problem problem =
        Problem.of(
            new Term(
                Functions.weighted(weight, Functions.centered(new double[] {1}, Functions.l1())),
                Operators.dense(new double[][] {{1, 1}})),
            new Term(
                Functions.centered(new double[] {3, 0}, Functions.squaredL2()),
                Operators.identity(2)));
    Solution solution = Solver.solve(problem, OPTIONS);
    if (solution.status() == Status.OPTIMAL || weight <= 1e12) {
      assertThat(solution.objective()).isCloseTo(2, within(2e-6));
    }
  }

  @Test
  void aRowFarFromTheOriginIsStillMet() {
    double far = 1e6;
    Problem problem =
        Problem.of(
            new Term(Functions.box(far, NONE), Operators.identity(2)),
            new Term(Functions.box(2 * far + 1, NONE), Operators.dense(new double[][] {{1, 1}})),
            new Term(
                Functions.centered(new double[] {far, far}, Functions.l1()),
                Operators.identity(2)));
    assertThat(Solver.solve(problem, OPTIONS).objective()).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "primal-dual", "primal-dual-sum", "douglas-rachford"})
  void anInclusionWithNoSolutionIsNeverOptimal(String algorithm) {
    Term orthant = new Term(Functions.box(0, NONE), Operators.identity(2));
    for (Problem problem :
        List.of(
            Problem.of(affine(new double[] {1, 1}, new double[] {1, 0}, new double[] {0, 0})),
            Problem.of(affine(new double[] {1, 0}, new double[] {1, 1}, new double[] {1, 1})),
            Problem.of(
                affine(new double[] {-1, -1}, new double[] {0, 1}, new double[] {-1, 0}), orthant),
            Problem.of(
                affine(new double[2], new double[] {1, 0}, new double[] {0, 0}),
                new Term(Functions.linear(new double[] {0, 1}), Operators.identity(2))))) {
      Solution solution = Solver.solve(problem, OPTIONS.withAlgorithm(algorithm));
      assertThat(solution.status()).isIn(Status.ITERATION_LIMIT, Status.BREAKDOWN);
      assertThat(Arrays.stream(solution.x())).allMatch(Double::isFinite);
    }
  }

  @Test
  void aFlatRowOfAnAffineMapCounts() {
    Solution solution =
        Solver.solve(
            Problem.of(affine(new double[] {1, 2}, new double[] {1e8, 0}, new double[] {0, 1e-8})),
            OPTIONS);
    assertThat(solution.status() != Status.OPTIMAL || Math.abs(solution.x()[1] / -2e8 - 1) < 1e-5)
        .isTrue();
  }

  @Test
  void aSlightSlopeIsStillUnbounded() {
    Term kink =
        new Term(Functions.centered(new double[] {1}, Functions.l1()), Operators.identity(1));
    Term tilt = new Term(Functions.linear(new double[] {1.0000001}), Operators.identity(1));
    assertThat(Solver.solve(Problem.of(kink, tilt), OPTIONS).status()).isEqualTo(Status.UNBOUNDED);
    Term bowl = new Term(Functions.squaredL2(), Operators.select(2, new int[] {0}));
    Term cost = new Term(Functions.linear(new double[] {1, 1e-10}), Operators.identity(2));
    assertThat(Solver.solve(Problem.of(bowl, cost), OPTIONS).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aToleranceBelowRoundingEndsTheRun() {
    Problem problem =
        Fit.raw(new Random(1), 30, 4, 2).problem(Functions.squaredL2(), Functions.l1());
    Solution solution = Solver.solve(problem, OPTIONS.withTolerance(1e-18));
    assertThat(solution.status()).isEqualTo(Status.BREAKDOWN);
    assertThat(solution.gap()).isLessThan(1e-11);
  }
}
