package dev.resolvent.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What ends a run must not depend on the basis of the columns. */
class ParallelColumnsTest {
  private static final Options OPTIONS = Options.defaults().withMaxIterations(1500);

  /** A line through readings at times in milliseconds; only its slope is penalised. */
  private static Problem line(
      int count, double span, double origin, ConvexFunction loss, ConvexFunction penalty) {
    Random random = new Random(count);
    double[][] a = new double[count][];
    double[] b = new double[count];
    Arrays.setAll(a, i -> new double[] {origin + Math.rint(span * i / (count - 1)), 1});
    Arrays.setAll(b, i -> 20.0 * i / (count - 1) + 0.3 * random.nextGaussian());
    return new Fit(a, b).problem(loss, Functions.weighted(new double[] {1, 0}, penalty));
  }

  @ParameterizedTest
  @CsvSource({"3, 2e3", "200, 2e3", "50, 2e4", "50, 3.6e6"})
  void timestampsGiveTheLineThatTimesFromZeroGive(int count, double span) {
    for (ConvexFunction penalty : List.of(Functions.squaredL2(), Functions.l1())) {
      ConvexFunction loss = Functions.squaredL2();
      double best = Solver.solve(line(count, span, 0, loss, penalty), OPTIONS).objective();
      Solution solution = Solver.solve(line(count, span, 1.7e12, loss, penalty), OPTIONS);
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(best, within(1e-4 * best));
      assertThat(solution.lowerBound()).isLessThanOrEqualTo(best);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void aPolynomialInYearsFitsAsOneInDecadesDoes(int degree) {
    double[] b = new Random(1).doubles(41).toArray();
    double[][] years = new double[b.length][degree + 1];
    double[][] decades = new double[b.length][degree + 1];
    for (int i = 0; i < b.length; i++) {
      for (int k = 0; k <= degree; k++) {
        years[i][k] = Math.pow(1980 + i, k);
        decades[i][k] = Math.pow((i - 20) / 10.0, k);
      }
    }
    Solution best = Solver.solve(new Fit(decades, b).problem(Functions.squaredL2(), null), OPTIONS);
    Solution raw = Solver.solve(new Fit(years, b).problem(Functions.squaredL2(), null), OPTIONS);
    assertThat(raw.status()).isEqualTo(Status.OPTIMAL);
    assertThat(raw.objective()).isCloseTo(best.objective(), within(1e-5 * best.objective()));
  }

  @Test
  void aMethodThatCannotFindTheLineSaysSo() {
    int warned = 0;
    for (ConvexFunction loss : List.of(Functions.squaredL2(), Functions.l1(), Functions.huber(1))) {
      for (ConvexFunction penalty : List.of(Functions.squaredL2(), Functions.l1())) {
        double best = Solver.solve(line(5, 2e3, 0, loss, penalty), OPTIONS).objective();
        Problem problem = line(5, 2e3, 1.7e12, loss, penalty);
        List<Solution> solutions = new ArrayList<>();
        for (Strategy strategy : Strategy.values()) {
          solutions.add(Auto.run(strategy, problem, OPTIONS, Monitor.NONE));
        }
        solutions.add(Solver.solve(problem, OPTIONS.withAlgorithm("primal-dual")));
        for (Solution solution : solutions) {
          assertThat(solution.lowerBound()).as(solution.algorithm()).isLessThanOrEqualTo(best);
          if (solution.status() == Status.OPTIMAL) {
            assertThat(solution.objective())
                .as(solution.algorithm())
                .isCloseTo(best, within(1e-4 * best));
          }
          warned += solution.assessment().warning() == null ? 0 : 1;
        }
      }
    }
    assertThat(warned).isPositive();
  }
}
