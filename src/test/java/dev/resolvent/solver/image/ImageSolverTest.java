package dev.resolvent.solver.image;

import static dev.resolvent.solver.image.Scenes.SHARP;
import static dev.resolvent.solver.image.Scenes.gaussian;
import static dev.resolvent.solver.image.Scenes.lopsided;
import static dev.resolvent.solver.image.Scenes.model;
import static dev.resolvent.solver.image.Scenes.solve;
import static dev.resolvent.solver.image.Scenes.within;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import com.sun.management.ThreadMXBean;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Checkpoint;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageSolverTest {
  private static final ImageModel SOFT = model(32, 40, gaussian(7, 1.5));

  @ParameterizedTest
  @CsvSource({
    "SYMMETRIC, 1e-6, 1e-4, 1, 400", "SYMMETRIC, 1e-4, 0.002, 1, 200",
        "SYMMETRIC, 1e-2, 0.03, 1, 150",
    "SYMMETRIC, 1, 0.03, 1, 250", "SYMMETRIC, 1e-5, 1e-4, 0.01, 400",
        "PERIODIC, 1e-3, 0.01, 1, 150",
    "UNKNOWN, 1e-3, 0.01, 1, 300"
  })
  void noWeightOrContrastNeedsTuning(
      Boundary boundary, double weight, double sigma, double contrast, int most) {
    ImageModel model =
        model(
            48,
            48,
            gaussian(7, 1.5),
            s -> {
              s.boundary = boundary;
              s.tvWeight = weight;
              s.sigma = sigma;
              s.contrast = contrast;
            });
    assertThat(solve(model, within(1e-3, most)).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void noBlurAndNoWeightGiveTheClippedInputAtOnce() {
    for (Noise noise : Noise.values()) {
      ImageModel model =
          model(
              9,
              11,
              SHARP,
              s -> {
                s.tvWeight = 0;
                s.noise = noise;
              });
      Solution solution = solve(model, within(1e-9, 100));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.iterations()).isZero();
      assertThat(solution.x())
          .isEqualTo(
              Arrays.stream(model.observed()).map(b -> Math.max(0, Math.min(1, b))).toArray());
    }
  }

  @Test
  void aFlatImageStaysFlat() {
    for (double level : new double[] {0, 0.3, 1, 1.5}) {
      for (Boundary boundary : Boundary.values()) {
        for (Noise noise : Noise.values()) {
          ImageModel model =
              model(
                  10,
                  13,
                  lopsided(3, 4),
                  s -> {
                    s.boundary = boundary;
                    s.noise = noise;
                  });
          Arrays.fill(model.observed(), level);
          Solution solution = solve(model, within(1e-6, 300));
          assertThat(solution.status())
              .as("%s %s %s", level, boundary, noise)
              .isEqualTo(Status.OPTIMAL);
          assertThat(Arrays.stream(solution.x()))
              .allMatch(x -> Math.abs(x - Math.min(1, level)) < 1e-9);
        }
      }
    }
  }

  @Test
  void anImageThatIsFlatButForRoundingEnds() {
    for (Boundary boundary : Boundary.values()) {
      for (double weight : new double[] {1e-5, 0.01, 1}) {
        ImageModel model =
            model(13, 21, lopsided(3, 4), s -> s.boundary = boundary).withTvWeight(weight);
        Arrays.setAll(model.observed(), i -> 0.6 + i % 3 * Math.ulp(0.6));
        ImageSolver solver = Scenes.solver(model);
        solver.solve(within(0, 20), Monitor.NONE);
        assertThat(solver.solve(within(1e-6, 100), Monitor.NONE).status())
            .isEqualTo(Status.OPTIMAL);
      }
    }
  }

  @Test
  void unknownPixelsAreNeverRead() {
    ImageModel model = model(12, 12, gaussian(3, 1), s -> s.missing = 0.3);
    double[] expected = solve(model, within(1e-3, 500)).x();
    Arrays.setAll(model.observed(), i -> model.known()[i] ? model.observed()[i] : Double.NaN);
    assertThat(solve(model, within(1e-3, 500)).x()).isEqualTo(expected);
  }

  @Test
  void piecesMeetWithoutSeamsOnAnyNumberOfThreads() {
    ImageModel tall = model(1100, 14, lopsided(3, 3), s -> s.boundary = Boundary.PERIODIC);
    Solution shared = solve(tall, within(1e-3, 200));
    assertThat(shared.status()).isEqualTo(Status.OPTIMAL);
    assertThat(shared.objective()).isCloseTo(new Plain(tall).objective(shared.x()), offset(1e-10));
    assertThat(Parallel.alone(() -> solve(tall, within(1e-3, 200))).x()).isEqualTo(shared.x());
  }

  @Test
  void aRunResumesExactlyFromEveryCheckpoint() {
    ImageModel model = model(14, 15, lopsided(3, 4));
    List<Checkpoint> checkpoints = new ArrayList<>();
    Monitor saver =
        new Monitor() {
          @Override
          public void progress(Progress progress, Algorithm algorithm) {
            double[][] state =
                Arrays.stream(algorithm.state()).map(double[]::clone).toArray(double[][]::new);
            checkpoints.add(new Checkpoint(algorithm.name(), progress.iteration(), 0, state));
          }
        };
    Solution whole = Scenes.solver(model).solve(within(1e-4, 1000), saver);
    assertThat(checkpoints).hasSizeGreaterThan(5);
    for (Checkpoint checkpoint : checkpoints) {
      Monitor resumer =
          new Monitor() {
            @Override
            public Checkpoint resumeFrom() {
              return checkpoint;
            }
          };
      Solution resumed = Scenes.solver(model).solve(within(1e-4, 1000), resumer);
      assertThat(resumed.iterations()).isEqualTo(whole.iterations());
      assertThat(resumed.x()).isEqualTo(whole.x());
    }
  }

  @Test
  void aWarmStartFromAnAnswerNeedsNoStep() {
    ImageSolver first = Scenes.solver(SOFT);
    Solution cold = first.solve(within(1e-5, 1000), Monitor.NONE);
    Options warm = within(1e-4, 1000).withStart(cold.x(), first.duals());
    Solution again = solve(SOFT, warm);
    assertThat(again.status()).isEqualTo(Status.OPTIMAL);
    assertThat(again.iterations()).isLessThanOrEqualTo(8);
  }

  @Test
  void anotherWeightIsSolvedFromTheLastState() {
    ImageSolver solver = Scenes.solver(SOFT);
    solver.solve(within(1e-4, 1000), Monitor.NONE);
    for (double weight : new double[] {0.006, 0, 0.003}) {
      solver.setTvWeight(weight);
      Solution warm = solver.solve(within(1e-3, 2000), Monitor.NONE);
      Solution cold = solve(SOFT.withTvWeight(weight), within(1e-3, 2000));
      assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
      assertThat(warm.objective()).isCloseTo(cold.objective(), offset(1e-3 * cold.objective()));
    }
  }

  @Test
  void aCancelledRunAnswersWithItsBestPoint() {
    for (int checks : new int[] {0, 5, 40, 90}) {
      ImageSolver solver = Scenes.solver(SOFT);
      AtomicInteger left = new AtomicInteger(checks);
      Solution solution =
          Stop.within(
              () -> left.decrementAndGet() < 0,
              0,
              1e9,
              () -> solver.solve(within(1e-12, 10_000), Monitor.NONE));
      assertThat(solution.status()).isEqualTo(Status.CANCELLED);
      assertThat(solution.objective())
          .isCloseTo(new Plain(SOFT).objective(solution.x()), offset(1e-10));
    }
  }

  @Test
  void theMemoryEstimateCoversAllThatIsAllocated() {
    ImageModel model = model(300, 310, lopsided(3, 3));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Parallel.alone(() -> solve(model, within(1e-3, 1)));
    assertThat(threads.getCurrentThreadAllocatedBytes() - before)
        .isLessThan(ImageSolver.memoryBytes(model, 1e-3));
  }

  @Test
  void twelveMegapixelsAndALargeStackLeaveRoomInTwoGigabytes() {
    int[] photo = {3000, 4000};
    int[] stack = {64, 512, 512};
    assertThat(ImageSolver.memoryBytes(3, photo, new int[] {25, 25}, Boundary.UNKNOWN, false, 1e-3))
        .isLessThan(1_400_000_000L);
    assertThat(
            ImageSolver.memoryBytes(1, stack, new int[] {1, 1, 1}, Boundary.SYMMETRIC, true, 1e-3))
        .isLessThan(1_600_000_000L);
  }

  @Test
  void floatsServeDataInAnyUnits() {
    ImageModel plain = model(20, 24, lopsided(3, 3), s -> s.boundary = Boundary.UNKNOWN);
    Solution expected = solve(plain, within(1e-3, 500));
    for (double unit : new double[] {1e-60, 4e9, 1e60}) {
      ImageModel model =
          plain
              .withObserved(Arrays.stream(plain.observed()).map(b -> b * unit).toArray())
              .withTvWeight(plain.tvWeight() * unit)
              .withBounds(0, unit);
      Solution solution = solve(model, within(1e-3, 2 * (int) expected.iterations()));
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective() / unit / unit / expected.objective())
          .isCloseTo(1, offset(1e-3));
    }
  }

  @Test
  void detailThatFloatsCannotHoldIsSolvedInDoubles() {
    double level = 1e7;
    ImageModel raised =
        SOFT.withObserved(Arrays.stream(SOFT.observed()).map(b -> b + level).toArray())
            .withBounds(level, level + 1);
    Solution solution = solve(raised, within(1e-3, 300));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective() / solve(SOFT, within(1e-3, 300)).objective())
        .isCloseTo(1, offset(1e-3));
  }

  @Test
  void anotherKernelOrRegulariserIsSolvedFromTheLastState() {
    ImageSolver solver = Scenes.solver(SOFT);
    solver.advance(20);
    for (ImageModel model :
        List.of(SOFT.withBlur(BlurKernel.of(gaussian(7, 1.4))), SOFT.withHessianWeight(0.002))) {
      solver.setModel(model);
      Solution warm = solver.solve(within(1e-3, 300), Monitor.NONE);
      assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
      assertThat(warm.objective()).isCloseTo(new Plain(model).objective(warm.x()), offset(1e-10));
    }
  }
}
