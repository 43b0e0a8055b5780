package dev.resolvent.format.array;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * NIST's Matrix Market text, plain or gzipped. A coordinate file is {@link #sparse}; an array file
 * is read through {@link ArrayFile}. Symmetric and skew-symmetric files list one triangle.
 */
@Internal
public final class MatrixMarket implements ArrayFile {
  private static final Pattern BANNER =
      Pattern.compile(
          "%%?matrixmarket matrix (coordinate|array) (real|double|integer|unsigned-integer|pattern)"
              + " (general|symmetric|skew-symmetric)");

  private static final int MOST = Integer.MAX_VALUE / 2 - 8;

  private final String path;
  private final byte[] file;
  private final boolean coordinate;
  private final boolean pattern;

  /** What an entry is multiplied by to give its mirror image; 0 if all are listed. */
  private final int mirror;

  private final int height;
  private final int width;
  private final int listed;

  public MatrixMarket(String path, byte[] file) {
    this.path = path;
    this.file = file;
    Lines lines = new Lines(path, file);
    String first = String.join(" ", Lines.words(String.valueOf(lines.next())));
    Matcher banner = BANNER.matcher(first.toLowerCase(Locale.ROOT));
    if (!banner.matches()) {
      throw lines.fault(
          "is %s. Send a real matrix, such as %%%%MatrixMarket matrix coordinate real general."
              .formatted(Names.quote(first)));
    }
    coordinate = banner.group(1).equals("coordinate");
    pattern = coordinate && banner.group(2).equals("pattern");
    mirror = banner.group(3).equals("general") ? 0 : banner.group(3).equals("symmetric") ? 1 : -1;
    List<String> sizes = next(lines, coordinate ? 3 : 2);
    height = whole(lines, sizes.get(0), 1, MOST);
    width = whole(lines, sizes.get(1), mirror == 0 ? 1 : height, mirror == 0 ? MOST : height);
    listed = coordinate ? whole(lines, sizes.get(2), 0, MOST) : 0;
    if (!coordinate && (long) height * width > MOST) {
      throw lines.fault("gives more entries than an array holds. Send a sparse matrix.");
    }
  }

  /** No other array is sent gzipped. */
  public static boolean matches(byte[] file) {
    String start = new String(file, 0, Math.min(file.length, 80), StandardCharsets.ISO_8859_1);
    return Lines.isGzip(file)
        || start.replace("\0", "").toLowerCase(Locale.ROOT).contains("%matrixmarket");
  }

  public boolean isSparse() {
    return coordinate;
  }

  public SparseFile sparse() {
    return new SparseFile(height, width, mirror == 0 ? listed : 2 * listed, 0, this::decode);
  }

  private void decode(SparseFile.Entries into) {
    Lines lines = body();
    for (int k = 0; k < listed; k++) {
      List<String> words = next(lines, pattern ? 2 : 3);
      int row = whole(lines, words.get(0), 1, height) - 1;
      int column = whole(lines, words.get(1), 1, width) - 1;
      double value = pattern ? 1 : lines.number(words.get(2));
      into.add(row, column, value);
      if (mirror != 0 && row != column) {
        into.add(column, row, mirror * value);
      }
    }
    requireEnd(lines);
  }

  @Override
  public String path() {
    return path;
  }

  @Override
  public int[] shape() {
    return new int[] {height, width};
  }

  @Override
  public double[] values() {
    return Arrays.stream(rows()).flatMapToDouble(Arrays::stream).toArray();
  }

  /** An array file lists its columns in turn. */
  @Override
  public double[][] rows() {
    if (coordinate) {
      throw new InvalidInputException(path, "is a sparse matrix. Send an array, such as NPY.");
    }
    Lines lines = body();
    double[][] rows = new double[height][width];
    for (int j = 0; j < width; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < height; i++) {
        rows[i][j] = lines.number(next(lines, 1).get(0));
        if (mirror != 0) {
          rows[j][i] = mirror * rows[i][j];
        }
      }
    }
    requireEnd(lines);
    return rows;
  }

  private Lines body() {
    Lines lines = new Lines(path, file);
    next(lines, coordinate ? 3 : 2);
    return lines;
  }

  private static List<String> next(Lines lines, int count) {
    List<String> words = data(lines);
    if (words.isEmpty()) {
      throw lines.fault("is the last, but more entries should follow. Send the whole file.");
    }
    if (words.size() != count) {
      throw lines.fault("has %d numbers. Give %d.".formatted(words.size(), count));
    }
    return words;
  }

  private static void requireEnd(Lines lines) {
    if (!data(lines).isEmpty()) {
      throw lines.fault("is past the entries that the line of sizes gives. Correct one of them.");
    }
  }

  /** The words of the next line that is no comment; none at the end. */
  private static List<String> data(Lines lines) {
    String line = lines.next();
    while (line != null && line.stripLeading().startsWith("%")) {
      line = lines.next();
    }
    return line == null ? List.of() : Lines.words(line);
  }

  private static int whole(Lines lines, String word, int lowest, int highest) {
    double number = lines.number(word);
    if (number != Math.rint(number) || number < lowest || number > highest) {
      throw lines.fault(
          "has %s. Give a whole number from %d to %d."
              .formatted(Names.quote(word), lowest, highest));
    }
    return (int) number;
  }
}
