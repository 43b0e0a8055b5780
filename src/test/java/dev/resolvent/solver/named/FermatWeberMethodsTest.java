package dev.resolvent.solver.named;

import static dev.resolvent.solver.named.Instances.after;
import static dev.resolvent.solver.named.Instances.fermatWeber;
import static dev.resolvent.solver.named.Instances.from;
import static dev.resolvent.solver.named.Instances.paper42;
import static dev.resolvent.solver.named.Instances.residual;
import static dev.resolvent.solver.named.Instances.stepsToReach;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.solver.Options;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FermatWeberMethodsTest {
  /** The optimum is the point (0, 0), which outweighs the others. */
  private static final Problem CORNER =
      fermatWeber(new double[][] {{0, 0}, {0, 0}, {4, 0}, {0, 3}}, 2, 1, 1, 1);

  @Test
  void weiszfeldLandsOnAGivenPointAndBreaksDown() {
    Algorithm run = after(1, paper42(), from("weiszfeld", 44, 0));
    assertThat(run.x()).containsExactly(20, 0);
    assertThat(run.ended()).isEqualTo(Status.BREAKDOWN);
    assertThat(after(0, paper42(), from("weiszfeld", 59, 0)).ended()).isEqualTo(Status.BREAKDOWN);
  }

  @Test
  void weiszfeldsDualsProveAnOptimumOnARepeatedPoint() {
    Algorithm run = after(500, CORNER, from("weiszfeld", 1, 1));
    assertThat(run.x()).containsExactly(0, 0);
    assertThat(residual(CORNER, run)).isLessThan(1e-14);
  }

  /** The counts come from a separate NumPy transcription of the methods. */
  @ParameterizedTest
  @CsvSource({"smoothed-gradient, 246", "smoothed-nesterov, 92", "famsa-s, 154"})
  void theSmoothingMethodsOnInstance42(String name, int count) {
    Options options = from(name, 44, 0).withSteps(null, 0.1).withSmoothing(1e-3);
    assertThat(stepsToReach(new double[2], paper42(), options)).isEqualTo(count);
  }

  @ParameterizedTest
  @ValueSource(strings = {"smoothed-gradient", "smoothed-nesterov", "famsa-s"})
  void smoothingEndsWithinRhoOfAnOptimumOnAGivenPoint(String name) {
    Options options = from(name, 1, 1).withSmoothing(0.01);
    Algorithm run = after(20_000, CORNER, options);
    assertThat(run.ended()).isEqualTo(Status.BREAKDOWN);
    assertThat(run.x()).containsExactly(new double[2], within(0.01));
    assertThat(after(20_000, CORNER, options.withTolerance(0)).ended()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"weiszfeld", "smoothed-gradient", "smoothed-nesterov", "famsa-s"})
  void aPointOfNoWeightIsNoObstacle(String name) {
    double[][] points = {{1, 1}, {-1, 0}, {1, 0}, {0, 2}, {0, -2}};
    assertThat(after(30_000, fermatWeber(points, 0, 1, 1, 1, 1), from(name, 1, 1)).x())
        .containsExactly(new double[2], within(1e-3));
  }
}
