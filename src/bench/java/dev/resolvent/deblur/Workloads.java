package dev.resolvent.deblur;

import dev.resolvent.bench.Service;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;

/** The problems that the speed benchmarks solve. */
final class Workloads {
  static final Path SAMPLE = Path.of("examples/deblur/sharp.png");

  /** Both weights of the paper's deblurring problem. */
  static final double WEIGHT = 2e-5;

  private Workloads() {}

  /** The image tiled to a square. */
  static double[] square(Path file, int side) throws IOException {
    GreyImage image = GreyImage.read(file);
    double[] pixels = new double[side * side];
    Arrays.setAll(
        pixels,
        i -> image.pixels()[i / side % image.rows() * image.cols() + i % side % image.cols()]);
    return pixels;
  }

  static double[] noisy(double[] pixels, double sigma) {
    Random random = new Random(1);
    return Arrays.stream(pixels).map(v -> v + sigma * random.nextGaussian()).toArray();
  }

  /** The paper's problem: a Gaussian blur of size 9 and deviation 4. */
  static ImageModel deblurring(int rows, int cols, double[] observed) {
    double[] taps = new double[9];
    Arrays.setAll(taps, i -> Math.exp(-(i - 4) * (i - 4) / 32.0));
    double sum = Math.pow(Arrays.stream(taps).sum(), 2);
    double[][] kernel = new double[9][];
    Arrays.setAll(kernel, a -> Arrays.stream(taps).map(tap -> taps[a] * tap / sum).toArray());
    return ImageModel.of(1, new int[] {rows, cols}, observed)
        .withBlur(BlurKernel.of(kernel))
        .withTvWeight(WEIGHT)
        .withL1Weight(WEIGHT);
  }

  /** The paper's problem on the sample, blurred and with the paper's noise. */
  static ImageModel deblurring(int side) throws IOException {
    double[] sharp = square(SAMPLE, side);
    double[] blurred = new ImageSolver(deblurring(side, side, sharp)).blur(sharp);
    return deblurring(side, side, noisy(blurred, 1e-3));
  }

  /** An array of rows of this length. */
  static byte[] npy(double[] values, int cols) {
    return new ImageFiles(
            ImageHeader.ofArray(values.length / cols, cols, 1, 8), values, new double[0])
        .npy();
  }

  /** Posts a deblur job and waits for it to end as optimal. */
  static void post(Service service, String spec, byte[] image) {
    String part = "--part\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n";
    String head =
        part.formatted("spec", "")
            + spec
            + "\r\n"
            + part.formatted("image", "; filename=\"image\"");
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(head.getBytes(StandardCharsets.UTF_8));
    body.writeBytes(image);
    body.writeBytes("\r\n--part--\r\n".getBytes(StandardCharsets.UTF_8));
    HttpRequest request =
        service
            .request("/v1/deblur?wait=60")
            .header("Content-Type", "multipart/form-data; boundary=part")
            .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()))
            .build();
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
}
