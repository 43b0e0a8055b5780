package dev.resolvent.solver.image;

import com.sun.management.ThreadMXBean;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * Vector loops allocate every vector until the JIT has compiled them. This takes them all there, by
 * small problems that between them have every radix, transform, misfit and norm, until a solve
 * allocates no more than its arrays.
 */
final class WarmUp {
  private static final long MOST_NANOS = 8_000_000_000L;

  private static final double TOLERANCE = 1e-4;

  /** So many rounds in a row must allocate no vectors. */
  private static final int CLEAN_ROUNDS = 2;

  private static final BlurKernel ROUND =
      BlurKernel.of(new double[][] {{0.05, 0.1, 0.05}, {0.1, 0.4, 0.1}, {0.05, 0.1, 0.05}});
  private static final BlurKernel LOPSIDED = BlurKernel.of(new double[][] {{0.1, 0.2}, {0.3, 0.4}});

  private WarmUp() {}

  static void run() {
    List<ImageModel> small =
        List.of(
            noise(32, 64).withBlur(ROUND),
            noise(59, 47).withBlur(LOPSIDED).withTv(Tv.ANISOTROPIC),
            noise(14, 26).withBlur(ROUND).withBoundary(Boundary.UNKNOWN).withNoise(Noise.POISSON),
            noise(16, 16).withHessianWeight(0.01));
    // Long rows and columns take branches that short ones do not, which would undo the compiling.
    List<ImageModel> large =
        List.of(noise(256, 288).withBlur(ROUND), noise(299, 127).withBlur(LOPSIDED));
    long start = System.nanoTime();
    solveUntilCompiled(small, start + MOST_NANOS * 3 / 4);
    solveUntilCompiled(large, start + MOST_NANOS);
  }

  /** The steps warm the loops for floats, and the proof those for doubles. */
  private static void solveUntilCompiled(List<ImageModel> models, long deadline) {
    Options options = Options.defaults().withTolerance(TOLERANCE).withMaxIterations(9);
    BooleanSupplier late = () -> System.nanoTime() - deadline > 0;
    for (int clean = 0; clean < CLEAN_ROUNDS && !late.getAsBoolean(); clean++) {
      for (ImageModel model : models) {
        long before = allocatedBytes();
        ImageSolver solver = new ImageSolver(model);
        Stop.within(late, 0, Double.POSITIVE_INFINITY, () -> solver.solve(options, Monitor.NONE));
        clean = allocatedBytes() - before > ImageSolver.memoryBytes(model, TOLERANCE) ? -1 : clean;
      }
    }
  }

  /** By this thread; zero on a JVM that does not count them. */
  private static long allocatedBytes() {
    return ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
        ? threads.getCurrentThreadAllocatedBytes()
        : 0;
  }

  private static ImageModel noise(int rows, int cols) {
    double[] observed = new Random(1).doubles((long) rows * cols).toArray();
    return ImageModel.of(1, new int[] {rows, cols}, observed)
        .withTvWeight(0.01)
        .withL1Weight(0.001);
  }
}
