package dev.resolvent.solver.image;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Problem (39) on any number of axes: minimise, over lower ≤ x ≤ upper,
 *
 * <pre>
 * Σ wᵢ misfit((A x)ᵢ + background, bᵢ) + tvWeight TV(x) + hessianWeight Σ ‖∇²x‖ + l1Weight ‖x‖₁.
 * </pre>
 *
 * <p>Images are planar: one channel after another, each row-major. The frame is what was observed,
 * and the scene is x. A model never changes: each {@code with} gives a copy. No array is copied or
 * written.
 */
@Internal
public final class ImageModel {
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

  /** The misfit of v: (v − b)², or v − b + b log(b / v) for b ≥ 0. */
  public enum Noise {
    GAUSSIAN,
    POISSON
  }

  /** Where each term's dual is among the {@link #dualSizes}. */
  static final int MISFIT_DUAL = 0;

  static final int REGULARISER_DUAL = 1;
  static final int L1_DUAL = 2;
  static final int BOX_DUAL = 3;

  private int channels;
  private int[] shape;
  private double[] observed;
  private double[] spacing;
  private BlurKernel blur;
  private Boundary boundary = Boundary.SYMMETRIC;
  private Tv tv = Tv.ISOTROPIC;
  private double tvWeight;
  private double hessianWeight;
  private double l1Weight;
  private boolean @Nullable [] known;
  private float @Nullable [] weights;
  private Noise noise = Noise.GAUSSIAN;
  private double background;
  private double lower;
  private double upper = 1;

  private ImageModel(int channels, int[] shape, double[] observed) {
    this.channels = channels;
    this.shape = shape;
    this.observed = observed;
    spacing = new double[shape.length];
    Arrays.fill(spacing, 1);
    blur = BlurKernel.none(shape.length);
  }

  /**
   * Least squares over [0, 1] with no blur and no regulariser, for the {@code with} methods to
   * build on. The shape has two axes or more, the slowest first: a signal is a single row.
   */
  public static ImageModel of(int channels, int[] shape, double[] observed) {
    return new ImageModel(channels, shape, observed);
  }

  private ImageModel with(Consumer<ImageModel> change) {
    ImageModel copy = new ImageModel(channels, shape, observed);
    copy.spacing = spacing;
    copy.blur = blur;
    copy.boundary = boundary;
    copy.tv = tv;
    copy.tvWeight = tvWeight;
    copy.hessianWeight = hessianWeight;
    copy.l1Weight = l1Weight;
    copy.known = known;
    copy.weights = weights;
    copy.noise = noise;
    copy.background = background;
    copy.lower = lower;
    copy.upper = upper;
    change.accept(copy);
    return copy;
  }

  public ImageModel withObserved(double[] samples) {
    return with(m -> m.observed = samples);
  }

  /** Another frame with as many axes, all of it known and of weight one. */
  public ImageModel withFrame(int channelCount, int[] frame, double[] samples) {
    return with(
        m -> {
          m.channels = channelCount;
          m.shape = frame;
          m.observed = samples;
          m.known = null;
          m.weights = null;
        });
  }

  /** The distance between neighbours along each axis, which divides their differences. */
  public ImageModel withSpacing(double... distances) {
    return with(m -> m.spacing = distances);
  }

  public ImageModel withBlur(BlurKernel kernel) {
    return with(m -> m.blur = kernel);
  }

  public ImageModel withBoundary(Boundary beyond) {
    return with(m -> m.boundary = beyond);
  }

  public ImageModel withTv(Tv norm) {
    return with(m -> m.tv = norm);
  }

  public ImageModel withTvWeight(double weight) {
    return with(m -> m.tvWeight = weight);
  }

  /** The weight of the Frobenius norm of each pixel's second differences in all channels. */
  public ImageModel withHessianWeight(double weight) {
    return with(m -> m.hessianWeight = weight);
  }

  public ImageModel withL1Weight(double weight) {
    return with(m -> m.l1Weight = weight);
  }

  /** Which were observed: a flag for each pixel, or for each sample; null if all were. */
  public ImageModel withKnown(boolean @Nullable [] flags) {
    return with(m -> m.known = flags);
  }

  /** The misfit's w ≥ 0, typically about 1: one for each pixel, or for each sample; null is 1. */
  public ImageModel withWeights(float @Nullable [] factors) {
    return with(m -> m.weights = factors);
  }

  public ImageModel withNoise(Noise kind) {
    return with(m -> m.noise = kind);
  }

  /** A level that is added to the blurred scene before it is compared with b. */
  public ImageModel withBackground(double level) {
    return with(m -> m.background = level);
  }

  /** With a blur or an unknown sample, the proof needs both bounds finite. */
  public ImageModel withBounds(double least, double most) {
    return with(
        m -> {
          m.lower = least;
          m.upper = most;
        });
  }

