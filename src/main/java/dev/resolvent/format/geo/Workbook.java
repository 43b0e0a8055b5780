package dev.resolvent.format.geo;

import dev.resolvent.format.table.Table;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Stop;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an XLSX workbook. A formula counts as the value that was saved with it. */
record Workbook(Sheet sheet, Limits limits) implements Table {
  /** The parts of a number format that are not codes: text, escapes, colours and locales. */
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]");

  private static final Pattern DATE_CODE = Pattern.compile("(?i)[dy]|mm");

  static PointTable read(byte[] bytes, Reading reading, List<String> warnings) {
    try {
      boolean styled = Archive.check(bytes, reading.limits());
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(styled, true))) {
        Sheet sheet = choose(book.getSheets().toList(), reading);
        PointTable sites =
            TableReader.read(new Workbook(sheet, reading.limits()), reading, warnings);
        sites.columns().put("sheet", sheet.getName());
        return sites;
      }
    } catch (InvalidInputException | Stop.Stopped e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw Archive.damaged();
    }
  }

  /** The named sheet, or the only visible one that holds points. Those with a header go first. */
  private static Sheet choose(List<Sheet> sheets, Reading reading) {
    Input setting = reading.columns().get("sheet");
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    if (setting.isPresent()) {
      return sheets.get(names.indexOf(setting.choice(names)));
    }
    Map<Sheet, Integer> ranks = new LinkedHashMap<>();
    sheets.stream()
        .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
        .forEach(
            sheet ->
                ranks.put(
                    sheet,
                    sheets.size() == 1 ? 0 : new Workbook(sheet, reading.limits()).rank(reading)));
    int top = Collections.max(ranks.values());
    List<Sheet> best =
        ranks.keySet().stream().filter(sheet -> ranks.getOrDefault(sheet, 0) == top).toList();
    if (best.size() > 1 && top > 0) {
      throw Reading.fault(
          "has several sheets that could hold the points: %s. Name one in columns.sheet."
              .formatted(
                  String.join(
                      ", ", best.stream().limit(20).map(s -> Names.quote(s.getName())).toList())));
    }
    return best.get(0);
  }

  private int rank(Reading reading) {
    int rank = 0;
    try {
      TableHeader header = TableHeader.find(sample(), reading.columns().get("coordinates"));
      rank = TableHeader.namesAxes(header.names()) ? 3 : 1;
      Columns.choose(header, reading, new ArrayList<>());
      return header.isMissing() ? 2 : 3;
    } catch (InvalidInputException e) {
      return rank;
    }
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      long seen = 0;
      for (Iterator<org.dhatim.fastexcel.reader.Row> next = rows.iterator(); next.hasNext(); ) {
        org.dhatim.fastexcel.reader.Row cells = next.next();
        seen += cells.getCellCount();
        Limits.require(Reading.PART, seen, limits.xlsxBytes() / 8, "cells or more");
        Row row = new Row(cells.getRowNum(), cells.stream().map(Workbook::value).toArray());
        if (row.width() > 0 && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Excel turns a typed 1.5 into the first of May, whose serial number is no coordinate. */
  private static Object value(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue().toString();
    }
    return isDate(cell) ? "a date" : number;
  }

  private static boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    if (id == null || id < 14) {
      return false;
    }
    String format = cell.getDataFormatString();
    return id <= 22
        || (format != null && DATE_CODE.matcher(LITERAL.matcher(format).replaceAll("")).find());
  }
}
