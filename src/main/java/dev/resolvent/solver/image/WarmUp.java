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
 * Vector loops allocate every vector until the JIT has compiled them. This takes them all there, by
 * small problems that between them have every radix, transform, misfit and norm.
 */
final class WarmUp {
  private static final long NANOS = 4_000_000_000L;
  private static final int SMALL_ROUNDS = 40;
  private static final int LARGE_ROUNDS = 8;

  private static final BlurKernel ROUND =
      BlurKernel.of(new double[][] {{0.05, 0.1, 0.05}, {0.1, 0.4, 0.1}, {0.05, 0.1, 0.05}});
  private static final BlurKernel LOPSIDED = BlurKernel.of(new double[][] {{0.1, 0.2}, {0.3, 0.4}});

  private WarmUp() {}

  static void run() {
    List<ImageModel> small =
        List.of(
            noise(32, 32).withBlur(ROUND),
            noise(39, 23).withBlur(LOPSIDED).withTv(Tv.ANISOTROPIC),
            noise(14, 26).withBlur(ROUND).withBoundary(Boundary.UNKNOWN).withNoise(Noise.POISSON),
            noise(16, 16).withHessianWeight(0.01));
    // Long rows and columns take branches that short ones do not, which would undo the compiling.
    List<ImageModel> large =
        List.of(noise(256, 288).withBlur(ROUND), noise(299, 127).withBlur(LOPSIDED));
    long start = System.nanoTime();
    solve(small, SMALL_ROUNDS, start + NANOS / 2);
    solve(large, LARGE_ROUNDS, start + NANOS);
  }

  /** The tolerance is the tightest for floats; the proof warms the loops for doubles. */
  private static void solve(List<ImageModel> models, int rounds, long deadline) {
    Options options =
        Options.defaults().withTolerance(ImageRun.TIGHTEST_FOR_FLOATS).withMaxIterations(17);
    BooleanSupplier late = () -> System.nanoTime() - deadline > 0;
    for (int i = 0; i < rounds * models.size() && !late.getAsBoolean(); i++) {
      ImageSolver solver = new ImageSolver(models.get(i % models.size()));
      Stop.within(late, 0, Double.POSITIVE_INFINITY, () -> solver.solve(options, Monitor.NONE));
    }
  }

  private static ImageModel noise(int rows, int cols) {
    double[] observed = new Random(1).doubles((long) rows * cols).toArray();
    return ImageModel.of(1, new int[] {rows, cols}, observed)
        .withTvWeight(0.01)
        .withL1Weight(0.001);
  }
}
