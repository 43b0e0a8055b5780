package dev.resolvent.solver.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.operator.Operators;
import dev.resolvent.solver.image.ImageModel.Boundary;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlurSpectrumTest {
  /** The sizes cover every radix, primes too large for one, and blocks too large for the cache. */
  @ParameterizedTest
  @CsvSource({
    "1,1", "2,15", "13,21", "16,32", "17,50", "97,3", "2,101", "202,5", "3,600", "1100,2"
  })
  void blurringByTransformIsTheGeneralOperator(int rows, int cols) {
    double[] x = new Random(1).doubles((long) rows * cols).toArray();
    for (double[][] kernel : List.of(Scenes.gaussian(5, 1), Scenes.lopsided(4, 7))) {
      for (Boundary boundary : List.of(Boundary.SYMMETRIC, Boundary.PERIODIC)) {
        double[] expected = new double[x.length];
        Operators.convolution(kernel, boundary == Boundary.PERIODIC, rows, cols).apply(x, expected);
        ImageModel model = Scenes.model(rows, cols, kernel, s -> s.boundary = boundary);
        assertThat(new ImageSolver(model).blur(x)).containsExactly(expected, within(1e-12));
        assertThat(Scenes.solver(model).blur(x)).containsExactly(expected, within(1e-12));
      }
    }
  }
}
