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
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.proof.ProblemJudge;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StrategiesTest {
  private static final Options OPTIONS = Options.defaults().withMaxIterations(30_000);

  private static List<Problem> problems() {
    Random random = new Random(5);
    return List.of(
        Program.solvable(random, 10, 16, false).problem(),
        Program.solvable(random, 10, 16, true).problem(),
        Large.sparseLasso(600),
        Large.linkedDepots(50),
        // Long rows, which stand outside the factorisation.
        Program.solvable(random, 4, 240, false).problem());
  }

  @ParameterizedTest
  @EnumSource
  void eachReachesTheSameOptimumAndStartsWarmFromIt(Strategy strategy) {
    for (Problem problem : problems()) {
      Solution best = Auto.run(Strategy.NEWTON, problem, OPTIONS.withTolerance(1e-9), Monitor.NONE);
      Solution cold = Auto.run(strategy, problem, OPTIONS, Monitor.NONE);
      assertThat(cold.status()).isEqualTo(Status.OPTIMAL);
      assertThat(cold.algorithm())
          .isEqualToIgnoringCase("auto/" + strategy.name().replace('_', '-'));
      assertThat(cold.objective())
          .isCloseTo(best.objective(), within(1.1e-6 * Math.abs(best.objective())));
      Solution warm =
          Auto.run(strategy, problem, OPTIONS.withStart(best.x(), best.duals()), Monitor.NONE);
      assertThat(warm.iterations()).isLessThanOrEqualTo(8);
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachGoesOnFromACheckpoint(Strategy strategy) {
    FlatProblem flat = new FlatProblem(problems().get(1));
    Algorithm first = strategy.start(flat, OPTIONS);
    Algorithm second = strategy.start(flat, OPTIONS);
    int steps = strategy == Strategy.INTERIOR_POINT ? 3 : 19;
    for (int k = 0; k < steps; k++) {
      first.step();
    }
    second.restore(Arrays.stream(first.state()).map(double[]::clone).toArray(double[][]::new));
    for (int k = 0; k < 2 * steps; k++) {
      first.step();
      second.step();
    }
    assertThat(second.x()).containsExactly(first.x(), within(1e-9));
  }

  @Test
  void dualsMeetTheOptimalityConditions() {
    Problem problem = problems().get(1);
    Solution solution = Solver.solve(problem, OPTIONS.withTolerance(1e-9));
    double[] sum = new double[problem.size()];
    for (int i = 0; i < problem.terms().size(); i++) {
      problem
          .terms()
          .get(i)
          .operator()
          .addAdjoint(1, solution.duals()[i], sum, new double[sum.length]);
    }
    assertThat(sum).containsExactly(new double[sum.length], within(1e-6));
  }

  @Test
  void manySmallTermsTakeFewIterations() {
    Solution solution = Solver.solve(Large.linkedDepots(10_000), OPTIONS.withMaxIterations(300));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aProgramWithADearFactorIsFirstTriedWithoutIt() {
    Solution solution = Solver.solve(Large.sparseProgram(25_000), OPTIONS.withMaxIterations(3));
    assertThat(solution.algorithm()).isEqualTo("auto/diagonal");
  }

  @Test
  void aHeadStartHandsOverWhenItsStepsAreUsed() {
    FlatProblem flat = new FlatProblem(problems().get(0));
    Algorithm both =
        new HeadStart(
            Strategy.DIAGONAL.start(flat, OPTIONS),
            5,
            Strategy.INTERIOR_POINT.start(flat, OPTIONS));
    Solution solution =
        Driver.run(
            both, new ProblemJudge(flat, 1e-6, ProblemJudge.Kind.POLISHING), OPTIONS, Monitor.NONE);
    assertThat(solution.algorithm()).isEqualTo("auto/interior-point");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void aMatrixThatWouldFillIsNotFactored() {
    Solution solution =
        Auto.run(
            Strategy.NEWTON,
            Large.sparseLasso(100_000),
            OPTIONS.withMaxIterations(1000),
            Monitor.NONE);
    assertThat(solution.algorithm()).isEqualTo("auto/diagonal");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void anOperatorWithNoMatrixGivesTheClosedForm() {
    double[] b = new Random(1).doubles(4096, -1, 1).toArray();
    Term sparse = new Term(Functions.l1(), Operators.dct(b.length));
    double[] spectrum = new double[b.length];
    sparse.operator().apply(b, spectrum);
    double optimum =
        Arrays.stream(spectrum).map(Math::abs).map(c -> c < 0.5 ? c * c : c - 0.25).sum();
    Term fit = new Term(Functions.centered(b, Functions.squaredL2()), Operators.identity(b.length));
    Problem problem = Problem.of(fit, sparse);
    Options capped = OPTIONS.withMaxIterations(300);
    Solution general = Auto.run(Strategy.INTERIOR_POINT, problem, capped, Monitor.NONE);
    assertThat(general.algorithm()).isEqualTo("auto/diagonal");
    for (Solution solution : new Solution[] {general, Solver.solve(problem, capped)}) {
      assertThat(optimum).isBetween(solution.lowerBound(), solution.objective() + 1e-9);
      assertThat(solution.gap()).isLessThan(1e-6);
    }
  }
}
