package dev.resolvent.deblur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.Input;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.problem.Task;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class UnknownBlurTest {
  private static final Scene SCENE = Scene.of(112, 1);

  /** A hook, with its centre of mass in the middle. */
  private static final String HOOK =
      "'blur': {'type': 'kernel', 'values': [[0,0,0,0,0,0,0,0,0], [0,0,0,0,0,0,0,1,0],"
          + " [0,0,0,0,0,0,0,1,0], [2,0,0,0,0,0,0,1,0], [1,0,0,0,0,0,1,1,0], [0,1,0,0,0,1,1,0,0],"
          + " [0,0,1,1,1,0,0,0,0], [0,0,0,0,0,0,0,0,0], [0,0,0,0,0,0,0,0,0]]}";

  private static final Map<String, byte[]> SHAKEN = files(HOOK);
  private static final Recorder RECORDED = new Recorder(null);
  private static final Outcome UNSHAKEN = task("", SHAKEN).solve(RECORDED);

  private static Map<String, byte[]> files(String blur) {
    return SCENE.files(SCENE.blurred(blur, 0.003));
  }

  private static Task task(String spec, Map<String, byte[]> files) {
    return Scene.KIND.prepare(Scene.submission(spec, files));
  }

  private static Input blur(Outcome outcome) {
    return Input.of(outcome.result()).get("model").get("blur");
  }

  /** Keeps a checkpoint of every report, and resumes from one. */
  private record Recorder(Checkpoint resumeFrom, List<Checkpoint> all, List<Double> fractions)
      implements Monitor {
    Recorder(Checkpoint from) {
      this(from, new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public void progress(Progress progress, Algorithm running) {
      double[][] copy =
          Arrays.stream(running.state()).map(double[]::clone).toArray(double[][]::new);
      all.add(new Checkpoint(running.name(), progress.iteration(), 0, copy));
      fractions.add(progress.fraction());
    }

    List<Checkpoint> estimating() {
      return all.stream().filter(saved -> saved.algorithm().equals("estimating-blur")).toList();
    }
  }

  @Test
  void shakeIsFoundWithItsSizeAndTheLastSolveHasItsGap() {
    assertThat(UNSHAKEN.result()).containsEntry("status", "heuristic");
    assertThat(Scene.number(UNSHAKEN, "gap")).isLessThanOrEqualTo(1e-3);
    assertThat(Scene.number(UNSHAKEN, "isnr")).isGreaterThan(3);
    assertThat(blur(UNSHAKEN).get("values").matrix()[0].length).isBetween(9, 19);
    assertThat(RECORDED.fractions()).isSorted();
  }

  @Test
  void theReportedModelGivesTheSamePicture() {
    Input model = Input.of(UNSHAKEN.result().get("model"));
    Outcome again = Scene.KIND.prepare(new Submission(model, SHAKEN, null)).solve(Monitor.NONE);
    assertThat(again.result()).containsEntry("status", "optimal");
    assertThat(again.x()).isEqualTo(UNSHAKEN.x());
  }

  @Test
  void itResumesFromEitherPhaseToTheSameAnswer() {
    List<Checkpoint> stages = RECORDED.estimating();
    Recorder early = new Recorder(stages.get(2));
    assertThat(task("", SHAKEN).solve(early).x()).isEqualTo(UNSHAKEN.x());
    assertThat(early.estimating()).hasSize(stages.size() - 2);
    Recorder late = new Recorder(RECORDED.all().get(RECORDED.all().size() - 2));
    assertThat(task("", SHAKEN).solve(late).x()).containsExactly(UNSHAKEN.x(), within(0.02));
    assertThat(late.estimating()).isEmpty();
  }

  @Test
  void aWarmStartOfTheSamePictureBringsItsBlur() {
    Recorder recorder = new Recorder(null);
    Input sharper = Input.of(Map.of("strength", 0.5));
    Outcome outcome = Scene.KIND.prepare(new Submission(sharper, SHAKEN, UNSHAKEN)).solve(recorder);
    assertThat(recorder.estimating()).isEmpty();
    assertThat(blur(outcome).get("values").matrix())
        .isEqualTo(blur(UNSHAKEN).get("values").matrix());
  }

  @Test
  void aCancelledEstimateLeavesThePicture() {
    AtomicInteger checks = new AtomicInteger();
    double[] observed = SCENE.blurred(HOOK, 0.003);
    Task task = task("", SHAKEN);
    Outcome outcome =
        Stop.within(() -> checks.incrementAndGet() > 300, 0, 99, () -> task.solve(Monitor.NONE));
    assertThat(outcome.result()).containsEntry("status", "cancelled");
    assertThat(outcome.x()).containsExactly(observed, within(1e-6));
  }

  @Test
  void defocusIsFoundByItsRadius() {
    Input found = blur(Scene.solve("", files("'blur': {'type': 'disk', 'radius': 4.4}")));
    assertThat(found.get("type").text()).isEqualTo("disk");
    assertThat(found.get("radius").number()).isCloseTo(4.4, within(0.2));
  }

  @Test
  void aNamedFamilyIsKeptTo() {
    Map<String, byte[]> files = files("'blur': {'type': 'motion', 'length': 13, 'angle': 35}");
    Input found = blur(Scene.solve("'blur': {'type': 'unknown', 'family': 'motion'}", files));
    assertThat(found.get("length").number()).isCloseTo(13, within(0.7));
    assertThat(found.get("angle").number()).isCloseTo(35, within(2.0));
  }

  @Test
  void aRoughBlurIsRefined() {
    String rough = "'refineBlur': true, 'blur': {'type': 'disk', 'radius': 3}";
    Outcome outcome = Scene.solve(rough, files("'blur': {'type': 'disk', 'radius': 3.8}"));
    assertThat(blur(outcome).get("radius").number()).isCloseTo(3.8, within(0.2));
    String wrong = HOOK.replace("[2,0", "[0,0").replace("[0,0,1,1,1", "[0,0,2,3,1");
    assertThat(Scene.number(Scene.solve("'refineBlur': true, " + wrong, SHAKEN), "isnr"))
        .isGreaterThan(Scene.number(Scene.solve(wrong, SHAKEN), "isnr") + 1);
  }

  @Test
  void aRefinedKernelIsNotCleanedASecondTime() {
    String rough = "'refineBlur': true, 'blur': {'type': 'kernel', 'values': [[%s]]}";
    String cleaning = "'psfOrigin': 'corner', 'psfBackground': 1";
    Outcome clean = Scene.solve(rough.formatted("3, 8, 3"), SHAKEN);
    for (String fields : List.of(cleaning, "'perChannel': [{" + cleaning + "}]")) {
      Outcome outcome = Scene.solve(rough.formatted("9, 4, 1, 1, 4") + ", " + fields, SHAKEN);
      assertThat(outcome.x()).containsExactly(clean.x(), within(1e-6));
    }
  }

  @Test
  void sharpFlatAndFormlessPicturesComeBackUnharmedInAnyUnits() {
    double[] sharp = SCENE.blurred("'blur': {'type': 'none'}", 0.003);
    double[] counts = Arrays.stream(sharp).map(sample -> (float) (900 * sample - 300)).toArray();
    double[] noise = new Random(1).doubles(sharp.length).toArray();
    for (double[] picture : List.of(counts, noise, new double[sharp.length])) {
      Outcome outcome = Scene.solve("", Map.of("image", SCENE.npy(picture)));
      assertThat(outcome.x()).containsExactly(picture, within(1e-3));
      assertThat(outcome.result()).containsEntry("status", "heuristic");
      assertThat(outcome.result().get("warnings").toString()).contains("No blur was found");
    }
  }
}
