package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.Planes;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read and found valid. Its picture is restored in parts, one after
 * another: each channel at each time point.
 *
 * @param samples the whole picture in its own units, which the run overwrites
 * @param known a flag for each pixel of a part or for each of the samples; null if all are known
 * @param keepsMargins whether the outcome's x holds the scene past the frame too
 */
record DeblurRequest(
    ImageHeader header,
    double[] samples,
    boolean @Nullable [] known,
    List<Channel> channels,
    boolean keepsMargins,
    double strength,
    @Nullable Reference reference,
    SolverSpec solver,
    List<String> warnings) {

  static final List<Field> MODEL =
      Stream.concat(ModelFields.FIELDS.stream(), Stream.of(Channel.PER_CHANNEL)).toList();

  static final Schema.Struct SCHEMA =
      new Schema.Struct(
          "DeblurRequest",
          Stream.of(
                  List.of(
                      optional(
                          "image", Picture.SCHEMA, "The blurred image, unless it is uploaded."),
                      optional(
                          "blur",
                          Blur.TYPES,
                          "What blurred it. With no blur and no psf, it is estimated."),
                      UnknownBlur.REFINE,
                      optional(
                          "strength",
                          Schema.NUMBER,
                          "Multiplies the chosen weights: 0.5 is sharper, and 2 smoother.")),
                  MODEL,
                  List.of(
                      Picture.AXES,
                      Picture.VOXEL_SIZE,
                      optional("mask", Picture.SCHEMA, "Zero where a pixel is unknown."),
                      optional(
                          "reference", Picture.SCHEMA, "The true image, to measure isnr and psnr."),
                      SolverSpec.FIELD))
              .flatMap(List::stream)
              .toList());

  static DeblurRequest read(Submission submission, Limits limits) {
    Input spec = submission.spec();
    Picture image = image(submission, limits);
    ImageHeader header = image.header();
    List<String> warnings = new ArrayList<>(header.warnings());
    Blur blur = Blur.read(submission, limits, header);
    List<Channel> channels = Channel.read(submission, blur, header, warnings);
    double[] samples = image.planes(0, header.channels());
    if (header.type().isFloat()) {
      // Alpha is only needed for downloads, but must be refused now.
      image.alpha();
    }
    boolean[] known = masked(Picture.find(spec, submission.files(), "mask", limits), header);
    known = withoutNaN(image, samples, known, warnings);
    for (Channel channel : channels) {
      check(spec, channel);
    }
    requireCounts(image, samples, known, channels);
    warnOfUnusedFields(spec, header, samples, channels, warnings);
    Picture truth = Picture.find(spec, submission.files(), "reference", limits);
    channels = StartingPoint.pinned(spec, channels);
    Channel first = channels.get(0);
    int parts = header.times() * channels.size();
    ImageModel outline =
        ImageModel.of(header.channels() / channels.size(), shape(header), samples)
            .withBlur(first.kernel())
            .withBoundary(first.given().constant(Key.BOUNDARY, Boundary.class))
            .withHessianWeight(first.given().number(Key.HESSIAN_WEIGHT));
    return new DeblurRequest(
        header,
        samples,
        known,
        channels,
        header.depth() == 1 && Arrays.equals(first.kernel().shape(), blur.shapeFor(header)),
        spec.get("strength").or(1).positive(),
        truth == null ? null : Reference.of(sameSize(truth, header), header, samples),
        StartingPoint.read(submission, limits, header, outline, parts),
        warnings);
  }

  static Picture image(Submission submission, Limits limits) {
    Input spec = submission.spec().object(SCHEMA);
    Picture image = Picture.find(submission.spec(), submission.files(), "image", limits);
    if (image == null) {
      throw spec.get("image")
          .invalid("is missing. Upload it as the part image, or give its pixels or base64.");
    }
    return image;
  }

  static int[] shape(ImageHeader header) {
    return header.depth() > 1
        ? new int[] {header.depth(), header.rows(), header.cols()}
        : new int[] {header.rows(), header.cols()};
  }

  int parts() {
    return header.times() * channels.size();
  }

  int partSize() {
    return samples.length / parts();
  }

  /**
   * One part in its own units. The only part of a picture shares its samples; others are copies.
   */
  ImageModel part(int part, BlurKernel kernel) {
    int from = part * partSize();
    int to = from + partSize();
    boolean shared = known == null || known.length <= partSize();
    ImageModel model =
        ImageModel.of(
                header.channels() / channels.size(),
                shape(header),
                parts() == 1 ? samples : Arrays.copyOfRange(samples, from, to))
            .withKnown(shared ? known : Arrays.copyOfRange(known, from, to))
            .withBlur(kernel);
    return header.depth() > 1 ? model.withSpacing(header.voxel().depthInPixels(), 1, 1) : model;
  }

  private static void check(Input spec, Channel channel) {
    ModelFields given = channel.given();
    if (!given.is(Key.NOISE, "poisson")) {
      return;
    }
    if (Arrays.stream(channel.kernel().taps()).anyMatch(entry -> entry < 0)) {
      throw spec.get("noise")
          .invalid("is poisson, but the blur has a negative entry. Set such entries to 0.");
    }
    boolean rangeIsSet = given.has(Key.RANGE) || !channel.chooses();
    if (rangeIsSet && given.number(Key.OFFSET) >= given.highest()) {
      throw spec.get("offset")
          .invalid("is not below the top of range. Give a lower offset, or a wider range.");
    }
  }

  /** Under an offset, a lower sample is just noise, and counts as the offset. */
  private static void requireCounts(
      Picture image, double[] samples, boolean @Nullable [] known, List<Channel> channels) {
    int size = samples.length / image.header().times() / channels.size();
    for (int from = 0; from < samples.length; from += size) {
      ModelFields given = channels.get(from / size % channels.size()).given();
      boolean counts = given.is(Key.NOISE, "poisson") && !given.has(Key.OFFSET);
      for (int i = from; counts && i < from + size; i++) {
        if (samples[i] < 0 && (known == null || known[i % known.length])) {
          throw Planes.invalid(
              image, samples, i, "Poisson noise needs counts of at least 0; or use gaussian.");
        }
      }
    }
  }

  private static void warnOfUnusedFields(
      Input spec,
      ImageHeader header,
      double[] samples,
      List<Channel> channels,
      List<String> warnings) {
    if (channels.stream().anyMatch(Channel::chooses)) {
      return;
    }
    if (spec.get("strength").or(1).positive() != 1) {
      warnings.add("strength was not used, because tvWeight is given.");
    }
    double largest = Vectors.maxAbs(samples);
    boolean outside = largest > 2 || (header.bits() > 16 && largest > 0 && largest < 1e-4);
    if (outside && !channels.get(0).given().has(Key.RANGE)) {
      warnings.add(
          "The image's samples reach %s%s, but black is 0 and white is 1. Give range, or leave tvWeight out."
              .formatted(
                  Names.number(largest),
                  header.type().isFloat() ? "" : " of their integer type's maximum"));
    }
  }

  /** A sample that is no finite number is unknown. It is set to the mean, which widens no range. */
  private static boolean @Nullable [] withoutNaN(
      Picture image, double[] samples, boolean @Nullable [] masked, List<String> warnings) {
    if (Arrays.stream(samples).allMatch(Planes::isFinite)) {
      return masked;
    }
    double mean = Arrays.stream(samples).filter(Planes::isFinite).average().orElse(0);
    boolean[] known = new boolean[samples.length];
    int unmasked = 0;
    boolean any = false;
    for (int i = 0; i < samples.length; i++) {
      boolean shown = masked == null || masked[i % masked.length];
      known[i] = shown && Planes.isFinite(samples[i]);
      unmasked += shown && !known[i] ? 1 : 0;
      any |= known[i];
      samples[i] = Planes.isFinite(samples[i]) ? samples[i] : mean;
    }
    if (!any) {
      throw new InvalidInputException(image.path(), "has no finite sample. Send one that has.");
    }
    if (unmasked > 0) {
      warnings.add("Samples that are NaN or infinite were painted in: %d.".formatted(unmasked));
    }
    return known;
  }

  /**
   * A pixel is unknown where the mask is black or fully transparent. A flat mask suits any depth.
   */
  private static boolean @Nullable [] masked(@Nullable Picture mask, ImageHeader image) {
    if (mask == null) {
      return null;
    }
    double[] samples = sameSize(mask, image).samples();
    double[] alpha = mask.alpha();
    int voxels = mask.header().voxels();
    boolean[] known = new boolean[image.voxels()];
    int count = 0;
    for (int pixel = 0; pixel < known.length; pixel++) {
      for (int i = pixel % voxels; i < samples.length; i += voxels) {
        known[pixel] |= samples[i] != 0 && (alpha.length == 0 || alpha[i % voxels] != 0);
      }
      count += known[pixel] ? 1 : 0;
    }
    if (count == 0) {
      throw new InvalidInputException(
          mask.path(), "is zero everywhere, so no pixel is known. Make the known pixels nonzero.");
    }
    return count == known.length ? null : known;
  }

  private static Picture sameSize(Picture picture, ImageHeader image) {
    ImageHeader header = picture.header();
    if (header.rows() != image.rows() || header.cols() != image.cols()) {
      throw new InvalidInputException(
          picture.path(),
          "has %d rows and %d columns, but the image has %d and %d. Give one of the same size."
              .formatted(header.rows(), header.cols(), image.rows(), image.cols()));
    }
    if (header.depth() > 1 && header.depth() != image.depth()) {
      throw new InvalidInputException(
          picture.path(),
          "has %d slices, but the image has %d. Give one of the same size."
              .formatted(header.depth(), image.depth()));
    }
    return picture;
  }
}
