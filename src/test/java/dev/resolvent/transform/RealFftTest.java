package dev.resolvent.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealFftTest {
  @ParameterizedTest
  @CsvSource({"1,1,1", "1,19,6", "3,7,21", "2,2,101"})
  void itIsTheSumThatDefinesItAndHasAnInverse(int depth, int rows, int cols) {
    double[] x = new Random(1).doubles((long) depth * rows * cols).toArray();
    RealFft fft = new RealFft(depth, rows, cols);
    RealFft.Coefficients z = fft.forward(x);
    int half = cols / 2 + 1;
    for (int k = 0; k < z.re().length; k++) {
      double re = 0;
      double im = 0;
      for (int j = 0; j < x.length; j++) {
        double turns =
            (double) (j % cols * (k % half)) / cols
                + (double) (j / cols % rows * (k / half % rows)) / rows
                + (double) (j / cols / rows * (k / half / rows)) / depth;
        re += x[j] * Math.cos(2 * Math.PI * turns);
        im -= x[j] * Math.sin(2 * Math.PI * turns);
      }
      assertThat(z.re()[k]).isCloseTo(re, within(1e-10));
      assertThat(z.im()[k]).isCloseTo(im, within(1e-10));
    }
    assertThat(fft.inverse(z)).containsExactly(x, within(1e-13));
  }
}
