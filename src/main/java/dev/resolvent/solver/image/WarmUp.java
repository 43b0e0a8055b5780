package dev.resolvent.solver.image;

import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Vector loops allocate every vector until the JIT has compiled them. This takes them all there.
 */
final class WarmUp {
  private static final long NANOS = 3_000_000_000L;
  private static final int ROUNDS = 60;

  private WarmUp() {}

  static void run() {
    double[][] round = {{0.05, 0.1, 0.05}, {0.1, 0.4, 0.1}, {0.05, 0.1, 0.05}};
    double[][] lopsided = {{0.1, 0.2}, {0.3, 0.4}};
    List<ImageModel> models =
        List.of(
            model(64, 32, round, Boundary.SYMMETRIC, Tv.ISOTROPIC, Noise.GAUSSIAN),
            model(39, 20, lopsided, Boundary.SYMMETRIC, Tv.ANISOTROPIC, Noise.GAUSSIAN),
            model(16, 28, round, Boundary.UNKNOWN, Tv.ISOTROPIC, Noise.POISSON),
            model(32, 16, new double[][] {{1}}, Boundary.SYMMETRIC, Tv.ISOTROPIC, Noise.GAUSSIAN));
    // Long rows and columns take branches that short ones do not, which would undo the compiling.
    List<ImageModel> large =
        List.of(
            model(128, 512, round, Boundary.SYMMETRIC, Tv.ISOTROPIC, Noise.GAUSSIAN),
            model(299, 119, lopsided, Boundary.SYMMETRIC, Tv.ISOTROPIC, Noise.GAUSSIAN));
    long start = System.nanoTime();
    solve(models, ROUNDS, start + NANOS * 2 / 3);
    solve(large, 4, start + NANOS);
  }

  private static void solve(List<ImageModel> models, int rounds, long deadline) {
    Options options = Options.defaults().withTolerance(1e-9).withMaxIterations(24);
    BooleanSupplier late = () -> System.nanoTime() - deadline > 0;
    for (int i = 0; i < rounds * models.size() && !late.getAsBoolean(); i++) {
      ImageSolver solver = new ImageSolver(models.get(i % models.size()));
      Stop.within(late, 0, Double.POSITIVE_INFINITY, () -> solver.solve(options, Monitor.NONE));
    }
  }

  private static ImageModel model(
      int rows, int cols, double[][] kernel, Boundary boundary, Tv tv, Noise noise) {
    double[] observed = new Random(1).doubles((long) rows * cols).toArray();
    return new ImageModel(1, rows, cols, observed, kernel, boundary, tv, 0.01, 0.001, null, noise);
  }
}
