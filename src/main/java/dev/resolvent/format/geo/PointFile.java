package dev.resolvent.format.geo;

import dev.resolvent.format.table.Csv;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** Reads a file of points. Its content decides its format, not its name or media type. */
@Internal
public final class PointFile {
  private static final int SIGNATURE_BYTES = 8;

  private PointFile() {}

  public static PointTable read(byte[] bytes, Reading reading) {
    List<String> warnings = new ArrayList<>();
    if (isWorkbook(bytes)) {
      return Workbook.read(bytes, reading, warnings);
    }
    if (bytes.length >= SIGNATURE_BYTES && ReadableWorkbook.isOLE2Header(bytes)) {
      throw Reading.unknownType("is an old .xls workbook, or one with a password.");
    }
    TextFile text = TextFile.of(Reading.PART, bytes, reading.columns().get("encoding"), warnings);
    try {
      if (text.isBinary()) {
        throw Reading.unknownType("is neither text nor a workbook.");
      }
      String start = text.start().strip();
      if (start.isEmpty()) {
        throw Reading.fault("is empty. Send a file with at least one point.");
      }
      if (GeoJson.opens(start)) {
        return GeoJson.read(text, reading, warnings);
      }
      if (start.matches("(?s)(<[?!a-zA-Z][^\\n]*>|%PDF|\\[\\s*[\\[{]).*")) {
        throw Reading.unknownType("is XML, HTML, PDF or a bare JSON array.");
      }
      return Tsplib.opens(start)
          ? Tsplib.read(text, reading, warnings)
          : TableReader.read(Csv.of(text), reading, warnings);
    } catch (IOException e) {
      throw Reading.fault("cannot be read as text. Save it as UTF-8, or set columns.encoding.");
    }
  }

  /** Generous estimates of a file's points, their coordinates, and the heap to read them. */
  public record Size(long points, long numbers, long readerBytes) {}

  public static Size size(byte[] bytes, Limits limits) {
    if (isWorkbook(bytes)) {
      // A number takes about 25 bytes of XML, and the shared strings are held whole.
      long expanded = Archive.declaredBytes(bytes, limits);
      return new Size(expanded / 100, expanded / 50, expanded + 3L * bytes.length);
    }
    long[] counts = new long[256];
    for (byte b : bytes) {
      counts[b & 0xff]++;
    }
    long points = 1 + Math.max(counts['['], Math.max(counts['\n'], counts['\r']));
    long cells = counts[','] + counts[';'] + counts['\t'] + counts['|'] + counts[' '] + points;
    // Most cells of a wide table are not used.
    long numbers = Math.min(cells, Math.max(3 * points, bytes.length / 16));
    return new Size(points, numbers, 80 * points + bytes.length);
  }

  private static boolean isWorkbook(byte[] bytes) {
    return bytes.length >= SIGNATURE_BYTES && ReadableWorkbook.isOOXMLZipHeader(bytes);
  }
}
