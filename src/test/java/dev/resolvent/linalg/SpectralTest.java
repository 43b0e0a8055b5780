package dev.resolvent.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpectralTest {
  private static final int ROWS = 64;
  private static final int COLUMNS = 80;

  private final Random random = new Random(1);

  /** A matrix with these singular values, whose vectors are ojAlgo's. */
  private double[] matrix(double[] values) {
    double[] v = random.doubles(ROWS * COLUMNS, -1, 1).toArray();
    SpectralDecomposition parts = SpectralDecomposition.ofRectangle(v, ROWS);
    new SpectralDecomposition(values, parts.left(), parts.right()).rebuild(sigma -> sigma, v);
    return v;
  }

  @Test
  void smallSingularValuesSurviveTheSquaring() {
    double[] graded = IntStream.range(0, 48).mapToDouble(k -> Math.pow(10, -k / 4.0)).toArray();
    for (double[] values : new double[][] {graded, {5, 2, 1e-9}}) {
      double[] v = matrix(values);
      assertThat(Vectors.sumAbs(SpectralDecomposition.singularValues(v, ROWS)))
          .isCloseTo(Vectors.sumAbs(values), within(1e-11));
      double[] rebuilt = new double[v.length];
      SpectralDecomposition.above(0, 0, v, ROWS).rebuild(sigma -> sigma, rebuilt);
      assertThat(rebuilt).containsExactly(v, within(1e-12));
    }
  }

  @Test
  void theLeadingSubspaceFollowsAMatrixWhoseRankGrows() {
    double[] v =
        matrix(
            IntStream.range(0, ROWS)
                .mapToDouble(k -> k < 3 ? 100 - k : k < 12 ? 0.9 : 0.01)
                .toArray());
    LeadingSubspace subspace = new LeadingSubspace();
    assertThat(subspace.above(1, v, ROWS).values()).hasSize(9);
    Vectors.scale(2, v);
    assertThat(Arrays.stream(subspace.above(1, v, ROWS).values()).filter(sigma -> sigma > 1))
        .hasSize(12);
  }

  @Test
  void aDecompositionCanBeCancelled() {
    double[] v = matrix(new double[] {1});
    int[] checks = {0};
    assertThatThrownBy(
            () ->
                Stop.within(
                    () -> ++checks[0] > 20,
                    0,
                    1e9,
                    () -> SpectralDecomposition.above(0, 0, v, ROWS)))
        .isInstanceOf(Stop.Stopped.class);
  }
}
