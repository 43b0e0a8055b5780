package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.weight.Grids;
import dev.resolvent.solver.image.BlurKernel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes a kernel of an array that a user gave, such as the picture of a bead. */
final class MeasuredPsf {
  /** A narrower array has no room for both a peak and a background. */
  private static final int NARROWEST = 7;

  /** A background is level: a quarter of the way in, it is at most so many times the border's. */
  private static final double LEVEL = 1.25;

  /** A background that holds less of the sum than this does no harm. */
  private static final double LEAST_SHARE = 0.02;

  /** A kernel stored from its corner has a mean cosine of its place above this along every axis. */
  private static final double CORNER = 0.6;

  /** An entry is kept where the mean of 3 × 3 stands so many of its deviations above the noise. */
  private static final double SIGNIFICANT = 4;

  /** The share of the sum that trimming may drop along each axis. */
  private static final double NEGLIGIBLE = 1e-5;

  private MeasuredPsf() {}

  /** The fields, with the origin and the background chosen if they were left out. */
  static ModelFields choose(BlurKernel array, ModelFields fields) {
    double lowest = median(array.taps(), i -> true);
    BlurKernel above = less(array, lowest);
    ModelFields placed = fields.or(Key.PSF_ORIGIN, isFromCorner(above) ? "corner" : "centre");
    return placed.or(Key.PSF_BACKGROUND, background(centred(array, placed)));
  }

  /** The array centred and less its background, as the fields say. It is not yet scaled. */
  static BlurKernel clean(BlurKernel array, ModelFields fields, List<String> warnings) {
    BlurKernel kernel = centred(array, fields);
    boolean moved = fields.is(Key.PSF_ORIGIN, "corner");
    double background = fields.number(Key.PSF_BACKGROUND);
    if (moved) {
      warnings.add("The kernel was stored from its corner, and was centred.");
    }
    if (background > 0) {
      kernel = withoutNoise(less(kernel, background));
      warnings.add(
          String.format(
              Locale.ROOT,
              "A background of %.3g%% of the kernel's peak was taken off it.",
              100 * background / Arrays.stream(array.taps()).max().orElseThrow()));
    }
    kernel = moved || background > 0 ? trimmed(kernel) : kernel;
    warnIfOffCentre(kernel, warnings);
    return kernel;
  }

  private static boolean isFromCorner(BlurKernel array) {
    int[] shape = array.shape();
    boolean wraps = false;
    for (int axis = 0; axis < shape.length; axis++) {
      double[] profile = profile(array, axis);
      int n = profile.length;
      double cosine = 0;
      for (int i = 0; i < n; i++) {
        cosine += profile[i] * Math.cos(2 * Math.PI * i / n);
      }
      if (n >= NARROWEST && !(cosine > CORNER)) {
        return false;
      }
      // A kernel that is merely near its corner has nothing on the far side.
      wraps |= n >= NARROWEST && profile[n - 1] > profile[0] / 20 && profile[0] > profile[n / 2];
    }
    return wraps;
  }

  private static BlurKernel centred(BlurKernel array, ModelFields fields) {
    if (!fields.is(Key.PSF_ORIGIN, "corner")) {
      return array;
    }
    int[][] places =
        Arrays.stream(array.shape())
            .mapToObj(n -> IntStream.range(0, n).map(i -> (i + n - n / 2) % n).toArray())
            .toArray(int[][]::new);
    return part(array, places);
  }

  /** The level of the border, if it is that of a level background under a peak; else zero. */
  private static double background(BlurKernel array) {
    int[] shape = array.shape();
    int narrowest = Math.min(shape[shape.length - 2], shape[shape.length - 1]);
    double[] taps = array.taps();
    double border = median(taps, i -> inset(shape, i) == 0);
    double further = median(taps, i -> inset(shape, i) == narrowest / 7);
    boolean found =
        narrowest >= NARROWEST
            && further <= LEVEL * border
            && Arrays.stream(taps).max().orElseThrow() > 2 * border
            && border * taps.length > LEAST_SHARE * Arrays.stream(taps).sum();
    return found ? Math.max(0, border) : 0;
  }

