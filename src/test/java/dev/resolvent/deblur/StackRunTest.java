package dev.resolvent.deblur;

import static dev.resolvent.deblur.Scene.KIND;
import static dev.resolvent.deblur.Scene.number;
import static dev.resolvent.deblur.Scene.submission;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.format.image.Axes;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.SampleType;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StackRunTest {
  private static final String BLUR =
      "'blur': {'type': 'gaussian', 'sigma': 1, 'size': 5, 'sigmaZ': 1}";
  private static final String SPEC = BLUR + ", 'axes': 'TCZYX', 'solver': {'tolerance': 0.01}";
  private static final int VOXELS = 10 * 16 * 16;
  private static final ImageHeader HEADER =
      ImageHeader.ofArray(new Axes("TCZYX", 2, 2, 10, 16, 16), SampleType.DOUBLE);
  private static final double[] OBSERVED = new double[4 * VOXELS];
  private static final Submission MOVIE = movie();

  /** A ball that moves, in two channels of which the second is a thousand times as bright. */
  private static Submission movie() {
    double[] truth = new double[4 * VOXELS];
    for (int i = 0; i < truth.length; i++) {
      double across = Math.hypot(i / 16 % 16 - 8, i % 16 - 7 - i / VOXELS / 2);
      truth[i] = brightness(i) * (Math.hypot(across, i / 256 % 10 - 5) < 3.2 ? 1 : 0.1);
    }
    Blur blur = Blur.read(submission(BLUR, Map.of()), Limits.DEFAULT, HEADER);
    BlurKernel kernel =
        blur.kernel(blur.arrays(HEADER, List.of()).get(0), ModelFields.NONE, List.of());
    double[] blurred =
        new ImageSolver(ImageModel.of(4, new int[] {10, 16, 16}, truth).withBlur(kernel))
            .blur(truth);
    Random random = new Random(1);
    Arrays.setAll(OBSERVED, i -> blurred[i] + 0.01 * brightness(i) * random.nextGaussian());
    return submission(SPEC, Map.of("image", npy(OBSERVED), "reference", npy(truth)));
  }

  private static double brightness(int sample) {
    return sample / VOXELS % 2 == 0 ? 1 : 1000;
  }

  private static byte[] npy(double[] samples) {
    return Scene.npy(HEADER, samples);
  }

  @Test
  void eachChannelGetsItsOwnModelWhichGivesTheSameStackAgain() {
    Outcome first = KIND.prepare(MOVIE).solve(Monitor.NONE);
    assertThat(first.result()).containsEntry("status", "optimal");
    assertThat(number(first, "isnr")).isGreaterThan(4);
    assertThat(number(first, "gap")).isBetween(0.0, 0.01);
    Input each = Input.of(Scene.model(first)).get("perChannel");
    assertThat(each.at(1).get("tvWeight").number() / each.at(0).get("tvWeight").number())
        .isBetween(300.0, 3000.0);
    Map<Object, Object> spec = new HashMap<>((Map<?, ?>) MOVIE.spec().value());
    spec.putAll(Scene.model(first));
    Submission again = new Submission(Input.of(spec), MOVIE.files(), null);
    assertThat(KIND.prepare(again).solve(Monitor.NONE).x()).isEqualTo(first.x());
  }

  @Test
  void aStopKeepsThePartsThatAreDoneAndAResumedJobGoesOnFromThem() {
    List<Checkpoint> saved = new ArrayList<>();
    Monitor untilThirdPart =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            double[][] state =
                Arrays.stream(algorithm.state()).map(double[]::clone).toArray(double[][]::new);
            Checkpoint now = new Checkpoint(algorithm.name(), progress.iteration(), 0, state);
            if (RunState.of(now).partsDone == 2) {
              saved.add(now);
            }
          }
        };
    var task = KIND.prepare(MOVIE);
    Outcome stopped = Stop.within(() -> !saved.isEmpty(), 0, 600, () -> task.solve(untilThirdPart));
    assertThat(stopped.result()).containsEntry("status", "cancelled");
    assertThat(stopped.x()).endsWith(Arrays.copyOfRange(OBSERVED, 3 * VOXELS, 4 * VOXELS));

    List<Long> iterations = new ArrayList<>();
    Monitor resuming =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            iterations.add(progress.iteration());
          }

          @Override
          public Checkpoint resumeFrom() {
            return saved.get(0);
          }
        };
    Outcome resumed = KIND.prepare(MOVIE).solve(resuming);
    assertThat(iterations.get(0)).isEqualTo(saved.get(0).iteration()).isPositive();
    assertThat(resumed.x()).startsWith(Arrays.copyOf(stopped.x(), 2 * VOXELS));
    assertThat(number(resumed, "isnr")).isGreaterThan(4);
  }

  @Test
  void stepsInDepthAreDividedByTheVoxelsShape() {
    ImageHeader column = ImageHeader.ofArray(new Axes("ZYX", 1, 1, 2, 1, 1), SampleType.DOUBLE);
    Outcome outcome =
        Scene.solve(
            "'blur': {'type': 'none'}, 'axes': 'ZYX', 'voxelSize': [4, 1, 1], 'tvWeight': 0.8, 'solver': {'tolerance': 1e-8}",
            Map.of("image", Scene.npy(column, new double[] {0, 1})));
    assertThat(outcome.x()[0]).isBetween(0.099, 0.101);
  }

  @Test
  void aStackThatIsTooLargeHearsWhatWouldFit() {
    long bytes = KIND.memoryBytes(MOVIE);
    assertThat(KIND.whatWouldFit(MOVIE, bytes - 1)).isEqualTo("1 of its 2 time points would fit.");
    assertThat(KIND.whatWouldFit(MOVIE, bytes * 9 / 10))
        .startsWith("All 10 slices would fit if cropped to");
  }

  @Test
  void onlyAutoSolvesAStack() {
    Submission named =
        submission(
            BLUR + ", 'axes': 'TCZYX', 'solver': {'algorithm': 'primal-dual'}", MOVIE.files());
    assertThatThrownBy(() -> KIND.prepare(named)).hasMessageContaining("only auto solves stacks");
  }
}
