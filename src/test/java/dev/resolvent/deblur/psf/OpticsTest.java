package dev.resolvent.deblur.psf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.image.Axes;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.SampleType;
import dev.resolvent.format.image.Voxel;
import dev.resolvent.input.Input;
import dev.resolvent.input.Union;
import dev.resolvent.solver.image.BlurKernel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.special.BesselJ;
import org.junit.jupiter.api.Test;

class OpticsTest {
  private static final Voxel FINE = new Voxel(0.05, 0.02, 0.02, "um");

  private static Optics optics(Voxel voxel, Map<String, Object> changes) {
    ImageHeader bare = ImageHeader.ofArray(new Axes("CZYX", 1, 2, 21, 31, 31), SampleType.SHORT);
    ImageHeader image =
        new ImageHeader(bare.axes(), false, bare.type(), 0, voxel, bare.origin(), List.of());
    Map<String, Object> blur =
        new HashMap<>(
            Map.of(
                "type",
                "widefield",
                "numericalAperture",
                1.2,
                "wavelength",
                500,
                "immersionIndex",
                1.515));
    blur.putAll(changes);
    return new Union<ImageHeader, Optics>("Blur", Optics.variants(header -> header, made -> made))
        .read(Input.of(Map.of("blur", blur)).get("blur"), image);
  }

  /** Relative to the centre, at so many slices and columns from it. */
  private static double off(double[] kernel, int slices, int cols) {
    return kernel[kernel.length / 2 + slices * 31 * 31 + cols] / kernel[kernel.length / 2];
  }

  @Test
  void aSmallApertureGivesAirysPatternAndASincAlongTheAxis() {
    Objective lens = new Objective(0.05, 1, 1, 0);
    double axial = lens.axialRadius(0.5);
    double[][] h = lens.intensity(0.5, new double[] {0, axial / 2, axial}, 0.5, 30);
    for (int r = 1; r < 30; r++) {
      double v = 2 * Math.PI / 0.5 * 0.05 * 0.5 * r;
      assertThat(h[0][r] / h[0][0])
          .isCloseTo(Math.pow(2 * BesselJ.value(1, v) / v, 2), within(1e-3));
    }
    assertThat(h[1][0] / h[0][0]).isCloseTo(4 / Math.PI / Math.PI, within(1e-3));
    assertThat(h[2][0] / h[0][0]).isLessThan(1e-4);
  }

  @Test
  void everyWideFieldSliceHoldsTheSameLight() {
    double[] kernel =
        optics(new Voxel(0.4, 0.1, 0.1, "um"), Map.of("shape", List.of(5, 101, 101))).entries(0);
    double inFocus = Arrays.stream(kernel, 2 * 101 * 101, 3 * 101 * 101).sum();
    assertThat(Arrays.stream(kernel, 0, 101 * 101).sum() / inFocus).isCloseTo(1, within(0.01));
  }

  @Test
  void aClosedPinholeSquaresThePsfAndAnOpenOneLeavesIt() {
    double[] wide = optics(FINE, Map.of()).entries(0);
    double[] closed =
        optics(FINE, Map.of("type", "confocal", "excitation", 500, "pinhole", 0)).entries(0);
    double[] open =
        optics(FINE, Map.of("type", "confocal", "excitation", 500, "pinhole", 10)).entries(0);
    for (int i = 1; i <= 10; i++) {
      assertThat(off(closed, 0, i)).isCloseTo(Math.pow(off(wide, 0, i), 2), within(0.01));
      assertThat(off(closed, i, 0)).isCloseTo(Math.pow(off(wide, i, 0), 2), within(0.01));
      assertThat(off(open, i, i)).isCloseTo(off(wide, i, i), within(0.01));
    }
  }

  @Test
  void anIndexMismatchSkewsThePsfAlongDepthButKeepsItsPeakInTheMiddle() {
    double[] kernel =
        optics(new Voxel(0.15, 0.05, 0.05, "um"), Map.of("sampleIndex", 1.33, "sampleDepth", 10))
            .entries(0);
    assertThat(kernel[kernel.length / 2]).isEqualTo(Arrays.stream(kernel).max().orElseThrow());
    // Steep rays come to a focus nearer the cover glass, so they need the lens moved deeper.
    assertThat(off(kernel, 8, 0)).isGreaterThan(1.2 * off(kernel, -8, 0));
  }

  @Test
  void aKernelThatClaimsToBeMirroredIsSoToTheSolver() {
    for (int depth : new int[] {0, 5}) {
      Optics made =
          optics(
              new Voxel(0.3, 0.13, 0.13, "um"), Map.of("sampleIndex", 1.33, "sampleDepth", depth));
      assertThat(new BlurKernel(made.shape(), made.entries(0)).isMirrored())
          .isEqualTo(made.isMirrored())
          .isEqualTo(depth == 0);
    }
  }

  @Test
  void eachChannelHasItsWavelength() {
    Optics two = optics(FINE, Map.of("wavelength", List.of(400, 800)));
    assertThat(two.differsByChannel()).isTrue();
    assertThat(off(two.entries(1), 0, 8)).isCloseTo(off(two.entries(0), 0, 4), within(0.01));
  }

  @Test
  void whatIsMissingOrImpossibleIsNamed() {
    assertThatThrownBy(() -> optics(Voxel.UNKNOWN, Map.of())).hasMessageContaining("voxelSize");
    assertThatThrownBy(() -> optics(FINE, Map.of("wavelength", 0.5)))
        .hasMessageContaining("nanometres");
    assertThatThrownBy(() -> optics(FINE, Map.of("immersionIndex", 1)))
        .hasMessageContaining("below immersionIndex");
  }
}
