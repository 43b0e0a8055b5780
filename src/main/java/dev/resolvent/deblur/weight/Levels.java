package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import java.util.Arrays;

/**
 * How dark and how bright a picture's known samples are, one by one and as means of small blocks.
 *
 * @param brightest the index of a sample that is {@code most}
 * @param blocks the blocks' means, in rising order
 */
@Internal
public record Levels(double least, double most, int brightest, double[] blocks) {
  /** A background covers at least this share of the picture. */
  private static final double BACKGROUND_SHARE = 0.2;

  /** It is even to within so many deviations of the noise, plus this share of the contrast. */
  private static final double EVEN_IN_NOISE = 1.5;

  private static final double EVEN_IN_CONTRAST = 0.02;

  public static Levels of(ImageModel model) {
    double[] b = model.observed();
    int rows = model.rows();
    int cols = model.cols();
    int side = rows * cols < 64 * 64 ? 4 : 8;
    int down = Math.max(1, rows / side);
    int across = Math.max(1, cols / side);
    double[] sums = new double[b.length / (rows * cols) * down * across];
    int[] counts = new int[sums.length];
    int darkest = -1;
    int brightest = -1;
    for (int row = 0; row < b.length / cols; row++) {
      int first = (row / rows * down + Math.min(down - 1, row % rows / side)) * across;
      for (int col = 0, i = row * cols; col < cols; col++, i++) {
        if (Samples.isKnown(model, i)) {
          int block = first + Math.min(across - 1, col / side);
          sums[block] += b[i];
          counts[block]++;
          darkest = darkest < 0 || b[i] < b[darkest] ? i : darkest;
          brightest = brightest < 0 || b[i] > b[brightest] ? i : brightest;
        }
      }
    }
    if (darkest < 0) {
      return new Levels(0, 0, 0, new double[1]);
    }
    Arrays.setAll(sums, block -> sums[block] / counts[block]);
    double[] means = Arrays.stream(sums).filter(Double::isFinite).sorted().toArray();
    return new Levels(b[darkest], b[brightest], brightest, means);
  }

  /** From the darkest sample to the brightest; for a blank picture, some size above zero. */
  public double span() {
    return most > least ? most - least : most == 0 ? 1 : Math.abs(most);
  }

  /** The span of the blocks, which a star or a hot pixel hardly widens. */
  public double contrast() {
    return Math.max(blocks[blocks.length - 1] - blocks[0], span() / 64);
  }

  /**
   * The level of the background, if the picture is of bright things on one: a sky, or the dark
   * field of a microscope. Otherwise NaN.
   */
  public double background(double noise) {
    boolean even = isEven(BACKGROUND_SHARE, noise);
    // The darkest block is darker than the background by its own noise.
    int near = (int) Arrays.stream(blocks).filter(mean -> mean <= blocks[0] + noise).count();
    return even && blocks.length >= 16 && most > least ? blocks[near / 2] : Double.NaN;
  }

  public boolean isMostlyBackground(double noise) {
    return isEven(0.5, noise);
  }

  /** Whether this share of the picture, its darkest, is at one level. */
  private boolean isEven(double share, double noise) {
    double rise = blocks[(int) (share * blocks.length)] - blocks[0];
    return rise < EVEN_IN_NOISE * noise + EVEN_IN_CONTRAST * contrast();
  }
}
