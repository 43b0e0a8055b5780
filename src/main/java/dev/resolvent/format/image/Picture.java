package dev.resolvent.format.image;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An image whose header has been read. Its samples are decoded when asked for, and not kept. */
@Internal
public interface Picture {
  Schema.Struct SCHEMA =
      Schema.Struct.of(
          "Image",
          optional(
              "pixels",
              new Schema.ArrayOf(new Schema.ArrayOf(new Schema.NumberOr(Schema.NUMBERS))),
              "Rows of pixels: each a grey value from 0 to 1, or [red, green, blue]."),
          optional("base64", Schema.TEXT, "A " + ImageFormat.NAMES + " file."));

  /** The request's field that names the image's axes. */
  Field AXES =
      optional(
          "axes",
          Schema.TEXT,
          "The image's axes in the file's order, such as ZYX or TCZYX: T is time, C channels, Z depth and S the colours of a pixel. An NPY stack needs it; it overrides what a TIFF or FITS file says.");

  /** The request's field that gives the image's voxel size. */
  Field VOXEL_SIZE =
      optional(
          "voxelSize",
          Schema.NUMBERS,
          "The steps between slices, rows and columns, [z, y, x], or [y, x], in micrometres. By default, the file's.");

  /** The field or file part that it came as. */
  String path();

  ImageHeader header();

  /**
   * So many bands from the first on, upright: by time point, then band, slice, row and column.
   * Samples may be NaN or infinite here.
   */
  double[] planes(int first, int count);

  default double[] samples() {
    return Planes.requireFinite(this, planes(0, header().channels()));
  }

  /** The alpha plane; empty if there is none. */
  default double[] alpha() {
    return header().alpha()
        ? Planes.requireFinite(this, planes(header().channels(), 1))
        : new double[0];
  }

  /**
   * The picture that came as the file part or the JSON field of this name, if any. The image takes
   * the request's {@link #AXES} and {@link #VOXEL_SIZE}; another stack takes the axes if they fit.
   */
  static @Nullable Picture find(Input spec, Map<String, byte[]> files, String name, Limits limits) {
    Input named = spec.get(AXES.name());
    String axes = named.or("").text().toUpperCase(Locale.ROOT);
    if (named.isPresent() && !Axes.isValid(axes)) {
      throw named.mustBe("Y, X and any of T, Z and either C or S, once each, such as \"ZYX\"");
    }
    Picture picture = find(spec.get(name), files.get(name), name, limits, axes);
    if (picture == null || !name.equals("image")) {
      return picture;
    }
    Axes found = picture.header().axes();
    // A TIFF file's samples come last here, even if it stores them as planes.
    if (named.isPresent() && !found.order().replace("YX", "").equals(axes.replace("YX", ""))) {
      throw named.invalid(
          "is %s, but the image has the shape %s, with the axes %s. Give one letter for each size."
              .formatted(Names.quote(axes), Arrays.toString(found.shape()), found.order()));
    }
    Input size = spec.get(VOXEL_SIZE.name());
    return size.isPresent() ? picture.with(picture.header().withVoxel(Voxel.read(size))) : picture;
  }

  private static @Nullable Picture find(
      Input field, byte @Nullable [] file, String name, Limits limits, String axes) {
    if (!field.isPresent()) {
      return file == null ? null : named(name, file, limits, axes);
    }
    if (file != null) {
      throw field.invalid("is given both as a file and in spec. Leave one out.");
    }
    Input pixels = field.object(SCHEMA).get("pixels");
    Input base64 = field.get("base64");
    if (pixels.isPresent() == base64.isPresent()) {
      throw field.invalid("needs either pixels or base64. Give exactly one of them.");
    }
    return pixels.isPresent()
        ? JsonPicture.open(pixels, limits)
        : named(base64.path(), decode(base64), limits, axes);
  }

  /** A request's image as version 1.0 read it, which took only the first page of a TIFF file. */
  static @Nullable Picture ofFirstRelease(Input spec, Map<String, byte[]> files, Limits limits) {
    Input base64 = spec.get("image").get("base64");
    byte[] file = base64.isPresent() ? decode(base64) : files.get("image");
    return file != null && ImageFormat.of(file) == ImageFormat.TIFF
        ? TiffFile.front("image", file, limits)
        : find(spec, files, "image", limits);
  }

  /** Opens a file by its content. */
  static Picture open(String path, byte[] file, Limits limits) {
    return named(path, file, limits, "");
  }

  /** The same, with names such as "ZYX" for the axes of an NPY array that has so many. */
  static Picture open(String path, byte[] file, Limits limits, String axes) {
    return named(path, file, limits, ImageFormat.of(file) == ImageFormat.NPY ? axes : "");
  }

  /** The names override the file's own, if it has so many axes. */
  private static Picture named(String path, byte[] file, Limits limits, String axes) {
    ImageFormat format = ImageFormat.of(file);
    if (format == null) {
      throw ImageFormat.unknown(path, file);
    }
    return switch (format) {
      case NPY -> ArrayPicture.ofNpy(path, file, limits, axes);
      case FITS -> FitsFile.open(path, file, limits, axes);
      case TIFF -> TiffFile.open(path, file, limits, axes);
      default -> CodedPicture.open(path, file, format, limits, axes);
    };
  }

  /** The same samples under another header. */
  private Picture with(ImageHeader header) {
    record Relabelled(String path, ImageHeader header, Picture stored) implements Picture {
      @Override
      public double[] planes(int first, int count) {
        return stored.planes(first, count);
      }
    }
    return new Relabelled(path(), header, this);
  }

  /** Refuses sizes that are empty or past the limit, before anything is allocated for them. */
  static void requireSize(String path, long rows, long cols, Limits limits) {
    if (rows <= 0 || cols <= 0) {
      throw new InvalidInputException(
          path, "has %d rows and %d columns. Send at least one pixel.".formatted(rows, cols));
    }
    // Five bands of this many pixels still fit in one array.
    int most = Math.min(limits.pixels(), Integer.MAX_VALUE / 5);
    Limits.require(path, (long) ((double) rows * cols), most, "pixels");
  }

  /** Line breaks, a data URL's prefix and the URL alphabet are all taken. */
  private static byte[] decode(Input base64) {
    String text = base64.text();
    String data = text.startsWith("data:") ? text.substring(text.indexOf(',') + 1) : text;
    for (String blank : new String[] {"\n", "\r", " "}) {
      data = data.replace(blank, "");
    }
    try {
      return Base64.getDecoder().decode(data.replace('-', '+').replace('_', '/'));
    } catch (IllegalArgumentException e) {
      throw base64.mustBe("the bytes of an image file in base64");
    }
  }
}
