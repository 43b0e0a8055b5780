package dev.resolvent.deblur;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;

/**
 * A blur whose size is known. Its kernel is built only when asked for.
 *
 * @param given whether the user gave the entries, and so should hear if they are rescaled
 */
record Blur(
    String path, int rows, int cols, boolean given, Function<List<String>, double[][]> entries) {
  private static final double LONGEST = 100_000;

  static final Union<Source, Blur> TYPES =
      new Union<>(
          "Blur",
          List.of(
              new Variant<>(
                  "gaussian",
                  "A Gaussian: a soft lens, a scanner or a microscope.",
                  List.of(
                      required("sigma", Schema.NUMBER, "The standard deviation, in pixels."),
                      optional("size", Schema.INTEGER, "The side; by default it spans ±4 sigma.")),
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
                  (blur, source) -> drawn(1, 1, (down, right) -> 1))));

  /** Where an uploaded kernel is found. */
  record Source(Submission submission, Limits limits) {}

  static Blur read(Submission submission, Limits limits) {
    Input field = submission.spec().get("blur");
    boolean uploaded = submission.files().containsKey("psf");
    if (!field.isPresent() && !uploaded) {
      throw field.invalid(
          "is missing. Add it, such as {\"type\": \"gaussian\", \"sigma\": 2} or"
              + " {\"type\": \"none\"}, or upload a psf.");
    }
    Blur blur = TYPES.read(field.or(Map.of("type", "kernel")), new Source(submission, limits));
    if (uploaded && !blur.path.equals("psf")) {
      throw field.invalid("is given, and so is the file psf. Leave one out.");
    }
    Picture.requireSize(blur.path, blur.rows, blur.cols, limits);
    return blur;
  }

  /** The kernel, scaled to sum 1. */
  double[][] kernel(List<String> warnings) {
    double[][] values = entries.apply(warnings);
    double sum = Arrays.stream(values).flatMapToDouble(Arrays::stream).sum();
    double mass = Arrays.stream(values).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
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
    return Arrays.stream(values)
        .map(row -> Arrays.stream(row).map(entry -> entry / sum).toArray())
        .toArray(double[][]::new);
  }

  private static Blur gaussian(Input blur) {
    double sigma = extent(blur.get("sigma"));
    int size = blur.get("size").or(2 * Math.ceil(4 * sigma) + 1).integer(1, 10 * (int) LONGEST);
    // Measured from the nearest entries, so that a tiny sigma does not make them all zero.
    double nearest = size % 2 == 0 ? 0.5 : 0;
    return drawn(
        size,
        size,
        (down, right) -> Math.exp((nearest - down * down - right * right) / sigma / sigma / 2));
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
          shape[0],
          shape[1],
          true,
          warnings -> NumberTable.open("psf", file, warnings).matrix());
    }
    Picture psf = Picture.open("psf", file, source.limits);
    return new Blur("psf", psf.header().rows(), psf.header().cols(), true, warnings -> grey(psf));
  }

  /** The mean of the channels, dimmed where the picture is transparent. */
  private static double[][] grey(Picture psf) {
    ImageHeader header = psf.header();
    double[] samples = psf.samples();
    double[] alpha = psf.alpha();
    double[][] values = new double[header.rows()][header.cols()];
    for (int i = 0; i < samples.length; i++) {
      int pixel = i % header.pixels();
      values[pixel / header.cols()][pixel % header.cols()] +=
          samples[i] * (header.alpha() ? alpha[pixel] : 1) / header.channels();
    }
    return values;
  }

  private static Blur given(String path, double[][] values) {
    return new Blur(path, values.length, values[0].length, true, warnings -> values);
  }

  /** A kernel from a function of the way down and right from its middle. */
  private static Blur drawn(int rows, int cols, DoubleBinaryOperator entry) {
    Function<List<String>, double[][]> entries =
        warnings -> {
          double[][] values = new double[rows][cols];
          for (int i = 0; i < rows; i++) {
            Stop.check();
            double down = i - (rows - 1) / 2.0;
            Arrays.setAll(values[i], j -> entry.applyAsDouble(down, j - (cols - 1) / 2.0));
          }
          return values;
        };
    return new Blur("blur", rows, cols, false, entries);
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
