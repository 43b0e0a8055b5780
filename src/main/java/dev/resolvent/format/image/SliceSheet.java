package dev.resolvent.format.image;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * An image as a screen can show it: one grey or RGB picture, in which a stack's slices stand side
 * by side, in the order of time, separate channel and depth.
 */
@Internal
public final class SliceSheet {
  /** The share of samples that a stretch leaves black, and white: hot pixels must not set it. */
  private static final double TAIL = 2e-4;

  private static final int MOST_TO_SORT = 200_000;

  /** A picture whose highlights are darker than this is dim. */
  private static final double DIM = 0.25;

  /** Samples beyond this are no fractions of white, but counts or other units. */
  private static final double OUT_OF_RANGE = 2;

  private SliceSheet() {}

  /** How many slices stand in one row of the sheet. */
  public static int across(ImageHeader header) {
    return (int) Math.ceil(Math.sqrt(header.axes().pages()));
  }

  private static int down(ImageHeader header) {
    return (header.axes().pages() - 1) / across(header) + 1;
  }

  /** Whether the samples show badly with black at 0 and white at 1. */
  public static boolean needsStretch(ImageFiles image) {
    double[] range = range(image, 0);
    return range[1] < DIM || isOutOfRange(range) || image.header().isStack();
  }

  /** Whether the samples are in units that a format of fractions would clip. */
  public static boolean isOutOfRange(ImageFiles image) {
    return image.header().type().isFloat() && isOutOfRange(range(image, 0));
  }

  private static boolean isOutOfRange(double[] range) {
    return range[0] < -OUT_OF_RANGE || range[1] > OUT_OF_RANGE;
  }

  /** A stretch scales each separate channel, or all colours alike, to run from black to white. */
  static ImageFiles of(ImageFiles image, boolean stretch) {
    ImageHeader from = image.header();
    if (!from.isStack() && !stretch) {
      return image;
    }
    int colours = from.separateChannels() ? 1 : from.channels();
    int groups = from.channels() / colours;
    int across = across(from);
    int rows = from.rows() * down(from);
    int cols = from.cols() * across;
    double[] planes = new double[colours * rows * cols];
    double[] alpha = new double[from.alpha() ? rows * cols : 0];
    for (int group = 0; group < groups; group++) {
      double[] range = stretch ? range(image, group) : new double[] {0, 1};
      for (int k = 0; k < from.times() * from.depth(); k++) {
        int time = k / from.depth();
        int tile = (time * groups + group) * from.depth() + k % from.depth();
        int corner = tile / across * from.rows() * cols + tile % across * from.cols();
        for (int c = 0; c < colours; c++) {
          int slice = (time * from.channels() + group + c) * from.depth() + k % from.depth();
          paste(image.planes(), slice, from, range, planes, c * rows * cols + corner, cols);
        }
        if (from.alpha()) {
          paste(image.alpha(), k, from, new double[] {0, 1}, alpha, corner, cols);
        }
      }
    }
    Axes axes = Axes.flat(rows, cols, from.axes().colours());
    SampleType type =
        stretch && from.bits() < 8 && !from.type().isFloat() ? SampleType.BYTE : from.type();
    return new ImageFiles(
        new ImageHeader(axes, from.alpha(), type, 0, from.voxel(), from.origin(), List.of()),
        planes,
        alpha);
  }

  private static void paste(
      double[] source,
      int slice,
      ImageHeader size,
      double[] range,
      double[] sheet,
      int corner,
      int width) {
    double gain = 1 / (range[1] - range[0]);
    int next = slice * size.pixels();
    for (int i = 0; i < size.rows(); i++) {
      for (int j = 0; j < size.cols(); j++) {
        sheet[corner + i * width + j] = gain * (source[next++] - range[0]);
      }
    }
  }

  /** Black and white for a separate channel or for all colours, from a random sample if large. */
  private static double[] range(ImageFiles image, int group) {
    ImageHeader header = image.header();
    int run = header.voxels() * (header.separateChannels() ? 1 : header.channels());
    int count = header.times() * run;
    double[] sorted =
        (count > MOST_TO_SORT
                ? new Random(0).ints(MOST_TO_SORT, 0, count)
                : IntStream.range(0, count))
            .mapToDouble(
                i ->
                    image
                        .planes()[
                        i / run * header.channels() * header.voxels() + group * run + i % run])
            .filter(Double::isFinite)
            .toArray();
    if (sorted.length == 0) {
      return new double[] {0, 1};
    }
    Arrays.sort(sorted);
    int tail = (int) (TAIL * sorted.length);
    double black = sorted[tail];
    double white = sorted[sorted.length - 1 - tail];
    white = white > black ? white : sorted[sorted.length - 1];
    return white > black
        ? new double[] {black, white}
        : new double[] {Math.min(0, black), Math.max(1, white)};
  }
}
