package dev.resolvent.solver;

import static dev.resolvent.solver.named.Instances.advance;
import static dev.resolvent.solver.named.Instances.after;
import static dev.resolvent.solver.named.Instances.matrix;
import static dev.resolvent.solver.named.Instances.named;
import static dev.resolvent.solver.named.Instances.onX;
import static dev.resolvent.solver.named.Instances.residual;
import static dev.resolvent.solver.named.Instances.squaredDistanceTo;
import static dev.resolvent.solver.named.Instances.vector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.resolvent.function.Functions;
import dev.resolvent.function.MonotoneOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.named.Blocks;
import dev.resolvent.solver.named.Instances;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every named algorithm owes, on every one of these problems that it takes. */
class NamedAlgorithmsTest {
  private static Map<String, Problem> problems() {
    Random random = new Random(7);
    return new TreeMap<>(
        Map.of(
            "instance 42", Instances.paper42(),
            "lasso", Instances.lasso(),
            "mixed sum", Instances.mixedSum(random),
            "one term", Problem.of(onX(squaredDistanceTo(1, 2), 2)),
            "zero operator",
                Problem.of(
                    onX(squaredDistanceTo(1, 2), 2),
                    new Term(Functions.l1(), Operators.diagonal(0, 0))),
            "no leading identity",
                Problem.of(
                    new Term(squaredDistanceTo(3, 1, -2), Operators.dense(matrix(random, 3, 3))),
                    new Term(Instances.rotation(), Operators.dense(matrix(random, 2, 3))),
                    onX(Functions.box(-0.5, 0.5), 3))));
  }

  static Stream<Arguments> runs() {
    return Solver.METHODS.stream()
        .filter(method -> !method.name().equals(Options.AUTO))
        .flatMap(
            method ->
                problems().entrySet().stream()
                    .filter(entry -> method.takes().test().test(entry.getValue()))
                    .map(entry -> arguments(method.name(), entry.getKey(), entry.getValue())));
  }

  private static Options start(String name, Problem problem) {
    return named(name).withStart(vector(new Random(1), problem.size()), null);
  }

  private static Algorithm solved(String name, Problem problem) {
    Algorithm run = Solver.named(problem, start(name, problem));
    for (int round = 0; round < 2000 && !(residual(problem, run) < 1e-9); round++) {
      advance(50, run);
    }
    return run;
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("runs")
  void solvesConditions35AndStaysThereFromAWarmStart(String name, String label, Problem problem) {
    Algorithm run = solved(name, problem);
    assertThat(run.name()).isEqualTo(name);
    assertThat(residual(problem, run)).isLessThan(1e-9);

    Algorithm warm = after(1, problem, named(name).withStart(run.x(), run.duals()));
    assertThat(warm.x()).containsExactly(run.x(), within(1e-6));
    assertThat(residual(problem, warm)).isLessThan(1e-6);
  }

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource("runs")
  void goesOnFromACheckpointExactly(String name, String label, Problem problem) {
    Options options = start(name, problem);
    for (int steps : new int[] {0, 1, 6}) {
      Algorithm whole = after(steps, problem, options);
      Algorithm resumed = Solver.named(problem, options);
      resumed.restore(Blocks.copyOf(whole.state()));
      for (int n = 0; n < 4; n++) {
        assertThat(resumed.x()).containsExactly(whole.x());
        assertThat(resumed.duals()).isDeepEqualTo(whole.duals());
        advance(1, whole);
        advance(1, resumed);
      }
    }
    assertThat(options.x0()).containsExactly(start(name, problem).x0());
  }

  static Stream<String> splittingMethods() {
    return runs()
        .map(Arguments::get)
        .filter(run -> run[1].equals("mixed sum"))
        .map(run -> (String) run[0]);
  }

  @ParameterizedTest
  @MethodSource("splittingMethods")
  void aStopInsideAResolventLeavesTheStateAsItWas(String name) {
    MonotoneOperator iterative = (step, v) -> Stop.check();
    Problem problem =
        Problem.of(onX(squaredDistanceTo(1, 2), 2), onX(Functions.l1(), 2), onX(iterative, 2));
    Algorithm run = after(2, problem, start(name, problem));
    double[][] before = Blocks.copyOf(run.state());

    assertThatThrownBy(() -> Stop.within(() -> true, 0, 1, () -> advance(1, run)))
        .isInstanceOf(Stop.Stopped.class);
    assertThat(run.state()).isDeepEqualTo(before);
  }
}
