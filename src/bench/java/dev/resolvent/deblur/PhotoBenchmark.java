package dev.resolvent.deblur;

import dev.resolvent.bench.Comparison;
import dev.resolvent.bench.Service;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.input.Limits;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * A shaken colour photograph with an unknown boundary, over HTTP. The arguments are a sharp
 * picture, which is mirrored to size; the jar of another version to compare with; and the width,
 * 2000.
 */
public final class PhotoBenchmark {
  private static final int REACH = 21;

  private PhotoBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int cols = args.length > 2 ? Integer.parseInt(args[2]) : 2000;
    int rows = cols * 3 / 4;
    BlurKernel shake = shake();
    ImageModel model =
        ImageModel.of(3, new int[] {rows, cols}, new double[3 * rows * cols])
            .withBlur(shake)
            .withBoundary(ImageModel.Boundary.UNKNOWN);
    double[] scene = mirrored(args.length > 0 ? Path.of(args[0]) : Workloads.SAMPLE, model);
    double[] observed = Workloads.noisy(new ImageSolver(model).blur(scene), 0.01);
    Arrays.setAll(observed, i -> Math.max(0, Math.min(1, observed[i])));
    byte[] png =
        new ImageFiles(ImageHeader.ofArray(rows, cols, 3, 8), observed, new double[0]).png();
    String spec =
        """
        {"blur": {"type": "kernel", "values": %s}, "boundary": "unknown", "tvWeight": 0.002}\
        """
            .formatted(Arrays.deepToString(shake.rows()));
    Comparison.speed(
        Comparison.format(
            "A colour photograph, %d x %d, unknown boundary, to a proven 1e-3, over HTTP",
            cols, rows),
        seconds(Service.JAR, spec, png),
        "the other version",
        args.length > 1 ? OptionalDouble.of(seconds(args[1], spec, png)) : OptionalDouble.empty());
  }

  private static double seconds(String jar, String spec, byte[] png)
      throws IOException, InterruptedException {
    try (Service service = Service.startJar(jar)) {
      return Comparison.seconds(() -> Workloads.post(service, spec, png));
    }
  }

  /** A curved path. */
  private static BlurKernel shake() {
    int points = 400;
    double[] taps = new double[REACH * REACH];
    for (int i = 0; i < points; i++) {
      double t = (double) i / points;
      int row = (int) (REACH * (0.5 + 0.45 * Math.sin(5 * t)));
      taps[row * REACH + (int) (REACH * t)] += 1.0 / points;
    }
    return new BlurKernel(new int[] {REACH, REACH}, taps);
  }

  private static double[] mirrored(Path file, ImageModel model) throws IOException {
    Picture picture = Picture.open(file.toString(), Files.readAllBytes(file), Limits.DEFAULT);
    ImageHeader header = picture.header();
    double[] samples = picture.samples();
    int rows = model.sceneRows();
    int cols = model.sceneCols();
    double[] scene = new double[model.size()];
    for (int i = 0; i < scene.length; i++) {
      int row =
          i / cols / rows % header.channels() * header.rows()
              + reflect(i / cols % rows, header.rows());
      scene[i] = samples[row * header.cols() + reflect(i % cols, header.cols())];
    }
    return scene;
  }

  private static int reflect(int i, int size) {
    return i / size % 2 == 0 ? i % size : size - 1 - i % size;
  }
}
