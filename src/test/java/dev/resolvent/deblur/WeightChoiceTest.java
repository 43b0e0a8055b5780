package dev.resolvent.deblur;

import static dev.resolvent.deblur.Scene.KIND;
import static dev.resolvent.deblur.Scene.number;
import static dev.resolvent.deblur.Scene.solve;
import static dev.resolvent.deblur.Scene.submission;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.TestFiles;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WeightChoiceTest {
  private static final String GAUSSIAN = "'blur': {'type': 'gaussian', 'sigma': 1.5}";
  private static final Scene SCENE = Scene.of(64, 1);
  private static final Submission NOISY =
      submission(GAUSSIAN, SCENE.files(SCENE.blurred(GAUSSIAN, 0.01)));

  /** Keeps each sample, with a copy of the state at it. */
  private static final class Recorder implements Monitor {
    final List<Progress> samples = new ArrayList<>();
    final List<Checkpoint> checkpoints = new ArrayList<>();
    Checkpoint earlier;

    @Override
    public void progress(Progress progress, Algorithm algorithm) {
      assertThat(algorithm.x()).hasSameSizeAs(SCENE.truth());
      double[][] state =
          Arrays.stream(algorithm.state()).map(double[]::clone).toArray(double[][]::new);
      samples.add(progress);
      checkpoints.add(new Checkpoint(algorithm.name(), progress.iteration(), 0, state));
    }

    @Override
    public Checkpoint resumeFrom() {
      return earlier;
    }
  }

  private static Outcome assertNearBest(String spec, Map<String, byte[]> files) {
    Outcome chosen = solve(spec, files);
    assertThat(chosen.result()).containsEntry("status", "optimal");
    assertThat(number(chosen, "isnr")).isGreaterThan(2);
    for (double factor : new double[] {1 / 3.0, 3}) {
      String other =
          ", 'solver': {'tolerance': 0.01}, 'tvWeight': " + factor * number(chosen, "tvWeight");
      assertThat(number(solve(spec + other, files), "psnr")).isLessThan(number(chosen, "psnr") + 1);
    }
    return chosen;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'type': 'gaussian', 'sigma': 1.5} | 1 | 0.03
          {'type': 'motion', 'length': 7, 'angle': 20} | 1 | 0.01
          {'type': 'disk', 'radius': 2} | 3 | 0.01
          {'type': 'none'} | 1 | 0.05
          """)
  void findsTheNoiseAndAWeightNearTheBest(String blur, int channels, double noise) {
    Scene scene = Scene.of(64, channels);
    String spec = "'blur': " + blur;
    Outcome chosen = assertNearBest(spec, scene.files(scene.blurred(spec, noise)));
    assertThat(number(chosen, "noiseEstimate")).isCloseTo(noise, withinPercentage(15));
  }

  @Test
  void behavesWithAMask() {
    double[] mask = new Random(1).doubles(64 * 64).map(u -> u < 0.3 ? 0 : 1).toArray();
    double[] observed = SCENE.blurred(GAUSSIAN, 0.02);
    Arrays.setAll(observed, i -> mask[i] * observed[i]);
    Map<String, byte[]> files = new HashMap<>(SCENE.files(observed));
    files.put("mask", SCENE.npy(mask));
    assertThat(number(assertNearBest(GAUSSIAN, files), "noiseEstimate"))
        .isCloseTo(0.02, withinPercentage(20));
  }

  @Test
  void behavesOnPhotonCounts() {
    Random random = new Random(2);
    double[] counts = SCENE.blurred(GAUSSIAN, 0);
    for (int i = 0; i < counts.length; i++) {
      int photons = 0;
      for (double time = random.nextExponential(); time < 100 * counts[i]; photons++) {
        time += random.nextExponential();
      }
      counts[i] = photons / 100.0;
    }
    assertNearBest(GAUSSIAN + ", 'noise': 'poisson'", SCENE.files(counts));
  }

  @Test
  void behavesOnJpeg() throws IOException {
    ImageHeader header = ImageHeader.ofArray(64, 64, 1, 8);
    byte[] png = new ImageFiles(header, SCENE.blurred(GAUSSIAN, 0.003), new double[0]).png();
    byte[] jpeg = TestFiles.write(ImageIO.read(new ByteArrayInputStream(png)), "jpeg");
    assertNearBest(GAUSSIAN, Map.of("image", jpeg, "reference", SCENE.npy(SCENE.truth())));
  }

  @Test
  void behavesWithNoNoise() {
    Outcome outcome = solve(GAUSSIAN, SCENE.files(SCENE.blurred(GAUSSIAN, 0)));
    assertThat(outcome.result()).containsEntry("status", "optimal");
    Outcome noisy = solve(GAUSSIAN, SCENE.files(SCENE.blurred(GAUSSIAN, 0.001)));
    assertThat(number(outcome, "psnr")).isGreaterThan(number(noisy, "psnr"));
  }

  @Test
  void progressIsLiveAndAResumedJobKeepsItsWeight() {
    Recorder first = new Recorder();
    Outcome whole = KIND.prepare(NOISY).solve(first);
    assertThat(first.samples).map(Progress::fraction).isSorted().hasSizeGreaterThan(10);
    assertThat(first.samples.get(first.samples.size() - 1).assessment().extras())
        .containsEntry("isnr", whole.result().get("isnr"));
    for (int at : new int[] {3, first.checkpoints.size() - 2}) {
      Recorder second = new Recorder();
      second.earlier = first.checkpoints.get(at);
      Outcome resumed = KIND.prepare(NOISY).solve(second);
      assertThat(second.samples.get(0).iteration()).isEqualTo(second.earlier.iteration());
      assertThat(resumed.result()).containsEntry("status", "optimal");
      assertThat(number(resumed, "tvWeight")).isEqualTo(number(whole, "tvWeight"));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 20})
  void aStopDuringTheChoiceStillGivesAnImage(int samples) {
    Recorder recorder = new Recorder();
    var task = KIND.prepare(NOISY);
    Outcome outcome =
        Stop.within(() -> recorder.samples.size() >= samples, 0, 60, () -> task.solve(recorder));
    assertThat(outcome.result()).containsEntry("status", "cancelled");
    assertThat(number(outcome, "isnr")).isGreaterThanOrEqualTo(samples > 10 ? 2 : 0);
  }
}
