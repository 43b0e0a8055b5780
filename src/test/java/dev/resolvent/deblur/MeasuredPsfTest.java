package dev.resolvent.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.problem.Outcome;
import dev.resolvent.solver.image.BlurKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeasuredPsfTest {
  private final List<String> warnings = new ArrayList<>();

  /** A Gaussian of peak 1 at this row and column, wrapped around the edges. */
  private static double[] bead(int side, int at, double sigma) {
    double[] taps = new double[side * side];
    for (int i = 0; i < taps.length; i++) {
      int down = Math.floorMod(i / side - at + side / 2, side) - side / 2;
      int right = Math.floorMod(i % side - at + side / 2, side) - side / 2;
      taps[i] = Math.exp(-(down * down + right * right) / sigma / sigma / 2);
    }
    return taps;
  }

  private BlurKernel cleaned(int side, double[] taps) {
    BlurKernel array = new BlurKernel(new int[] {side, side}, taps);
    return MeasuredPsf.clean(array, MeasuredPsf.choose(array, ModelFields.NONE), warnings);
  }

  @ParameterizedTest
  @ValueSource(ints = {32, 33})
  void aKernelStoredFromItsCornerIsCentredAndTrimmed(int side) {
    BlurKernel kernel = cleaned(side, bead(side, 0, 1.5));
    assertThat(kernel.taps()).containsExactly(bead(15, 7, 1.5), within(1e-12));
    assertThat(warnings).singleElement().asString().contains("corner");
  }

  @Test
  void aBeadLosesItsBackgroundAndTheNoiseOnIt() {
    Random random = new Random(1);
    double[] taps =
        Arrays.stream(bead(41, 20, 1.5))
            .map(v -> 2000 * v + 150 + 5 * random.nextGaussian())
            .toArray();
    double sum = Arrays.stream(cleaned(41, taps).taps()).sum();
    assertThat(sum / (2000 * 2 * Math.PI * 1.5 * 1.5)).isCloseTo(1, within(0.02));
    assertThat(warnings)
        .singleElement()
        .asString()
        .containsPattern("background of [67]\\.\\d\\d% ");
  }

  @Test
  void aNarrowKernelLosesOnlyItsGivenBackground() {
    BlurKernel array = BlurKernel.of(new double[][] {{0, 4, 9, 4, 1}});
    ModelFields fields = ModelFields.NONE.with(Key.PSF_BACKGROUND, 1.0);
    assertThat(MeasuredPsf.clean(array, fields, warnings).taps()).containsExactly(3, 8, 3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2.5, 4, 1e9})
  void aKernelThatFillsItsArrayIsLeftAlone(double sigma) {
    assertThat(cleaned(9, bead(9, 4, sigma)).taps()).isEqualTo(bead(9, 4, sigma));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aKernelFarOffItsCentreGetsAWarning() {
    cleaned(33, bead(33, 9, 1.5));
    assertThat(warnings).singleElement().asString().contains("10 pixels off");
  }

  @Test
  void eachColourMayHaveItsOwnKernel() {
    Scene scene = Scene.of(32, 3);
    double[] observed = new double[3 * 1024];
    double[] psf = new double[3 * 121];
    for (int c = 0; c < 3; c++) {
      double sigma = 0.8 + 0.4 * c;
      String blur = "'blur': {'type': 'gaussian', 'size': 11, 'sigma': %s}".formatted(sigma);
      System.arraycopy(scene.blurred(blur, 0.002), c * 1024, observed, c * 1024, 1024);
      System.arraycopy(bead(11, 5, sigma), 0, psf, c * 121, 121);
    }
    Map<String, byte[]> files =
        Map.of(
            "image",
            scene.npy(observed),
            "reference",
            scene.npy(scene.truth()),
            "psf",
            new Scene(11, 3, psf).npy(psf));
    Outcome each = Scene.solve("", files);
    assertThat((List<?>) Scene.model(each).get("perChannel")).hasSize(3);
    Outcome mean = Scene.solve("'psfChannels': 'mean'", files);
    assertThat(Scene.number(each, "psnr")).isGreaterThan(Scene.number(mean, "psnr") + 2);
    assertThat(Scene.model(Scene.solve("'tvWeight': 0.01", files)))
        .containsEntry(Key.PSF_CHANNELS.field, "mean");
  }
}
