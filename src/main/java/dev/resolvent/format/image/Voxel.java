package dev.resolvent.format.image;

import dev.resolvent.input.Input;
import dev.resolvent.runtime.Internal;
import java.util.Locale;

/**
 * The steps between slices, rows and columns. A step that is not known is NaN.
 *
 * @param unit as the file names it, such as "um" or "inch"; empty if it names none
 */
@Internal
public record Voxel(double depth, double height, double width, String unit) {
  public static final Voxel UNKNOWN = new Voxel(Double.NaN, Double.NaN, Double.NaN, "");

  public Voxel {
    depth = known(depth);
    height = known(height);
    width = known(width);
  }

  /** A request's [z, y, x] or [y, x], in micrometres. */
  public static Voxel read(Input size) {
    int count = size.size();
    if (count != 2 && count != 3) {
      throw size.mustBe("[z, y, x] or [y, x], in micrometres");
    }
    double depth = count == 3 ? size.at(0).positive() : Double.NaN;
    return new Voxel(depth, size.at(count - 2).positive(), size.at(count - 1).positive(), "um");
  }

  /** The step between slices, in columns; 1 if it is not known. */
  public double depthInPixels() {
    return Double.isNaN(depth / width) ? 1 : depth / width;
  }

  /** Whether the pixel's size is known as a length. One in inches is a printer's, and is not. */
  public boolean isOfTheScene() {
    return !unit.equals("inch") && !Double.isNaN(micrometres(unit) * height * width);
  }

  /** The same steps in micrometres. They are NaN if the unit is no length. */
  public Voxel inMicrometres() {
    double factor = micrometres(unit);
    return new Voxel(factor * depth, factor * height, factor * width, "um");
  }

  /** A length in another unit; NaN if the units differ and one is no length. */
  static double convert(double length, String from, String to) {
    return from.equals(to) ? length : length * micrometres(from) / micrometres(to);
  }

  /** The steps of the picture turned by a quarter. */
  Voxel turned() {
    return new Voxel(depth, width, height, unit);
  }

  private static double micrometres(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT).replaceFirst("(?<=...)s$", "")) {
      case "pm" -> 1e-6;
      case "å", "angstrom" -> 1e-4;
      case "nm", "nanometer", "nanometre" -> 1e-3;
      case "um", "µm", "μm", "\\u00b5m", "micron", "micrometer", "micrometre" -> 1;
      case "mm", "millimeter", "millimetre" -> 1e3;
      case "cm", "centimeter", "centimetre" -> 1e4;
      case "inch", "in" -> 25_400;
      case "m", "meter", "metre" -> 1e6;
      default -> Double.NaN;
    };
  }

  private static double known(double step) {
    return step > 0 && Double.isFinite(step) ? step : Double.NaN;
  }
}
