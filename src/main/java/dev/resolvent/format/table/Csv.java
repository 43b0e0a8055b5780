package dev.resolvent.format.table;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.runtime.Internal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A table in text, with commas, semicolons, tabs, bars or spaces between its cells. */
@Internal
public record Csv(TextFile text, char delimiter, boolean declared) implements Table {
  private static final Pattern DECLARATION = Pattern.compile("(?i)\\A\\s*\"?sep=([^\"\\r\\n])");
  private static final String DELIMITERS = ",;\t| ";
  private static final int SAMPLE_LINES = 200;

  /** Takes Excel's {@code sep=} line, or else the delimiter that makes most of the text numbers. */
  public static Csv of(TextFile text) throws IOException {
    String start = text.start();
    Matcher declaration = DECLARATION.matcher(start);
    if (declaration.find()) {
      return new Csv(text, declaration.group(1).charAt(0), true);
    }
    String lines = start.lines().limit(SAMPLE_LINES).collect(Collectors.joining("\n"));
    char best = ',';
    long bestScore = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      long score = new Csv(text, DELIMITERS.charAt(i), false).score(lines);
      if (score > bestScore) {
        best = DELIMITERS.charAt(i);
        bestScore = score;
      }
    }
    return new Csv(text, best, false);
  }

  /**
   * Names hold spaces too, so spaces count only in rows of nothing but numbers, or as a last try.
   */
  private long score(String lines) {
    long[] score = {0};
    try {
      scan(
          new StringReader(lines),
          row -> {
            long digits = 0;
            boolean allNumbers = true;
            for (int j = 0; j < row.cells().length; j++) {
              boolean number = row.isNumber(j);
              allNumbers &= number;
              digits += number ? row.text(j).length() : 0;
            }
            if (row.cells().length > 1 && delimiter != ' ') {
              score[0] += 2 + 1000 * digits;
            } else if (row.cells().length > 1) {
              score[0] += allNumbers ? 1000 * digits : Math.min(1, digits);
            }
            return true;
          });
    } catch (IOException | UncheckedIOException e) {
      // The sample may end inside a quoted cell; the rows before it still count.
      return score[0];
    }
    return score[0];
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    long[] last = {0};
    try (BufferedReader reader = text.open()) {
      scan(
          reader,
          row -> {
            boolean isDeclaration = declared && last[0] == 0;
            last[0] = row.number();
            return isDeclaration || visitor.test(row);
          });
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidInputException(
          text.path(),
          "has a quotation mark after row %d that is never closed. Close it, or remove it."
              .formatted(last[0]));
    }
  }

  private void scan(Reader reader, Predicate<Row> visitor) throws IOException {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(delimiter != ' ')
            .setTrailingData(true)
            .get();
    try (CSVParser parser = format.parse(reader)) {
      for (CSVRecord record : parser) {
        Object[] cells =
            delimiter == ' '
                ? record.stream().filter(cell -> !cell.isEmpty()).toArray()
                : record.values();
        Row row = new Row(record.getRecordNumber(), cells);
        if (row.width() > 0 && !isComment(row) && !visitor.test(row)) {
          return;
        }
      }
    }
  }

  /** A name or a header may start with # too, so only a row of one cell is a remark. */
  private static boolean isComment(Row row) {
    return row.text(0).startsWith("#") && row.width() == 1;
  }
}
