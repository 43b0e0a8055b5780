package dev.resolvent.deblur;

import dev.resolvent.bench.Comparison;
import dev.resolvent.bench.Peer;
import dev.resolvent.bench.Service;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Deblurring beside PyProximal, and denoising beside scikit-image, at equal accuracy. The arguments
 * are an image with the paper's blur and a sharp one; each is made from the sample if left out.
 * SKIMAGE_PYTHON names the interpreter for scikit-image, if that is not PYTHON.
 */
public final class ImagingBenchmark {
  private static final double TOLERANCE = 1e-4;
  private static final String SPEC =
      """
      {"blur": {"type": "gaussian", "size": 9, "sigma": 4}, "tvWeight": %1$s, "l1Weight": %1$s,
       "solver": {"tolerance": %2$s}}\
      """
          .formatted(Workloads.WEIGHT, TOLERANCE);

  private ImagingBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    ImageSolver.warmUp();
    Path npy = Files.createTempFile("resolvent-bench", ".npy");
    try {
      denoising(args.length > 1 ? Path.of(args[1]) : Workloads.SAMPLE, npy);
      GreyImage given = args.length > 0 ? GreyImage.read(Path.of(args[0])) : null;
      deblurring(
          given == null
              ? Workloads.deblurring(256)
              : Workloads.deblurring(given.rows(), given.cols(), given.pixels()),
          npy);
    } finally {
      Files.delete(npy);
    }
  }

  private static Solution solve(ImageModel model, double tolerance) {
    return new ImageSolver(model).solve(Options.defaults().withTolerance(tolerance), Monitor.NONE);
  }

  /** With no box, because scikit-image has none. */
  private static void denoising(Path sharp, Path npy) throws IOException {
    double weight = 0.2;
    double[] noisy = Workloads.noisy(Workloads.square(sharp, 512), 0.1);
    ImageModel model =
        ImageModel.of(1, new int[] {512, 512}, noisy)
            .withTvWeight(weight)
            .withBounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    double optimum = solve(model, TOLERANCE / 50).objective();
    double seconds =
        Comparison.median(10, 9, () -> Comparison.seconds(() -> solve(model, TOLERANCE)));
    Files.write(npy, Workloads.npy(noisy, 512));
    String python =
        System.getenv()
            .getOrDefault("SKIMAGE_PYTHON", System.getenv().getOrDefault("PYTHON", "python3"));
    row(
        "TV denoising, 512 x 512, noise 0.1, to a proven 1e-4",
        solve(model, TOLERANCE).iterations(),
        seconds,
        "scikit-image",
        Peer.run(python, "skimage_denoise.py", npy, weight, optimum, TOLERANCE));
  }

  private static void deblurring(ImageModel model, Path npy)
      throws IOException, InterruptedException {
    byte[] image = Workloads.npy(model.observed(), model.cols());
    Files.write(npy, image);
    double seconds;
    try (Service service = Service.start()) {
      // The third to the seventh request, as a new user meets them.
      seconds =
          Comparison.median(
              2, 5, () -> Comparison.seconds(() -> Workloads.post(service, SPEC, image)));
    }
    double optimum = solve(model, TOLERANCE / 50).objective();
    row(
        Comparison.format(
            "Deblurring, %d x %d, to a proven 1e-4, over HTTP", model.rows(), model.cols()),
        solve(model, TOLERANCE).iterations(),
        seconds,
        "PyProximal",
        Peer.python("pyproximal_deblur.py", npy, optimum, TOLERANCE));
  }

  /** A peer's numbers are its seconds and its iterations. */
  static void row(
      String work, long iterations, double seconds, String peer, Optional<double[]> theirs) {
    Comparison.speed(
        Comparison.format("%s (%d iterations)", work, iterations),
        seconds,
        theirs
            .map(numbers -> Comparison.format("%s (%.0f iterations, unproven)", peer, numbers[1]))
            .orElse(peer),
        theirs.stream().mapToDouble(numbers -> numbers[0]).findAny());
  }
}
