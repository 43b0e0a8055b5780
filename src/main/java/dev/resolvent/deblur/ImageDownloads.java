package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.format.array.NpyWriter;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.SliceSheet;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.ProblemKind.Download;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.image.BlurKernel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;

/** The formats of a job's image and of its kernel. */
final class ImageDownloads {
  /** Little is lost that the eye can see, at about a tenth of a PNG's size. */
  static final int JPEG_QUALITY = 92;

  private static final Field STRETCH =
      optional(
          "stretch",
          Schema.FLAG,
          "For png and jpeg: make the darkest samples black and the brightest white. By default, only floats far outside [0, 1] are stretched.");

  private static final Field QUALITY =
      optional(
          "quality",
          Schema.INTEGER,
          "For jpeg: from 1 to 100. The default is " + JPEG_QUALITY + ".");

  private ImageDownloads() {}

  /** The frame gives the restored image, at the size and in the units of the input. */
  static List<Download> of(BiFunction<Submission, Outcome, ImageFiles> frame) {
    record Format(String name, String mediaType, List<Field> parameters, Encoder encoder) {}
    return List.of(
            new Format(
                "png",
                "image/png",
                List.of(STRETCH),
                (image, query, out) -> shown(image, query).png(out)),
            new Format(
                "jpeg",
                "image/jpeg",
                List.of(STRETCH, QUALITY),
                (image, query, out) ->
                    shown(image, query)
                        .jpeg(query.get("quality").or(JPEG_QUALITY).integer(1, 100), out)),
            new Format("tiff", "image/tiff", List.of(), (image, query, out) -> image.tiff(out)),
            new Format("fits", "image/fits", List.of(), (image, query, out) -> image.fits(out)),
            new Format(
                "npy",
                "application/octet-stream",
                List.of(),
                (image, query, out) -> image.npy(out)))
        .stream()
        .map(
            format ->
                new Download(
                    "image",
                    format.name,
                    format.mediaType,
                    format.parameters,
                    (submission, outcome, query, out) ->
                        format.encoder.write(frame.apply(submission, outcome), query, out)))
        .toList();
  }

  /** The first channel's kernel, as it was given, cleaned or estimated so far. */
  static List<Download> ofKernel() {
    return List.of(
        new Download(
            "kernel",
            "png",
            "image/png",
            (submission, outcome, query, out) ->
                out.write(ImagePreviews.draw(kernel(submission, outcome)))),
        new Download(
            "kernel",
            "npy",
            "application/octet-stream",
            (submission, outcome, query, out) -> {
              BlurKernel kernel = kernel(submission, outcome);
              NpyWriter.write(kernel.shape(), i -> kernel.taps()[i], out);
            }));
  }

  private static BlurKernel kernel(Submission sent, Outcome outcome) {
    Submission submission = UnknownBlur.settled(sent, outcome);
    ImageHeader image = DeblurRequest.image(submission, ResultFrame.NO_LIMITS).header();
    Blur blur = Blur.read(submission, ResultFrame.NO_LIMITS, image);
    return Channel.read(submission, blur, image, new ArrayList<>()).get(0).kernel();
  }

  private static ImageFiles shown(ImageFiles image, Input query) {
    Input stretch = query.get("stretch");
    return image.shown(stretch.isPresent() ? stretch.flag() : SliceSheet.isOutOfRange(image));
  }

  private interface Encoder {
    void write(ImageFiles image, Input query, OutputStream out) throws IOException;
  }
}
