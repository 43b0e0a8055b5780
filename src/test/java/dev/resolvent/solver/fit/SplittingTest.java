package dev.resolvent.solver.fit;

import static dev.resolvent.function.Functions.centered;
import static dev.resolvent.function.Functions.l1;
import static dev.resolvent.function.Functions.squaredL2;
import static dev.resolvent.function.Functions.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.Functions;
import dev.resolvent.linalg.SpectralDecomposition;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Driver;
import dev.resolvent.solver.engine.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplittingTest {
  private static final int SIDE = 12;
  private static final int SIZE = SIDE * SIDE;
  private static final Options OPTIONS =
      Options.defaults().withTolerance(1e-4).withMaxIterations(3000);

  private final Random random = new Random(1);

  /** A square on a dark ground, from a third as many mixtures as it has pixels. */
  private List<Term> scan() {
    double[] picture =
        IntStream.range(0, SIZE).mapToDouble(i -> i / SIDE > 5 && i % SIDE > 3 ? 1 : 0).toArray();
    LinearOperator a =
        Operators.sparse(
            SIZE / 3,
            SIZE,
            IntStream.range(0, 4 * SIZE).map(k -> k / 12).toArray(),
            random.ints(4 * SIZE, 0, SIZE).toArray(),
            random.doubles(4 * SIZE).toArray());
    double[] b = new double[SIZE / 3];
    a.apply(picture, b);
    Arrays.setAll(b, i -> b[i] + 0.1 * random.nextGaussian());
    return new ArrayList<>(
        List.of(
            new Term(centered(b, squaredL2()), a),
            new Term(weighted(0.2, Functions.groupL2(2)), Operators.gradient(SIDE, SIDE))));
  }

  /** The problem is too small to be sent to splitting, so the general methods can check it. */
  private static Solution proveAndCompare(List<Term> terms) {
    Problem problem = new Problem(terms);
    Splitting method = new Splitting(FitModel.of(problem), OPTIONS);
    Solution split =
        Driver.run(method, new GapJudge(method, OPTIONS.tolerance()), OPTIONS, Monitor.NONE);
    double optimum = Solver.solve(problem, Options.defaults().withTolerance(1e-8)).objective();
    assertThat(split.certificate()).isEqualTo(Certificate.GAP);
    assertThat(optimum).isBetween(split.lowerBound(), split.objective() * (1 + 1e-8));
    return split;
  }

  @Test
  void totalVariationUnderAMatrixIsProvenWithOrWithoutPenaltiesOnX() {
    proveAndCompare(scan());
    for (var penalty : List.of(Functions.box(0, Double.POSITIVE_INFINITY), weighted(0.1, l1()))) {
      List<Term> terms = scan();
      terms.add(new Term(penalty, Operators.identity(SIZE)));
      assertThat(proveAndCompare(terms).x()).contains(0.0);
    }
  }

  @Test
  void aNuclearNormGivesExactRankAndAProof() {
    int n = 40;
    double[] u = random.doubles(n, 1, 2).toArray();
    double[] m = IntStream.range(0, n * n).mapToDouble(i -> u[i / n] * u[i % n]).toArray();
    Term nuclear = new Term(weighted(3, Functions.nuclear(n, n)), Operators.identity(n * n));
    Term fit = new Term(centered(m, weighted(0.5, squaredL2())), Operators.identity(n * n));
    Solution solution = Solver.solve(Problem.of(nuclear, fit), OPTIONS);
    double optimum = 3 * Arrays.stream(u).map(v -> v * v).sum() - 4.5;
    assertThat(solution.algorithm()).isEqualTo("auto/splitting");
    assertThat(solution.certificate()).isEqualTo(Certificate.GAP);
    assertThat(optimum).isBetween(solution.lowerBound(), solution.objective() + 1e-9);
    assertThat(SpectralDecomposition.singularValues(solution.x(), n)).hasSize(1);
  }

  @Test
  void itGoesOnFromACheckpoint() {
    FitModel model = FitModel.of(new Problem(scan()));
    Splitting first = new Splitting(model, OPTIONS);
    Splitting second = new Splitting(model, OPTIONS);
    IntStream.range(0, 19).forEach(k -> first.step());
    second.restore(Arrays.stream(first.state()).map(double[]::clone).toArray(double[][]::new));
    for (int k = 0; k < 40; k++) {
      first.step();
      second.step();
    }
    assertThat(second.x()).containsExactly(first.x(), within(1e-12));
  }
}
