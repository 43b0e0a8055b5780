package dev.resolvent.deblur;

import static dev.resolvent.bench.Comparison.format;

import dev.resolvent.bench.Comparison;
import dev.resolvent.bench.Peer;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.springframework.util.FileSystemUtils;

/**
 * A stack of 64 x 512 x 512 beside scikit-image's Richardson-Lucy at its best iteration. The stack
 * is mirrored copies of one block, so that iteration can be found on the block alone. The argument,
 * if there is one, is the copies along each side.
 */
public final class StackBenchmark {
  private static final int DEPTH = 64;
  private static final int SIDE = 64;
  private static final int[] PSF = {17, 25, 25};

  /** The photons at a brightness of 1. */
  private static final double PHOTONS = 300;

  private static final double WEIGHT = 0.01;
  private static final int MOST_STEPS = 60;

  private StackBenchmark() {}

  public static void main(String[] args) throws IOException {
    int copies = args.length > 0 ? Integer.parseInt(args[0]) : 8;
    double[] truth = specimen();
    Random random = new Random(2);
    double[] observed = new ImageSolver(model(truth, SIDE)).blur(truth);
    Arrays.setAll(observed, i -> poisson(PHOTONS * observed[i], random) / PHOTONS);
    Optional<double[]> theirs = richardsonLucy(truth, observed, copies);
    ImageSolver.warmUp();

    ImageModel whole = model(mirrored(observed, copies), copies * SIDE);
    double target = theirs.map(numbers -> numbers[2]).orElse(Double.POSITIVE_INFINITY);
    ImageSolver block = new ImageSolver(model(observed, SIDE));
    int steps = 0;
    while (steps < MOST_STEPS && psnr(block.x(), truth, 1) < target) {
      block.advance(1);
      steps++;
    }
    String size = format("%d x %d x %2$d", DEPTH, copies * SIDE);
    String peer =
        theirs
            .map(
                numbers ->
                    format("scikit-image (%.0f iterations, %.2f dB)", numbers[1], numbers[2]))
            .orElse("scikit-image");
    OptionalDouble peerSeconds = theirs.stream().mapToDouble(numbers -> numbers[0]).findAny();

    long start = System.nanoTime();
    ImageSolver solver = new ImageSolver(whole);
    solver.advance(steps);
    double seconds = (System.nanoTime() - start) / 1e9;
    String work = "A stack of %s, %s (%d iterations, %.2f dB)";
    String goal = "to Richardson-Lucy's best";
    Comparison.speed(
        format(work, size, goal, steps, psnr(solver.x(), truth, copies)),
        seconds,
        peer,
        peerSeconds);

    start = System.nanoTime();
    Solution proven = solver.solve(Options.defaults().withTolerance(1e-3), Monitor.NONE);
    seconds += (System.nanoTime() - start) / 1e9;
    goal = format("on to a proven %.1e", proven.gap());
    Comparison.speed(
        format(work, size, goal, steps + proven.iterations(), psnr(solver.x(), truth, copies)),
        seconds,
        peer,
        peerSeconds);
  }

  private static ImageModel model(double[] observed, int side) {
    return ImageModel.of(1, new int[] {DEPTH, side, side}, observed)
        .withBlur(wideField())
        .withSpacing(2, 1, 1)
        .withNoise(Noise.POISSON)
        .withTvWeight(WEIGHT);
  }

  /** A Gaussian that widens away from the focus. */
  private static BlurKernel wideField() {
    double[] taps = new double[PSF[0] * PSF[1] * PSF[2]];
    for (int t = 0; t < taps.length; t++) {
      int z = t / PSF[2] / PSF[1] - PSF[0] / 2;
      int y = t / PSF[2] % PSF[1] - PSF[1] / 2;
      int x = t % PSF[2] - PSF[2] / 2;
      double variance = 1.44 + 0.2 * z * z;
      taps[t] = Math.exp(-(y * y + x * x) / 2.0 / variance - z * z / 32.0) / variance;
    }
    double sum = Arrays.stream(taps).sum();
    return new BlurKernel(PSF, Arrays.stream(taps).map(tap -> tap / sum).toArray());
  }

  /** Nuclei and filaments on a faint background. */
  private static double[] specimen() {
    Random random = new Random(1);
    double[] truth = new double[DEPTH * SIDE * SIDE];
    Arrays.fill(truth, 0.01);
    for (int object = 0; object < 9; object++) {
      double[] centre = random.doubles(3, 18, 46).toArray();
      double brightness = random.nextDouble(0.2, 0.5);
      double squaredRadius = random.nextDouble(40, 130);
      double slope = random.nextDouble(-0.4, 0.4);
      for (int i = 0; i < truth.length; i++) {
        double z = Math.floorDiv(i, SIDE * SIDE) - centre[0];
        double y = i / SIDE % SIDE - centre[1];
        double x = i % SIDE - centre[2];
        boolean inside =
            object < 5
                ? 3 * z * z + y * y + x * x < squaredRadius
                : z * z + Math.pow(y - slope * x, 2) < 3 && Math.abs(x) < 14;
        truth[i] = Math.min(1, truth[i] + (inside ? brightness : 0));
      }
    }
    return truth;
  }

  /** By counting exponential waits. */
  private static int poisson(double mean, Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  private static double[] mirrored(double[] block, int copies) {
    double[] whole = new double[block.length * copies * copies];
    Arrays.setAll(whole, i -> block[inBlock(i, copies)]);
    return whole;
  }

  private static int inBlock(int i, int copies) {
    int side = copies * SIDE;
    return (i / side / side * SIDE + reflect(i / side % side)) * SIDE + reflect(i % side);
  }

  private static int reflect(int i) {
    return i / SIDE % 2 == 0 ? i % SIDE : SIDE - 1 - i % SIDE;
  }

  private static double psnr(double[] x, double[] truth, int copies) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += Math.pow(x[i] - truth[inBlock(i, copies)], 2);
    }
    return -10 * Math.log10(sum / x.length);
  }

  private static Optional<double[]> richardsonLucy(double[] truth, double[] observed, int copies)
      throws IOException {
    Path folder = Files.createTempDirectory("resolvent-bench");
    try {
      return Peer.python(
          "skimage_stack.py",
          Files.write(folder.resolve("truth.npy"), Workloads.npy(truth, SIDE)),
          Files.write(folder.resolve("psf.npy"), Workloads.npy(wideField().taps(), PSF[2])),
          Files.write(folder.resolve("observed.npy"), Workloads.npy(observed, SIDE)),
          DEPTH,
          copies);
    } finally {
      FileSystemUtils.deleteRecursively(folder);
    }
  }
}
