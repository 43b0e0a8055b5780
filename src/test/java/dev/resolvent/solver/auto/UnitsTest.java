package dev.resolvent.solver.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Functions;
import dev.resolvent.function.Separable;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The same problem in other units has the same answer, and takes about as many iterations. */
class UnitsTest {
  private static final int SEEDS = 2;
  private static final Options OPTIONS = Options.defaults().withMaxIterations(20_000);

  static final Map<String, Function<Random, Problem>> FAMILIES =
      new TreeMap<>(
          Map.of(
              "linear program", r -> Program.solvable(r, 12, 20, false).problem(),
              "quadratic program", r -> Program.solvable(r, 12, 20, true).problem(),
              "lasso", r -> fit(r, Functions.squaredL2(), Functions.l1()),
              "median", r -> fit(r, Functions.l1(), null),
              "nonnegative", r -> fit(r, Functions.squaredL2(), Functions.box(0, Program.NONE)),
              "huber ridge", r -> fit(r, Functions.huber(1), Functions.squaredL2()),
              "minimax", r -> fit(r, Functions.linf(), null),
              "l1 ball", r -> fit(r, Functions.squaredL2(), Functions.l1Ball(2)),
              "group lasso", r -> fit(r, Functions.l2(), Functions.groupL2(2)),
              "simplex", r -> fit(r, Functions.l1(), Functions.simplex(3))));

  private static Problem fit(Random random, ConvexFunction loss, ConvexFunction penalty) {
    return Fit.raw(random, 60, 8, 4).problem(loss, penalty);
  }

  @TestFactory
  Stream<DynamicTest> unitsDoNotMatter() {
    return FAMILIES.keySet().stream()
        .flatMap(
            name ->
                IntStream.range(0, SEEDS)
                    .mapToObj(
                        seed ->
                            DynamicTest.dynamicTest(name + " " + seed, () -> check(name, seed))));
  }

  private static void check(String family, int seed) {
    Random random = new Random(seed);
    Problem problem = FAMILIES.get(family).apply(random);
    Solution plain = Solver.solve(problem, OPTIONS);
    assertThat(plain.status()).isEqualTo(Status.OPTIMAL);
    for (double factor : new double[] {1e-6, 1e6}) {
      compare(
          "objective × " + factor, plain, factor, each(problem, term -> weighted(factor, term)));
      double[] same = new double[problem.size()];
      Arrays.fill(same, factor);
      compare("variables × " + factor, plain, 1, each(problem, term -> substituted(same, term)));
    }
    double[] mixed = factors(problem.size(), random);
    compare("each variable", plain, 1, each(problem, term -> substituted(mixed, term)));
    compare("rows", plain, 1, each(problem, term -> rowsScaled(random, term)));
    double[] far = random.doubles(problem.size(), 1e4, 2e4).toArray();
    compare("far from the origin", plain, 1, each(problem, term -> moved(far, term)));
    List<Term> reversed = new ArrayList<>(problem.terms());
    Collections.reverse(reversed);
    compare("order", plain, 1, new Problem(reversed));
  }

  private static void compare(String change, Solution plain, double factor, Problem changed) {
    Solution other = Solver.solve(changed, OPTIONS);
    assertThat(other.status()).as(change).isEqualTo(Status.OPTIMAL);
    assertThat(other.objective() / factor)
        .as(change)
        .isCloseTo(plain.objective(), within(2e-6 * Math.abs(plain.objective())));
    assertThat(other.iterations()).as(change).isLessThanOrEqualTo(3 * plain.iterations() + 20);
  }

  private static Problem each(Problem problem, UnaryOperator<Term> change) {
    return new Problem(problem.terms().stream().map(change).toList());
  }

  private static double[] factors(int count, Random random) {
    return random.doubles(count, -6, 6).map(e -> Math.pow(10, e)).toArray();
  }

  private static Term weighted(double factor, Term term) {
    return new Term(Functions.weighted(factor, term.function()), term.operator());
  }

  private static Term substituted(double[] factors, Term term) {
    return new Term(term.function(), Operators.chain(Operators.diagonal(factors), term.operator()));
  }

  private static Term rowsScaled(Random random, Term term) {
    if (!(term.function() instanceof Separable box && box instanceof ConvexSet)) {
      return term;
    }
    double[] factors = factors(term.operator().outputSize(), random);
    double[] lower =
        IntStream.range(0, factors.length)
            .mapToDouble(i -> factors[i] * box.domainLower(i))
            .toArray();
    double[] upper =
        IntStream.range(0, factors.length)
            .mapToDouble(i -> factors[i] * box.domainUpper(i))
            .toArray();
    return new Term(
        Functions.box(lower, upper), Operators.chain(term.operator(), Operators.diagonal(factors)));
  }

  static Term moved(double[] origin, Term term) {
    LinearOperator operator = term.operator();
    double[] center = new double[operator.outputSize()];
    operator.apply(origin, center);
    return new Term(Functions.centered(center, term.function()), operator);
  }
}