  public int channels() {
    return channels;
  }

  public int[] shape() {
    return shape;
  }

  public double[] observed() {
    return observed;
  }

  public double[] spacing() {
    return spacing;
  }

  public BlurKernel blur() {
    return blur;
  }

  public Boundary boundary() {
    return boundary;
  }

  public Tv tv() {
    return tv;
  }

  public double tvWeight() {
    return tvWeight;
  }

  public double hessianWeight() {
    return hessianWeight;
  }

  public double l1Weight() {
    return l1Weight;
  }

  public boolean @Nullable [] known() {
    return known;
  }

  public float @Nullable [] weights() {
    return weights;
  }

  public Noise noise() {
    return noise;
  }

  public double background() {
    return background;
  }

  public double lower() {
    return lower;
  }

  public double upper() {
    return upper;
  }

  /** The rows of {@link #blur}, for a flat picture. */
  public double[][] kernel() {
    return blur.rows();
  }

  public int rows() {
    return shape[shape.length - 2];
  }

  public int cols() {
    return shape[shape.length - 1];
  }

  /** The shape of x. */
  public int[] sceneShape() {
    int[] scene = new int[shape.length];
    Arrays.setAll(scene, axis -> shape[axis] + margin(axis));
    return scene;
  }

  private int margin(int axis) {
    return boundary == Boundary.UNKNOWN ? blur.shape()[axis] - 1 : 0;
  }

  /** Where in x the frame begins along an axis. */
  public int start(int axis) {
    return margin(axis) / 2;
  }

  public int sceneRows() {
    return rows() + margin(shape.length - 2);
  }

  public int sceneCols() {
    return cols() + margin(shape.length - 1);
  }

  private int left() {
    return start(shape.length - 1);
  }

  /** The length of x. */
  public int size() {
    return Math.multiplyExact(channels, product(sceneShape()));
  }

  static int product(int[] sizes) {
    return Arrays.stream(sizes).reduce(1, Math::multiplyExact);
  }

  /** A sample's w, which is zero if it is unknown. */
  public double weight(int sample) {
    if (known != null && !known[sample % known.length]) {
      return 0;
    }
    return weights == null ? 1 : weights[sample % weights.length];
  }

  /**
   * The lengths of the duals of the split (40): the misfit's; the gradient's, which is every
   * channel's differences along the first axis, then along the next; the l1 term's; and the box's.
   * With a Hessian weight, the Hessian's entries follow the gradient's in the same array.
   */
  public int[] dualSizes() {
    int axes = shape.length;
    int components = axes + (hessianWeight > 0 ? axes * (axes + 1) / 2 : 0);
    return new int[] {observed.length, components * size(), size(), size()};
  }

  /**
   * Whether one set-up serves both models: they share their arrays, and differ in weights alone.
   */
  boolean differsOnlyInWeights(ImageModel other) {
    return observed == other.observed
        && shape == other.shape
        && spacing == other.spacing
        && blur.equals(other.blur)
        && known == other.known
        && weights == other.weights
        && boundary == other.boundary
        && noise == other.noise
        && background == other.background;
  }

  /** The part of x within the frame; x itself if that is all of it. */
  public double[] crop(double[] x) {
    if (size() == observed.length) {
      return x;
    }
    double[] frame = new double[observed.length];
    int[] scene = sceneShape();
    for (int row = 0; row < frame.length / cols(); row++) {
      int from = nearestRow(row, shape, scene, 1) * sceneCols() + left();
      System.arraycopy(x, from, frame, row * cols(), cols());
    }
    return frame;
  }

  /** An image of the frame's size as an x, its edges repeated; itself if it is one already. */
  public double[] extend(double[] frame) {
    if (size() == frame.length) {
      return frame;
    }
    double[] x = new double[size()];
    extend(frame, x);
    return x;
  }

  /** The frame may be the start of x itself, as rows move only towards the end. */
  void extend(double[] frame, double[] x) {
    int[] scene = sceneShape();
    int width = sceneCols();
    for (int row = x.length / width - 1; row >= 0; row--) {
      int at = row * width + left();
      System.arraycopy(frame, nearestRow(row, scene, shape, -1) * cols(), x, at, cols());
      Arrays.fill(x, at - left(), at, x[at]);
      Arrays.fill(x, at + cols(), (row + 1) * width, x[at + cols() - 1]);
    }
  }

  /** Takes a row of the frame to the scene (sign 1), or one of the scene to the frame (−1). */
  private int nearestRow(int row, int[] from, int[] to, int sign) {
    int rest = row;
    int found = 0;
    int step = 1;
    for (int axis = from.length - 2; axis >= 0; axis--) {
      found += step * Math.max(0, Math.min(to[axis] - 1, rest % from[axis] + sign * start(axis)));
      step *= to[axis];
      rest /= from[axis];
    }
    return found + step * rest;
  }
}
