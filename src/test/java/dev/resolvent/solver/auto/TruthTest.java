package dev.resolvent.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Problems made to tempt a wrong status or a bound that is too high. */
class TruthTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Options OPTIONS = Options.defaults().withMaxIterations(3000);

  private static Term row(ConvexFunction function, double... entries) {
    return new Term(function, Operators.dense(new double[][] {entries}));
  }

  private static Term onX(int size, ConvexFunction function) {
    return new Term(function, Operators.identity(size));
  }

  private static Term cost(double... coefficients) {
    return onX(coefficients.length, Functions.linear(coefficients));
  }

  private static Solution solve(Term... terms) {
    return Solver.solve(Problem.of(terms), OPTIONS);
  }

  @Test
  void aDistantSolutionIsNotInfeasible() {
    assertThat(solve(cost(1), row(Functions.box(1, NONE), 1e-8)).objective())
        .isCloseTo(1e8, within(1e2));
    for (double angle : new double[] {1e-4, 1e-7, 1e-10}) {
      Solution wedge =
          solve(
              cost(0, 1),
              row(Functions.box(1, NONE), 1, -1),
              row(Functions.box(-NONE, 0), 1, -1 - angle));
      assertThat(wedge.status()).isIn(Status.OPTIMAL, Status.ITERATION_LIMIT);
      if (wedge.status() == Status.OPTIMAL || angle == 1e-4) {
        assertThat(wedge.objective() * angle).isCloseTo(1, within(1e-4));
      }
    }
  }

  @Test
  void aRayOfDescentWithNoFeasiblePointIsInfeasible() {
    Solution solution =
        solve(
            cost(-1, -1), row(Functions.box(1, NONE), 1, -1), row(Functions.box(-NONE, 0), 1, -1));
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.ray())
        .containsExactly(new double[] {0, 0, -Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-9));
    assertThat(solution.lowerBound()).isNaN();
  }

  @Test
  void oneHugeVariableHidesNoConflictAmongTheOthers() {
    Term bounds =
        onX(3, Functions.box(new double[] {1e12, -NONE, 1.5}, new double[] {NONE, 1, NONE}));
    assertThat(solve(bounds, row(Functions.box(0, NONE), 0, 1, -1)).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void ballsThatDoNotMeetAreInfeasible() {
    Term other = onX(2, Functions.centered(new double[] {1.5, 1.5}, Functions.l2Ball(1)));
    assertThat(solve(onX(2, Functions.l2Ball(1)), other, onX(2, Functions.l1())).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aSmallSlopeOverALongWayCounts() {
    Solution solution =
        solve(
            onX(1, Functions.weighted(1e6, Functions.hinge())),
            cost(-1e-7),
            row(Functions.box(-NONE, 1e12), 1));
    assertThat(solution.objective()).isCloseTo(-1e5, within(0.1));
    assertThat(solution.lowerBound() > -1e5 + 1e-6).isFalse();
  }

  @Test
  void nearlyParallelColumnsAreNotConvergence() {
    Term fit =
        new Term(
            Functions.centered(new double[] {1, 2}, Functions.squaredL2()),
            Operators.dense(new double[][] {{1, 1}, {1, 1 + 1e-7}}));
    for (String algorithm : List.of("auto", "primal-dual", "primal-dual-sum")) {
      Solution solution = Solver.solve(Problem.of(fit), OPTIONS.withAlgorithm(algorithm));
      assertThat(solution.status() != Status.OPTIMAL || solution.objective() < 1e-6)
          .as(algorithm)
          .isTrue();
    }
  }

  @Test
  void anOptimumOfZeroIsReachedAtAnyScale() {
    for (double size : new double[] {1e-9, 1, 1e9}) {
      Solution fit =
          solve(row(Functions.centered(new double[] {3 * size}, Functions.squaredL2()), size));
      assertThat(fit.certificate()).isEqualTo(Certificate.GAP);
      assertThat(fit.x()[0]).isCloseTo(3, within(1e-8));
      Solution cone =
          solve(
              cost(0, 3 * size),
              row(Functions.box(0, NONE), 0, 1),
              row(Functions.box(0, NONE), 1, 1));
      assertThat(cone.status()).isEqualTo(Status.OPTIMAL);
      assertThat(cone.objective()).isZero();
    }
  }

  @Test
  void anOptimumOfZeroWithLargeDualsIsReached() {
    double[] ones = new double[300];
    Arrays.fill(ones, 1);
    Solution solution = solve(onX(300, Functions.entropy()), row(Functions.box(300, 300), ones));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()).containsExactly(ones, within(1e-6));
  }

  @Test
  void separableDataEndsThoughTheLossOnlyTendsToZero() {
    Solution solution =
        solve(new Term(Functions.logistic(), Operators.dense(new double[][] {{1, 2}, {3, -1}})));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isLessThan(1e-15);
  }

  @Test
  void aSteepFunctionDoesNotMakeTheStartLookOptimal() {
    for (double far : new double[] {2, 100}) {
      ConvexFunction exponential = Functions.conjugate(Functions.entropy());
      double[] best = {far, -far};
      Term pull = onX(2, Functions.centered(best.clone(), Functions.squaredL2()));
      exponential.prox(0.5, best);
      double optimum = exponential.value(best) + pull.function().value(best);
      assertThat(solve(onX(2, exponential), pull).objective())
          .isCloseTo(optimum, within(1e-6 * optimum));
    }
  }

  @Test
  void aFairGameEndsThoughAllItsDualsVanish() {
    double[][] pennies = {{0, 0, 1, -1}, {0, 0, -1, 1}, {-1, 1, 0, 0}, {1, -1, 0, 0}};
    Problem game =
        Problem.of(
            new Term(
                Functions.affine(Operators.dense(pennies), new double[4]), Operators.identity(4)),
            new Term(Functions.simplex(1), Operators.select(4, new int[] {0, 1})),
            new Term(Functions.simplex(1), Operators.select(4, new int[] {2, 3})));
    for (double[] start : new double[][] {{0, 0, 0, 0}, {1, 0, 0.2, 0.8}}) {
      Solution solution = Solver.solve(game, OPTIONS.withStart(start, null));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.x()).containsExactly(new double[] {0.5, 0.5, 0.5, 0.5}, within(1e-5));
    }
  }

  @Test
  void anObjectiveThatFallsWithNoRayIsNeverOptimal() {
    Solution solution = solve(onX(1, Functions.logBarrier()));
    assertThat(solution.status()).isIn(Status.ITERATION_LIMIT, Status.BREAKDOWN);
    assertThat(solution.x()[0]).isFinite();
  }

  @ParameterizedTest
  @EnumSource
  void noBoundPassesTheOptimumAndALimitReturnsTheBestPoint(Strategy strategy) {
    Fit fit = Fit.raw(new Random(3), 40, 6, 3);
    for (ConvexFunction loss : List.of(Functions.squaredL2(), Functions.l1(), Functions.linf())) {
      for (ConvexFunction penalty : Arrays.asList(null, Functions.l1(), Functions.l2Ball(1))) {
        Problem problem = fit.problem(loss, penalty);
        double optimum = Solver.solve(problem, OPTIONS.withTolerance(1e-10)).objective();
        List<Double> feasible = new ArrayList<>();
        Monitor check =
            new Monitor() {
              @Override
              public void progress(Progress progress, Algorithm algorithm) {
                assertThat(progress.assessment().lowerBound()).isLessThanOrEqualTo(optimum);
                feasible.add(progress.assessment().objective());
              }
            };
        Solution stopped =
            Auto.run(strategy, problem, OPTIONS.withTolerance(0).withMaxIterations(150), check);
        assertThat(stopped.iterations()).isEqualTo(150);
        assertThat(stopped.objective())
            .isCloseTo(Collections.min(feasible), within(1e-9 * optimum));
      }
    }
  }
}
