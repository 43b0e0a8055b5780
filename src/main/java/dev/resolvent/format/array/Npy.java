package dev.resolvent.format.array;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A NumPy array file of any shape, order, byte order and real type. Numbers are as they are stored.
 *
 * @param fortran whether the first axis varies fastest in the file
 * @param data the numbers alone, in the file's byte order
 */
@Internal
public record Npy(String path, int[] shape, NpyType type, boolean fortran, ByteBuffer data)
    implements ArrayFile {
  static final String MAGIC = "\u0093NUMPY";

  /** NumPy itself refuses a longer header. */
  private static final int LONGEST_HEADER = 10_000;

  private static final Pattern DESCR = entry("descr", "['\"]([^'\"]*)['\"]");
  private static final Pattern ORDER = entry("fortran_order", "(True|False)");
  private static final Pattern SHAPE = entry("shape", "\\(([^)]*)\\)");

  public static boolean matches(byte[] file) {
    return new String(file, 0, Math.min(file.length, MAGIC.length()), ISO_8859_1).equals(MAGIC);
  }

  /** Reads the header, and checks that the file is as long as that says. */
  public static Npy open(String path, byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    String header = header(path, file, bytes);
    String descr = value(path, header, DESCR, "plain number type");
    NpyType type = type(path, descr);
    boolean fortran = value(path, header, ORDER, "fortran_order").equals("True");
    double[] sizes = sizes(path, value(path, header, SHAPE, "shape"));
    if (Arrays.stream(sizes).reduce(type.bytes(), (a, b) -> a * b) > bytes.remaining()) {
      throw truncated(path, file);
    }
    int[] shape = Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
    if (Arrays.stream(sizes).anyMatch(size -> size > file.length)) {
      throw new InvalidInputException(path, "is an empty NPY array. Send at least one number.");
    }
    ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    return new Npy(path, shape, type, fortran, bytes.slice().order(order));
  }

  /** How many numbers a file holds, from its start alone. */
  static double count(String path, byte[] start) {
    String header = header(path, start, ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN));
    return Arrays.stream(sizes(path, value(path, header, SHAPE, "shape")))
        .reduce(1, (a, b) -> a * b);
  }

  /** How many numbers apart in the file two neighbours along this axis are. */
  public int stride(int axis) {
    return fortran ? product(0, axis) : product(axis + 1, shape.length);
  }

  /** The number at this place in the file: the sum over axes of index times stride. */
  public double at(int place) {
    return type.read(data, place * type.bytes());
  }

  @Override
  public double[] values() {
    double[] values = new double[product(0, shape.length)];
    copy(0, 0, values, 0);
    return values;
  }

  @Override
  public double[][] rows() {
    if (shape.length == 0) {
      return new double[][] {values()};
    }
    double[][] rows = new double[shape[0]][product(1, shape.length)];
    int stride = stride(0);
    for (int i = 0; i < rows.length; i++) {
      copy(1, i * stride, rows[i], 0);
    }
    return rows;
  }

  /** Copies the block of the axes from this one on, which starts at this place in the file. */
  private void copy(int axis, int place, double[] into, int offset) {
    int count = product(axis, shape.length);
    if (fortran && axis < shape.length - 1) {
      int stride = stride(axis);
      for (int i = 0; i < shape[axis]; i++) {
        copy(axis + 1, place + i * stride, into, offset + i * (count / shape[axis]));
      }
      return;
    }
    if (count > 1000) {
      Stop.check();
    }
    int step = fortran ? product(0, axis) : 1;
    if (type == NpyType.F8 && step == 1 && count > 16) {
      data.asDoubleBuffer().get(place, into, offset, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      into[offset + i] = at(place + i * step);
    }
  }

  private int product(int from, int to) {
    int product = 1;
    for (int axis = from; axis < to; axis++) {
      product *= shape[axis];
    }
    return product;
  }

  /** Reads up to the numbers. Version 1 gives the header's length in two bytes, later in four. */
  private static String header(String path, byte[] file, ByteBuffer bytes) {
    if (file.length < 12) {
      throw truncated(path, file);
    }
    int version = bytes.get(6);
    long length = version == 1 ? bytes.getChar(8) : Integer.toUnsignedLong(bytes.getInt(8));
    if (version < 1 || version > 3 || length > LONGEST_HEADER) {
      throw damaged(path, "known version and length");
    }
    int start = version == 1 ? 10 : 12;
    if (start + length > file.length) {
      throw truncated(path, file);
    }
    bytes.position(start + (int) length);
    return new String(file, start, (int) length, ISO_8859_1);
  }

  private static NpyType type(String path, String descr) {
    String code = descr.replaceFirst("^[<>|=]", "");
    for (NpyType type : NpyType.values()) {
      if (type.name().toLowerCase(Locale.ROOT).equals(code)) {
        return type;
      }
    }
    String remedy =
        code.startsWith("O")
            ? ", which holds pickled objects. Save array.astype(float)."
            : code.startsWith("c")
                ? ", which is complex. Save numpy.stack([array.real, array.imag])."
                : ". Save it with integers, floats of up to 64 bits, or booleans.";
    throw new InvalidInputException(path, "is an NPY array of type " + Names.quote(descr) + remedy);
  }

  /** As doubles, whose product cannot wrap round. NumPy allows 64 axes. */
  private static double[] sizes(String path, String tuple) {
    String bare = tuple.replaceAll("[\\sL]", "");
    if (!bare.matches("(\\d{1,18}(,|$)){0,64}")) {
      throw damaged(path, "shape");
    }
    return Arrays.stream(bare.split(","))
        .filter(size -> !size.isEmpty())
        .mapToDouble(Double::parseDouble)
        .toArray();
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

  private static InvalidInputException truncated(String path, byte[] file) {
    return new InvalidInputException(
        path,
        "is a truncated NPY file: it breaks off after %d bytes. Send the whole file."
            .formatted(file.length));
  }
}
