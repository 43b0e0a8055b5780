package dev.resolvent.format.table;

import dev.resolvent.runtime.Internal;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Streams rows to CSV or XLSX. A cell is a Number or text, and text never becomes a formula. */
@Internal
public interface TableWriter extends Closeable {
  /** The rows that a sheet of a workbook can hold. */
  int MOST_SHEET_ROWS = 1 << 20;

  /** Begins a table. Only a workbook holds more than one, and keeps their names. */
  void start(String name, List<String> header) throws IOException;

  void row(List<Object> cells) throws IOException;

  /** Without a byte-order mark, Excel reads UTF-8 as its own code page. */
  static TableWriter csv(OutputStream out, boolean marked) throws IOException {
    return new CsvWriter(out, marked);
  }

  static TableWriter xlsx(OutputStream out) {
    return new XlsxWriter(out);
  }

  /** All text is quoted, so that a spreadsheet that splits at semicolons keeps a name whole. */
  final class CsvWriter implements TableWriter {
    private static final Pattern FORMULA = Pattern.compile("[\\t\\r\\n]|[\\h\\s]*+[=+\\-@＝＋－＠]");
    private static final Pattern SIGNED = Pattern.compile("[+-][\\d.,]+");

    private final CSVPrinter printer;

    private CsvWriter(OutputStream out, boolean marked) throws IOException {
      BufferedWriter text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
      text.write(marked ? "\uFEFF" : "");
      printer =
          new CSVPrinter(
              text, CSVFormat.RFC4180.builder().setQuoteMode(QuoteMode.NON_NUMERIC).get());
    }

    @Override
    public void start(String name, List<String> header) throws IOException {
      Stream<String> cells =
          header.stream()
              .map(h -> h.matches("\\w+") ? h : '"' + guarded(h).replace("\"", "\"\"") + '"');
      printer.getOut().append(cells.collect(Collectors.joining(",", "", "\r\n")));
    }

    @Override
    public void row(List<Object> cells) throws IOException {
      for (Object cell : cells) {
        printer.print(cell instanceof Number ? cell : guarded(cell.toString()));
      }
      printer.println();
    }

    /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
    private static String guarded(String text) {
      return FORMULA.matcher(text).lookingAt() && !SIGNED.matcher(text).matches()
          ? "'" + text
          : text;
    }

    @Override
    public void close() throws IOException {
      printer.flush();
    }
  }

  /** Text is written into its cell, since a table of shared strings would be held whole. */
  final class XlsxWriter implements TableWriter {
    private static final int MOST_CHARACTERS = 32_767;

    private final Workbook book;
    private @Nullable Worksheet sheet;
    private int rows;

    private XlsxWriter(OutputStream out) {
      book = new Workbook(out, "Resolvent", "1.0");
    }

    @Override
    public void start(String name, List<String> header) throws IOException {
      if (sheet != null) {
        sheet.finish();
      }
      sheet = book.newWorksheet(name);
      sheet.freezePane(0, 1);
      rows = 0;
      row(List.copyOf(header));
    }

    @Override
    public void row(List<Object> cells) throws IOException {
      Worksheet open = Objects.requireNonNull(sheet);
      for (int j = 0; j < cells.size(); j++) {
        String text = cells.get(j).toString();
        if (cells.get(j) instanceof Number number && Double.isFinite(number.doubleValue())) {
          open.value(rows, j, number);
        } else if (!text.isEmpty()) {
          open.inlineString(rows, j, text.substring(0, Math.min(text.length(), MOST_CHARACTERS)));
        }
      }
      if (++rows % 1000 == 0) {
        open.flush();
      }
    }

    @Override
    public void close() throws IOException {
      book.finish();
    }
  }
}
