package dev.resolvent.deblur;

import dev.resolvent.bench.Comparison;
import dev.resolvent.bench.Peer;
import dev.resolvent.bench.Service;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalDouble;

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
    Files.write(npy, Workloads.npy(model));
    String python =
        System.getenv()
            .getOrDefault("SKIMAGE_PYTHON", System.getenv().getOrDefault("PYTHON", "python3"));
    row(
        "TV denoising, 512 x 512, noise 0.1, to a proven 1e-4",
        model,
        seconds,
        "scikit-image",
        Peer.run(python, "skimage_denoise.py", npy, weight, optimum, TOLERANCE),
        "20 times");
  }

  private static void deblurring(ImageModel model, Path npy)
      throws IOException, InterruptedException {
    Files.write(npy, Workloads.npy(model));
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    String part = "--part\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n";
    body.writeBytes(
        (part.formatted("spec", "")
                + SPEC
                + "\r\n"
                + part.formatted("image", "; filename=\"image.npy\""))
            .getBytes(StandardCharsets.UTF_8));
    body.writeBytes(Files.readAllBytes(npy));
    body.writeBytes("\r\n--part--\r\n".getBytes(StandardCharsets.UTF_8));
    double seconds;
    try (Service service = Service.start()) {
      HttpRequest request =
          service
              .request("/v1/deblur?wait=60")
              .header("Content-Type", "multipart/form-data; boundary=part")
              .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()))
              .build();
      seconds = Comparison.median(30, 21, () -> Comparison.seconds(() -> post(service, request)));
    }
    double optimum = solve(model, TOLERANCE / 50).objective();
    row(
        Comparison.format(
            "Deblurring, %d x %d, to a proven 1e-4, over HTTP", model.rows(), model.cols()),
        model,
        seconds,
        "PyProximal",
        Peer.python("pyproximal_deblur.py", npy, optimum, TOLERANCE),
        "50 times, then 100");
  }

  private static void post(Service service, HttpRequest request) {
    try {
      String reply = service.client().send(request, HttpResponse.BodyHandlers.ofString()).body();
      if (!reply.contains("\"optimal\"")) {
        throw new IllegalStateException("The job did not end optimal: " + reply);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** A peer's numbers are its seconds and its iterations. */
  private static void row(
      String work,
      ImageModel model,
      double seconds,
      String peer,
      Optional<double[]> theirs,
      String target) {
    Comparison.speed(
        Comparison.format("%s (%d iterations)", work, solve(model, TOLERANCE).iterations()),
        seconds,
        theirs
            .map(numbers -> Comparison.format("%s (%.0f iterations, unproven)", peer, numbers[1]))
            .orElse(peer),
        theirs.map(numbers -> OptionalDouble.of(numbers[0])).orElse(OptionalDouble.empty()),
        target);
  }
}
