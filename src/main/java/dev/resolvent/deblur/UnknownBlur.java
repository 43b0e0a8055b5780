package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.deblur.blind.BlurFamily;
import dev.resolvent.deblur.blind.BlurSearch;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.problem.FieldPath;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.image.BlurKernel;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of a request that asks for its blur to be estimated, or for a rough one to be refined.
 */
final class UnknownBlur {
  static final String TYPE = "unknown";
  static final Map<String, Object> NONE = Map.of("type", "none");

  /** A wider kernel would take a window of many megapixels to estimate. */
  private static final int LARGEST = 401;

  static final List<Field> FIELDS =
      List.of(
          optional(
              "family",
              new Schema.Choice(BlurFamily.labels()),
              "The only kind to try; shake is a kernel of any form. By default, all are tried."),
          optional(
              "maxSize",
              Schema.INTEGER,
              "The most pixels that the blur spans: by default 151, and never over a third of the image."));

  static final Field REFINE =
      optional(
          "refineBlur", Schema.FLAG, "Take the given blur or psf as rough, and improve it first.");

  private UnknownBlur() {}

  static boolean isAsked(Submission submission) {
    return isRefined(submission) || isUnknown(submission);
  }

  static boolean isRefined(Submission submission) {
    return submission.spec().get(REFINE.name()).or(false).flag() && !isUnknown(submission);
  }

  private static boolean isUnknown(Submission submission) {
    Input blur = submission.spec().get("blur");
    return blur.isPresent()
        ? TYPE.equals(blur.get("type").value())
        : !submission.files().containsKey("psf");
  }

  /** The side of the largest kernel that the search of a blur of this type may find. */
  static int mostSide(Input blur, ImageHeader image) {
    if (image.depth() > 1) {
      throw blur.invalid(
          "must be known for a stack. Upload a psf, or give a widefield, confocal or gaussian blur.");
    }
    Input asked = blur.get("maxSize");
    return BlurSearch.mostSide(
        image.rows(), image.cols(), asked.isPresent() ? asked.integer(3, LARGEST) : null);
  }

  /** The request's kernel is the one that it gave, after any cleaning. */
  static BlurSearch search(Submission submission, ImageHeader image, BlurKernel kernel) {
    Input blur = submission.spec().get("blur");
    if (isUnknown(submission)) {
      Input family = blur.get("family");
      return new BlurSearch(
          family.isPresent() ? family(family.choice(BlurFamily.labels())) : null,
          mostSide(blur, image),
          null);
    }
    String type = blur.get("type").or("kernel").text();
    boolean drawn = BlurFamily.labels().contains(type);
    if (image.depth() > 1 || !(drawn || type.equals("kernel"))) {
      throw submission
          .spec()
          .get(REFINE.name())
          .invalid(
              "takes a flat image with a gaussian, motion, disk or kernel blur. Leave it out, or give such a blur.");
    }
    BlurFamily family = drawn ? family(type) : BlurFamily.SHAKE;
    double size = drawn ? blur.get(family.sizeField).number() : 0;
    return new BlurSearch(
        family,
        refinedSide(kernel.shape()),
        new BlurSearch.Rough(kernel.rows(), size, blur.get("angle").or(0).number()));
  }

  /** The side to which a rough blur of this shape may grow. */
  static int refinedSide(int[] shape) {
    return 2 * Math.max(shape[shape.length - 2], shape[shape.length - 1]) + 5;
  }

  private static BlurFamily family(String label) {
    return BlurFamily.valueOf(label.toUpperCase(Locale.ROOT));
  }

  /** The same request with a blur that is known, and with this job to start from. */
  static Submission with(Submission submission, Object blur, @Nullable Outcome warmStart) {
    Map<String, byte[]> files = new HashMap<>(submission.files());
    files.remove("psf");
    Input spec = FieldPath.of(REFINE.name()).with(submission.spec(), null);
    return new Submission(FieldPath.of("blur").with(withoutCleaning(spec), blur), files, warmStart);
  }

  /** The origin and the background describe the rough kernel. The refined one is clean already. */
  private static Input withoutCleaning(Input request) {
    Input channels = request.get(Channel.PER_CHANNEL.name());
    Input spec = request;
    for (String field : List.of("psfOrigin", "psfBackground")) {
      spec = FieldPath.of(field).with(spec, null);
      for (int c = 0; channels.isPresent() && c < channels.size(); c++) {
        spec = new FieldPath(List.of(Channel.PER_CHANNEL.name(), c, field)).with(spec, null);
      }
    }
    return spec;
  }

  /** The blur that a job estimated, as a request field; null if it was given. */
  static @Nullable Object reported(Outcome outcome) {
    return Input.of(outcome.result()).get("model").get("blur").value();
  }

  /** The request with the blur that its job estimated, if it did. */
  static Submission settled(Submission submission, Outcome outcome) {
    Object blur = reported(outcome);
    return blur == null ? submission : with(submission, blur, null);
  }
}
