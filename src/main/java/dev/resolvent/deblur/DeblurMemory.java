package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.blind.BlurEstimator;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageSolver;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The most heap that a deblur job holds, from its headers, whichever model is then chosen. */
final class DeblurMemory {
  /** A named algorithm's iterates, duals and scratch arrays, in doubles for each sample. */
  private static final int NAMED_ARRAYS = 48;

  private final Submission submission;
  private final ImageHeader image;
  private final Blur blur;
  private final List<ModelFields> fields;
  private final boolean hasReference;

  DeblurMemory(Submission submission, Limits limits) {
    this.submission = submission;
    image = DeblurRequest.image(submission, limits).header();
    blur = Blur.read(submission, limits, image);
    fields = Channel.fields(submission, image);
    hasReference = Picture.find(submission.spec(), submission.files(), "reference", limits) != null;
  }

  long bytes() {
    return bytes(image.times(), DeblurRequest.shape(image));
  }

  /** A sentence that names the most of this picture that fits in so many bytes; or none. */
  String whatWouldFit(long available) {
    int[] shape = DeblurRequest.shape(image);
    int times = largest(image.times(), count -> bytes(count, shape) <= available);
    if (times > 0) {
      return "%d of its %d time points would fit.".formatted(times, image.times());
    }
    int longest = Math.max(image.rows(), image.cols());
    int side = largest(longest, length -> bytes(image.times(), square(length)) <= available);
    if (side == 0) {
      return "";
    }
    int[] cut = square(side);
    String crop = "%d x %d pixels".formatted(cut[cut.length - 1], cut[cut.length - 2]);
    if (image.depth() == 1) {
      return "A crop of %s would fit.".formatted(crop);
    }
    int slices =
        largest(
            image.depth(),
            n -> bytes(image.times(), new int[] {n, image.rows(), image.cols()}) <= available);
    return "All %d slices would fit if cropped to %s".formatted(image.depth(), crop)
        + (slices > 1 ? "; so would %d whole slices.".formatted(slices) : ".");
  }

  private int[] square(int side) {
    int[] shape = DeblurRequest.shape(image);
    for (int axis = shape.length - 2; axis < shape.length; axis++) {
      shape[axis] = Math.min(side, shape[axis]);
    }
    return shape;
  }

  /** The largest number up to a limit that fits, by bisection; zero if none does. */
  private static int largest(int limit, IntPredicate fits) {
    int low = 0;
    int high = limit;
    while (low < high) {
      int middle = high - (high - low) / 2;
      boolean holds = fits.test(middle);
      low = holds ? middle : low;
      high = holds ? high : middle - 1;
    }
    return low;
  }

  private long bytes(int times, int[] shape) {
    int[] kernel = blur.shapeFor(image);
    if (shape.length > 2 || !UnknownBlur.isAsked(submission)) {
      return bytes(times, shape, kernel);
    }
    int side = UnknownBlur.isRefined(submission) ? UnknownBlur.refinedSide(kernel) : kernel[0];
    // The estimate is made beside the picture, and a copy that marks its holes.
    long picture = (times + 1L) * image.channels() * shape[0] * shape[1] * (Double.BYTES + 1);
    return Math.max(
        picture + BlurEstimator.memoryBytes(shape[0], shape[1], side),
        bytes(times, shape, new int[] {side, side}));
  }

  private long bytes(int times, int[] shape, int[] kernel) {
    int channels = image.separateChannels() || fields.size() > 1 ? 1 : image.channels();
    double voxels = 1;
    double scene = channels;
    boolean margins = may(Key.BOUNDARY, "unknown", ModelChoice.mayHaveMargins(shape, kernel));
    for (int axis = 0; axis < shape.length; axis++) {
      voxels *= shape[axis];
      scene *= shape[axis] + (margins ? kernel[axis] - 1.0 : 0);
    }
    Limits.require(blur.path(), (long) scene, Integer.MAX_VALUE - 8, "samples with its margins");
    boolean hessian =
        fields.stream().anyMatch(given -> given.number(Key.HESSIAN_WEIGHT) > 0)
            || (isLeftToChoose(Key.HESSIAN_WEIGHT) && ModelChoice.mayUseHessian(channels * voxels));
    Input solver = submission.spec().get("solver");
    boolean starts = solver.get("x0").isPresent() || submission.warmStart() != null;
    // The picture itself, its reference and its start.
    int wholes = 1 + (hasReference ? 1 : 0) + (starts ? 1 : 0);
    // A part's own samples and its start, its duals, and what a named algorithm holds.
    int parts = (times * image.channels() > channels ? 1 : 0) + (starts ? 1 : 0);
    parts += hasReference ? 2 : 0;
    boolean returnsDuals = solver.get("returnDuals").or(false).flag();
    parts +=
        DeblurRun.keepsDuals((long) (channels * voxels), returnsDuals) ? (hessian ? 24 : 12) : 0;
    parts +=
        solver.get("algorithm").or(Options.AUTO).text().equals(Options.AUTO) ? 0 : NAMED_ARRAYS;
    double samples = times * image.channels() * voxels;
    double taps = (blur.channels() + 3.0) * blur.shape()[0] * blur.shape()[1] * blur.shape()[2];
    double tolerance = solver.get("tolerance").or(StartingPoint.TOLERANCE).between(0, 1);
    Boundary boundary =
        margins ? Boundary.UNKNOWN : fields.get(0).constant(Key.BOUNDARY, Boundary.class);
    // A flag for each sample, and in linear light a weight for each pixel.
    double flags =
        samples + (may(Key.LIGHT, "linear", !image.isStack()) ? Float.BYTES * voxels : 0);
    // Cosine transforms apply a mirrored kernel with no padding.
    int[] reach =
        blur.mirrored() && !margins ? Arrays.stream(kernel).map(size -> 1).toArray() : kernel;
    return ImageSolver.memoryBytes(channels, shape, reach, boundary, hessian, tolerance)
        + (long) (Double.BYTES * (wholes * samples + parts * scene + taps) + flags);
  }

  private boolean may(Key key, String choice, boolean couldBeChosen) {
    return fields.stream().anyMatch(given -> given.is(key, choice))
        || (couldBeChosen && isLeftToChoose(key));
  }

  private boolean isLeftToChoose(Key key) {
    return fields.stream().anyMatch(given -> !given.has(Key.TV_WEIGHT) && !given.has(key));
  }
}
