package dev.resolvent.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.function.Rows.Row;
import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.Operators;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Values worked out from the formulas, and what the rules for weights and centres promise. */
class FunctionValuesTest {
  private static final double[] V = {3, 4, 0.25, 1};

  /** Of each example at {@link #V}. */
  private static final Map<String, Double> VALUES =
      Map.ofEntries(
          Map.entry("l1", 0.5 * 8.25),
          Map.entry("l2", Math.sqrt(26.0625)),
          Map.entry("linf", 4.0),
          Map.entry("squared-l2", 4 + 16 + 1.75 * 1.75 + 4),
          Map.entry("group-l2", 5 + Math.sqrt(1.0625)),
          Map.entry("huber", 0.5 * (2.75 + 3.75 + 0.75) + 0.03125),
          Map.entry("hinge", 0.75),
          Map.entry("squared-hinge", 0.5625),
          Map.entry("exp", DoubleStream.of(V).map(Math::exp).sum()),
          Map.entry("power", 3 * Math.sqrt(3) + 8 + 0.125 + 1),
          Map.entry("multinomial", Math.log1p(Math.exp(-1)) + Math.log1p(Math.exp(0.75))),
          Map.entry("each-row", 5 + Math.sqrt(1.0625)),
          Map.entry("spectral-norm", 5.090000803439656),
          Map.entry("max-eigenvalue", 2 + Math.hypot(1, 2.125)),
          Map.entry("log-det", Double.POSITIVE_INFINITY),
          Map.entry("logistic", DoubleStream.of(V).map(v -> Math.log(1 + Math.exp(-v))).sum()),
          Map.entry("quantile", 0.9 * 8.25),
          Map.entry("epsilon-insensitive", 6.5),
          Map.entry("poisson", 8.25 - 11 + Math.log(4) + 7 * Math.log(7)),
          Map.entry("entropy", 3 * Math.log(3) + 3.75 * Math.log(4)),
          Map.entry("log-barrier", -Math.log(3)),
          Map.entry("log-sum-exp", Math.log(DoubleStream.of(V).map(Math::exp).sum())),
          Map.entry("linear", -4.5),
          Map.entry("quadratic", 26.0625 - 12 - 1 - 0.25),
          Map.entry("max", 4.0),
          Map.entry("sum-largest", 7.0),
          // For two singular values, (σ₁ + σ₂)² is the sum of squares plus twice |det|.
          Map.entry("nuclear", Math.sqrt(26.0625 + 2 * 2)),
          Map.entry("distance", Math.sqrt(13)),
          Map.entry("squared-distance", 9 + 9 + 0.0625 + 1),
          Map.entry("conjugate", Double.POSITIVE_INFINITY));

  /** The projection of {@link #V} on each example. */
  private static final Map<String, double[]> PROJECTIONS =
      Map.ofEntries(
          Map.entry("box", new double[] {1, 1, 0.25, 1}),
          Map.entry("equal", new double[] {1, 0, 2, -1}),
          Map.entry("l1-ball", new double[] {0.25, 1.25, 0, 0}),
          Map.entry("l2-ball", Rows.times(1.5 / Math.sqrt(26.0625), V)),
          Map.entry("simplex", new double[] {0, 1, 0, 0}),
          Map.entry("halfspace", Rows.mix(1, V, -4.0 / 6, new double[] {1, 1, 0, -2})),
          Map.entry("hyperplane", Rows.mix(1, V, -4.0 / 6, new double[] {1, 1, 0, -2})),
          Map.entry(
              "second-order-cone", new double[] {3.56533896, 3.45254608, 0.21578413, 0.86313652}),
          Map.entry("psd-cone", new double[] {3.10006543, 1.96731870, 1.96731870, 1.24847135}),
          Map.entry("exponential-cone", new double[] {0.39628000, 1.93069895, 2.37057889}),
          Map.entry("power-cone", V));

  @Test
  void valuesThatTheExamplesDoNotReach() {
    assertThat(new LogDet().value(new double[] {2, 1, 1, 3}))
        .isCloseTo(-Math.log(5), within(1e-14));
    assertThat(
            Rows.changed(new double[] {0, 0, 1}, new PowerCone(new double[] {0.5, 0.5})::project))
        .containsExactly(new double[] {1.0 / 3, 1.0 / 3, 1.0 / 3}, within(1e-14));
  }

  @Test
  void everyExampleHasItsValueOrProjection() {
    for (Variant<Integer, ConvexFunction> variant : Functions.CATALOG.variants()) {
      ConvexFunction h = new Row(variant.example(), Functions.exampleLength(variant)).function();
      assertThat(h instanceof ConvexSet ? PROJECTIONS.keySet() : VALUES.keySet())
          .contains(variant.type());
      if (h instanceof ConvexSet set) {
        assertThat(Rows.changed(Arrays.copyOf(V, Functions.exampleLength(variant)), set::project))
            .as(variant.type())
            .containsExactly(PROJECTIONS.get(variant.type()), within(1e-7));
      } else {
        assertThat(h.value(V))
            .as(variant.type())
            .isCloseTo(VALUES.get(variant.type()), within(1e-13));
      }
    }
  }

