package dev.resolvent.deblur;

import static dev.resolvent.deblur.Scene.KIND;
import static dev.resolvent.deblur.Scene.model;
import static dev.resolvent.deblur.Scene.number;
import static dev.resolvent.deblur.Scene.solve;
import static dev.resolvent.deblur.Scene.submission;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Planes;
import dev.resolvent.input.Input;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelChoiceTest {
  private static final String GAUSSIAN = "'blur': {'type': 'gaussian', 'sigma': 1.5}";
  private static final String MOTION = "'blur': {'type': 'motion', 'length': 7, 'angle': 30}";
  private static final Scene SCENE = Scene.of(64, 1);

  private static Map<String, byte[]> png(double[] observed, double[] truth) {
    byte[] file = new ImageFiles(ImageHeader.ofArray(64, 64, 1, 8), observed, new double[0]).png();
    return Map.of("image", file, "reference", SCENE.npy(truth));
  }

  private static double[] frame(Outcome outcome, String spec, Map<String, byte[]> files) {
    return ResultFrame.of(submission(spec, files), outcome).planes();
  }

  @Test
  void theBoundaryIsUnknownForACropAndMirroredForAMirror() {
    double[] blurred = SCENE.blurred(MOTION, 0.002);
    assertThat(model(solve(MOTION, SCENE.files(blurred)))).containsEntry("boundary", "symmetric");
    Rectangle frame = new Rectangle(8, 8, 48, 48);
    Scene part = new Scene(48, 1, Planes.crop(SCENE.truth(), 64, 64, frame));
    Outcome cropped = solve(MOTION, part.files(Planes.crop(blurred, 64, 64, frame)));
    assertThat(model(cropped)).containsEntry("boundary", "unknown");
    assertThat(number(cropped, "isnr")).isGreaterThan(6);
  }

  @Test
  void theLightIsThatInWhichTheBlurHappened() {
    Scene light = new Scene(64, 1, Arrays.stream(SCENE.truth()).map(Units::decode).toArray());
    double[] encoded = Arrays.stream(light.blurred(MOTION, 0)).map(Units::encode).toArray();
    Map<String, byte[]> files = png(encoded, SCENE.truth());
    Outcome linear = solve(MOTION, files);
    assertThat(model(linear)).containsEntry("light", "linear");
    Outcome overridden = solve(MOTION + ", 'light': 'stored'", files);
    assertThat(number(linear, "psnr")).isGreaterThan(number(overridden, "psnr") + 2);
    Outcome stored = solve(MOTION, png(SCENE.blurred(MOTION, 0.002), SCENE.truth()));
    assertThat(model(stored)).containsEntry("light", "stored");
  }

  @ParameterizedTest
  @CsvSource({"5000, 0", "1e-6, 0", "1, -0.4", "3, 1e5"})
  void theUnitsDoNotMatter(double scale, double shift) {
    double[] blurred = SCENE.blurred(GAUSSIAN, 0.005);
    double plain = number(solve(GAUSSIAN, SCENE.files(blurred)), "isnr");
    Scene other =
        new Scene(64, 1, Arrays.stream(SCENE.truth()).map(v -> scale * v + shift).toArray());
    Outcome outcome =
        solve(GAUSSIAN, other.files(Arrays.stream(blurred).map(v -> scale * v + shift).toArray()));
    assertThat(number(outcome, "isnr")).isCloseTo(plain, within(0.3));
    assertThat(number(outcome, "noiseEstimate")).isCloseTo(0.005 * scale, withinPercentage(20));
  }

  @Test
  void hotDeadAndNaNPixelsArePaintedInAndTheModelGivesTheSamePicture() {
    double[] observed = SCENE.blurred(GAUSSIAN, 0.005);
    Outcome clean = solve(GAUSSIAN, SCENE.files(observed));
    observed[700] = 3;
    observed[2000] = 0;
    observed[3333] = Double.NaN;
    Map<String, byte[]> files = SCENE.files(observed);
    Outcome first = solve(GAUSSIAN, files);
    assertThat(number(first, "psnr")).isCloseTo(number(clean, "psnr"), within(0.4));
    assertThat(first.result().get("warnings"))
        .asString()
        .contains("dead samples were painted in: 2", "infinite were painted in: 1");

    Map<String, Object> spec = new HashMap<>(model(first));
    spec.put("blur", Map.of("type", "gaussian", "sigma", 1.5));
    Outcome again = KIND.prepare(new Submission(Input.of(spec), files, null)).solve(Monitor.NONE);
    assertThat(again.x()).isEqualTo(first.x());
  }

  @Test
  void strengthScalesTheWeightAndAWarmStartLendsItsModel() {
    Map<String, byte[]> files =
        SCENE.files(Arrays.stream(SCENE.blurred(GAUSSIAN, 0.01)).map(v -> 100 * v).toArray());
    Outcome first = solve(GAUSSIAN, files);
    assertThat(number(solve(GAUSSIAN + ", 'strength': 2", files), "tvWeight"))
        .isEqualTo(2 * number(first, "tvWeight"));
    Input named =
        submission(GAUSSIAN + ", 'tvWeight': 1, 'solver': {'warmStartFrom': 'x'}", files).spec();
    assertThat(model(KIND.prepare(new Submission(named, files, first)).solve(Monitor.NONE)))
        .containsEntry("tvWeight", 1.0)
        .containsEntry("range", model(first).get("range"));
  }

  @Test
  void aClippedLightDoesNotRing() {
    double[] truth = Arrays.stream(SCENE.truth()).map(v -> 0.6 * v).toArray();
    truth[30 * 64 + 30] = 20;
    double[] observed = new Scene(64, 1, truth).blurred(MOTION, 0.002);
    Map<String, byte[]> files =
        png(observed, Arrays.stream(truth).map(v -> Math.min(v, 1)).toArray());
    String spec = MOTION + ", 'solver': {'tolerance': 0.01}";
    Outcome outcome = solve(spec, files);
    assertThat(model(outcome)).containsEntry("clipLevel", 1.0);
    assertThat(number(outcome, "psnr"))
        .isGreaterThan(number(solve(spec + ", 'clipLevel': 0", files), "psnr") + 1);
  }

  @Test
  void findsACamerasGainAndOffset() {
    Scene photons =
        new Scene(
            64, 1, Arrays.stream(SCENE.truth()).map(v -> 20 + 2000 * Math.pow(v, 4)).toArray());
    Random random = new Random(1);
    double[] counts =
        Arrays.stream(photons.blurred(GAUSSIAN, 0))
            .map(n -> 100 + 4 * (n + Math.sqrt(n) * random.nextGaussian()))
            .toArray();
    Outcome outcome = solve(GAUSSIAN, Map.of("image", SCENE.npy(counts)));
    assertThat(model(outcome)).containsEntry("noise", "poisson");
    assertThat(number(outcome, "noiseGain")).isCloseTo(4, withinPercentage(25));
    assertThat((double) model(outcome).get("offset")).isCloseTo(100, within(50.0));
  }

  @Test
  void starsOnABrightSkyKeepTheirFluxAndGetNoRings() {
    double[] truth = new double[64 * 64];
    Arrays.fill(truth, 1000);
    for (int star : new int[] {20 * 64 + 20, 30 * 64 + 45, 44 * 64 + 28}) {
      truth[star] += 50_000;
    }
    double[] observed = new Scene(64, 1, truth).blurred(GAUSSIAN, 10);
    Map<String, byte[]> files = Map.of("image", SCENE.npy(observed));
    double[] x = frame(solve(GAUSSIAN, files), GAUSSIAN, files);
    assertThat(Arrays.stream(x).min().orElseThrow()).isGreaterThan(995);
    assertThat(x[20 * 64 + 20]).isGreaterThan(5 * observed[20 * 64 + 20]);
    double[] around = Planes.crop(x, 64, 64, new Rectangle(16, 16, 9, 9));
    assertThat(Arrays.stream(around).sum() - 81 * 1000).isCloseTo(50_000, withinPercentage(2));
  }

  @Test
  void aWrongKernelRaisesTheWeightAndAWarning() {
    Scene scene = Scene.of(128, 1);
    String disk = "'solver': {'tolerance': 0.01}, 'blur': {'type': 'disk', 'radius': %s}";
    Map<String, byte[]> files = scene.files(scene.blurred(disk.formatted(4), 0.002));
    Outcome right = solve(disk.formatted(4), files);
    Outcome wrong = solve(disk.formatted(4.8), files);
    assertThat(right.result().get("warnings")).asString().doesNotContain("does not fit");
    assertThat(wrong.result().get("warnings")).asString().contains("does not fit");
    assertThat(number(wrong, "tvWeight")).isGreaterThan(3 * number(right, "tvWeight"));
  }

  @Test
  void theHessianIsChosenForASmoothSceneAlone() {
    assertThat(model(solve(MOTION, SCENE.files(SCENE.blurred(MOTION, 0.01)))))
        .containsEntry("hessianWeight", 0.0);
    double[] hills = new double[64 * 64];
    Arrays.setAll(
        hills, i -> 0.5 + 0.4 * Math.sin(i / 64 * 0.3) * Math.cos(Math.pow(i % 64, 2) / 150));
    Scene smooth = new Scene(64, 1, hills);
    Map<String, byte[]> files = smooth.files(smooth.blurred(MOTION, 0.01));
    assertThat(number(solve(MOTION, files), "psnr"))
        .isGreaterThan(number(solve(MOTION + ", 'hessianWeight': 0", files), "psnr") + 0.5);
  }
}
