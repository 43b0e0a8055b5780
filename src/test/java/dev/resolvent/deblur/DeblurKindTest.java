package dev.resolvent.deblur;

import static dev.resolvent.deblur.Scene.KIND;
import static dev.resolvent.deblur.Scene.number;
import static dev.resolvent.deblur.Scene.solve;
import static dev.resolvent.deblur.Scene.submission;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.Planes;
import dev.resolvent.format.image.TestFiles;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.problem.Downloaded;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.engine.Monitor;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeblurKindTest {
  private static final String LOPSIDED =
      "'blur': {'type': 'kernel', 'values': [[0.1, 0], [0.5, 0.2], [0.05, 0], [0.1, 0.05]]}";

  private static Picture download(String format, Submission submission, Outcome outcome) {
    var download =
        KIND.downloads().stream().filter(d -> d.format().equals(format)).findFirst().orElseThrow();
    return TestFiles.open(Downloaded.bytes(download, submission, outcome));
  }

  @Test
  void theExampleSharpens() throws IOException {
    Path folder = Path.of("examples/deblur");
    Submission example = Submission.ofJson(Files.readString(folder.resolve("lighthouse.json")));
    Map<String, byte[]> sharp =
        Map.of("reference", Files.readAllBytes(folder.resolve("sharp.png")));
    Outcome outcome = KIND.prepare(new Submission(example.spec(), sharp, null)).solve(Monitor.NONE);
    assertThat(outcome.result()).containsEntry("status", "optimal").doesNotContainKey("x");
    assertThat(number(outcome, "isnr")).isGreaterThan(6.5);
    assertThat(number(outcome, "noiseEstimate")).isCloseTo(0.0023, within(0.0003));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "tiff", "npy"})
  void withNoBlurAndNoWeightAFileComesBackAsItWas(String format) {
    byte[] file = TestFiles.png(2, 1, 16, 4, TestFiles.bytes(0, 1, 2, 3, 4, 255, 254, 0, 0));
    String base64 = "data:image/png;base64," + Base64.getEncoder().encodeToString(file);
    Submission submission =
        submission(
            "'image': {'base64': '%s'}, 'blur': {'type': 'none'}, 'tvWeight': 0".formatted(base64),
            Map.of());
    Picture back = download(format, submission, KIND.prepare(submission).solve(Monitor.NONE));
    assertThat(back.samples()).containsExactly(TestFiles.open(file).samples(), within(1e-7));
    assertThat(back.alpha()).isEqualTo(TestFiles.open(file).alpha());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'boundary': 'symmetric'",
        "'boundary': 'periodic', 'tv': 'anisotropic'",
        "'boundary': 'unknown', 'l1Weight': 0.01",
        "'noise': 'poisson'"
      })
  void aNamedAlgorithmReachesTheOptimumThatAutoProves(String fields) {
    Scene scene = Scene.of(8, 3);
    double[] mask = new double[64];
    Arrays.setAll(mask, i -> i % 5);
    Map<String, byte[]> files =
        Map.of("image", scene.npy(scene.blurred(LOPSIDED, 0.02)), "mask", scene.npy(mask));
    String spec = LOPSIDED + ", 'tvWeight': 0.02, " + fields + ", 'solver': {'returnDuals': true, ";
    Outcome auto = solve(spec + "'tolerance': 1e-5}", files);
    Outcome named = solve(spec + "'algorithm': 'primal-dual-sum', 'maxIterations': 20000}", files);
    for (Outcome outcome : List.of(auto, named)) {
      assertThat(outcome.result()).containsEntry("status", "optimal");
      assertThat((List<?>) outcome.result().get("duals")).hasSize(4);
    }
    assertThat(number(named, "objective") / number(auto, "objective")).isBetween(1 - 1e-5, 1.002);
  }

  @ParameterizedTest
  @CsvSource({
    "0.6, symmetric, gaussian",
    "0.6, unknown, poisson",
    "0, periodic, gaussian",
    "0, symmetric, poisson",
    "1, unknown, gaussian"
  })
  void aFlatImageStaysFlat(double level, String boundary, String noise) {
    double[] flat = new double[13 * 21];
    Arrays.fill(flat, level);
    Outcome outcome =
        solve(
            LOPSIDED + ", 'boundary': '%s', 'noise': '%s'".formatted(boundary, noise),
            Map.of("image", TestFiles.npy(13, 21, flat)));
    assertThat(outcome.result()).containsEntry("status", "optimal");
    assertThat(
            Arrays.stream(outcome.x()).map(sample -> Math.abs(sample - level)).max().orElseThrow())
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'boundary': 'symmetric'",
        "'boundary': 'periodic'",
        "'boundary': 'unknown'",
        "'noise': 'poisson'"
      })
  void oneBrightPixelStaysWhereItIs(String field) {
    double[] star = new double[16 * 16];
    star[5 * 16 + 9] = 1;
    Scene scene = new Scene(16, 1, star);
    Submission submission =
        submission(LOPSIDED + ", " + field, scene.files(scene.blurred(LOPSIDED, 0)));
    Outcome outcome = KIND.prepare(submission).solve(Monitor.NONE);
    assertThat(download("npy", submission, outcome).samples()).containsExactly(star, within(0.1));
  }

  @Test
  void aCropRingsUnlessTheBoundaryIsUnknown() {
    String blur = "'blur': {'type': 'motion', 'length': 7, 'angle': 30}";
    Scene scene = Scene.of(48, 1);
    Rectangle frame = new Rectangle(8, 8, 32, 32);
    Map<String, byte[]> files =
        new Scene(32, 1, Planes.crop(scene.truth(), 48, 48, frame))
            .files(Planes.crop(scene.blurred(blur, 0.002), 48, 48, frame));
    double mirrored = number(solve(blur + ", 'tvWeight': 3e-4", files), "isnr");
    Outcome unknown = solve(blur + ", 'tvWeight': 3e-4, 'boundary': 'unknown'", files);
    assertThat(number(unknown, "isnr")).isGreaterThan(Math.max(6, mirrored + 6));
  }

  @Test
  void aMaskedPixelMayHoldAnything() {
    Outcome outcome =
        solve(
            "'blur': {'type': 'none'}, 'mask': {'pixels': [[1, 0, 1]]}",
            Map.of("image", TestFiles.npy(1, 3, new double[] {0.5, Double.NaN, 0.5})));
    assertThat(outcome.x()).containsExactly(new double[] {0.5, 0.5, 0.5}, within(1e-3));
  }

  @Test
  void colourPixelsAndTheStartHaveTheirChannelsLast() {
    Outcome outcome =
        solve(
            "'image': {'pixels': [[[0, 0, 1], [0, 0, 0.5]]]}, 'blur': {'type': 'none'}, 'tvWeight':"
                + " 1, 'solver': {'algorithm': 'primal-dual', 'maxIterations': 0, 'x0': [0, 0, 1,"
                + " 0, 0, 0]}",
            Map.of());
    assertThat(outcome.x()).containsExactly(0, 0, 0, 0, 1, 0);
    assertThat(number(outcome, "objective")).isCloseTo(1.25, within(1e-12));
  }

  @Test
  void aWarmStartSavesSteps() {
    Scene scene = Scene.of(24, 1);
    Submission cold =
        submission(LOPSIDED + ", 'tvWeight': 0.003", scene.files(scene.blurred(LOPSIDED, 0.01)));
    Outcome first = KIND.prepare(cold).solve(Monitor.NONE);
    Outcome again =
        KIND.prepare(new Submission(cold.spec(), cold.files(), first)).solve(Monitor.NONE);
    assertThat(number(again, "iterations")).isLessThan(number(first, "iterations"));
  }

  @Test
  void samplesOutsideTheRangeGetAWarning() {
    Outcome outcome =
        solve(
            "'image': {'pixels': [[0, 255]]}, 'blur': {'type': 'none'}, 'tvWeight': 0.1", Map.of());
    assertThat(outcome.result().get("warnings")).asString().contains("reach 255");
    assertThat(Vectors.maxAbs(outcome.x())).isEqualTo(1);
  }

  @Test
  void memoryIsKnownFromTheHeaderAlone() {
    byte[] photo = TestFiles.png(4000, 3000, 8, 2, new byte[1]);
    Submission submission =
        submission("'blur': {'type': 'disk', 'radius': 5}", Map.of("image", photo));
    assertThat(KIND.memoryBytes(submission) / 36e6).isBetween(35.0, 60.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'image': null | image is missing
          'image': {} | image needs either pixels or base64
          'image': {'base64': '@@'} | image.base64 is "@@"
          'image': {'pixels': []} | image.pixels has 0 rows
          'image': {'pixels': [[0, 1], [0]]} | image.pixels[1] has 1 entry
          'image': {'pixels': [[0, null]]} | image.pixels[0][1] is null
          'image': {'pixels': [[[0, 0, 0], [0]]]} | image.pixels[0][1] has 1 entry
          'image': {'pixels': [[0, -1]]}, 'noise': 'poisson' | image.pixels has -1 at row 0, column 1
          'blur': {'type': 'unknown', 'family': 'tilt'} | blur.family
          'blur': {'type': 'unknown', 'maxSize': 1} | blur.maxSize
          'blur': {'type': 'none'}, 'refineBlur': true | refineBlur takes
          'blur': {'type': 'gauss'} | blur.type is "gauss"
          'blur': {'type': 'kernel'} | blur.values is missing
          'blur': {'type': 'disk', 'radius': 0} | blur.radius is 0
          'blur': {'type': 'kernel', 'values': [[2, -1]]}, 'noise': 'poisson' | noise is poisson
          'tvweight': 1 | tvweight is not a known field
          'tvWeight': -1 | tvWeight is -1
          'strength': 0 | strength is 0
          'range': [1, 0] | range is an array
          'perChannel': [{}, {}] | perChannel has 2 entries
          'perChannel': [{'light': 'log'}] | perChannel[0].light is "log"
          'noise': 'poisson', 'offset': 2, 'tvWeight': 1 | offset is not below
          'blur': {'type': 'gaussian', 'sigma': 1, 'sigmaZ': 1} | blur has 9 slices
          'boundary': 'zero' | boundary is "zero"
          'mask': {'pixels': [[0, 0]]} | mask.pixels is zero everywhere
          'mask': {'pixels': [[1], [1]]} | mask.pixels has 2 rows and 1 columns
          'reference': {'pixels': [[[0, 0, 0], [1, 1, 1]]]} | reference.pixels has 3 colour channels
          'solver': {'tau': 1} | solver.tau is 1
          'solver': {'algorithm': 'weiszfeld'} | solver.algorithm is "weiszfeld"
          'solver': {'algorithm': 'primal-dual-sum', 'sigma': 9, 'tau': 9} | solver.
          """)
  void badInputIsRefusedByItsPath(String fields, String start) {
    String image = fields.startsWith("'image'") ? "" : ", 'image': {'pixels': [[0, 1]]}";
    String blur = fields.startsWith("'blur'") ? "" : ", 'blur': {'type': 'none'}";
    assertThatThrownBy(() -> KIND.prepare(submission(fields + image + blur, Map.of())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(start);
  }
}
