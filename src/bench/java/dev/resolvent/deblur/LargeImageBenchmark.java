package dev.resolvent.deblur;

import static dev.resolvent.bench.Comparison.format;

import dev.resolvent.bench.Comparison;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.engine.Progress;
import dev.resolvent.solver.image.ImageSolver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Map;

/** Deblurring out of cache: the share of memory bandwidth, and how time and memory grow. */
public final class LargeImageBenchmark {
  private static final int LARGE = 4096;

  /** A tenth of the pixels. */
  private static final int SMALL = 1296;

  /**
   * What one iteration reads and writes for each pixel, each array counted once for each pass. The
   * pointwise pass rewrites x and three duals, each of the transform's three passes rewrites x, and
   * the middle one also reads the transforms of the kernel and of the data.
   */
  private static final int BYTES_MOVED = Float.BYTES * (2 * 4 + 2 * 3 + 1) + Double.BYTES;

  private LargeImageBenchmark() {}

  public static void main(String[] args) throws IOException {
    ImageSolver.warmUp();
    double small = stepSeconds(SMALL);
    double large = stepSeconds(LARGE);
    double moved = (double) BYTES_MOVED * LARGE * LARGE / large;
    double bandwidth = bandwidth();
    Comparison.row(
        format(
            "One deblurring iteration, transforms included, 4096 x 4096, %d bytes a pixel",
            BYTES_MOVED),
        format("%s, %.1f GB/s", Comparison.time(large), moved / 1e9),
        format("STREAM triad: %.1f GB/s", bandwidth / 1e9),
        format("%.0f%%", 100 * moved / bandwidth));
    Comparison.row(
        "Ten times the pixels: time for each iteration",
        Comparison.time(large),
        "1296 x 1296: " + Comparison.time(small),
        format("%.1f times", large / small));
    double few = jobBytes(SMALL);
    double many = jobBytes(LARGE);
    Comparison.row(
        "Ten times the pixels: memory",
        format("%.0f MB", many / 1e6),
        format("1296 x 1296: %.0f MB", few / 1e6),
        format("%.1f times", many / few));
    Comparison.row(
        "Live heap of a 4096 x 4096 deblur job, unknown boundary, PNG upload included",
        format("%.0f bytes a sample", many / LARGE / LARGE),
        "",
        "");
  }

  private static double stepSeconds(int side) throws IOException {
    ImageSolver solver = new ImageSolver(Workloads.deblurring(side));
    int steps = 20;
    return Comparison.median(
            side == SMALL ? 5 : 1, 3, () -> Comparison.seconds(() -> solver.advance(steps)))
        / steps;
  }

  /** a = b + 3 c at 24 bytes an entry, on the same threads and arrays as large as the image. */
  private static double bandwidth() {
    int size = LARGE * LARGE;
    double[] a = new double[size];
    double[] b = new double[size];
    double[] c = new double[size];
    Runnable triad =
        () ->
            Parallel.range(
                size,
                1 << 16,
                (from, to) -> {
                  for (int i = from; i < to; i++) {
                    a[i] = b[i] + 3 * c[i];
                  }
                });
    return 24.0 * size / Comparison.median(10, 21, () -> Comparison.seconds(triad));
  }

  /**
   * The most that a job of the hungriest model holds at any progress report, after a collection.
   */
  private static double jobBytes(int side) throws IOException {
    long before = liveBytes();
    byte[] png =
        new ImageFiles(
                ImageHeader.ofArray(side, side, 1, 8),
                Workloads.square(Workloads.SAMPLE, side),
                new double[0])
            .png();
    Map<String, Object> spec =
        Map.of(
            "blur",
            Map.of("type", "motion", "length", 15, "angle", 30),
            "boundary",
            "unknown",
            "tvWeight",
            1e-3,
            "solver",
            Map.of("maxIterations", 2));
    long[] most = {0};
    Submission submission = new Submission(Input.of(spec), Map.of("image", png), null);
    new DeblurKind(Limits.DEFAULT)
        .prepare(submission)
        .solve(
            new Monitor() {
              @Override
              public void progress(Progress progress, Algorithm algorithm) {
                most[0] = Math.max(most[0], liveBytes() - before);
              }
            });
    return most[0];
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
