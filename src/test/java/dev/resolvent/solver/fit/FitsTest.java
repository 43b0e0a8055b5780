package dev.resolvent.solver.fit;

import static dev.resolvent.function.Functions.box;
import static dev.resolvent.function.Functions.centered;
import static dev.resolvent.function.Functions.l1;
import static dev.resolvent.function.Functions.squaredL2;
import static dev.resolvent.function.Functions.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Functions;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FitsTest {
  private static final Options OPTIONS = Options.defaults().withMaxIterations(5000);
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Random random = new Random(1);

  /** Correlated columns, the last of them an intercept. */
  private double[][] table(int rows, int columns) {
    double[][] a = new double[rows][columns];
    for (double[] row : a) {
      double shared = 0.5 * random.nextGaussian();
      Arrays.setAll(row, j -> j == columns - 1 ? 1 : shared + random.nextGaussian());
    }
    return a;
  }

  private double[] response(double[][] a, int used) {
    double[] truth = random.doubles(used, -2, 2).toArray();
    return Arrays.stream(a)
        .mapToDouble(row -> Vectors.dot(truth, row) + random.nextGaussian())
        .toArray();
  }

  private static double[] butIntercept(double weight, int size) {
    return IntStream.range(0, size).mapToDouble(j -> j == size - 1 ? 0 : weight).toArray();
  }

  private static Term onX(ConvexFunction function, int size) {
    return new Term(function, Operators.identity(size));
  }

  private static Problem lasso(double[][] a, double[] b, double weight) {
    int n = a[0].length;
    return Problem.of(
        new Term(centered(b, squaredL2()), Operators.dense(a)),
        onX(weighted(butIntercept(weight, n), l1()), n));
  }

  /** With Σ K* y = 0, Fenchel's inequality makes the dual objective a bound, whoever found y. */
  private static Solution solveAndCheckProof(Problem problem, String algorithm) {
    Solution solution = Solver.solve(problem, OPTIONS.withTolerance(1e-9));
    assertThat(solution.algorithm()).isEqualTo(algorithm);
    assertThat(solution.certificate()).isEqualTo(Certificate.GAP);
    assertThat(solution.iterations()).isLessThan(60);
    double[] sum = new double[problem.size()];
    double objective = 0;
    double dual = 0;
    for (int i = 0; i < problem.terms().size(); i++) {
      Term term = problem.terms().get(i);
      double[] v = new double[term.operator().outputSize()];
      term.operator().apply(solution.x(), v);
      objective += term.function().value(v);
      dual -= term.function().conjugate(solution.duals()[i]);
      term.operator().addAdjoint(1, solution.duals()[i], sum, new double[sum.length]);
    }
    assertThat(Vectors.maxAbs(sum)).isLessThan(1e-3);
    assertThat(solution.objective()).isCloseTo(objective, within(1e-11 * Math.abs(objective)));
    assertThat(solution.lowerBound()).isCloseTo(dual, within(1e-5 * Math.abs(objective)));
    return solution;
  }

  @Test
  void everyLossWithEveryPenaltyIsProven() {
    int n = 12;
    double[][] a = table(80, n);
    double[] b = response(a, 3);
    double[] scales = random.doubles(n, -3, 3).toArray();
    Term lasso = onX(weighted(butIntercept(4, n), l1()), n);
    Term ridge = onX(centered(scales, squaredL2()), n);
    Term groups =
        onX(weighted(9, Functions.groupL2(new int[][] {{0, 5}, {1, 2, 3}, {4, 6, 7}})), n);
    List<List<Term>> penalties =
        List.of(
            List.of(),
            List.of(lasso),
            List.of(lasso, ridge, ridge),
            List.of(groups),
            List.of(groups, ridge),
            List.of(onX(box(0, NONE), n)),
            List.of(lasso, onX(box(-0.1, 0.4), n)),
            List.of(
                new Term(centered(scales, Functions.quantile(0.3)), Operators.diagonal(scales))),
            List.of(
                new Term(box(1, NONE), Operators.diagonal(scales)),
                onX(Functions.linear(scales), n),
                ridge),
            List.of(new Term(weighted(30, l1()), Operators.select(n, new int[] {7, 2, 2}))));
    double[] labels = Arrays.stream(b).map(Math::signum).toArray();
    List<Term> losses =
        List.of(
            new Term(
                centered(b, weighted(random.doubles(80).toArray(), squaredL2())),
                Operators.dense(a)),
            new Term(centered(b, Functions.huber(0.5)), Operators.dense(a)),
            new Term(
                Functions.logistic(),
                Operators.chain(Operators.dense(table(80, n)), Operators.diagonal(labels))));
    for (Term loss : losses) {
      for (List<Term> penalty : penalties) {
        List<Term> terms = new ArrayList<>(penalty);
        terms.add(loss);
        solveAndCheckProof(new Problem(terms), "auto/working-set");
      }
    }
  }

  @Test
  void zerosAreExactAndOnlyWhereTheGradientAllows() {
    double[][] a = table(40, 300);
    Solution fit = solveAndCheckProof(lasso(a, response(a, 4), 20), "auto/working-set");
    for (int j = 0; j < 299; j++) {
      assertThat(fit.x()[j] == 0).isEqualTo(Math.abs(fit.duals()[1][j]) < 20 - 1e-6);
    }
    assertThat(Arrays.stream(fit.x()).filter(entry -> entry != 0).count()).isBetween(3L, 40L);
  }

  @Test
  void aTermForEachSampleRunsAsOneBlock() {
    int n = 4;
    List<Term> terms = new ArrayList<>();
    double[] cost = new double[3 * n];
    for (double[] row : table(60, n)) {
      int[] columns = IntStream.range(0, 3 * n).toArray();
      terms.add(
          new Term(
              Functions.logSumExp(),
              Operators.sparse(
                  3,
                  3 * n,
                  Arrays.stream(columns).map(j -> j / n).toArray(),
                  columns,
                  Arrays.stream(columns).mapToDouble(j -> row[j % n]).toArray())));
      int label = random.nextInt(3);
      IntStream.range(0, n).forEach(j -> cost[label * n + j] -= row[j]);
    }
    terms.add(onX(Functions.linear(cost), 3 * n));
    double[] weights =
        IntStream.range(0, 3 * n).mapToDouble(j -> j % n == n - 1 ? 0 : 0.5).toArray();
    terms.add(onX(weighted(weights, squaredL2()), 3 * n));
    solveAndCheckProof(new Problem(terms), "auto/working-set");
  }

  @Test
  void aWideSupportVectorMachineIsSolvedThroughItsDual() {
    LinearOperator a = Operators.dense(table(50, 400));
    solveAndCheckProof(
        Problem.of(new Term(weighted(0.01, Functions.hinge()), a), onX(squaredL2(), 400)),
        "auto/dual-working-set");
  }

  @Test
  void aPathOfWarmStartsTakesUnderAThirdOfTheIterations() {
    double[][] a = table(100, 600);
    double[] b = response(a, 20);
    long cold = 0;
    long warm = 0;
    Options next = OPTIONS;
    for (int k = 0; k < 20; k++) {
      Problem problem = lasso(a, b, 400 * Math.pow(0.01, k / 19.0));
      Solution fit = Solver.solve(problem, next);
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      next = OPTIONS.withStart(fit.x(), fit.duals());
      warm += fit.iterations();
      cold += Solver.solve(problem, OPTIONS).iterations();
    }
    assertThat(3 * warm).isLessThan(cold);
  }

  @Test
  void aRunGoesOnFromItsCheckpoint() {
    double[][] a = table(60, 400);
    Problem problem = lasso(a, response(a, 20), 5);
    List<Checkpoint> saved = new ArrayList<>();
    Solution whole =
        Solver.run(
            problem,
            OPTIONS,
            new Monitor() {
              @Override
              public void progress(Progress p, Algorithm at) {
                saved.add(
                    new Checkpoint(
                        at.name(),
                        p.iteration(),
                        0,
                        Arrays.stream(at.state()).map(double[]::clone).toArray(double[][]::new)));
              }
            });
    Checkpoint late = saved.get(saved.size() - 2);
    List<Long> seen = new ArrayList<>();
    Solution resumed =
        Solver.run(
            problem,
            OPTIONS,
            new Monitor() {
              @Override
              public void progress(Progress p, Algorithm at) {
                seen.add(p.iteration());
              }

              @Override
              public Checkpoint resumeFrom() {
                return late;
              }
            });
    assertThat(seen.get(0)).isPositive().isEqualTo(late.iteration());
    assertThat(resumed.iterations()).isEqualTo(whole.iterations());
    assertThat(resumed.x()).containsExactly(whole.x(), within(1e-8));
  }

  /** The columns are parallel to 13 digits, so each alone looks optimal where it is far from it. */
  @Test
  void nearlyParallelColumnsGiveNoBoundAboveTheOptimum() {
    double[][] a =
        IntStream.range(0, 30).mapToObj(i -> new double[] {1e14 + i, 1}).toArray(double[][]::new);
    double[] b = IntStream.range(0, 30).mapToDouble(i -> i).toArray();
    for (double weight : new double[] {0, 1}) {
      FitModel model = FitModel.of(lasso(a, b, weight));
      WorkingSet method = new WorkingSet(model, new double[2]);
      for (int k = 0; k < 10; k++) {
        method.step();
        // The slope 1 fits exactly, at the cost of its penalty.
        assertThat(new FitGap(model).lowerBound(method.x(), method.stackedDual(), 0, NONE))
            .isLessThanOrEqualTo(weight);
      }
    }
  }

  @Test
  void whatItCannotProveGoesToTheGeneralMethods() {
    double[][] twins =
        Arrays.stream(table(20, 2))
            .map(row -> new double[] {row[0], row[0]})
            .toArray(double[][]::new);
    Term loss = new Term(centered(response(twins, 1), squaredL2()), Operators.dense(twins));
    assertThat(Solver.solve(Problem.of(loss), OPTIONS).status()).isEqualTo(Status.OPTIMAL);
  }

  /** Far along the ray, the cost is less than the rounding of the loss's gradient. */
  @Test
  void aCostBetweenEqualColumnsIsUnboundedAndHasNoBound() {
    for (int draw = 0; draw < 60; draw++) {
      double[][] twins =
          Arrays.stream(table(20, 2))
              .map(row -> new double[] {row[0], row[0]})
              .toArray(double[][]::new);
      Term loss = new Term(centered(response(twins, 1), squaredL2()), Operators.dense(twins));
      Problem falling = Problem.of(loss, onX(Functions.linear(new double[] {1, -1}), 2));
      Solution solution = Solver.solve(falling, OPTIONS);
      assertThat(solution.status()).as("draw %d", draw).isEqualTo(Status.UNBOUNDED);
      assertThat(solution.lowerBound()).isNaN();
    }
  }

  /** The solution is huge, so a residual that is nothing beside x = 0 matters beside it. */
  @Test
  void aDistantSolutionGivesNoBoundAboveTheOptimum() {
    double[][] a = table(20, 2);
    for (int trial = 0; trial < 10; trial++) {
      double[] b = random.doubles(20, 2e9, 2e9 + 0.01).toArray();
      double best =
          Solver.solve(lasso(a, Arrays.stream(b).map(v -> v - 2e9).toArray(), 0), OPTIONS)
              .objective();
      FitModel model = FitModel.of(lasso(a, b, 0));
      double[] near = {1e-9, 0};
      double[] y = new WorkingSet(model, near).stackedDual();
      assertThat(new FitGap(model).lowerBound(near, y, 0, NONE)).isLessThanOrEqualTo(best);
    }
  }

  @Test
  void penaltiesAloneAreSolvedAtOnceAndNeedLittleMemory() {
    int n = 6000;
    double[] centre = random.doubles(n, -2, 2).toArray();
    Solution solution =
        solveAndCheckProof(
            Problem.of(onX(centered(centre, l1()), n), onX(box(0, 1), n)), "auto/working-set");
    assertThat(solution.iterations()).isZero();
    assertThat(solution.x())
        .containsExactly(Arrays.stream(centre).map(c -> Math.min(1, Math.max(0, c))).toArray());
    assertThat(FitMemory.bytes(List.of(l1()), List.of(Operators.identity(200_000))).orElseThrow())
        .isLessThan(60_000_000);
  }

  @Test
  void stepsAndMonotoneFitsAlongASignalAreExactInOneStep() {
    int n = 200;
    double[] signal =
        IntStream.range(0, n).mapToDouble(i -> i / 50 + random.nextGaussian()).toArray();
    Term fit = onX(centered(signal, weighted(random.doubles(n, 0.1, 3).toArray(), squaredL2())), n);
    double[] weights = random.doubles(n, -1, 9).map(w -> Math.max(0, w)).toArray();
    for (ConvexFunction link :
        List.of(
            weighted(weights, l1()),
            weighted(9, Functions.quantile(0.2)),
            box(0, NONE),
            box(-NONE, 0))) {
      Solution solution =
          solveAndCheckProof(Problem.of(fit, new Term(link, Operators.gradient(n))), "auto/chain");
      assertThat(solution.iterations()).isOne();
      assertThat(Arrays.stream(solution.x()).distinct().count()).isLessThan(n / 2);
    }
  }
}
