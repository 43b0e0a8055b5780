package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.image.Axes;
import dev.resolvent.format.image.ImageFiles;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.format.image.SampleType;
import dev.resolvent.format.image.SliceSheet;
import dev.resolvent.format.image.Voxel;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.problem.Inspection;
import dev.resolvent.problem.Submission;
import dev.resolvent.solver.image.BlurKernel;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws a request's image and its blur without solving, so that no client has to read either. */
final class ImagePreviews {
  /** A larger sheet is sent as JPEG, which is quicker to write and far smaller. */
  private static final int MOST_PIXELS_IN_PNG = 2_000_000;

  /** The samples, their sheet, and less than as much again for the raster and the encoded file. */
  private static final int BYTES_PER_SAMPLE = 3 * Double.BYTES;

  /** Enough for a measured stack of 64 x 256 x 256. Cleaning it holds a few copies. */
  private static final long MOST_KERNEL_ENTRIES = 1 << 22;

  private static final int KERNEL_COPIES = 5;

  private static final Schema.Struct IMAGE =
      Schema.Struct.of(
          "ImagePreview",
          required("axes", Schema.TEXT, "The file's axes, slowest first."),
          required("rows", Schema.INTEGER, "Of one slice."),
          required("cols", Schema.INTEGER, "Of one slice."),
          required("depth", Schema.INTEGER, "The number of slices."),
          required("channels", Schema.INTEGER, "Colours or separate channels, without alpha."),
          required(
              "separateChannels", Schema.FLAG, "Whether each channel is a picture of its own."),
          required("times", Schema.INTEGER, "The number of time points."),
          required("type", Schema.TEXT, "Of the stored samples, such as uint16."),
          optional("voxelSize", Schema.NUMBERS, "[z, y, x] or [y, x] in micrometres, if known."),
          required("depthInPixels", Schema.NUMBER, "The step between slices; 1 if it is unknown."),
          required(
              "across",
              Schema.INTEGER,
              "The slices in a row of the picture. They go by time, channel, then depth."),
          required("stretched", Schema.FLAG, "Whether the picture is drawn as with stretch=true."),
          required("format", new Schema.Choice(List.of("png", "jpeg")), "The picture's."),
          required("picture", Schema.TEXT, "In base64."),
          required("warnings", new Schema.ArrayOf(Schema.TEXT), "From reading the file."));

  private static final Schema.Struct KERNEL =
      Schema.Struct.of(
          "KernelPreview",
          required("shape", Schema.INTEGERS, "Slices, rows and columns."),
          required(
              "picture",
              Schema.TEXT,
              "A PNG in base64: the first channel's kernel from above and, if it has depth, from the side."),
          required("warnings", new Schema.ArrayOf(Schema.TEXT), "What was done to the kernel."));

  private static final List<Field> SIZES =
      Stream.of("depth", "rows", "cols", "channels")
          .map(name -> optional(name, Schema.INTEGER, "The image's, if it is not sent."))
          .toList();

  private final Limits limits;

  private ImagePreviews(Limits limits) {
    this.limits = limits;
  }

  static List<Inspection> of(Limits limits) {
    ImagePreviews previews = new ImagePreviews(limits);
    return List.of(
        new Inspection(
            "preview",
            "Describes and draws the image as it is read.",
            List.of(),
            submission ->
                (long) BYTES_PER_SAMPLE
                    * DeblurRequest.image(submission, limits).header().samples(),
            new Inspection.AsJson(IMAGE, (submission, query) -> previews.image(submission))),
        new Inspection(
            "kernel",
            "Draws the blur that is given.",
            SIZES,
            submission -> KERNEL_COPIES * Double.BYTES * MOST_KERNEL_ENTRIES,
            new Inspection.AsJson(KERNEL, previews::kernel)));
  }

