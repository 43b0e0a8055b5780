package dev.resolvent.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a function of the catalogue declares of itself is true. */
class TraitsTest {
  private final Random random = new Random(1);

  private static Stream<Rows.Row> bases() {
    return Rows.functions().filter(row -> row.size() > 1);
  }

  @Test
  void aHomogeneousFunctionsProxScalesWithItsStep() {
    var rows = bases().filter(row -> row.function().isHomogeneous()).toList();
    assertThat(rows).hasSizeGreaterThan(10);
    for (Rows.Row row : rows) {
      double[] v = Rows.random(random, row.size(), 2);
      assertThat(Rows.prox(row.function(), 3, Rows.times(3, v)))
          .as(row.toString())
          .containsExactly(Rows.times(3, Rows.prox(row.function(), 1, v)), within(1e-9));
    }
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    var rows = bases().filter(row -> row.function() instanceof Differentiable).toList();
    assertThat(rows).hasSizeGreaterThan(3);
    for (Rows.Row row : rows) {
      Differentiable h = (Differentiable) row.function();
      int n = row.size();
      int run = h.coupledRun(n);
      double[] v = Rows.random(random, n, 1);
      double[] gradient = new double[n];
      double[] d = new double[n];
      double[] u = new double[n];
      h.derivatives(v, gradient, d, u);
      for (int j = 0; j < n; j++) {
        double[] moved = v.clone();
        moved[j] += 1e-6;
        assertThat((h.value(moved) - h.value(v)) / 1e-6).isCloseTo(gradient[j], within(1e-4));
        double[] next = new double[n];
        h.derivatives(moved, next, new double[n], new double[n]);
        for (int i = 0; i < n; i++) {
          double hessian = (i == j ? d[i] : 0) - (run > 0 && i / run == j / run ? u[i] * u[j] : 0);
          assertThat((next[i] - gradient[i]) / 1e-6).isCloseTo(hessian, within(1e-4));
        }
      }
    }
  }
}
