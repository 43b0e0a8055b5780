package dev.resolvent.solver.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.operator.Operators;
import dev.resolvent.solver.image.ImageModel.Boundary;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  @ParameterizedTest
  @ValueSource(strings = {"5 17 7", "101 2 3", "3 2 5 18", "2 3 2 3 2"})
  void anyNumberOfAxesIsBlurredByTheFormula(String sizes) {
    int[] shape = Arrays.stream(sizes.split(" ")).mapToInt(Integer::parseInt).toArray();
    int[] threes = Arrays.stream(shape).map(size -> 3).toArray();
    for (BlurKernel kernel : List.of(Scenes.round(threes), Scenes.uneven(threes))) {
      for (Boundary boundary : Boundary.values()) {
        ImageModel model = Scenes.model(shape, kernel, s -> s.boundary = boundary);
        double[] x = new Random(1).doubles(model.size()).toArray();
        assertThat(Scenes.solver(model).blur(x))
            .containsExactly(new Plain(model).blur(x), within(1e-12));
      }
    }
  }
}
