package dev.resolvent.imaging;

import dev.resolvent.solver.image.ImageModel;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates the noise from the observed image and its blur. */
final class NoiseLevel {
  private static final int MOST_BLOCKS = 256;
  private static final int MOST_PLACES = 20_000;

  /** The share of frequencies that is taken to hold noise alone. */
  private static final double QUIET = 0.15;

  /** The median of the square of a standard normal number. */
  private static final double MEDIAN_SQUARE = 0.4549;

  private NoiseLevel() {}

  /** The standard deviation; for Poisson noise, that at the image's mean level. */
  static double estimate(ImageModel model) {
    double[] variances =
        Math.min(model.rows(), model.cols()) < Spectra.SMALLEST ? new double[0] : ofBlocks(model);
    double variance = variances.length > 0 ? median(variances) : ofNeighbours(model);
    return Math.sqrt(variance * (isPoisson(model) ? mean(model) : 1));
  }

  /** The mean of the known samples. */
  static double mean(ImageModel model) {
    double[] b = model.observed();
    return places(model).mapToDouble(i -> b[i]).average().orElse(0);
  }

  /** Known samples, spread over the image by the golden ratio, which follows no grid. */
  static IntStream places(ImageModel model) {
    int size = model.observed().length;
    IntStream all =
        size <= MOST_PLACES
            ? IntStream.range(0, size)
            : IntStream.range(0, MOST_PLACES).map(i -> (int) (i * 0.6180339887498949 % 1 * size));
    return all.filter(i -> isKnown(model, i));
  }

  static boolean isKnown(ImageModel model, int sample) {
    boolean[] known = model.known();
    return known == null || known[sample % known.length];
  }

  /** Each block's power at the frequencies where the blur has left the least of the scene. */
  private static double[] ofBlocks(ImageModel model) {
    Spectra spectra = new Spectra(model.rows(), model.cols(), true);
    double[] scene = spectra.blurredScene(model.kernel());
    double[] sorted = scene.clone();
    Arrays.sort(sorted);
    double limit = sorted[(int) (QUIET * sorted.length)];
    int[] quiet = IntStream.range(0, scene.length).filter(f -> scene[f] <= limit).toArray();
    double[] b = model.observed();
    DoubleStream.Builder variances = DoubleStream.builder();
    for (int block : spectra.blocks(model.channels(), MOST_BLOCKS)) {
      double level = 0;
      int clipped = 0;
      boolean whole = true;
      for (int i = 0; i < spectra.size(); i++) {
        int sample = spectra.index(block, i);
        level += b[sample] / spectra.size();
        clipped += b[sample] == 1 || (b[sample] == 0 && !isPoisson(model)) ? 1 : 0;
        whole &= isKnown(model, sample);
      }
      // Burnt-out and blank parts have lost their noise.
      if (whole && level != 0 && clipped < spectra.size() / 4) {
        double[] power = spectra.power(b, block);
        double variance = Arrays.stream(quiet).mapToDouble(f -> power[f]).sum() / quiet.length;
        variances.add(isPoisson(model) ? variance / level : variance);
      }
    }
    return variances.build().toArray();
  }

  /** For images with no whole block: from (a − b − c + d) / 2 on squares, or pairs on a line. */
  private static double ofNeighbours(ImageModel model) {
    double[] b = model.observed();
    int rows = model.rows();
    int cols = model.cols();
    int[] steps = rows > 1 && cols > 1 ? new int[] {0, 1, cols + 1, cols} : new int[] {0, 1};
    DoubleStream.Builder squares = DoubleStream.builder();
    for (int i : places(model).toArray()) {
      boolean inside =
          (cols == 1 || i % cols < cols - 1) && (rows == 1 || i / cols % rows < rows - 1);
      if (inside && rows * cols > 1 && Arrays.stream(steps).allMatch(s -> isKnown(model, i + s))) {
        double level = 0;
        double difference = 0;
        for (int k = 0; k < steps.length; k++) {
          level += b[i + steps[k]] / steps.length;
          difference += k % 2 == 0 ? b[i + steps[k]] : -b[i + steps[k]];
        }
        if (level != 0) {
          squares.add(difference * difference / steps.length / (isPoisson(model) ? level : 1));
        }
      }
    }
    double[] all = squares.build().toArray();
    return all.length == 0 ? 0 : median(all) / MEDIAN_SQUARE;
  }

  private static boolean isPoisson(ImageModel model) {
    return model.noise() == ImageModel.Noise.POISSON;
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
