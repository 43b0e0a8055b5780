package dev.resolvent.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.function.Rows.Row;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Kernels;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold of every function and set, at seeded random points. */
class FunctionPropertiesTest {
  private static final String ALL = "dev.resolvent.function.Rows#functions";
  private static final double[] STEPS = {0.01, 0.3, 1, 7};

  private final Random random = new Random(1);

  @ParameterizedTest
  @MethodSource(ALL)
  void hasEveryProperty(Row row) {
    ConvexFunction h = row.function();
    assertThat(h.accepts(row.size())).isTrue();
    for (int trial = 0; trial < 12; trial++) {
      double step = STEPS[trial % STEPS.length];
      double[] v = Rows.random(random, row.size(), trial % 3 == 0 ? 0.3 : 2);
      if (trial >= 10) {
        // Ties and zeros.
        Arrays.setAll(v, i -> Math.rint(v[i] / 2));
      }
      proxMinimisesItsObjective(h, step, v);
      moreauAndFenchelYoungHold(h, step, v);
      domainIsExact(h::value, h::projectOnDomain, Rows.prox(h, 1e-24, v), v);
      domainIsExact(h::conjugate, h::projectOnConjugateDomain, Rows.conjugateProx(h, 1e-24, v), v);
      supportIsExact(h::domainSupport, h::projectOnDomain, v);
      supportIsExact(h::recession, h::projectOnConjugateDomain, v);
    }
    survivesExtremes(h, row.size());
  }

  private void proxMinimisesItsObjective(ConvexFunction h, double step, double[] v) {
    ToDoubleFunction<double[]> objective =
        p -> h.value(p) + Math.pow(Rows.distance(p, v), 2) / (2 * step);
    double[] p = Rows.prox(h, step, v);
    double least = objective.applyAsDouble(p);
    assertThat(least).as("objective at the prox of %s", Arrays.toString(v)).isFinite();
    for (double reach : new double[] {1e-4, 1e-2, 1}) {
      double[] other = Rows.mix(1, p, 1, Rows.random(random, v.length, reach));
      h.projectOnDomain(other);
      assertThat(objective.applyAsDouble(other))
          .isGreaterThan(least - 1e-11 * (1 + Math.abs(least)));
    }
  }

  private void moreauAndFenchelYoungHold(ConvexFunction h, double step, double[] v) {
    double[] p = Rows.prox(h, step, v);
    double[] y = Rows.conjugateProx(h, 1 / step, Rows.times(1 / step, v));
    assertThat(Rows.mix(1, p, step, y)).as("Moreau").containsExactly(v, within(1e-11));
    double product = Vectors.dot(p, y);
    assertThat(h.value(p) + h.conjugate(y))
        .as("Fenchel-Young at the prox of %s", Arrays.toString(v))
        .isCloseTo(product, within(1e-9 * (1 + Math.abs(product))));
    double[] other = Rows.prox(h, 1, Rows.random(random, v.length, 3));
    assertThat(h.value(other) + h.conjugate(y)).isGreaterThan(Vectors.dot(other, y) - 1e-9);
  }

  /** As its step vanishes, a prox becomes the projection on the domain. Beyond that is +∞. */
  private static void domainIsExact(
      ToDoubleFunction<double[]> function, Consumer<double[]> project, double[] limit, double[] v) {
    double[] nearest = Rows.changed(v, project);
    assertThat(nearest).as("projection on the domain").containsExactly(limit, within(1e-5));
    double distance = Rows.distance(v, nearest);
    if (distance > 1e-3) {
      double share = 1e-10 * (1 + Vectors.norm(nearest)) / distance;
      assertThat(function.applyAsDouble(Rows.mix(1 - share, nearest, share, v)))
          .as("just outside the domain")
          .isEqualTo(Double.POSITIVE_INFINITY);
    }
  }

  /**
   * Both hooks are a domain's support function. Seen from afar, the domain is a cone; the part of a
   * direction that is not in that cone is bounded, and the domain's farthest point gives the value.
   */
  private static void supportIsExact(
      ToDoubleFunction<double[]> support, Consumer<double[]> project, double[] v) {
    double[] bounded = v.clone();
    double value = support.applyAsDouble(bounded);
    double[] endless = Rows.times(1e-9, Rows.changed(Rows.times(1e9, v), project));
    assertThat(Rows.mix(1, bounded, 1, endless)).as("direction").containsExactly(v, within(1e-7));
    double[] farthest = Rows.changed(Rows.times(1e7, bounded), project);
    assertThat(value).as("support").isCloseTo(Vectors.dot(farthest, bounded), within(1e-5));
  }

