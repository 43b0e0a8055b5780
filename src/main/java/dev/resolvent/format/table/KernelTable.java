package dev.resolvent.format.table;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A kernel as a table of text, as NumPy, pandas, MATLAB, ImageJ and spreadsheets save it. */
@Internal
public final class KernelTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,3})?");

  /** Comments, which errors such as #DIV/0! are not, and Excel's line that names the separator. */
  private static final Pattern REMARK =
      Pattern.compile("(?im)^\\h*+(#(?!N/A|[\\w/]++[!?])|\"?sep=).*$");

  private static final Pattern BINARY = Pattern.compile("[\\x00-\\x08\\x0E-\\x19]");

  private KernelTable() {}

  public static double[][] read(String path, byte[] file) {
    String text = decode(file);
    if (BINARY.matcher(text).find()) {
      throw new InvalidInputException(
          InvalidInputException.Reason.UNKNOWN_FILE_TYPE,
          path,
          "is not a file of a known type. Send the kernel as CSV, NPY, PNG or TIFF.");
    }
    text = REMARK.matcher(text).replaceAll("").replace('−', '-').replace('\u00a0', ' ');
    char separator = separator(text);
    List<double[]> rows = new ArrayList<>();
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(separator).setIgnoreEmptyLines(false).get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord line : parser) {
        List<String> cells = cells(line, separator);
        // Blank lines say nothing, nor do titles and column names above the numbers.
        if (!cells.isEmpty() && !(rows.isEmpty() && cells.stream().allMatch(KernelTable::isWord))) {
          rows.add(row(path, line.getRecordNumber(), cells, rows));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(path, "has a stray quotation mark. Give plain numbers.");
    }
    if (rows.isEmpty()) {
      throw new InvalidInputException(
          path, "holds no numbers. Send the kernel's rows as CSV, or as NPY, PNG or TIFF.");
    }
    double[] top = rows.get(0);
    if (top.length > 3
        && rows.size() > 1
        && IntStream.range(0, top.length).allMatch(j -> top[j] == j)) {
      throw new InvalidInputException(
          path,
          "begins with 0, 1, 2, 3, which looks like column numbers. Save it with no header, or give"
              + " the kernel as blur.values.");
    }
    return rows.toArray(double[][]::new);
  }

  /** Digits are the same in every code page, so only UTF-16 has to be told apart. */
  private static String decode(byte[] file) {
    boolean wide = file.length >= 2;
    boolean little = wide && (file[0] == (byte) 0xFF || file[1] == 0);
    boolean big = wide && (file[0] == (byte) 0xFE || file[0] == 0);
    return new String(
            file,
            little
                ? StandardCharsets.UTF_16LE
                : big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8)
        .replace("\ufeff", "");
  }

  /** Judged by the lines with no words. Beside any other separator, a comma is a decimal mark. */
  private static char separator(String text) {
    List<String> lines = text.lines().filter(line -> !line.matches(".*[\\p{L}&&[^eE]].*")).toList();
    for (char candidate : ";|\t".toCharArray()) {
      if (lines.stream().anyMatch(line -> line.strip().indexOf(candidate) >= 0)) {
        return candidate;
      }
    }
    Pattern spaced = Pattern.compile("\\d +[-+.\\d]");
    return lines.stream().anyMatch(line -> spaced.matcher(line).find()) ? ' ' : ',';
  }

  /** Less the empty cells that spreadsheets leave at the end, and that aligning spaces make. */
  private static List<String> cells(CSVRecord line, char separator) {
    List<String> cells = new ArrayList<>();
    for (String cell : line) {
      if (separator != ' ' || !cell.isBlank()) {
        cells.add(cell.strip());
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static boolean isWord(String cell) {
    return !NUMBER.matcher(cell.replace(',', '.')).matches()
        && !cell.matches("(?i)[-+]?(nan|inf|infinity)|[-+.#\\d].*");
  }

  private static double[] row(String path, long line, List<String> cells, List<double[]> above) {
    double[] row = new double[cells.size()];
    for (int j = 0; j < row.length; j++) {
      String cell = cells.get(j).replace(',', '.');
      row[j] = NUMBER.matcher(cell).matches() ? Double.parseDouble(cell) : Double.NaN;
      if (!(Math.abs(row[j]) <= 1e100)) {
        throw new InvalidInputException(
            path,
            "has %s in line %d, column %d. Give a finite number in every cell, and no labels."
                .formatted(Names.quote(cells.get(j)), line, j + 1));
      }
    }
    if (!above.isEmpty() && above.get(0).length != row.length) {
      throw new InvalidInputException(
          path,
          "has %d numbers in line %d, but %d in its first row. Give rows of one length."
              .formatted(row.length, line, above.get(0).length));
    }
    return row;
  }
}
