package dev.resolvent.deblur.psf;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.image.ImageHeader;
import dev.resolvent.format.image.Voxel;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The PSF of a wide-field or a confocal microscope on an image's voxels. A wide-field PSF is the
 * {@link Objective}'s at the emitted wavelength. A confocal one is the product of that, summed over
 * the pinhole, with the objective's at the exciting wavelength (Wilson and Sheppard, 1984).
 */
@Internal
public final class Optics {
  /** The radial profile has so many points in an Airy radius; between them it is linear. */
  private static final int POINTS_PER_AIRY_RADIUS = 12;

  /**
   * How far a kernel reaches by default, in Airy or axial radii. A wide-field PSF has as much light
   * in each slice as in focus, so it never ends; the others have faded to about a thousandth.
   */
  private static final double WIDE_FIELD_REACH = 16;

  private static final double SHORT_REACH = 4;

  /** Beyond so many radii even a kernel of a given size is zero, which bounds the work. */
  private static final double FARTHEST = 64;

  /** A pixel is averaged over at most this many points each way. */
  private static final int MOST_POINTS_ACROSS = 15;

  private static final Schema PER_CHANNEL = new Schema.NumberOr(Schema.NUMBERS);

  private static final List<Field> FIELDS =
      List.of(
          required("numericalAperture", Schema.NUMBER, "The objective's, such as 1.4."),
          required(
              "wavelength",
              PER_CHANNEL,
              "Of the emitted light, in nanometres; or one for each channel."),
          required(
              "immersionIndex",
              Schema.NUMBER,
              "The refractive index: 1 for air, 1.33 for water, 1.515 for oil."),
          optional(
              "sampleIndex",
              Schema.NUMBER,
              "The sample's refractive index; by default the immersion's."),
          optional(
              "sampleDepth",
              Schema.NUMBER,
              "How far the object lies beyond the cover glass, in micrometres. The default is 0."),
          optional(
              "shape",
              Schema.INTEGERS,
              "The kernel's [slices, rows, columns]; by default it is chosen."));

  private static final List<Field> CONFOCAL_FIELDS =
      List.of(
          required(
              "excitation",
              PER_CHANNEL,
              "The laser's wavelength, in nanometres; or one for each channel."),
          optional("pinhole", Schema.NUMBER, "Its diameter, in Airy units. The default is 1."));

  private final Objective objective;
  private final Voxel voxel;
  private final double[] emission;

  /** No wavelengths for a wide-field microscope. */
  private final double[] excitation;

  private final double pinhole;
  private final int[] shape;

  private Optics(Input blur, ImageHeader image, boolean confocal) {
    double index = blur.get("immersionIndex").between(1, 2);
    Input aperture = blur.get("numericalAperture");
    if (aperture.between(0.01, 2) >= index) {
      throw aperture.mustBe("below immersionIndex, which is " + index);
    }
    objective =
        new Objective(
            aperture.number(),
            index,
            blur.get("sampleIndex").or(index).between(1, 2),
            blur.get("sampleDepth").or(0).between(0, 1000));
    emission = wavelengths(blur.get("wavelength"), image);
    excitation = confocal ? wavelengths(blur.get("excitation"), image) : new double[0];
    pinhole = blur.get("pinhole").or(1).between(0, 10);
    voxel = image.voxel().inMicrometres();
    if (!image.voxel().isOfTheScene() || (image.depth() > 1 && Double.isNaN(voxel.depth()))) {
      throw blur.invalid(
          "needs the size of the image's voxels, which its file does not give. Add voxelSize, in micrometres, such as "
              + (image.depth() > 1 ? "[0.3, 0.13, 0.13]." : "[0.13, 0.13]."));
    }
    Input given = blur.get("shape");
    shape = given.isPresent() ? given.integers(1, 4095) : defaultShape(image, confocal);
    if (shape.length != 3 || (image.depth() == 1 && shape[0] != 1)) {
      throw given.mustBe("[slices, rows, columns], with 1 slice for a flat image");
    }
  }

  /** The types {@code widefield} and {@code confocal} of a union of blurs. */
  public static <C, T> List<Variant<C, T>> variants(
      Function<C, ImageHeader> image, Function<Optics, T> blur) {
    String example = "\"numericalAperture\": 1.4, \"wavelength\": 520, \"immersionIndex\": 1.515";
    return List.of(
        new Variant<>(
            "widefield",
            "A wide-field fluorescence microscope, from its optics and the image's voxel size.",
            FIELDS,
            "{\"type\": \"widefield\", " + example + "}",
            (field, context) -> blur.apply(new Optics(field, image.apply(context), false))),
        new Variant<>(
            "confocal",
            "A confocal microscope, from its optics and the image's voxel size.",
            Stream.concat(FIELDS.stream(), CONFOCAL_FIELDS.stream()).toList(),
            "{\"type\": \"confocal\", " + example + ", \"excitation\": 488}",
            (field, context) -> blur.apply(new Optics(field, image.apply(context), true))));
  }

  /** Slices, rows and columns, the same for every channel. */
  public int[] shape() {
    return shape.clone();
  }

  /** One kernel for each channel if they differ, and else one. */
  public int kernels() {
    return differsByChannel() ? emission.length : 1;
  }

  /** Whether the channels have different kernels. */
  public boolean differsByChannel() {
    return Arrays.stream(emission).distinct().count() > 1
        || Arrays.stream(excitation).distinct().count() > 1;
  }

  /** Whether flipping any axis leaves the kernels as they are. */
  public boolean isMirrored() {
    return objective.sampleDepth() == 0 && Arrays.stream(shape).allMatch(size -> size % 2 == 1);
  }

