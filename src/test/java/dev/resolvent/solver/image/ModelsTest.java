package dev.resolvent.solver.image;

import static dev.resolvent.solver.image.Scenes.SHARP;
import static dev.resolvent.solver.image.Scenes.gaussian;
import static dev.resolvent.solver.image.Scenes.lopsided;
import static dev.resolvent.solver.image.Scenes.model;
import static dev.resolvent.solver.image.Scenes.round;
import static dev.resolvent.solver.image.Scenes.uneven;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import dev.resolvent.runtime.Kernels;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of model against the plain formulas. */
class ModelsTest {
  static Stream<Named<ImageModel>> models() {
    return Stream.of(
        named("gaussian", model(13, 21, gaussian(3, 1), s -> s.l1Weight = 0.01)),
        named("anisotropic", model(9, 10, gaussian(3, 1), s -> s.tv = Tv.ANISOTROPIC)),
        named("denoising", model(11, 7, SHARP, s -> s.l1Weight = 0.05)),
        named("one row", model(1, 37, gaussian(5, 1))),
        named("one column", model(23, 1, lopsided(4, 1))),
        named("one pixel", model(1, 1, lopsided(2, 3), s -> s.l1Weight = 0.01)),
        named("even kernel", model(8, 9, lopsided(4, 2))),
        named("wide kernel", model(3, 4, lopsided(5, 11))),
        named("wide gaussian", model(3, 4, gaussian(11, 1))),
        named("periodic", model(7, 10, lopsided(3, 4), s -> s.boundary = Boundary.PERIODIC)),
        named("unknown", model(7, 9, lopsided(2, 3), s -> s.boundary = Boundary.UNKNOWN)),
        named("unknown gaussian", model(9, 9, gaussian(3, 1), s -> s.boundary = Boundary.UNKNOWN)),
        named("mask", model(9, 8, gaussian(3, 1), s -> s.missing = 0.3)),
        named("inpainting", model(9, 8, SHARP, s -> s.missing = 0.5)),
        named("colour", model(6, 7, gaussian(3, 1), s -> s.channels = 3)),
        named("poisson", model(8, 8, gaussian(3, 1), s -> s.noise = Noise.POISSON)),
        named("poisson denoising", model(8, 8, SHARP, s -> s.noise = Noise.POISSON)),
        named("no tv", model(6, 7, gaussian(3, 0.6), s -> s.tvWeight = 0)),
        named(
            "hessian", model(9, 11, gaussian(3, 1), s -> s.tvWeight = 0).withHessianWeight(0.004)),
        named(
            "both orders",
            model(10, 16, lopsided(2, 3), s -> s.boundary = Boundary.PERIODIC)
                .withHessianWeight(0.002)),
        named("weights", weighted(model(8, 7, gaussian(3, 1), s -> s.channels = 2))),
        named("weighted counts", weighted(model(8, 7, gaussian(3, 1), ModelsTest::glowing))),
        named("weighted counts, no blur", weighted(model(8, 7, SHARP, ModelsTest::glowing))),
        named("squares with a background", model(6, 7, gaussian(3, 1), s -> s.background = 0.2)),
        named("stack", model(new int[] {9, 4, 5}, round(3, 3, 3), s -> {}).withSpacing(2, 1, 1.5)),
        named("mirrored stack", model(new int[] {3, 4, 5}, uneven(2, 3, 2), s -> s.channels = 2)),
        named(
            "stack with both orders",
            model(new int[] {4, 3, 5}, uneven(3, 2, 2), s -> s.boundary = Boundary.UNKNOWN)
                .withSpacing(2, 1, 1)
                .withHessianWeight(0.002)),
        named("four axes", model(new int[] {2, 3, 4, 3}, BlurKernel.none(4), s -> {})),
        named(
            "all at once",
            model(
                6,
                5,
                lopsided(2, 3),
                s -> {
                  s.channels = 2;
                  s.noise = Noise.POISSON;
                  s.missing = 0.2;
                  s.l1Weight = 0.01;
                  s.tvWeight = 0.02;
                })));
  }

  private static void glowing(Scenes scenes) {
    scenes.noise = Noise.POISSON;
    scenes.background = 0.1;
  }

  private static ImageModel weighted(ImageModel model) {
    float[] weights = new float[model.observed().length];
    boolean[] known = new boolean[weights.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i % 11 * 0.2f;
      known[i] = i % 13 > 1;
    }
    return model.withWeights(weights).withKnown(known);
  }

  @ParameterizedTest
  @MethodSource("models")
  void theProofHoldsAgainstAnIndependentOptimum(ImageModel model) {
    Plain plain = new Plain(model);
    double optimum = plain.optimum(3000);
    ImageSolver solver = Scenes.solver(model);
    Solution solution = solver.solve(Scenes.within(1e-5, 1000), Monitor.NONE);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Arrays.stream(solution.x())).allMatch(x -> x >= 0 && x <= 1);
    assertThat(solution.objective()).isCloseTo(plain.objective(solution.x()), within(1e-12));
    assertThat(solution.lowerBound()).isLessThanOrEqualTo(optimum + 1e-14);
    assertThat(solution.objective()).isCloseTo(optimum, within(2e-3 * optimum));

    double[][] y = solver.duals();
    double[] sum = plain.adjoints(y[0], y[1]);
    Arrays.setAll(sum, i -> sum[i] + y[2][i] + y[3][i]);
    assertThat(sum).containsExactly(new double[sum.length], within(1e-12));

    // Duals that are slightly wrong and slightly infeasible come nearest to a false bound.
    Random random = new Random(3);
    ModelSetup domain = Kernels.scalar(() -> new ModelSetup(model, null));
    GapBounds bounds = new GapBounds(domain, model);
    for (double error : new double[] {0, 1e-6, 1e-3, 0.1, 10}) {
      double[][] off =
          Arrays.stream(y)
              .map(
                  dual ->
                      Arrays.stream(dual)
                          .map(v -> v * (1 + error) + 1e-3 * error * random.nextGaussian())
                          .toArray())
              .toArray(double[][]::new);
      assertThat(bounds.lowerBound(new IterateJudge.ArrayPoint(domain.grid, solution.x(), off)))
          .isLessThanOrEqualTo(solution.objective() + 1e-14);
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void floatsReachAProofInDoubles(ImageModel model) {
    Solution solution = Scenes.solve(model, Scenes.within(1e-3, 500));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective())
        .isCloseTo(new Plain(model).objective(solution.x()), within(1e-12));
    assertThat(solution.lowerBound())
        .isLessThanOrEqualTo(Scenes.solve(model, Scenes.within(1e-5, 1000)).objective());
  }

  @ParameterizedTest
  @MethodSource("models")
  void vectorAndScalarLoopsTakeTheSameSteps(ImageModel model) {
    Solution vector = new ImageSolver(model).solve(Scenes.within(0, 8), Monitor.NONE);
    Solution scalar = Scenes.solve(model, Scenes.within(0, 8));
    assertThat(vector.x()).containsExactly(scalar.x(), within(1e-9));
    assertThat(vector.objective()).isCloseTo(scalar.objective(), within(1e-9));
    assertThat(vector.lowerBound()).isCloseTo(scalar.lowerBound(), within(1e-9));

    ImageSolver floats = new ImageSolver(model);
    floats.advance(4);
    assertThat(floats.x()).containsExactly(stepped(model), within(1e-3));
  }

  private static double[] stepped(ImageModel model) {
    return Kernels.scalar(
        () -> {
          ImageSolver solver = new ImageSolver(model);
          solver.advance(4);
          return solver.x();
        });
  }
}
