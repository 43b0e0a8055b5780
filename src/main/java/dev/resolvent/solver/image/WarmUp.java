package dev.resolvent.solver.image;

import dev.resolvent.kernel.Stop;
import dev.resolvent.solver.Monitor;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.List;
import java.util.Random;

/**
 * Vector loops allocate every vector until the JIT has compiled them. This takes them all there.
 */
final class WarmUp {
  private static final double SECONDS = 3;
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
    Options options = Options.defaults().withTolerance(1e-9).withMaxIterations(24);
    long start = System.nanoTime();
    for (int i = 0; i < ROUNDS * models.size() && System.nanoTime() - start < SECONDS * 1e9; i++) {
      ImageModel model = models.get(i % models.size());
      Stop.shielded(() -> new ImageSolver(model).solve(options, Monitor.NONE));
    }
  }

  private static ImageModel model(
      int rows, int cols, double[][] kernel, Boundary boundary, Tv tv, Noise noise) {
    double[] observed = new Random(1).doubles((long) rows * cols).toArray();
    return new ImageModel(1, rows, cols, observed, kernel, boundary, tv, 0.01, 0.001, null, noise);
  }
}
