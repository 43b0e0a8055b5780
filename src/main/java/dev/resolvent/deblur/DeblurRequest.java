package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.Planes;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.problem.SolverSpec;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been read and found valid.
 *
 * @param choosesWeight whether the model's weight is still to be chosen
 */
record DeblurRequest(
    ImageHeader header,
    ImageModel model,
    boolean choosesWeight,
    @Nullable Reference reference,
    SolverSpec solver,
    List<String> warnings) {
  private static final double TOLERANCE = 1e-3;

  static final Schema.Struct SCHEMA =
      Schema.Struct.of(
          "DeblurRequest",
          optional("image", Picture.SCHEMA, "The blurred image, unless it is uploaded."),
          optional("blur", Blur.TYPES, "What blurred it, unless a psf is uploaded."),
          optional(
              "boundary",
              new Schema.Choice(names(Boundary.values())),
              "What lies past the frame: a mirror image (the default), the opposite edge, or more"
                  + " of the scene, which suits photographs."),
          optional(
              "tv",
              new Schema.Choice(names(Tv.values())),
              "The kind of total variation; under isotropic, the default, channels share a norm."),
          optional("tvWeight", Schema.NUMBER, "Larger is smoother. Left out, it is chosen."),
          optional("l1Weight", Schema.NUMBER, "Pulls samples towards black. The default is 0."),
          optional(
              "noise",
              new Schema.Choice(names(Noise.values())),
              "gaussian (the default), or poisson for photon counts."),
          optional("mask", Picture.SCHEMA, "Zero where a pixel is unknown."),
          optional("reference", Picture.SCHEMA, "The true image, to measure isnr and psnr."),
          SolverSpec.FIELD);

  static DeblurRequest read(Submission submission, Limits limits) {
    Input spec = submission.spec();
    Picture image = image(submission, limits);
    ImageHeader header = image.header();
    List<String> warnings = new ArrayList<>(header.warnings());
    double[][] kernel = Blur.read(submission, limits).kernel(warnings);
    Noise noise = choice(spec.get("noise"), Noise.values());
    if (noise == Noise.POISSON
        && Arrays.stream(kernel).flatMapToDouble(Arrays::stream).anyMatch(entry -> entry < 0)) {
      throw spec.get("noise")
          .invalid("is poisson, but the blur has a negative entry. Set such entries to 0.");
    }
    boolean[] known =
        known(Picture.find(submission.spec(), submission.files(), "mask", limits), header);
    Input weight = spec.get("tvWeight");
    ImageModel model =
        new ImageModel(
            header.channels(),
            header.rows(),
            header.cols(),
            observed(image, known, noise, warnings),
            kernel,
            boundary(spec),
            choice(spec.get("tv"), Tv.values()),
            weight.or(0).nonNegative(),
            spec.get("l1Weight").or(0).nonNegative(),
            known,
            noise);
    Picture truth = Picture.find(submission.spec(), submission.files(), "reference", limits);
    Reference reference = truth == null ? null : Reference.of(sameSize(truth, header), model);
    return new DeblurRequest(
        header, model, !weight.isPresent(), reference, solver(submission, limits, model), warnings);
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

  static Boundary boundary(Input spec) {
    return choice(spec.get("boundary"), Boundary.values());
  }

  private static double[] observed(
      Picture image, boolean @Nullable [] known, Noise noise, List<String> warnings) {
    double[] samples = image.planes(0, image.header().channels());
    for (int i = 0; i < samples.length; i++) {
      boolean negativeCount = noise == Noise.POISSON && samples[i] < 0;
      if (negativeCount || !Planes.isFinite(samples[i])) {
        if (known != null && !known[i % known.length]) {
          samples[i] = 0;
        } else if (negativeCount) {
          throw Planes.invalid(
              image, samples, i, "Poisson noise needs counts of at least 0; or use gaussian.");
        } else {
          throw Planes.notFinite(image, samples, i);
        }
      }
    }
    boolean floats = image.header().bits() == ImageHeader.FLOAT;
    if (floats) {
      // Alpha is only needed for downloads, but must be refused now.
      image.alpha();
    }
    double largest = Vectors.maxAbs(samples);
    if (largest > 2 || (image.header().bits() > 16 && largest > 0 && largest < 1e-4)) {
      warnings.add(
          "The image's samples reach %s%s, but black is 0 and white is 1. Rescale them to that range."
              .formatted(Names.number(largest), floats ? "" : " of their integer type's maximum"));
    }
    return samples;
  }

  /** A pixel is unknown where the mask is black or fully transparent. */
  private static boolean @Nullable [] known(@Nullable Picture mask, ImageHeader image) {
    if (mask == null) {
      return null;
    }
    double[] samples = sameSize(mask, image).samples();
    double[] alpha = mask.alpha();
    boolean[] known = new boolean[image.pixels()];
    int count = 0;
    for (int pixel = 0; pixel < known.length; pixel++) {
      for (int i = pixel; i < samples.length; i += known.length) {
        known[pixel] |= samples[i] != 0 && (alpha.length == 0 || alpha[pixel] != 0);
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
    return picture;
  }

  /** A user's x0 is laid out as the NPY download is: the frame alone, channels last. */
  private static SolverSpec solver(Submission submission, Limits limits, ImageModel model) {
    boolean given = submission.spec().get("solver").get("x0").isPresent();
    SolverSpec spec =
        SolverSpec.read(
            given ? new Submission(submission.spec(), submission.files(), null) : submission,
            limits,
            TOLERANCE,
            given ? model.observed().length : model.size(),
            model.dualSizes());
    Options options = spec.options();
    double[] x0 = options.x0();
    if (given && x0 != null) {
      options =
          options.withStart(model.extend(Planes.ofInterleaved(x0, model.channels())), options.y0());
    }
    return new SolverSpec(options, spec.returnDuals());
  }

  /** The first value is the default. */
  private static <E extends Enum<E>> E choice(Input field, E[] values) {
    List<String> names = names(values);
    return values[names.indexOf(field.or(names.get(0)).choice(names))];
  }

  private static List<String> names(Enum<?>[] values) {
    return Arrays.stream(values).map(value -> value.name().toLowerCase(Locale.ROOT)).toList();
  }
}
