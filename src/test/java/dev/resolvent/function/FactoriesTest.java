package dev.resolvent.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The library's factories that nothing else calls build the entries that they name. */
class FactoriesTest {
  @Test
  void functionsHaveTheirFormulasValues() {
    double[] v = {3, -1, 0.25};
    assertThat(Functions.epsilonInsensitive(0.5).value(v)).isEqualTo(3);
    assertThat(Functions.sumLargest(2).value(v)).isEqualTo(3.25);
    assertThat(Functions.logSumExp().value(v))
        .isCloseTo(Math.log(Math.exp(3) + Math.exp(-1) + Math.exp(0.25)), within(1e-12));
  }

  @Test
  void conesProjectOnThemselves() {
    double[] vector = {0, 2, 0};
    Functions.secondOrderCone().project(vector);
    assertThat(vector).containsExactly(new double[] {1, 1, 0}, within(1e-12));
    double[] matrix = {0, 2, 2, 0};
    Functions.psdCone().project(matrix);
    assertThat(matrix).containsExactly(new double[] {1, 1, 1, 1}, within(1e-12));
  }
}
