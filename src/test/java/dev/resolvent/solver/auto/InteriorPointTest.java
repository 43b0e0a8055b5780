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
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InteriorPointTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Options OPTIONS = Options.defaults().withMaxIterations(60);

  private static Solution solve(Problem problem) {
    return solve(problem, OPTIONS, Monitor.NONE);
  }

  private static Solution solve(Problem problem, Options options, Monitor monitor) {
    Solution solution = Auto.run(Strategy.INTERIOR_POINT, problem, options, monitor);
    assertThat(solution.algorithm()).isEqualTo("auto/interior-point");
    return solution;
  }

  private static Solution proven(Problem problem) {
    Solution solution = solve(problem);
    assertThat(solution.certificate()).isEqualTo(Certificate.GAP);
    return solution;
  }

  private static Term onX(int size, ConvexFunction function) {
    return new Term(function, Operators.identity(size));
  }

  @Test
  void everyConicFormHasTheOptimumThatItsProxGives() {
    Random random = new Random(1);
    double[] normal = random.doubles(6, -1, 1).toArray();
    for (ConvexFunction base :
        List.of(
            Functions.l1(),
            Functions.huber(0.3),
            Functions.hinge(),
            Functions.quantile(0.2),
            Functions.epsilonInsensitive(0.4),
            Functions.box(-0.2, 0.5),
            Functions.simplex(2),
            Functions.halfspace(normal, -3),
            Functions.hyperplane(normal, 1),
            Functions.max(),
            Functions.linf(),
            Functions.sumLargest(2),
            Functions.l1Ball(1),
            Functions.l2(),
            Functions.l2Ball(1),
            Functions.groupL2(2),
            Functions.secondOrderCone())) {
      double[] center = random.doubles(6, -1, 1).toArray();
      ConvexFunction function = Functions.weighted(1.7, Functions.centered(center, base));
      double[] prox = random.doubles(6, -3, 3).toArray();
      ConvexFunction pull = Functions.centered(prox.clone(), Functions.squaredL2());
      function.prox(0.5, prox);
      Solution solution = proven(Problem.of(onX(6, function), onX(6, pull)));
      assertThat(solution.x()).as("%s", base).containsExactly(prox, within(3e-3));
      assertThat(solution.iterations()).as("%s", base).isLessThan(16);
    }
  }

  @ParameterizedTest
  @EnumSource
  void zerosAndActiveBoundsAreExact(Strategy strategy) {
    Random random = new Random(2);
    double[][] a = new double[30][];
    Arrays.setAll(a, i -> random.doubles(10, -1, 1).toArray());
    Fit fit = new Fit(a, Arrays.stream(a).mapToDouble(row -> 3 * row[0] + 2 * row[5]).toArray());
    for (ConvexFunction penalty :
        List.of(
            Functions.weighted(9, Functions.l1()),
            Functions.weighted(9, Functions.groupL2(2)),
            Functions.l1Ball(4))) {
      Problem problem = fit.problem(Functions.squaredL2(), penalty);
      double[] x = Auto.run(strategy, problem, OPTIONS.withMaxIterations(3000), Monitor.NONE).x();
      assertThat(IntStream.range(0, 10).filter(j -> x[j] != 0))
          .as("%s", penalty)
          .containsExactly(0, 5);
    }
    Problem bounded = fit.problem(Functions.squaredL2(), Functions.box(-1, 1.1));
    double[] x = Auto.run(strategy, bounded, OPTIONS.withMaxIterations(3000), Monitor.NONE).x();
    assertThat(List.of(x[0], x[5])).containsOnly(1.1);
  }

  /** Wide, with one equation too many; points on a line are best moved in their order. */
  @Test
  void aTransportPlanIsProvenAndHasExactZeros() {
    int n = 30;
    int[] row =
        IntStream.range(0, 2 * n * n).map(k -> k % 2 == 0 ? k / 2 / n : n + k / 2 % n).toArray();
    int[] column = IntStream.range(0, row.length).map(k -> k / 2).toArray();
    double[] ones = IntStream.range(0, row.length).mapToDouble(k -> 1).toArray();
    double[] cost =
        IntStream.range(0, n * n).mapToDouble(k -> Math.pow(k / n - k % n + 2, 2)).toArray();
    Solution solution =
        proven(
            Problem.of(
                onX(n * n, Functions.linear(cost)),
                onX(n * n, Functions.box(0, NONE)),
                new Term(Functions.box(1, 1), Operators.sparse(2 * n, n * n, row, column, ones))));
    assertThat(solution.objective()).isCloseTo(4 * n, within(1e-4));
    assertThat(Arrays.stream(solution.x()).filter(v -> v != 0)).hasSize(n);
  }

  @Test
  void rowsThatMayBeBrokenAtAHugePriceAreKept() {
    Program program = Program.solvable(new Random(3), 12, 20, false);
    List<Term> terms = new ArrayList<>(program.problem().terms());
    terms.set(0, new Term(Functions.equal(program.upper()), Operators.dense(program.a())));
    double best = proven(new Problem(terms)).objective();
    ConvexFunction price =
        Functions.weighted(1e7, Functions.centered(program.upper(), Functions.l1()));
    terms.set(0, new Term(price, Operators.dense(program.a())));
    assertThat(solve(new Problem(terms)).objective())
        .isCloseTo(best, within(1e-5 * Math.abs(best)));
  }

  @Test
  void aFreeInterceptAndColumnsWithOneBoundAreProven() {
    Fit fit = Fit.raw(new Random(4), 80, 6, 2);
    double[] weights = {0, 1, 1, 1, 1, 1};
    for (ConvexFunction penalty :
        List.of(Functions.weighted(weights, Functions.l1()), Functions.box(0, NONE))) {
      double best = proven(fit.problem(Functions.quantile(0.3), penalty)).objective();
      Options loose = OPTIONS.withTolerance(1e-3).withMaxIterations(100_000);
      Solution firstOrder =
          Auto.run(
              Strategy.DIAGONAL,
              fit.problem(Functions.quantile(0.3), penalty),
              loose,
              Monitor.NONE);
      assertThat(firstOrder.certificate()).isEqualTo(Certificate.GAP);
      assertThat(firstOrder.lowerBound()).isBetween(0.998 * best, best);
    }
  }

  @Test
  void aSmallEquationIsMetBesideHugeRows() {
    Problem problem =
        Problem.of(
            onX(3, Functions.linear(new double[] {1, 1e-3, -1e-3})),
            onX(3, Functions.box(new double[] {1e9, 0, 0}, new double[] {2e9, 1, 1})),
            new Term(Functions.box(0, 0), Operators.dense(new double[][] {{0, 1, -30}})));
    for (Strategy strategy : Strategy.values()) {
      double[] x = Auto.run(strategy, problem, OPTIONS.withMaxIterations(3000), Monitor.NONE).x();
      assertThat(x[1]).as("%s", strategy).isCloseTo(30 * x[2], within(1e-4));
    }
  }

  @Test
  void aWarmStartSavesSteps() {
    long cold = 0;
    long warm = 0;
    for (int seed = 0; seed < 5; seed++) {
      Random random = new Random(seed);
      Program program = Program.solvable(random, 30, 50, true);
      Solution before = proven(program.problem());
      Arrays.setAll(program.c(), j -> program.c()[j] * (1 + 0.05 * random.nextGaussian()));
      cold += proven(program.problem()).iterations();
      Solution after =
          solve(program.problem(), OPTIONS.withStart(before.x(), before.duals()), Monitor.NONE);
      assertThat(after.status()).isEqualTo(Status.OPTIMAL);
      warm += after.iterations();
    }
    assertThat(warm).isLessThan(cold * 3 / 4);
  }

  @Test
  void aCheckpointResumesIfItFitsAndIsPassedOverIfNot() {
    Problem problem = Program.solvable(new Random(5), 30, 50, false).problem();
    List<Checkpoint> saved = new ArrayList<>();
    Monitor saver =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            double[][] state =
                Arrays.stream(algorithm.state()).map(double[]::clone).toArray(double[][]::new);
            saved.add(new Checkpoint(algorithm.name(), progress.iteration(), 0, state));
          }
        };
    Solution whole = solve(problem, OPTIONS, saver);
    Checkpoint good = saved.get(1);
    double[][] unnamed = good.state().clone();
    unnamed[0] = new double[unnamed[0].length];
    double[][] shorter = good.state().clone();
    shorter[1] = new double[1];
    double[][] other = new NamedState().put("x", 1).arrays();
    for (double[][] state : List.of(good.state(), unnamed, shorter, other)) {
      List<Long> seen = new ArrayList<>();
      Monitor resumer =
          new Monitor() {
            @Override
            public void progress(Progress progress, Algorithm algorithm) {
              seen.add(progress.iteration());
            }

            @Override
            public Checkpoint resumeFrom() {
              return new Checkpoint(good.algorithm(), good.iteration(), 0, state);
            }
          };
      assertThat(solve(problem, OPTIONS, resumer).x()).containsExactly(whole.x(), within(1e-6));
      assertThat(seen.get(0)).isEqualTo(state == good.state() ? good.iteration() : 0);
    }
  }
}