  /** Zeroes what cannot be told from the noise of the background, which would add up to a haze. */
  private static BlurKernel withoutNoise(BlurKernel array) {
    int[] shape = array.shape();
    double[] taps = array.taps();
    if (Math.min(shape[shape.length - 2], shape[shape.length - 1]) < NARROWEST) {
      // Its border is part of the kernel, and tells nothing of the noise.
      Arrays.setAll(taps, i -> Math.max(0, taps[i]));
      return array;
    }
    double[] sizes = Arrays.stream(taps).map(Math::abs).toArray();
    double noise = median(sizes, i -> inset(shape, i) == 0) / 0.6745;
    double[] means = Grids.boxMean(taps, shape, 1);
    Arrays.setAll(taps, i -> means[i] > SIGNIFICANT * noise / 3 ? Math.max(0, taps[i]) : 0);
    return array;
  }

  /** The least odd array about the same middle that holds all but a trace of the kernel. */
  private static BlurKernel trimmed(BlurKernel array) {
    int[][] places = new int[array.shape().length][];
    for (int axis = 0; axis < places.length; axis++) {
      double[] profile = profile(array, axis);
      int n = profile.length;
      int reach = 0;
      double outside = 1 - profile[n / 2];
      while (outside > NEGLIGIBLE && reach < (n - 1) / 2) {
        reach++;
        outside -= profile[n / 2 - reach] + profile[n / 2 + reach];
      }
      places[axis] =
          outside > NEGLIGIBLE ? Grids.run(0, n) : Grids.run(n / 2 - reach, 2 * reach + 1);
    }
    return part(array, places);
  }

  private static void warnIfOffCentre(BlurKernel kernel, List<String> warnings) {
    double distance = 0;
    double spread = 0;
    for (int axis = 0; axis < kernel.shape().length; axis++) {
      double[] profile = profile(kernel, axis);
      int middle = profile.length / 2;
      double mean = 0;
      for (int i = 0; i < profile.length; i++) {
        mean += profile[i] * (i - middle);
        spread += profile[i] * (i - middle) * (i - middle);
      }
      distance += mean * mean;
      spread -= mean * mean;
    }
    if (distance > Math.max(9, spread)) {
      warnings.add(
          "The kernel lies %d pixels off the middle of its array, so the picture moves by as much."
                  .formatted(Math.round(Math.sqrt(distance)))
              + " Crop it evenly around its peak.");
    }
  }

  /** The share of the positive entries' sum at each place along an axis. */
  private static double[] profile(BlurKernel array, int axis) {
    double[] profile = new double[array.shape()[axis]];
    for (int i = 0; i < array.taps().length; i++) {
      profile[Grids.place(i, array.shape(), axis)] += Math.max(0, array.taps()[i]);
    }
    double sum = Arrays.stream(profile).sum();
    return Arrays.stream(profile).map(share -> share / sum).toArray();
  }

  /** How far an entry lies from the border of its slice. */
  private static int inset(int[] shape, int index) {
    int rows = shape[shape.length - 2];
    int cols = shape[shape.length - 1];
    int row = index / cols % rows;
    int col = index % cols;
    return Math.min(Math.min(row, rows - 1 - row), Math.min(col, cols - 1 - col));
  }

  private static double median(double[] values, IntPredicate among) {
    double[] sorted =
        IntStream.range(0, values.length)
            .filter(among)
            .mapToDouble(i -> values[i])
            .sorted()
            .toArray();
    return sorted[sorted.length / 2];
  }

  private static BlurKernel less(BlurKernel array, double level) {
    return new BlurKernel(array.shape(), Arrays.stream(array.taps()).map(v -> v - level).toArray());
  }

  private static BlurKernel part(BlurKernel array, int[][] places) {
    return new BlurKernel(
        Arrays.stream(places).mapToInt(along -> along.length).toArray(),
        Grids.gather(array.taps(), Grids.indices(1, array.shape(), places)));
  }
}
