package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Estimates the noise in the calmest parts of the image, at the frequencies where the blur has left
 * the least of the scene. Calm is judged at other frequencies, or parts that happen to have little
 * noise would be favoured.
 */
@Internal
public final class NoiseLevel {
  private static final int MOST_BLOCKS = 256;

  /** Frequencies are sorted by how much of the scene they keep, into this many equal bands. */
  private static final int BANDS = 16;

  private static final int QUIET_BANDS = 3;

  /** A quarter of the parts count as calm, but at least so many. */
  private static final int FEWEST_CALM = 8;

  /** Fewer samples that stand out are a star or a speck, not noise. */
  private static final int FEWEST_SAMPLES = 32;

  /** The median of the square of a standard normal number. */
  private static final double MEDIAN_SQUARE = 0.4549;

  /** A part of the image, with its power in each band. */
  private record Part(double detail, double... power) {}

  private NoiseLevel() {}

  /** The standard deviation; for Poisson noise, that at the image's mean level. */
  public static double of(ImageModel model) {
    double variance = Spectra.fit(model) ? ofBlocks(model) : Double.NaN;
    // The variance of Poisson noise is measured for a sample of 1.
    double level = Samples.arePoisson(model) ? Samples.mean(model) : 1;
    return Math.sqrt(level * (Double.isNaN(variance) ? ofNeighbours(model) : variance));
  }

  /** The variance; NaN if no block is fit to be used. */
  private static double ofBlocks(ImageModel model) {
    Spectra spectra = new Spectra(model.rows(), model.cols());
    double[] gain = spectra.gain(model.blur());
    // A natural scene's power falls as 1 / f².
    double[] kept =
        IntStream.range(0, gain.length).mapToDouble(f -> gain[f] / spectra.squared(f)).toArray();
    int[] order =
        IntStream.range(0, gain.length)
            .boxed()
            .sorted(Comparator.comparingDouble(f -> kept[f]))
            .mapToInt(f -> f)
            // The mean, and the frequencies that it spreads to.
            .limit(gain.length - 9)
            .toArray();
    List<Part> parts = new ArrayList<>();
    int slices = model.observed().length / (model.rows() * model.cols());
    for (int start : spectra.blocks(slices, MOST_BLOCKS)) {
      double level = level(model, spectra, start);
      if (level != 0) {
        double scale = Samples.arePoisson(model) ? 1 / level : 1;
        double[] power = bands(spectra.power(model.observed(), start), order, scale);
        parts.add(new Part(Arrays.stream(power, BANDS / 2, BANDS).sum(), power));
      }
    }
    if (parts.isEmpty()) {
      return Double.NaN;
    }
    List<Part> calm = calm(parts);
    // What little is left of the scene in the quiet bands is foretold from the louder half.
    double[] natural = bands(kept, order, 1);
    double quiet = median(calm, 0, QUIET_BANDS);
    double left =
        Math.max(0, median(calm, BANDS / 2, BANDS - 1) - quiet)
            * mean(natural, 0, QUIET_BANDS)
            / mean(natural, BANDS / 2, BANDS - 1);
    // Only half is taken off, since too low an estimate does more harm than too high a one.
    double white = quiet - Math.min(left, quiet / 2) / 2;
    if (parts.size() < FEWEST_CALM) {
      // A thumbnail may have no calm block, but it still has calm pixels.
      white = Math.min(white, ofNeighbours(model));
    }
    // Compression and demosaicing leave noise that is stronger near the blur's cut-off, where it
    // does the most harm. It shows as power well above the quiet bands, and above all that the
    // scene could leave there even if it were as strong as at its lowest frequencies.
    double[] scene = bands(gain, order, 1);
    double strength = median(calm, BANDS - 1, BANDS) / scene[BANDS - 1];
    double variance = white;
    for (int band = QUIET_BANDS; band < BANDS - 1; band++) {
      double unexplained = median(calm, band, band + 1) - 2 * strength * scene[band];
      variance = unexplained > 1.5 * quiet ? Math.max(variance, unexplained) : variance;
    }
    return variance;
  }

  /**
   * A block's mean; zero if it has unknown pixels, or is burnt out or blank and so has no noise.
   */
  private static double level(ImageModel model, Spectra spectra, int start) {
    double[] b = model.observed();
    double mean = 0;
    int clipped = 0;
    int varied = 0;
    for (int i = 0; i < spectra.size(); i++) {
      int index = spectra.index(start, i);
      if (!Samples.isKnown(model, index)) {
        return 0;
      }
      mean += spectra.share(i) * b[index];
      varied += b[index] == b[start] ? 0 : 1;
      clipped += b[index] == 1 || (b[index] == 0 && !Samples.arePoisson(model)) ? 1 : 0;
    }
    return varied >= FEWEST_SAMPLES && clipped < spectra.size() / 8 ? mean : 0;
  }

  private static double[] bands(double[] power, int[] order, double scale) {
    double[] bands = new double[BANDS];
    for (int band = 0; band < BANDS; band++) {
      int from = band * order.length / BANDS;
      int to = (band + 1) * order.length / BANDS;
      for (int i = from; i < to; i++) {
        bands[band] += scale * power[order[i]] / (to - from);
      }
    }
    return bands;
  }

  /** For images with no whole block: from a − b + c − d around squares, or along a line. */
  private static double ofNeighbours(ImageModel model) {
    double[] b = model.observed();
    int rows = model.rows();
    int cols = model.cols();
    boolean line = rows == 1 || cols == 1;
    int[] steps = line ? new int[] {0, 1, 2, 3} : new int[] {0, 1, cols + 1, cols};
    List<Part> parts = new ArrayList<>();
    for (int i : Samples.spread(model).toArray()) {
      int pixel = i % (rows * cols);
      boolean inside =
          pixel + steps[2] + (line ? 1 : 0) < rows * cols && (line || i % cols < cols - 1);
      if (inside && Arrays.stream(steps).allMatch(step -> Samples.isKnown(model, i + step))) {
        double[] v = Arrays.stream(steps).mapToDouble(step -> b[i + step]).toArray();
        double level = Arrays.stream(v).sum() / 4;
        if (level != 0) {
          double scale = Samples.arePoisson(model) ? 1 / level : 1;
          double slopes = Math.pow(v[0] - v[2], 2) + Math.pow(v[1] - v[3], 2);
          parts.add(new Part(scale * slopes, scale * Math.pow(v[0] - v[1] + v[2] - v[3], 2) / 4));
        }
      }
    }
    return parts.size() < FEWEST_SAMPLES ? 0 : median(calm(parts), 0, 1) / MEDIAN_SQUARE;
  }

  private static List<Part> calm(List<Part> parts) {
    return parts.stream()
        .sorted(Comparator.comparingDouble(Part::detail))
        .limit(Math.max(FEWEST_CALM, parts.size() / 4))
        .toList();
  }

  private static double mean(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sum() / (to - from);
  }

  /** Over the parts, of their mean power in a range of bands. */
  private static double median(List<Part> parts, int from, int to) {
    double[] sorted =
        parts.stream().mapToDouble(part -> mean(part.power(), from, to)).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}
