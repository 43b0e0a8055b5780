package dev.resolvent.deblur;

import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import dev.resolvent.solver.image.ImageSolver;
import java.io.IOException;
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
    return new ImageModel(
        1,
        rows,
        cols,
        observed,
        kernel,
        Boundary.SYMMETRIC,
        Tv.ISOTROPIC,
        WEIGHT,
        WEIGHT,
        null,
        Noise.GAUSSIAN);
  }

  /** The paper's problem on the sample, blurred and with the paper's noise. */
  static ImageModel deblurring(int side) throws IOException {
    double[] sharp = square(SAMPLE, side);
    double[] blurred = new ImageSolver(deblurring(side, side, sharp)).blur(sharp);
    return deblurring(side, side, noisy(blurred, 1e-3));
  }

  static byte[] npy(ImageModel model) {
    return new ImageFiles(
            ImageHeader.ofArray(model.rows(), model.cols(), 1, 8), model.observed(), new double[0])
        .npy();
  }
}
