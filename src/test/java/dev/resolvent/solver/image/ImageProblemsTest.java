package dev.resolvent.solver.image;

import static dev.resolvent.function.Functions.box;
import static dev.resolvent.function.Functions.centered;
import static dev.resolvent.function.Functions.groupL2;
import static dev.resolvent.function.Functions.l1;
import static dev.resolvent.function.Functions.squaredL2;
import static dev.resolvent.function.Functions.weighted;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.ConvexSet;
import dev.resolvent.function.Functions;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Kernels;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Monitor;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ImageProblemsTest {
  private static final double[][] KERNEL = Scenes.gaussian(3, 0.8);
  private static final double[] B = Scenes.model(10, 12, KERNEL).observed();
  private static final LinearOperator ID = Operators.identity(10, 12);
  private static final LinearOperator GRADIENT = Operators.gradient(10, 12);
  private static final Options OPTIONS = Scenes.within(1e-6, 2000);

  private static Optional<Solution> run(Problem problem, Options options) {
    return Kernels.scalar(() -> ImageProblems.run(problem, options, Monitor.NONE));
  }

  /** Deblurring with the objective, the variables and the kernel each in units of their own. */
  private static Problem inUnits(double money, double grey, double gain) {
    double[][] kernel =
        Arrays.stream(KERNEL)
            .map(row -> Arrays.stream(row).map(k -> gain * k).toArray())
            .toArray(double[][]::new);
    double[] b = Arrays.stream(B).map(v -> (v - 0.3) * grey * gain).toArray();
    return Problem.of(
        new Term(box(-0.25 * grey, 0.6 * grey), ID),
        new Term(weighted(0.004 * money / grey, groupL2(2)), GRADIENT),
        new Term(weighted(0.02 * money / grey, l1()), ID),
        new Term(
            weighted(money / Math.pow(grey * gain, 2), centered(b, squaredL2())),
            Operators.convolution(kernel, false, 10, 12)));
  }

  private static double objective(Problem problem, double[] x) {
    double sum = 0;
    for (Term term : problem.terms()) {
      double[] v = new double[term.operator().outputSize()];
      term.operator().apply(x, v);
      sum +=
          term.function() instanceof ConvexSet && term.function().value(v) == 0
              ? 0
              : term.function().value(v);
    }
    return sum;
  }

  @Test
  void unitsChangeNeitherTheAnswerNorTheEffort() {
    Solution plain = run(inUnits(1, 1, 1), OPTIONS).orElseThrow();
    for (double[] units :
        new double[][] {{1e6, 1, 1}, {1e-6, 255, 16}, {3, 1e-6, -2}, {1, 1e6, 1e-3}}) {
      Problem problem = inUnits(units[0], units[1], units[2]);
      Solution solution = run(problem, OPTIONS).orElseThrow();
      assertThat(solution.certificate()).isEqualTo(Certificate.GAP);
      assertThat(solution.objective() / objective(problem, solution.x()))
          .isCloseTo(1, within(1e-12));
      assertThat(solution.objective() / units[0] / plain.objective()).isCloseTo(1, within(2e-6));
      assertThat(solution.iterations()).isCloseTo(plain.iterations(), within(10L));
    }
  }

  @Test
  void theDualsProveTheBoundForTheTermsAsGiven() {
    Problem problem = inUnits(5, 255, 3);
    Solution solution = run(problem, OPTIONS).orElseThrow();
    double[] sum = new double[problem.size()];
    double[] part = new double[problem.size()];
    double dual = 0;
    for (int i = 0; i < 4; i++) {
      Term term = problem.terms().get(i);
      term.operator().adjoint(solution.duals()[i], part);
      Vectors.addScaled(1, part, sum);
      dual -= term.function().conjugate(solution.duals()[i]);
    }
    assertThat(Vectors.maxAbs(sum)).isLessThan(1e-14);
    assertThat(dual).isCloseTo(solution.lowerBound(), within(1e-5 * dual));
    Options warm = OPTIONS.withTolerance(1e-4).withStart(solution.x(), solution.duals());
    assertThat(run(problem, warm).orElseThrow().iterations()).isLessThanOrEqualTo(8);
  }

  @Test
  void withNoBoxOnlyDenoisingClaimsABound() {
    Term tv = new Term(weighted(0.01, l1()), GRADIENT);
    double[] weights = new double[B.length];
    Arrays.setAll(weights, i -> i % 7 == 0 ? 0 : 2);
    Term[] misfits = {
      new Term(centered(B, squaredL2()), ID),
      new Term(centered(B, squaredL2()), Operators.convolution(KERNEL, true, 10, 12)),
      new Term(weighted(weights, centered(B, squaredL2())), ID)
    };
    for (Term misfit : misfits) {
      Problem problem = Problem.of(tv, misfit);
      Solution solution = run(problem, OPTIONS).orElseThrow();
      double general =
          Solver.solve(problem, Scenes.within(0, 3000).withAlgorithm("primal-dual-sum"))
              .objective();
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isBetween(general * (1 - 1e-3), general * (1 + 1e-6));
      assertThat(solution.certificate())
          .isEqualTo(misfit == misfits[0] ? Certificate.GAP : Certificate.RESIDUALS);
      assertThat(Double.isNaN(solution.lowerBound())).isEqualTo(misfit != misfits[0]);
    }
  }

  @Test
  void aSolutionThatArtificialBoundsWouldHoldIsLeftToOthers() {
    double[] checks = new double[B.length];
    Arrays.setAll(checks, i -> (i + i / 12) % 2);
    Term misfit =
        new Term(centered(checks, squaredL2()), Operators.convolution(KERNEL, true, 10, 12));
    assertThat(run(Problem.of(misfit, new Term(weighted(1e-9, l1()), GRADIENT)), OPTIONS))
        .isEmpty();
  }

  @Test
  void aVolumeIsTakenToo() {
    int[] shape = {3, 8, 9};
    double[] b = Scenes.model(shape, BlurKernel.none(3), s -> {}).observed();
    Problem problem =
        Problem.of(
            new Term(centered(b, squaredL2()), Operators.convolution(KERNEL, false, shape)),
            new Term(weighted(0.01, groupL2(3)), Operators.gradient(shape)),
            new Term(box(0, 1), Operators.identity(shape)));
    Solution solution = run(problem, OPTIONS).orElseThrow();
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(objective(problem, solution.x()), within(1e-12));
  }

  @Test
  void otherStructuresAreNotTaken() {
    Term misfit = new Term(centered(B, squaredL2()), ID);
    Term tv = new Term(l1(), GRADIENT);
    Problem[] others = {
      Problem.of(misfit),
      Problem.of(misfit, tv, tv),
      Problem.of(misfit, new Term(groupL2(4), GRADIENT)),
      Problem.of(misfit, new Term(Functions.l2(), GRADIENT)),
      Problem.of(misfit, tv, new Term(centered(B, l1()), ID)),
      Problem.of(misfit, tv, new Term(box(B, B), ID)),
      Problem.of(
          new Term(weighted(Arrays.stream(B).map(Math::abs).toArray(), squaredL2()), ID), tv),
      Problem.of(new Term(squaredL2(), Operators.convolution(KERNEL, false, 12, 10)), tv)
    };
    assertThat(others).allMatch(problem -> run(problem, OPTIONS).isEmpty());
  }
}