  @Test
  void aMovedBoxKeepsItsBoundsExactly() {
    Random random = new Random(2);
    double[] center = Rows.random(random, 500, 100);
    ConvexSet box = Functions.centered(center, Functions.box(0.1, 0.3));
    assertThat(box).isInstanceOf(Box.class);
    double[] v = Rows.changed(Rows.random(random, 500, 100), box::project);
    assertThat(DoubleStream.of(Rows.mix(1, v, -1, center)).boxed())
        .allMatch(e -> e >= 0.1 && e <= 0.3);
    assertThat(Rows.changed(v, Functions.equal(center)::project)).containsExactly(center);
  }

  @Test
  void partsLookThroughWeightsAndCentres() {
    ConvexFunction inner = Functions.centered(new double[] {1, 2}, Functions.l1());
    ConvexFunction weighted = Functions.weighted(new double[] {2, 0}, Functions.weighted(3, inner));
    Unwrapped parts = Unwrapped.of(Functions.centered(new double[] {1, 1}, weighted));
    assertThat(parts.base()).isInstanceOf(L1.class);
    assertThat(parts.weight().toArray(2)).containsExactly(6, 0);
    assertThat(parts.center().toArray(2)).containsExactly(2, 3);
    assertThat(weighted.accepts(3)).isFalse();
  }

  @Test
  void aWeightOfZeroDropsTheDomainToo() {
    ConvexFunction h = Functions.weighted(new double[] {0, 2}, Functions.logBarrier());
    assertThat(h.value(new double[] {-5, Math.E})).isEqualTo(-2);
    assertThat(Rows.prox(h, 1, new double[] {-5, 1})).containsExactly(-5, 2);
  }

  @Test
  void aVanishingWeightOverflowsNothing() {
    ConvexFunction h =
        Functions.weighted(new double[] {1, Double.MIN_VALUE}, Functions.squaredL2());
    assertThat(Rows.conjugateProx(h, 2, new double[] {4, 4}))
        .containsExactly(new double[] {2, 0}, within(1e-100));
    assertThatThrownBy(() -> Functions.weighted(1e-200, h)).hasMessageContaining("at least 1e-100");
  }

  @Test
  void theConjugateOfANormIsASet() {
    ConvexFunction ball = Functions.conjugate(Functions.weighted(5, Functions.l2()));
    assertThat(Rows.changed(new double[] {6, 8}, ((ConvexSet) ball)::project))
        .containsExactly(new double[] {3, 4}, within(1e-15));
    assertThat(Functions.conjugate(Functions.l1())).isInstanceOf(Box.class);
  }

  /** Each pair must satisfy y = h′(p) to full relative accuracy, however small p or y is. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1e-6, 1, 1e6, 1e12})
  void smoothProxesKeepTheirDigits(double step) {
    Map<ConvexFunction, DoubleUnaryOperator> slopes =
        Map.of(
            Functions.squaredL2(), p -> 2 * p,
            Functions.logBarrier(), p -> -1 / p,
            Functions.logistic(), p -> -1 / (1 + Math.exp(p)),
            Functions.huber(2), p -> Math.max(-2, Math.min(2, p)));
    slopes.forEach(
        (h, slope) -> {
          for (double v : new double[] {-30, -1e-3, 0.7, 25}) {
            double p = Rows.prox(h, step, new double[] {v})[0];
            double y = Rows.conjugateProx(h, 1 / step, new double[] {v / step})[0];
            assertThat(y)
                .as("%s at %s", h, v)
                .isCloseTo(slope.applyAsDouble(p), withinPercentage(1e-10));
            assertThat(p + step * y).isCloseTo(v, within(1e-13 * (Math.abs(v) + Math.abs(p))));
          }
        });
  }

  @Test
  void omegaSolvesItsEquation() {
    DoubleStream.concat(
            DoubleStream.iterate(-40, z -> z < 40, z -> z + 0.05),
            DoubleStream.of(-700, 1e9, 1e200))
        .forEach(
            z ->
                assertThat(Scalars.omega(z) + Math.log(Scalars.omega(z)))
                    .isCloseTo(z, within(1e-15 * (1 + Math.abs(z)))));
  }

  @Test
  void aSmallSimplexIsFoundFromFarAway() {
    double[] v = {1e12 + 0.25, 1e12, -1e12};
    assertThat(Rows.changed(v, Functions.simplex(1)::project)).containsExactly(0.625, 0.375, 0);
  }

  @Test
  void javaArgumentsPassTheSameChecks() {
    assertThatThrownBy(() -> Functions.box(2, 1)).hasMessageStartingWith("lower is 2.");
    assertThatThrownBy(() -> Functions.box(Double.NaN, 1)).hasMessageStartingWith("lower is NaN.");
    assertThatThrownBy(() -> Functions.weighted(-1, Functions.l1()))
        .hasMessageStartingWith("weight is -1.");
    assertThatThrownBy(() -> Functions.weighted(new double[2], Functions.l2()))
        .hasMessageContaining("only a sum over entries");
    assertThatThrownBy(() -> Functions.centered(new double[3], Functions.linear(new double[2])))
        .hasMessageStartingWith("center has 3 entries");
    assertThatThrownBy(() -> Functions.quadratic(Operators.gradient(2, 2)))
        .hasMessageStartingWith("matrix has 8 rows and 4 columns");
  }
}
