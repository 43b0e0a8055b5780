package dev.resolvent.solver.image;

import dev.resolvent.runtime.Kernels;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** Seeded imaging problems: a scene of steps, a ramp and a disc, blurred and made noisy. */
final class Scenes {
  static final double[][] SHARP = {{1}};

  int channels = 1;
  Boundary boundary = Boundary.SYMMETRIC;
  Tv tv = Tv.ISOTROPIC;
  Noise noise = Noise.GAUSSIAN;
  double tvWeight = 0.004;
  double l1Weight;
  double sigma = 0.02;
  double contrast = 1;
  double missing;
  double background;

  private final int[] shape;
  private final BlurKernel kernel;

  private Scenes(int[] shape, BlurKernel kernel) {
    this.shape = shape;
    this.kernel = kernel;
  }

  static ImageModel model(int[] shape, BlurKernel kernel, Consumer<Scenes> changes) {
    Scenes scenes = new Scenes(shape, kernel);
    changes.accept(scenes);
    return scenes.build();
  }

  static ImageModel model(int rows, int cols, double[][] kernel, Consumer<Scenes> changes) {
    return model(new int[] {rows, cols}, BlurKernel.of(kernel), changes);
  }

  /** A kernel of any shape that is its own mirror image, if its sizes are odd. */
  static BlurKernel round(int... shape) {
    double[] taps = new double[ImageModel.product(shape)];
    Arrays.fill(taps, 1);
    for (int t = 0; t < taps.length; t++) {
      for (int a = 0; a < shape.length; a++) {
        taps[t] /= 1 + (a + 1) * Math.abs(Plain.position(t, a, shape) - shape[a] / 2);
      }
    }
    return new BlurKernel(shape, normalised(new double[][] {taps})[0]);
  }

  static BlurKernel uneven(int... shape) {
    return new BlurKernel(shape, lopsided(1, ImageModel.product(shape))[0]);
  }

  static ImageModel model(int rows, int cols, double[][] kernel) {
    return model(rows, cols, kernel, scenes -> {});
  }

  static double[][] gaussian(int size, double sigma) {
    double[][] kernel = new double[size][size];
    double middle = (size - 1) / 2.0;
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        kernel[a][b] = Math.exp(-Math.pow(Math.hypot(a - middle, b - middle) / sigma, 2) / 2);
      }
    }
    return normalised(kernel);
  }

  static double[][] lopsided(int rows, int cols) {
    Random random = new Random(rows * 31L + cols);
    double[][] kernel = new double[rows][];
    Arrays.setAll(kernel, a -> random.doubles(cols).map(v -> v * v * v).toArray());
    return normalised(kernel);
  }

  private static double[][] normalised(double[][] kernel) {
    double sum = Arrays.stream(kernel).flatMapToDouble(Arrays::stream).sum();
    return Arrays.stream(kernel)
        .map(row -> Arrays.stream(row).map(v -> v / sum).toArray())
        .toArray(double[][]::new);
  }

  static Options within(double tolerance, int iterations) {
    return Options.defaults().withTolerance(tolerance).withMaxIterations(iterations);
  }

  /** On the scalar loops, which need no warming up. */
  static ImageSolver solver(ImageModel model) {
    return Kernels.scalar(() -> new ImageSolver(model));
  }

  static Solution solve(ImageModel model, Options options) {
    return Kernels.scalar(() -> new ImageSolver(model).solve(options, Monitor.NONE));
  }

  private ImageModel build() {
    Random random = new Random(7);
    boolean[] known = missing > 0 ? new boolean[ImageModel.product(shape)] : null;
    for (int i = 0; known != null && i < known.length; i++) {
      known[i] = random.nextDouble() >= missing;
    }
    double[] observed = new double[channels * ImageModel.product(shape)];
    ImageModel model =
        ImageModel.of(channels, shape, observed)
            .withBlur(kernel)
            .withBoundary(boundary)
            .withTv(tv)
            .withTvWeight(tvWeight)
            .withL1Weight(l1Weight)
            .withKnown(known)
            .withNoise(noise)
            .withBackground(background);
    double[] scene = new double[model.size()];
    Arrays.setAll(scene, i -> contrast * shade(i, model.sceneRows(), model.sceneCols()));
    double[] blurred = new Plain(model).blur(scene);
    for (int i = 0; i < observed.length; i++) {
      double spread = noise == Noise.POISSON ? Math.sqrt(blurred[i]) : 1;
      observed[i] = blurred[i] + background + sigma * spread * random.nextGaussian();
      observed[i] = noise == Noise.POISSON ? Math.max(0, observed[i]) : observed[i];
    }
    return model;
  }

  private static double shade(int i, int height, int width) {
    int channel = i / (height * width) % 3;
    double down = (i / width % height + 0.5) / height;
    double across = (i % width + 0.5) / width;
    if (Math.hypot(down - 0.4, across - 0.35) < 0.22) {
      return 1 - 0.3 * channel;
    }
    return across > 0.75 ? 0 : down > 0.7 ? 0.55 : 0.15 + 0.4 * across + 0.1 * channel;
  }
}