  /** A channel's kernel by slice, row and column, in no unit. It is brightest at size / 2. */
  public double[] entries(int channel) {
    double wavelength = emission[channel];
    double airy = objective.airyRadius(wavelength);
    double step = airy / POINTS_PER_AIRY_RADIUS;
    double corner =
        Math.hypot((shape[1] / 2 + 0.5) * voxel.height(), (shape[2] / 2 + 0.5) * voxel.width());
    int radii = (int) (Math.min(corner, FARTHEST * airy) / step) + 2;
    double spacing = shape[0] == 1 ? 0 : voxel.depth();
    double focus = objective.focus(wavelength);
    int[] slices =
        IntStream.range(0, shape[0])
            .filter(
                z ->
                    Math.abs(z - shape[0] / 2) * spacing
                        <= FARTHEST * objective.axialRadius(wavelength))
            .toArray();
    // Later slices are focused deeper, so the point then lies nearer to the lens than the focus.
    double[] defocus =
        Arrays.stream(slices).mapToDouble(z -> focus - (z - shape[0] / 2) * spacing).toArray();
    double[][] profiles =
        excitation.length == 0
            ? objective.intensity(wavelength, defocus, step, radii)
            : confocal(channel, defocus, step, radii);
    double[] entries = new double[shape[0] * shape[1] * shape[2]];
    for (int i = 0; i < slices.length; i++) {
      paint(profiles[i], step, entries, slices[i]);
    }
    return entries;
  }

  private double[][] confocal(int channel, double[] defocus, double step, int radii) {
    double hole = Math.max(0.5, pinhole * POINTS_PER_AIRY_RADIUS);
    double[][] emitted =
        objective.intensity(emission[channel], defocus, step, radii + (int) hole + 2);
    double[][] profiles = objective.intensity(excitation[channel], defocus, step, radii);
    for (int z = 0; z < defocus.length; z++) {
      Stop.check();
      for (int s = 0; s < radii; s++) {
        profiles[z][s] *= throughPinhole(emitted[z], s, hole);
      }
    }
    return profiles;
  }

  /** The mean of a profile over a disk whose centre is s steps off the axis. */
  private static double throughPinhole(double[] profile, int s, double hole) {
    double sum = 0;
    double area = 0;
    for (double r = Math.max(0, s - hole) + 0.125; r < s + hole; r += 0.25) {
      // The cosine of half the arc of the ring of radius r that lies in the disk.
      double cos = s == 0 ? -1 : (r * r + (double) s * s - hole * hole) / (2 * r * s);
      double arc = r * Math.acos(Math.max(-1, Math.min(1, cos)));
      sum += at(profile, r) * arc;
      area += arc;
    }
    return sum / area;
  }

  /** One slice: the profile's mean over each pixel, as a camera takes it. */
  private void paint(double[] profile, double step, double[] entries, int slice) {
    double down = voxel.height() / step;
    double right = voxel.width() / step;
    int points = Math.min(MOST_POINTS_ACROSS, (int) (Math.max(down, right) / 2) | 1);
    for (int i = 0; i < shape[1]; i++) {
      Stop.check();
      for (int j = 0; j < shape[2]; j++) {
        double sum = 0;
        for (int p = 0; p < points * points; p++) {
          double y = down * ((i - shape[1] / 2) * points + p / points - points / 2) / points;
          double x = right * ((j - shape[2] / 2) * points + p % points - points / 2) / points;
          sum += at(profile, Math.sqrt(x * x + y * y));
        }
        entries[(slice * shape[1] + i) * shape[2] + j] = sum;
      }
    }
  }

  private static double at(double[] profile, double radius) {
    int below = (int) Math.min(radius, profile.length);
    return below + 1 >= profile.length
        ? 0
        : profile[below] + (radius - below) * (profile[below + 1] - profile[below]);
  }

  /** Odd sizes that are no larger than the image's. */
  private int[] defaultShape(ImageHeader image, boolean confocal) {
    double longest = Arrays.stream(emission).max().orElseThrow();
    double reach =
        confocal ? SHORT_REACH + pinhole : image.depth() > 1 ? WIDE_FIELD_REACH : 2 * SHORT_REACH;
    double axial = reach * objective.axialRadius(longest);
    int depth = image.depth() == 1 ? 1 : side(axial / voxel.depth(), image.depth());
    // A wide-field PSF spreads along the cone of the aperture; most of the light is in its inner
    // half.
    double cone =
        confocal || depth == 1
            ? 0
            : depth / 2 * voxel.depth() * Math.tan(objective.widestAngle()) / 2;
    double lateral =
        Math.min(
            FARTHEST * objective.airyRadius(longest),
            Math.max(cone, reach * objective.airyRadius(longest)));
    return new int[] {
      depth,
      side(lateral / voxel.height(), image.rows()),
      side(lateral / voxel.width(), image.cols())
    };
  }

  private static int side(double reach, int most) {
    return 2 * (int) Math.min(Math.ceil(reach), (most - 1) / 2) + 1;
  }

  /** In micrometres, for each channel. */
  private static double[] wavelengths(Input field, ImageHeader image) {
    double[] nanometres = field.numberOrNumbers(image.channels(), "the image's channels");
    for (Input each : field.isArray() ? field.items() : List.of(field)) {
      if (each.number() < 100 || each.number() > 20_000) {
        throw each.mustBe("a wavelength in nanometres, from 100 to 20000");
      }
    }
    return Arrays.stream(nanometres).map(each -> each / 1000).toArray();
  }
}