  private void survivesExtremes(ConvexFunction h, int size) {
    for (double step : new double[] {1e-12, 1e-6, 1, 1e6, 1e12}) {
      for (double scale : new double[] {0, 1e-100, 1e-8, 1, 1e8, 1e100}) {
        double[] v = Rows.random(random, size, scale);
        double[] p = Rows.prox(h, step, v);
        double[] y = Rows.conjugateProx(h, 1 / step, Rows.times(1 / step, v));
        // Parameters are of order 1, and enter as themselves or times the step.
        double rounding = 1e-12 * (Vectors.norm(v) + 1 + step);
        assertThat(Rows.distance(Rows.mix(1, p, step, y), v))
            .as("Moreau at step %s and scale %s", step, scale)
            .isLessThan(rounding);
        assertThat(Double.isNaN(h.value(p)) || Double.isNaN(h.conjugate(y))).isFalse();
        if (h instanceof ConvexSet) {
          assertThat(h.value(p)).as("a projection from scale %s is inside", scale).isZero();
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.resolvent.function.Rows#sums")
  void aSumAgreesWithItsEntries(Row row) {
    Separable h = (Separable) row.function();
    for (int trial = 0; trial < 12; trial++) {
      double step = STEPS[trial % STEPS.length];
      double[] v = Rows.random(random, row.size(), 2 * Math.sqrt(step));
      double[] p = Rows.prox(h, step, v);
      double[] y = Rows.conjugateProx(h, step, v);
      double value = 0;
      double conjugate = 0;
      for (int i = 0; i < v.length; i++) {
        assertThat(h.proxAt(i, step, v[i])).isCloseTo(p[i], within(1e-13));
        assertThat(h.conjugateProxAt(i, step, v[i])).isCloseTo(y[i], within(1e-13));
        assertThat(p[i]).isBetween(h.domainLower(i), h.domainUpper(i));
        assertThat(y[i]).isBetween(h.conjugateLower(i), h.conjugateUpper(i));
        double rise = h.proxAt(i, step, v[i] + 1e-6) - h.proxAt(i, step, v[i] - 1e-6);
        assertThat(h.proxSlopeAt(i, step, v[i]))
            .isCloseTo(rise / 2e-6, within(1e-7))
            .isBetween(0.0, 1.0);
        value += h.valueAt(i, p[i]);
        conjugate += h.conjugateAt(i, y[i]);
      }
      assertThat(h.value(p)).isCloseTo(value, within(1e-11));
      assertThat(h.conjugate(y)).isCloseTo(conjugate, within(1e-11));
    }
  }

  @ParameterizedTest
  @MethodSource("dev.resolvent.function.Rows#semismooth")
  void aProxDerivativeMatchesDifferences(Row row) {
    Semismooth h = (Semismooth) row.function();
    int[][] supports = h.supports(row.size());
    double[] d = Rows.random(random, row.size(), 1);
    double[] c = Rows.random(random, supports.length, 1);
    double[][] u =
        Stream.of(supports).map(s -> Rows.random(random, s.length, 1)).toArray(double[][]::new);
    for (int trial = 0; trial < 36; trial++) {
      double step = STEPS[trial % STEPS.length];
      double[] v = Rows.random(random, row.size(), trial % 3 == 0 ? 0.2 : 2);
      double[] way = Rows.random(random, row.size(), 1);
      assertThat(Rows.changed(v, at -> h.proxDerivative(step, at, d, c, u))).containsExactly(v);
      double[] predicted =
          IntStream.range(0, v.length).mapToDouble(i -> (1 - d[i]) * way[i]).toArray();
      for (int k = 0; k < c.length; k++) {
        double share =
            Vectors.dot(u[k], IntStream.of(supports[k]).mapToDouble(i -> way[i]).toArray());
        for (int e = 0; e < u[k].length; e++) {
          predicted[supports[k][e]] -= c[k] * share * u[k][e];
        }
      }
      double[] ahead = Rows.prox(h, step, Rows.mix(1, v, 1e-7, way));
      double[] behind = Rows.prox(h, step, Rows.mix(1, v, -1e-7, way));
      assertThat(predicted).containsExactly(Rows.mix(5e6, ahead, -5e6, behind), within(1e-6));
    }
  }

  @Test
  void everyEntryThatTakesEntryWeightsIsSeparable() {
    assertThat(Functions.CATALOG.variants())
        .filteredOn(v -> Rows.takesEntryWeights(v) || List.of("box", "equal").contains(v.type()))
        .hasSizeGreaterThan(12)
        .allMatch(variant -> new Row(variant.example(), 4).function() instanceof Separable);
  }

  @Test
  void proxesAllocateNothingThatGrowsWithTheirInput() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    int size = 2000;
    for (String fields :
        List.of(
            "\"l1\", \"weight\": 2",
            "\"linf\"",
            "\"squared-l2\"",
            "\"group-l2\", \"components\": 2",
            "\"logistic\"",
            "\"log-sum-exp\"",
            "\"simplex\"",
            "\"box\", \"lower\": 0",
            "\"distance\", \"set\": {\"type\": \"second-order-cone\"}")) {
      ConvexFunction h = new Row("{\"center\": 1, \"type\": " + fields + "}", size).function();
      double[] v = Rows.random(random, size, 1);
      double[] scratch = new double[size];
      long allocated = 0;
      for (int round = 0; round < 2; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        // Vector loops box their lanes until they are compiled.
        Kernels.scalar(
            () -> {
              h.prox(0.5, v);
              h.inverseResolvent(0.5, v, scratch);
              return v;
            });
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(allocated).as(fields).isLessThan(size);
    }
  }
}
