package dev.resolvent.solver.named;

import static dev.resolvent.solver.named.Instances.matrix;
import static dev.resolvent.solver.named.Instances.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.named.SkewResolvent.Route;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SkewResolventTest {
  private static final double TAU = 1.7;

  /** An operator known only by its products. */
  private record Opaque(LinearOperator inner) implements LinearOperator {
    @Override
    public int inputSize() {
      return inner.inputSize();
    }

    @Override
    public int outputSize() {
      return inner.outputSize();
    }

    @Override
    public void apply(double[] x, double[] out) {
      inner.apply(x, out);
    }

    @Override
    public void adjoint(double[] y, double[] out) {
      inner.adjoint(y, out);
    }

    @Override
    public double normBound() {
      return inner.normBound();
    }
  }

  static Stream<Arguments> stacks() {
    Random random = new Random(3);
    LinearOperator wide = Operators.dense(matrix(random, 3, 8));
    LinearOperator tall = Operators.dense(matrix(random, 70, 40));
    return Stream.of(
        arguments(Route.ORTHONORMAL, List.of(Operators.dct(8), Operators.haar(2, new int[] {8}))),
        arguments(Route.FACTOR_DUAL, List.of(wide, Operators.select(8, new int[] {1, 5}))),
        arguments(Route.FACTOR_PRIMAL, List.of(wide, Operators.dct(8))),
        arguments(Route.FACTOR_PRIMAL, List.of(tall)),
        arguments(Route.CONJUGATE_GRADIENTS, List.of(new Opaque(tall))),
        arguments(Route.CONJUGATE_GRADIENTS, List.of(Operators.gradient(33, 35))));
  }

  @ParameterizedTest
  @MethodSource("stacks")
  void everyRouteSolvesBothEquations(Route route, List<LinearOperator> operators) {
    Random random = new Random(1);
    Problem problem =
        new Problem(operators.stream().map(k -> new Term(Functions.l1(), k)).toList());
    TwoTermForm split = TwoTermForm.stacked(problem);
    double[] a = vector(random, problem.size());
    double[][] b = problem.zeroDuals();
    Arrays.setAll(b, i -> vector(random, b[i].length));
    double[] x = a.clone();
    double[][] y = Blocks.copyOf(b);

    SkewResolvent resolvent = new SkewResolvent(split, TAU);
    resolvent.apply(x, y, vector(random, x.length));

    assertThat(resolvent.route()).isEqualTo(route);
    split.addAdjoint(-TAU, y, a);
    split.addForward(TAU, x, b);
    assertThat(x).containsExactly(a, within(1e-10));
    for (int i = 0; i < y.length; i++) {
      assertThat(y[i]).containsExactly(b[i], within(1e-10));
    }
  }

  @Test
  void aStopInsideTheLinearSolveLeavesTheStateAsItWas() {
    Problem lasso = Instances.lasso();
    Term fit = lasso.terms().get(1);
    Problem problem =
        Problem.of(lasso.terms().get(0), new Term(fit.monotone(), new Opaque(fit.operator())));
    Algorithm run = Instances.after(3, problem, Instances.named("primal-dual-skew"));
    double[][] before = Blocks.copyOf(run.state());

    assertThatThrownBy(() -> Stop.within(() -> true, 0, 1, () -> Instances.advance(1, run)))
        .isInstanceOf(Stop.Stopped.class);
    assertThat(run.state()).isDeepEqualTo(before);
  }
}
