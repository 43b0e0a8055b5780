package dev.resolvent.solver.image;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Problem (39): minimise misfit(A x, b) + tvWeight TV(x) + l1Weight ‖x‖₁ over lower ≤ x ≤ upper.
 * Images are planar: one channel after another, each row-major. No array is copied or written.
 *
 * @param rows the height of the frame, which is what was observed
 * @param observed b, of channels × rows × cols samples
 * @param kernel the blur as it is applied, not rescaled; {@code {{1}}} is none
 * @param known for each of the frame's pixels, whether it was observed; null if all were
 */
@Internal
public record ImageModel(
    int channels,
    int rows,
    int cols,
    double[] observed,
    double[][] kernel,
    Boundary boundary,
    Tv tv,
    double tvWeight,
    double l1Weight,
    boolean @Nullable [] known,
    Noise noise,
    double lower,
    double upper) {

  /** What lies beyond the frame. */
  public enum Boundary {
    SYMMETRIC,
    PERIODIC,
    /** More of the scene: x is larger than the frame by all that the kernel reaches. */
    UNKNOWN
  }

  /** One Euclidean norm for each pixel's differences in all channels, or their absolute sum. */
  public enum Tv {
    ISOTROPIC,
    ANISOTROPIC
  }

  /** The misfit of v = A x: Σ (v − b)², or Σ v − b + b log(b / v) for b ≥ 0. */
  public enum Noise {
    GAUSSIAN,
    POISSON
  }

  /** The problem over x in [0, 1]. */
  public ImageModel(
      int channels,
      int rows,
      int cols,
      double[] observed,
      double[][] kernel,
      Boundary boundary,
      Tv tv,
      double tvWeight,
      double l1Weight,
      boolean @Nullable [] known,
      Noise noise) {
    this(
        channels, rows, cols, observed, kernel, boundary, tv, tvWeight, l1Weight, known, noise, 0,
        1);
  }

  public ImageModel withTvWeight(double weight) {
    return new ImageModel(
        channels, rows, cols, observed, kernel, boundary, tv, weight, l1Weight, known, noise, lower,
        upper);
  }

  /** The height of x. */
  public int sceneRows() {
    return boundary == Boundary.UNKNOWN ? rows + kernel.length - 1 : rows;
  }

  /** The width of x. */
  public int sceneCols() {
    return boundary == Boundary.UNKNOWN ? cols + kernel[0].length - 1 : cols;
  }

  /** The row of x where the frame begins. */
  public int top() {
    return boundary == Boundary.UNKNOWN ? (kernel.length - 1) / 2 : 0;
  }

  /** The column of x where the frame begins. */
  public int left() {
    return boundary == Boundary.UNKNOWN ? (kernel[0].length - 1) / 2 : 0;
  }

  /** The length of x. */
  public int size() {
    return channels * sceneRows() * sceneCols();
  }

  /**
   * The lengths of the duals of the split (40): the misfit's; the gradient's, which is every
   * channel's vertical differences and then every channel's horizontal ones; the l1 term's; and the
   * box's.
   */
  public int[] dualSizes() {
    return new int[] {channels * rows * cols, 2 * size(), size(), size()};
  }

  /** The part of x within the frame; x itself if that is all of it. */
  public double[] crop(double[] x) {
    if (size() == observed.length) {
      return x;
    }
    double[] frame = new double[observed.length];
    for (int row = 0; row < channels * rows; row++) {
      int sceneRow = row / rows * sceneRows() + top() + row % rows;
      System.arraycopy(x, sceneRow * sceneCols() + left(), frame, row * cols, cols);
    }
    return frame;
  }

  /**
   * An image of the frame's size as an x, its edge pixels repeated; itself if it is one already.
   */
  public double[] extend(double[] frame) {
    if (size() == frame.length) {
      return frame;
    }
    double[] x = new double[size()];
    extend(frame, x);
    return x;
  }

  private void extend(double[] frame, double[] x) {
    int height = sceneRows();
    int width = sceneCols();
    int left = left();
    for (int row = 0; row < channels * height; row++) {
      int from =
          (row / height * rows + Math.max(0, Math.min(rows - 1, row % height - top()))) * cols;
      int at = row * width;
      System.arraycopy(frame, from, x, at + left, cols);
      Arrays.fill(x, at, at + left, frame[from]);
      Arrays.fill(x, at + left + cols, at + width, frame[from + cols - 1]);
    }
  }

  /** Writes the natural start: b, where an unknown pixel takes the last known value before it. */
  void fillFromObserved(double[] x) {
    double[] frame = observed;
    if (known != null) {
      frame = observed.clone();
      int first = IntStream.range(0, known.length).filter(i -> known[i]).findFirst().orElse(-1);
      for (int at = 0; at < frame.length; at += known.length) {
        double last = first < 0 ? 0 : frame[at + first];
        for (int i = 0; i < known.length; i++) {
          last = known[i] ? frame[at + i] : last;
          frame[at + i] = last;
        }
      }
    }
    extend(frame, x);
  }
}
