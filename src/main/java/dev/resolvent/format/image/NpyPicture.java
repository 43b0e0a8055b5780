package dev.resolvent.format.image;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Stop;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A NumPy array file of shape (cols), (rows, cols) or (rows, cols, bands), in either order.
 *
 * @param data the samples alone, in the file's byte order
 */
record NpyPicture(String path, ImageHeader header, NpyType type, boolean fortran, ByteBuffer data)
    implements Picture {
  /** NumPy itself refuses a longer header. */
  private static final int LONGEST_HEADER = 10_000;

  private static final Pattern DESCR = entry("descr", "['\"]([^'\"]*)['\"]");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([^)]*)\\)");

  static NpyPicture open(String path, byte[] file, Limits limits) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    String text = headerText(path, file, bytes);
    String descr = value(path, text, DESCR, "plain number type");
    NpyType type = type(path, descr);
    boolean fortran = value(path, text, ORDER, "fortran_order").equals("True");
    long[] shape = shape(path, value(path, text, SHAPE, "shape"));
    Picture.requireSize(path, shape[0], shape[1], limits);
    if (shape[0] * shape[1] * shape[2] * type.bytes() > bytes.remaining()) {
      throw ImageFormat.NPY.truncated(path, file);
    }
    ImageHeader header =
        ImageHeader.ofArray((int) shape[0], (int) shape[1], (int) shape[2], type.bits());
    ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new NpyPicture(path, header, type, fortran, bytes.slice().order(order));
  }

  @Override
  public double[] planes(int first, int count) {
    int size = type.bytes();
    int rowStride = size * (fortran ? 1 : header.cols() * header.bands());
    int colStride = size * (fortran ? header.rows() : header.bands());
    int bandStride = size * (fortran ? header.pixels() : 1);
    double[] planes = new double[count * header.pixels()];
    int next = 0;
    for (int band = first; band < first + count; band++) {
      for (int i = 0; i < header.rows(); i++) {
        Stop.check();
        for (int j = 0; j < header.cols(); j++) {
          planes[next++] = type.read(data, band * bandStride + i * rowStride + j * colStride);
        }
      }
    }
    return planes;
  }

  /** Reads up to the samples. Version 1 gives the header's length in two bytes, later in four. */
  private static String headerText(String path, byte[] file, ByteBuffer bytes) {
    if (file.length < 12) {
      throw ImageFormat.NPY.truncated(path, file);
    }
    int version = bytes.get(6);
    long length = version == 1 ? bytes.getChar(8) : Integer.toUnsignedLong(bytes.getInt(8));
    if (version < 1 || version > 3 || length > LONGEST_HEADER) {
      throw damaged(path, "known version and length");
    }
    int start = version == 1 ? 10 : 12;
    if (start + length > file.length) {
      throw ImageFormat.NPY.truncated(path, file);
    }
    bytes.position(start + (int) length);
    return ImageFormat.text(file, start, (int) length);
  }

  private static NpyType type(String path, String descr) {
    String code = descr.replaceFirst("^[<>|=]", "");
    for (NpyType type : NpyType.values()) {
      if (type.name().toLowerCase(Locale.ROOT).equals(code)) {
        return type;
      }
    }
    throw new InvalidInputException(
        path,
        "is an NPY array of type %s. Save it with integer, float or bool samples."
            .formatted(Names.quote(descr)));
  }

  /** Rows, columns and bands. */
  private static long[] shape(String path, String tuple) {
    String[] parts = tuple.replaceAll("[\\sL]", "").split(",");
    if (!Arrays.stream(parts).allMatch(part -> part.matches("[0-9]{1,18}"))) {
      throw damaged(path, "shape of an image");
    }
    long[] sizes = Arrays.stream(parts).mapToLong(Long::parseLong).toArray();
    if (sizes.length == 1) {
      return new long[] {1, sizes[0], 1};
    }
    if (sizes.length == 2) {
      return new long[] {sizes[0], sizes[1], 1};
    }
    if (sizes.length == 3 && sizes[2] >= 1 && sizes[2] <= 4) {
      return sizes;
    }
    throw new InvalidInputException(
        path,
        "is an NPY array of shape (%s), which is not one image. Send one frame at a time, as (rows, columns) or with up to 4 channels last."
            .formatted(Names.shorten(tuple)));
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value);
  }

  private static String value(String path, String header, Pattern entry, String what) {
    Matcher matcher = entry.matcher(header);
    if (!matcher.find()) {
      throw damaged(path, what);
    }
    return matcher.group(1);
  }

  private static InvalidInputException damaged(String path, String what) {
    return new InvalidInputException(
        path,
        "is an NPY file whose header gives no %s. Save an array of numbers with numpy.save."
            .formatted(what));
  }
}
