package dev.resolvent.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.format.json.Documents;
import dev.resolvent.input.Input;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Quadratics and affine maps on each of their routes: small, factored and iterative. */
class MatrixFunctionsTest {
  private final Random random = new Random(3);

  /** Σ b b′ + shift Id + a skew part. Each b has three entries, near each other or anywhere. */
  private LinearOperator matrix(int size, boolean banded, double shift, double skew) {
    Triplets entries = new Triplets();
    for (int k = 0; k < 4 * size; k++) {
      int first = k % (size - 2);
      int[] at =
          IntStream.range(0, 3)
              .map(e -> banded ? first + e : (first + e * random.nextInt(size)) % size)
              .toArray();
      // Each b adds up to zero, so without a shift the constant vector is in the kernel.
      double[] b = Rows.random(random, 3, 1);
      b[2] = -b[0] - b[1];
      for (int e = 0; e < 9; e++) {
        entries.add(at[e / 3], at[e % 3], b[e / 3] * b[e % 3] + skew * (e / 3 - e % 3));
      }
    }
    for (int i = 0; i < size; i++) {
      entries.add(i, i, shift);
    }
    return Operators.sparse(SparseRows.of(entries, size, size), size);
  }

  private static double[] apply(LinearOperator matrix, double[] x) {
    double[] out = new double[x.length];
    matrix.apply(x, out);
    return out;
  }

  @ParameterizedTest
  @CsvSource({
    "30, true, 0",
    "30, true, 1",
    "600, true, 0",
    "600, true, 1",
    "4000, false, 0",
    "4000, false, 1"
  })
  void aQuadraticIsExact(int size, boolean banded, double shift) {
    LinearOperator q = matrix(size, banded, shift, 0);
    ConvexFunction h = Functions.quadratic(q);
    double[] v = Rows.random(random, size, 1);
    for (double step : new double[] {1e-12, 0.5, 1e12, 0.5}) {
      double[] p = Rows.prox(h, step, v);
      assertThat(Rows.distance(Rows.mix(1, p, step, apply(q, p)), v))
          .isLessThan(1e-12 * (Vectors.norm(v) + 30 * step * Vectors.norm(p)));
    }
    assertThat(h.conjugate(apply(q, v))).isCloseTo(h.value(v), withinPercentage(1e-8));
    double[] flat = new double[size];
    Arrays.fill(flat, shift == 0 ? DoubleStream.of(v).average().orElseThrow() : 0);
    assertThat(Rows.distance(Rows.changed(v, h::recession), flat)).isLessThan(1e-8);
    double[] inRange = Rows.changed(v, h::projectOnConjugateDomain);
    assertThat(Rows.distance(inRange, Rows.mix(1, v, -1, flat))).isLessThan(1e-8);
    assertThat(h.conjugate(inRange)).isFinite();
    assertThat(Double.isFinite(h.conjugate(v))).isEqualTo(shift > 0);
  }

  @ParameterizedTest
  @CsvSource({"30, true", "600, true", "3000, false"})
  void anAffineResolventIsExact(int size, boolean banded) {
    LinearOperator m = matrix(size, banded, 0, 2);
    double[] offset = Rows.random(random, size, 1);
    MonotoneOperator map = Functions.affine(m, offset);
    double[] v = Rows.random(random, size, 1);
    for (double step : new double[] {1e-12, 0.5, 1e3}) {
      double[] p = Rows.prox(map, step, v);
      double[] image = Rows.mix(1, apply(m, p), 1, offset);
      assertThat(Rows.distance(Rows.mix(1, p, step, image), v))
          .isLessThan(1e-11 * (1 + step) * (Vectors.norm(v) + Vectors.norm(p)));
    }
  }

  @ParameterizedTest
  @CsvSource({"30, true", "600, true", "3000, false"})
  void oneSlightlyNegativeEigenvalueIsRefused(int size, boolean banded) {
    assertThatThrownBy(() -> Functions.quadratic(matrix(size, banded, -1e-6, 0)))
        .hasMessageStartingWith("matrix is not positive semidefinite");
    assertThatThrownBy(() -> Functions.affine(matrix(size, banded, -1e-6, 2), new double[size]))
        .hasMessageStartingWith("matrix is not monotone");
  }

  @Test
  void unitsHideNeitherCurvatureNorItsLack() {
    ConvexFunction h =
        Functions.quadratic(Operators.dense(new double[][] {{1e10, 0.5}, {0.5, 1e-10}}));
    assertThat(Rows.changed(new double[] {0, 1}, h::recession)).containsOnly(0);
    assertThat(h.conjugate(new double[] {0, 1})).isCloseTo(1e10 / 1.5, withinPercentage(1e-3));
    assertThatThrownBy(
            () -> Functions.quadratic(Operators.dense(new double[][] {{1e10, 2}, {2, 1e-10}})))
        .hasMessageContaining("not convex");
  }

  @Test
  void aSkewMatrixMayCarryRounding() {
    double[][] rows = {{-1e-17, 0.1 + 0.2}, {-0.3, 0}};
    MonotoneOperator map = Functions.affine(Operators.dense(rows), new double[2]);
    assertThat(Rows.prox(map, 10, new double[] {10, 0}))
        .containsExactly(new double[] {1, 3}, within(1e-14));
  }

  @Test
  void everyMonotoneExampleIsFirmlyNonexpansive() {
    for (Variant<Integer, MonotoneOperator> variant : Functions.MONOTONE.variants()) {
      MonotoneOperator map =
          Functions.MONOTONE.read(Input.of(Documents.parseJson(variant.example())), 4);
      for (int trial = 0; trial < 20; trial++) {
        double[] u = Rows.random(random, 4, 2);
        double[] v = Rows.random(random, 4, 2);
        double[] moved = Rows.mix(1, Rows.prox(map, 3, u), -1, Rows.prox(map, 3, v));
        assertThat(Vectors.dot(moved, Rows.mix(1, u, -1, v)))
            .as(variant.type())
            .isGreaterThan(Vectors.dot(moved, moved) - 1e-12);
      }
    }
  }
}
