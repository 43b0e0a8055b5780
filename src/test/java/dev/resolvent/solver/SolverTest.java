package dev.resolvent.solver;

import static dev.resolvent.solver.named.Instances.from;
import static dev.resolvent.solver.named.Instances.lasso;
import static dev.resolvent.solver.named.Instances.paper42;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.json.Documents;
import dev.resolvent.solver.named.MethodInfo;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  static List<MethodInfo> methods() {
    return Solver.METHODS;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void everyCatalogueExampleSolvesInstance42(MethodInfo method) {
    Map<String, Object> example = Documents.parseJson(method.example());
    Options options =
        from((String) example.get("algorithm"), 3, 4)
            .withMaxIterations(((Number) example.getOrDefault("maxIterations", 1000)).longValue());

    Solution solution = Solver.solve(paper42(), options);

    assertThat(solution.algorithm()).startsWith(method.name());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(1747, within(1747e-6));
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(1747);
  }

  @Test
  void weiszfeldsBreakdownIsAStatus() {
    Solution solution = Solver.solve(paper42(), from("weiszfeld", 44, 0));
    assertThat(solution.status()).isEqualTo(Status.BREAKDOWN);
    assertThat(solution.x()).containsExactly(20, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "primal-dual"})
  void aRunStoppedDuringItsSetUpReturnsItsStart(String name) {
    Solution late = Solver.solve(lasso(), from(name, 1, 2, 3).withTimeLimitSeconds(0));
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.x()).containsExactly(1, 2, 3);

    Thread.currentThread().interrupt();
    Solution cancelled = Solver.solve(lasso(), from(name, 1, 2, 3));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(cancelled.status()).isEqualTo(Status.CANCELLED);
    assertThat(cancelled.iterations()).isZero();
  }
}
