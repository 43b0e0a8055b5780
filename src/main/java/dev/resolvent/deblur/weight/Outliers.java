package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The samples that say nothing true of the blurred scene. Slices are searched one by one. */
@Internal
public record Outliers(BitSet hot, BitSet clipped) {
  /** Allows for a picture that is somewhat sharper than its kernel says. */
  private static final double SHARPNESS_MARGIN = 2;

  private static final double LEAST_SHARPNESS = 0.15;

  /** A threshold or a level of zero finds none. */
  public static Outliers of(ImageModel model, double hotThreshold, double clipLevel) {
    return new Outliers(hot(model, hotThreshold), clipped(model, clipLevel));
  }

  /**
   * Hot and dead pixels: those that stand out from their neighbours by more than the threshold plus
   * all that a point of light could, once blurred. With no blur that is none.
   */
  private static BitSet hot(ImageModel model, double threshold) {
    BitSet hot = new BitSet();
    double sharpness = threshold > 0 ? sharpness(model.blur()) : Double.POSITIVE_INFINITY;
    if (Double.isInfinite(sharpness)) {
      return hot;
    }
    double[] b = model.observed();
    int cols = model.cols();
    double[] near = new double[9];
    double[] wide = new double[25];
    for (int i = 0; i < b.length; i++) {
      // Most samples are ruled out by their own row.
      boolean smooth =
          i > 0 && i + 1 < b.length && Math.abs(2 * b[i] - b[i - 1] - b[i + 1]) < threshold;
      if (smooth || cols < 3 || !neighbourhood(model, i, 1, near)) {
        continue;
      }
      double bump = bump(near);
      if (Math.abs(bump) > threshold && neighbourhood(model, i, 2, wide)) {
        wide[12] = wide[11];
        Arrays.sort(wide);
        Arrays.sort(near);
        // A hot pixel's neighbour has a bump too, but does not stand out from the median.
        boolean standsOut = (b[i] - near[4]) / bump > 0.5;
        hot.set(i, standsOut && Math.abs(bump) > threshold + sharpness * (wide[24] - wide[0]));
      }
    }
    return hot;
  }

  /**
   * The samples at or above a level and their neighbours, whose steep slopes would ring (Whyte,
   * Sivic and Zisserman, 2014). Those deeper than a kernel's width in a burnt-out area stay known,
   * so that the area stays white.
   */
  private static BitSet clipped(ImageModel model, double level) {
    BitSet clipped = new BitSet();
    double[] b = model.observed();
    int[] slice = {model.rows(), model.cols()};
    for (int start = 0; level > 0 && start < b.length; start += Grids.size(slice)) {
      double[] below =
          Arrays.stream(b, start, start + Grids.size(slice)).map(v -> v < level ? 1 : 0).toArray();
      double[] adjacent = Grids.boxMean(below, slice, 1);
      double[] nearby = Grids.boxMean(below, slice, width(model.blur()));
      for (int i = 0; i < below.length; i++) {
        if (adjacent[i] < 1 - 1e-9 && nearby[i] > 1e-9) {
          clipped.set(start + i);
        }
      }
    }
    return clipped;
  }

  /** All samples within half a kernel of one at or above a level; none if that is zero. */
  public static Outliers nearClipped(ImageModel model, double level) {
    BitSet near = new BitSet();
    if (level > 0) {
      double[] above = Arrays.stream(model.observed()).map(v -> v >= level ? 1 : 0).toArray();
      double[] shares = Grids.boxMean(above, model.shape(), width(model.blur()) / 2);
      IntStream.range(0, shares.length).filter(i -> shares[i] > 1e-9).forEach(near::set);
    }
    return new Outliers(new BitSet(), near);
  }

  private static int width(BlurKernel kernel) {
    int[] shape = kernel.shape();
    return Math.max(shape[shape.length - 2], shape[shape.length - 1]);
  }

  /** The model with these samples unknown too. */
  public ImageModel hiddenIn(ImageModel model) {
    if (hot.isEmpty() && clipped.isEmpty()) {
      return model;
    }
    boolean[] known = new boolean[model.observed().length];
    for (int i = 0; i < known.length; i++) {
      known[i] = Samples.isKnown(model, i) && !hot.get(i) && !clipped.get(i);
    }
    return model.withKnown(known);
  }

  /** The middle of 3 × 3 samples less what a quadratic predicts. White noise grows 1.5 times. */
  static double bump(double[] near) {
    return near[4]
        - (near[1] + near[3] + near[5] + near[7]) / 2
        + (near[0] + near[2] + near[6] + near[8]) / 4;
  }

  /** Copies the square around a sample, mirrored at the edges. False if any of it is unknown. */
  static boolean neighbourhood(ImageModel model, int sample, int reach, double[] square) {
    int rows = model.rows();
    int cols = model.cols();
    int row = sample / cols % rows;
    int col = sample % cols;
    for (int down = -reach, at = 0; down <= reach; down++) {
      for (int right = -reach; right <= reach; right++) {
        int i = sample + (mirror(row + down, rows) - row) * cols + mirror(col + right, cols) - col;
        if (!Samples.isKnown(model, i)) {
          return false;
        }
        square[at++] = model.observed()[i];
      }
    }
    return true;
  }

  private static int mirror(int place, int length) {
    return Math.max(0, length - 1 - Math.abs(length - 1 - Math.abs(place)));
  }

  /** The largest bump in the picture of a point, over that picture's second brightest sample. */
  private static double sharpness(BlurKernel kernel) {
    int height = kernel.shape()[kernel.shape().length - 2];
    int width = kernel.shape()[kernel.shape().length - 1];
    double[] taps = kernel.taps();
    double[] near = new double[9];
    double largest = 0;
    double second = 0;
    for (int i = 0; i < taps.length; i++) {
      for (int n = 0; n < 9; n++) {
        int row = i / width % height + n / 3 - 1;
        int col = i % width + n % 3 - 1;
        boolean inside = row >= 0 && row < height && col >= 0 && col < width;
        near[n] = inside ? taps[i + (n / 3 - 1) * width + n % 3 - 1] : 0;
        second = n == 4 ? second : Math.max(second, Math.min(taps[i], near[n]));
      }
      largest = Math.max(largest, Math.abs(bump(near)));
    }
    return Math.max(LEAST_SHARPNESS, SHARPNESS_MARGIN * largest / second);
  }
}
