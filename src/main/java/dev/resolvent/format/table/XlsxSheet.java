package dev.resolvent.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Scanner;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** A sheet of an XLSX workbook. A formula counts as the value that was saved with it. */
@Internal
public record XlsxSheet(String path, org.dhatim.fastexcel.reader.Sheet sheet, Limits limits)
    implements Table {
  /** Excel's last column is XFD. The reader pads a row as far as a cell's column, however far. */
  private static final Pattern ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d+");

  private static final Pattern ISO_DATE_CELL =
      Pattern.compile("^((?:\\w+:)?c\\s[^>]*?\\bt=[\"'])d\\b");
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  public static boolean isIn(Archive archive) {
    return archive.names().contains("[Content_Types].xml")
        && !archive.names().contains("word/document.xml");
  }

  public static List<Sheet> all(String path, byte[] bytes, Archive archive, Limits limits)
      throws IOException {
    boolean strict = false;
    for (String name : archive.names()) {
      strict |= isStrict(path, archive, name);
    }
    InputStream usual = new ByteArrayInputStream(strict ? madeUsual(archive) : bytes);
    ReadingOptions options = new ReadingOptions(archive.names().contains("xl/styles.xml"), true);
    // The workbook is in memory, and its sheets are read again later, so it is left open.
    return new ReadableWorkbook(usual, options)
        .getSheets()
        .map(
            sheet ->
                new Sheet(
                    sheet.getName(),
                    sheet.getVisibility() == SheetVisibility.VISIBLE,
                    new XlsxSheet(path, sheet, limits)))
        .toList();
  }

  /** Checks a part, and says whether it has strict names or dates, which the reader lacks. */
  private static boolean isStrict(String path, Archive archive, String name) throws IOException {
    boolean strict = false;
    try (InputStream part = archive.open(name)) {
      part.mark(1);
      int first = part.read();
      part.reset();
      if (first != '<' && !name.endsWith(".xml")) {
        return false;
      }
      for (XMLStreamReader xml = Xml.open(part); xml.hasNext(); ) {
        if (xml.next() == XMLStreamReader.START_ELEMENT) {
          boolean cell = xml.getLocalName().equals("c");
          String address = cell ? Xml.attribute(xml, "r") : "";
          if (!address.isEmpty() && !ADDRESS.matcher(address).matches()) {
            throw Archive.damaged(path);
          }
          strict |=
              cell
                  ? Xml.attribute(xml, "t").equals("d")
                  : xml.getAttributeValue(STRICT, "id") != null;
        }
      }
    } catch (XMLStreamException e) {
      // Drawings and the like are never read, so only a part that holds cells must be sound.
      if (name.matches("(?i).*(sheet|workbook|strings|styles|rels|types).*")) {
        throw Archive.damaged(path);
      }
    }
    return strict;
  }

  /** A copy with the usual namespace, in which dates that are written out are text. */
  private static byte[] madeUsual(Archive archive) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      BufferedWriter out = new BufferedWriter(new OutputStreamWriter(zip, ISO_8859_1));
      for (String name : archive.names()) {
        Stop.check();
        zip.putNextEntry(new ZipEntry(name));
        try (Scanner tags = new Scanner(archive.open(name), ISO_8859_1).useDelimiter("(?<=<)")) {
          while (tags.hasNext()) {
            out.write(
                ISO_DATE_CELL.matcher(tags.next()).replaceFirst("$1str").replace(STRICT, USUAL));
          }
        }
        out.flush();
      }
    }
    return bytes.toByteArray();
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      long seen = 0;
      for (Iterator<org.dhatim.fastexcel.reader.Row> next = rows.iterator(); next.hasNext(); ) {
        org.dhatim.fastexcel.reader.Row cells = next.next();
        seen += cells.getCellCount();
        Limits.require(path, seen, limits.xlsxBytes() / 8, "cells or more");
        Object[] values = cells.stream().map(XlsxSheet::value).toArray();
        Row row = new Row(cells.getRowNum(), values, cells.isHidden());
        if (row.width() > 0 && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Object value(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getValue().toString();
    }
    Integer format = cell.getDataFormatId();
    if (format == null || !SheetDates.isDate(format, cell.getDataFormatString())) {
      return number;
    }
    return SheetDates.cell(Math.abs(number.doubleValue()) < 3e6 ? cell.asDate() : null);
  }
}
