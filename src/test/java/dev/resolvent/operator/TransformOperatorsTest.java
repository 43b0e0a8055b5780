package dev.resolvent.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformOperatorsTest {
  /** One line is dealt out over 1, 8, 7, 5 and 2 lanes; 101 is a prime past the largest radix. */
  @ParameterizedTest
  @ValueSource(ints = {2, 101, 64, 21, 25, 202})
  void theCosineTransformMatchesItsDefinition(int n) {
    double[] x = new Random(n).doubles(n).toArray();
    double[] c = new double[n];
    Operators.dct(n).apply(x, c);
    for (int k = 0; k < n; k++) {
      double angle = Math.PI * k / n;
      double sum = IntStream.range(0, n).mapToDouble(j -> x[j] * Math.cos(angle * (j + 0.5))).sum();
      assertThat(c[k]).isCloseTo(sum * Math.sqrt((k == 0 ? 1.0 : 2.0) / n), within(1e-12));
    }
    double[] back = new double[n];
    Operators.dct(n).adjoint(c, back);
    assertThat(back).containsExactly(x, within(1e-12));
  }

  @Test
  void aLongTransformKeepsAnInterrupt() {
    int n = 1 << 14;
    Thread.currentThread().interrupt();
    Operators.dct(n).apply(new double[n], new double[n]);
    assertThat(Thread.interrupted()).isTrue();
  }
}
