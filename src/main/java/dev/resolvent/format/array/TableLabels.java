package dev.resolvent.format.array;

import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Names;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a table's numbers begin, past the titles and labels that pandas, R, ImageJ and spreadsheets
 * put above and beside them.
 *
 * @param firstLine the number of the first line of numbers
 * @param firstColumn the index of the first column of numbers
 */
record TableLabels(long firstLine, int firstColumn) {
  /** What stands in for a number or starts like one: a fault in the data, and never a label. */
  private static final Pattern NO_WORD =
      Pattern.compile("(?is)[-+]?(nan|inf|infinity)|n/?a|null|none|[-+.#].*|[\\d.,]*");

  private static final Pattern INDEX =
      Pattern.compile("(?i)(.*[ _.])?id|.*(?-i:\\p{Ll}I)d|index|row|unnamed: 0");

  /** A shorter first line of 0, 1, 2 is as likely to be data as to be pandas' column numbers. */
  private static final int FEWEST_NUMBERED = 4;

  /** Judges by a table's first rows, of which there is at least one, and says what it found. */
  static TableLabels find(String path, List<Row> sample, List<String> warnings) {
    int margin = sample.stream().mapToInt(TableLabels::emptyAtStart).min().orElse(0);
    int top = 0;
    while (top < sample.size() - 1 && isTitle(sample.get(top), sample, margin)) {
      top++;
    }
    List<Row> body = sample.subList(top, sample.size());
    if (body.size() > 1 && isNumberedHeader(body, margin)) {
      body = sample.subList(++top, sample.size());
    }
    Row first = body.get(0);
    int left = body.stream().mapToInt(TableLabels::emptyAtStart).min().orElse(0);
    if (top > 0) {
      warnings.add(
          "In %s, the numbers begin in line %d. What is above was taken for labels, and left out."
              .formatted(path, first.number()));
    }
    int column = left;
    if (top > 0 && first.width() > left + 1 && namesAnIndex(sample.get(top - 1), body, left)) {
      column++;
    }
    while (column < first.width() - 1 && allWords(body, column)) {
      column++;
    }
    if (column > left) {
      warnings.add(
          "In %s, the numbers begin in column %d. What is before, such as %s, was taken for labels, and left out."
              .formatted(path, column + 1, Names.quote(first.text(left))));
    }
    return new TableLabels(first.number(), column);
  }

  /** A line of words alone, or one that starts with words and is not as wide as the table. */
  private static boolean isTitle(Row row, List<Row> sample, int margin) {
    Row last = sample.get(sample.size() - 1);
    return IntStream.range(0, row.width()).allMatch(j -> row.text(j).isEmpty() || isWord(row, j))
        || (row.width() != last.width()
            && isWord(row, margin)
            && (isWord(row, margin + 1) || !isWord(last, margin)));
  }

  /** Whole numbers as column labels: after an empty corner, or counting up as pandas' do. */
  private static boolean isNumberedHeader(List<Row> rows, int margin) {
    Row row = rows.get(0);
    List<String> after = IntStream.range(margin + 1, row.width()).mapToObj(row::text).toList();
    if (row.text(margin).isEmpty()) {
      return !rows.get(1).text(margin).isEmpty()
          && (after.size() > 1 || after.contains("0"))
          && after.stream().distinct().filter(text -> !text.matches(".*[.,].*")).count()
              == after.size();
    }
    if (isWord(row, margin)) {
      return after.size() >= FEWEST_NUMBERED - 1 && (counts(after, 0) || counts(after, 1));
    }
    // In a square table, 0, 1, 2, 3 may well be the distances from a first point.
    return after.size() + 1 >= FEWEST_NUMBERED
        && row.text(margin).equals("0")
        && counts(after, 1)
        && rows.size() != after.size() + 1;
  }

  /** Whether the header has no name for the first column, or calls it an index. */
  private static boolean namesAnIndex(Row header, List<Row> body, int left) {
    int width = body.get(0).width();
    if (header.width() == width) {
      return header.text(left).isEmpty() || INDEX.matcher(header.text(left)).matches();
    }
    List<String> cells = body.stream().map(row -> row.text(left)).toList();
    return header.width() == width - 1 && width > 2 && (counts(cells, 0) || counts(cells, 1));
  }

  private static boolean counts(List<String> cells, int from) {
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
  }

  private static boolean allWords(List<Row> rows, int column) {
    return rows.stream().allMatch(row -> isWord(row, column));
  }

  private static boolean isWord(Row row, int column) {
    return !row.isNumber(column) && !NO_WORD.matcher(row.text(column)).matches();
  }

  private static int emptyAtStart(Row row) {
    return (int) IntStream.range(0, row.width()).takeWhile(j -> row.text(j).isEmpty()).count();
  }
}
