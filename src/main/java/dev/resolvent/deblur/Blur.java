package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.deblur.psf.Optics;
import dev.resolvent.format.array.NumberTable;
import dev.resolvent.format.image.ImageFormat;
import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Picture;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Union;
import dev.resolvent.input.Variant;
import dev.resolvent.problem.Submission;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.BlurKernel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A blur whose size is known. Its entries are built only when asked for.
 *
 * @param shape its slices, rows and columns
 * @param channels how many kernels it has
 * @param given whether the user gave the entries, which may then need cleaning
 * @param entries one kernel after another, not scaled; it takes the list of warnings
 * @param mirrored whether it is known, without its entries, to be its own mirror image
 */
record Blur(
    String path,
    int[] shape,
    int channels,
    boolean given,
    Function<List<String>, double[]> entries,
    boolean mirrored) {
  private static final double LONGEST = 100_000;

  static final Union<Source, Blur> TYPES =
      new Union<>(
          "Blur",
          withOptics(
              new Variant<>(
                  "gaussian",
                  "A Gaussian: a soft lens, a scanner or a microscope.",
                  List.of(
                      required("sigma", Schema.NUMBER, "The standard deviation, in pixels."),
                      optional("size", Schema.INTEGER, "The side; by default it spans ±4 sigma."),
                      optional(
                          "sigmaZ", Schema.NUMBER, "For a stack: the same in depth, in slices.")),
                  "{\"type\": \"gaussian\", \"sigma\": 2}",
                  (blur, source) -> gaussian(blur)),
              new Variant<>(
                  "motion",
                  "A straight streak at constant speed.",
                  List.of(
                      required("length", Schema.NUMBER, "In pixels."),
                      required("angle", Schema.NUMBER, "Degrees anticlockwise from horizontal.")),
                  "{\"type\": \"motion\", \"length\": 9, \"angle\": 30}",
                  (blur, source) -> motion(blur)),
              new Variant<>(
                  "disk",
                  "An even disk: a lens out of focus.",
                  List.of(required("radius", Schema.NUMBER, "In pixels.")),
                  "{\"type\": \"disk\", \"radius\": 3}",
                  (blur, source) -> disk(blur)),
              new Variant<>(
                  "kernel",
                  "Any kernel, scaled to sum 1.",
                  List.of(optional("values", Schema.MATRIX, "Its rows, unless psf is uploaded.")),
                  "{\"type\": \"kernel\", \"values\": [[0.25, 0.5, 0.25]]}",
                  Blur::kernel),
              new Variant<>(
                  "none",
                  "No blur: denoising or inpainting alone.",
                  List.of(),
                  "{\"type\": \"none\"}",
                  (blur, source) -> drawn(1, 1, (down, right) -> 1)),
              new Variant<>(
                  UnknownBlur.TYPE,
                  "Estimated from the image. It is the default.",
                  UnknownBlur.FIELDS,
                  "{\"type\": \"unknown\", \"maxSize\": 41}",
                  (blur, source) -> standIn(UnknownBlur.mostSide(blur, source.image)))));

  Blur(
      String path,
      int[] shape,
      int channels,
      boolean given,
      Function<List<String>, double[]> entries) {
    this(path, shape, channels, given, entries, false);
  }

  /** Where an uploaded kernel is found, and the picture that it blurred. */
  record Source(Submission submission, Limits limits, ImageHeader image) {}

  static Blur read(Submission submission, Limits limits, ImageHeader image) {
    Input field = submission.spec().get("blur");
    boolean uploaded = submission.files().containsKey("psf");
    Source source = new Source(submission, limits, image);
    Blur blur =
        TYPES.read(field.or(Map.of("type", uploaded ? "kernel" : UnknownBlur.TYPE)), source);
    if (uploaded && !blur.path.equals("psf")) {
      throw field.invalid("is given, and so is the file psf. Leave one out.");
    }
    Picture.requireSize(blur.path, (long) blur.shape[0] * blur.shape[1], blur.shape[2], limits);
    if (blur.shape[0] > 1 && image.depth() == 1) {
      throw new InvalidInputException(
          blur.path,
          "has %d slices, but the image is flat. Give a flat blur, or send the whole stack."
              .formatted(blur.shape[0]));
    }
    return blur;
  }

  @SafeVarargs
  private static List<Variant<Source, Blur>> withOptics(Variant<Source, Blur>... others) {
    List<Variant<Source, Blur>> all = new ArrayList<>();
    for (Variant<Source, Blur> variant : others) {
      all.add(variant);
    }
    all.addAll(Optics.variants(Source::image, Blur::of));
    return all;
  }

  /** Until a blur is estimated, a point stands for it, in the largest kernel that it may need. */
  private static Blur standIn(int side) {
    return drawn(side, side, (down, right) -> down == 0 && right == 0 ? 1 : 0);
  }

  private static Blur of(Optics optics) {
    int channels = optics.kernels();
    return new Blur(
        "blur",
        optics.shape(),
        channels,
        false,
        warnings ->
            IntStream.range(0, channels)
                .mapToObj(optics::entries)
                .flatMapToDouble(Arrays::stream)
                .toArray(),
        optics.isMirrored());
  }

  /** Its size along the axes that the picture has. */
  int[] shapeFor(ImageHeader image) {
    return Arrays.copyOfRange(shape, image.depth() > 1 ? 0 : 1, 3);
  }

  /** An array for each channel, as it was given or drawn. */
  List<BlurKernel> arrays(ImageHeader image, List<String> warnings) {
    double[] all = entries.apply(warnings);
    int size = all.length / channels;
    return IntStream.range(0, channels)
        .mapToObj(
            c -> new BlurKernel(shapeFor(image), Arrays.copyOfRange(all, c * size, (c + 1) * size)))
        .toList();
  }

  /** The kernel that the fields make of an array, scaled to sum 1. */
  BlurKernel kernel(BlurKernel array, ModelFields fields, List<String> warnings) {
    BlurKernel clean = given ? MeasuredPsf.clean(array, fields, warnings) : array;
    double sum = Arrays.stream(clean.taps()).sum();
    double mass = Arrays.stream(clean.taps()).map(Math::abs).sum();
    String shown = String.format(Locale.ROOT, "%.6g", sum);
    if (!(sum > 1e-9 * mass)) {
      throw new InvalidInputException(
          path,
          "sums to %s, so it cannot be scaled to sum 1. Give a blur kernel with a positive sum."
              .formatted(shown));
    }
    if (given && Math.abs(sum - 1) > 1e-5) {
      warnings.add("The kernel summed to %s, and was scaled to sum 1.".formatted(shown));
    }
    return new BlurKernel(clean.shape(), Arrays.stream(clean.taps()).map(v -> v / sum).toArray());
  }

  private static Blur gaussian(Input blur) {
    double sigma = extent(blur.get("sigma"));
    int size = blur.get("size").or(2 * Math.ceil(4 * sigma) + 1).integer(1, 10 * (int) LONGEST);
    // Measured from the nearest entries, so that a tiny sigma does not make them all zero.
    double nearest = size % 2 == 0 ? 0.5 : 0;
    Blur flat =
        drawn(
            size,
            size,
            (down, right) -> Math.exp((nearest - down * down - right * right) / sigma / sigma / 2));
    if (!blur.get("sigmaZ").isPresent()) {
      return flat;
    }
    double sigmaZ = extent(blur.get("sigmaZ"));
    int depth = side(4 * sigmaZ);
    Function<List<String>, double[]> entries =
        warnings -> {
          double[] slice = flat.entries.apply(warnings);
          return IntStream.rangeClosed(-(depth / 2), depth / 2)
              .mapToDouble(z -> Math.exp(-Math.pow(z / sigmaZ, 2) / 2))
              .flatMap(factor -> Arrays.stream(slice).map(entry -> factor * entry))
              .toArray();
        };
    return new Blur("blur", new int[] {depth, size, size}, 1, false, entries, size % 2 == 1);
  }

  /** A line one pixel wide: each entry is 1 less its distance from the path of the centre. */
  private static Blur motion(Input blur) {
    double half = Math.max(0, extent(blur.get("length")) - 1) / 2;
    double angle = Math.toRadians(blur.get("angle").number() % 180);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return drawn(
        side(half * Math.abs(sin)),
        side(half * Math.abs(cos)),
        (down, right) -> {
          double beyond = Math.max(0, Math.abs(right * cos - down * sin) - half);
          return Math.max(0, 1 - Math.hypot(beyond, right * sin + down * cos));
        });
  }

  private static Blur disk(Input blur) {
    double radius = Math.max(0.5, extent(blur.get("radius")));
    int side = side(radius - 0.5);
    return drawn(side, side, (down, right) -> covered(radius, Math.abs(down), Math.abs(right)));
  }

  /** The area of the pixel at (a, b) that lies in the disk, summed over thin strips. */
  private static double covered(double radius, double a, double b) {
    int strips = Math.abs(Math.hypot(a, b) - radius) < 1 ? 256 : 1;
    double far = Math.max(a, b);
    double area = 0;
    for (int i = 0; i < strips; i++) {
      double across = Math.min(a, b) - 0.5 + (i + 0.5) / strips;
      double reach = Math.sqrt(Math.max(0, radius * radius - across * across));
      area += Math.max(0, Math.min(reach, far + 0.5) - Math.max(-reach, far - 0.5));
    }
    return area / strips;
  }

  private static Blur kernel(Input blur, Source source) {
    Input values = blur.get("values");
    if (values.isPresent()) {
      return given(values.path(), values.matrix());
    }
    byte[] file = source.submission.files().get("psf");
    if (file == null) {
      throw values.invalid("is missing. Give the kernel's rows, or upload it as psf.");
    }
    if (ImageFormat.of(file) == null) {
      int[] shape = NumberTable.open("psf", file, new ArrayList<>()).shape();
      return new Blur(
          "psf",
          new int[] {1, shape[0], shape[1]},
          1,
          true,
          warnings -> BlurKernel.of(NumberTable.open("psf", file, warnings).matrix()).taps());
    }
    Picture psf = Picture.open("psf", file, source.limits, source.image.depth() > 1 ? "ZYX" : "");
    ImageHeader header = psf.header();
    int channels = source.image.channels();
    if (header.times() > 1
        || (header.separateChannels() && header.channels() > 1 && header.channels() != channels)) {
      throw new InvalidInputException(
          "psf",
          "has %d time points and %d channels. Give one kernel, or one for each of the image's %d."
              .formatted(header.times(), header.channels(), channels));
    }
    int[] shape = {header.depth(), header.rows(), header.cols()};
    return new Blur("psf", shape, header.channels(), true, warnings -> opaque(psf));
  }

  /** The samples, dimmed where the picture is transparent. */
  private static double[] opaque(Picture psf) {
    double[] samples = psf.samples();
    double[] alpha = psf.alpha();
    for (int i = 0; i < samples.length && alpha.length > 0; i++) {
      samples[i] *= alpha[i % alpha.length];
    }
    return samples;
  }

  private static Blur given(String path, double[][] values) {
    int[] shape = {1, values.length, values[0].length};
    return new Blur(path, shape, 1, true, warnings -> BlurKernel.of(values).taps());
  }

  /** A flat kernel from a function of the way down and right from its middle. */
  private static Blur drawn(int rows, int cols, DoubleBinaryOperator entry) {
    Function<List<String>, double[]> entries =
        warnings -> {
          double[] values = new double[rows * cols];
          for (int i = 0; i < rows; i++) {
            Stop.check();
            for (int j = 0; j < cols; j++) {
              values[i * cols + j] =
                  entry.applyAsDouble(i - (rows - 1) / 2.0, j - (cols - 1) / 2.0);
            }
          }
          return values;
        };
    return new Blur("blur", new int[] {1, rows, cols}, 1, false, entries);
  }

  private static double extent(Input pixels) {
    if (pixels.positive() > LONGEST) {
      throw pixels.mustBe("a number of pixels above 0 and at most 100000");
    }
    return pixels.positive();
  }

  /** The odd side that reaches so far from the middle. */
  private static int side(double reach) {
    return 2 * (int) Math.ceil(reach - 1e-9) + 1;
  }
}
