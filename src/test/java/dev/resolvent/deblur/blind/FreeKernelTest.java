package dev.resolvent.deblur.blind;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.operator.Operators;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FreeKernelTest {
  private static final int SIDE = 128;

  private static Patch stretched(double[] samples) {
    Patch patch = Patch.grey(samples, SIDE, SIDE);
    patch.stretch();
    return patch;
  }

  @Test
  void aHazeCannotHaveBlurredSharpSquares() {
    Random random = new Random(1);
    double[][] haze = new double[15][];
    Arrays.setAll(haze, row -> random.doubles(15).toArray());
    FreeKernel kernel = FreeKernel.of(haze);
    double[] sharp = new double[SIDE * SIDE];
    Arrays.setAll(sharp, i -> (i / SIDE / 32 + i % SIDE / 32) % 2);
    double[] blurred = new double[sharp.length];
    Operators.convolution(kernel.toRows(), false, SIDE, SIDE).apply(sharp, blurred);
    assertThat(kernel.isTooWideFor(stretched(blurred))).isFalse();
    assertThat(kernel.isTooWideFor(stretched(sharp))).isTrue();
    FamilyFit streak = new FamilyFit(BlurFamily.MOTION, 15, 90, 0);
    assertThat(streak.isTooWideFor(stretched(blurred))).isFalse();
    assertThat(streak.isTooWideFor(stretched(sharp))).isTrue();
  }
}