  private Map<String, Object> image(Submission submission) {
    Picture picture = DeblurRequest.image(submission, limits);
    ImageHeader header = picture.header();
    ImageFiles image =
        new ImageFiles(header, picture.planes(0, header.channels()), picture.alpha());
    boolean stretched = SliceSheet.needsStretch(image);
    ImageFiles sheet = image.shown(stretched);
    boolean jpeg =
        sheet.header().pixels() > MOST_PIXELS_IN_PNG && sheet.fitsJpeg() && !header.alpha();
    Map<String, Object> reply = new LinkedHashMap<>();
    reply.put("axes", header.axes().order());
    reply.put("rows", header.rows());
    reply.put("cols", header.cols());
    reply.put("depth", header.depth());
    reply.put("channels", header.channels());
    reply.put("separateChannels", header.separateChannels());
    reply.put("times", header.times());
    reply.put("type", header.type().name());
    Voxel voxel = header.voxel().inMicrometres();
    if (header.voxel().isOfTheScene()) {
      reply.put(
          "voxelSize",
          DoubleStream.of(voxel.depth(), voxel.height(), voxel.width())
              .filter(Double::isFinite)
              .toArray());
    }
    reply.put("depthInPixels", header.voxel().depthInPixels());
    reply.put("across", SliceSheet.across(header));
    reply.put("stretched", stretched);
    reply.put("format", jpeg ? "jpeg" : "png");
    reply.put(
        "picture",
        Base64.getEncoder()
            .encodeToString(jpeg ? sheet.jpeg(ImageDownloads.JPEG_QUALITY) : sheet.png()));
    reply.put("warnings", header.warnings());
    return reply;
  }

  private ImageHeader imageOrSizes(Submission submission, Input query) {
    Input spec = submission.spec().object(DeblurRequest.SCHEMA);
    if (spec.get("image").isPresent() || submission.files().containsKey("image")) {
      return DeblurRequest.image(submission, limits).header();
    }
    int side = 1 << 20;
    Axes axes =
        new Axes(
            "CZYX",
            1,
            query.get("channels").or(1).integer(1, 1000),
            query.get("depth").or(1).integer(1, side),
            query.get("rows").or(side).integer(1, side),
            query.get("cols").or(side).integer(1, side));
    Input size = spec.get(Picture.VOXEL_SIZE.name());
    return ImageHeader.ofArray(axes, SampleType.FLOAT)
        .withVoxel(size.isPresent() ? Voxel.read(size) : Voxel.UNKNOWN);
  }

  private Map<String, Object> kernel(Submission submission, Input query) {
    ImageHeader image = imageOrSizes(submission, query);
    List<String> warnings = new ArrayList<>();
    Blur blur = Blur.read(submission, limits, image);
    long entries =
        IntStream.of(blur.shape()).asLongStream().reduce(blur.channels(), (a, b) -> a * b);
    if (entries > MOST_KERNEL_ENTRIES) {
      throw new InvalidInputException(
          InvalidInputException.Reason.TOO_LARGE,
          blur.path(),
          "has %d entries, and a preview draws at most %d. It can still be solved."
              .formatted(entries, MOST_KERNEL_ENTRIES));
    }
    BlurKernel kernel = Channel.read(submission, blur, image, warnings).get(0).kernel();
    return Map.of(
        "shape",
        withDepth(kernel.shape()),
        "picture",
        Base64.getEncoder().encodeToString(draw(kernel)),
        "warnings",
        warnings);
  }

  /**
   * The brightest entry along depth and, under that, along the rows. A kernel with depth is drawn
   * by its cube root, which shows its faint cone.
   */
  static byte[] draw(BlurKernel kernel) {
    int[] shape = withDepth(kernel.shape());
    double[] entries = kernel.taps();
    int depth = shape[0];
    int rows = shape[1];
    int cols = shape[2];
    int height = depth > 1 ? rows + 1 + depth : rows;
    double[] picture = new double[height * cols];
    double peak = DoubleStream.of(entries).max().orElseThrow();
    for (int i = 0; i < entries.length; i++) {
      double shade = depth > 1 ? Math.cbrt(entries[i] / peak) : entries[i] / peak;
      int above = i % (rows * cols);
      int side = depth > 1 ? (rows + 1 + i / (rows * cols)) * cols + i % cols : above;
      picture[above] = Math.max(picture[above], shade);
      picture[side] = Math.max(picture[side], shade);
    }
    return new ImageFiles(ImageHeader.ofArray(height, cols, 1, 8), picture, new double[0]).png();
  }

  private static int[] withDepth(int[] shape) {
    return shape.length == 3 ? shape : new int[] {1, shape[0], shape[1]};
  }
}
