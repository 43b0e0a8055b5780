package dev.resolvent.format.geo;

import dev.resolvent.format.array.Npy;
import dev.resolvent.format.geo.layer.GeoPackage;
import dev.resolvent.format.table.Archive;
import dev.resolvent.format.table.XlsSheet;
import dev.resolvent.format.table.XlsxSheet;
import dev.resolvent.input.Input;
import dev.resolvent.runtime.Internal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Generous estimates of a file's points, their coordinates, and the heap to read them. */
@Internal
public record FileSize(long points, long numbers, long readerBytes) {
  /**
   * The header of a table with many coordinates lies within this many bytes, or it is all header.
   */
  private static final int START = 1 << 18;

  private static final Pattern NUMBERED_AXIS = Pattern.compile("(?i)x[\\W_]?\\d");

  /** From counts of bytes and from headers alone. */
  public static FileSize of(byte[] bytes, Reading reading) {
    if (Npy.matches(bytes)) {
      int[] shape = Npy.open(reading.part(), bytes).shape();
      long numbers = Arrays.stream(shape).asLongStream().reduce(1, (a, b) -> a * b);
      return new FileSize(shape.length == 0 ? 1 : shape[0], numbers, 0);
    }
    if (Archive.matches(bytes)) {
      // A number takes about 25 bytes of XML, and a shapefile's point about 40 in its three parts.
      Archive archive = new Archive(reading.part(), bytes, reading.limits());
      long expanded = archive.expandedBytes();
      boolean shapes = !archive.endingIn(".shp").isEmpty();
      return new FileSize(
          expanded / (shapes ? 40 : 100),
          expanded / (shapes ? 20 : 30),
          (XlsxSheet.isIn(archive) ? 1 : 3) * expanded + 3L * bytes.length);
    }
    if (XlsSheet.matches(bytes) || GeoPackage.matches(bytes)) {
      long factor = XlsSheet.matches(bytes) ? XlsSheet.HEAP_PER_BYTE : 3;
      return new FileSize(bytes.length / 30, bytes.length / 12, factor * bytes.length);
    }
    long[] counts = new long[256];
    for (byte b : bytes) {
      counts[b & 0xff]++;
    }
    long points =
        1
            + LongStream.of(
                    counts['['], counts['{'] / 2, counts['<'] / 6, counts['\n'], counts['\r'])
                .max()
                .orElseThrow();
    long cells = counts[','] + counts[';'] + counts['\t'] + counts['|'] + counts[' '] + points;
    String start =
        new String(bytes, 0, Math.min(START, bytes.length), StandardCharsets.ISO_8859_1)
            .replace("\0", "");
    Input named = reading.columns().get("coordinates");
    // Only columns that are named in the setting, or as x1, x2, ..., give more than three axes.
    long axes =
        named.isArray()
            ? named.size()
            : start.lines().limit(2).count() < 2 && !start.stripLeading().matches("(?s)[{\\[<].*")
                ? cells
                : start
                    .lines()
                    .limit(200)
                    .filter(line -> !line.contains("{"))
                    .mapToLong(line -> NUMBERED_AXIS.matcher(line).results().count())
                    .max()
                    .orElse(0);
    long numbers = Math.min(cells, Math.max(3, axes) * points);
    return new FileSize(points, numbers, 48 * points + bytes.length);
  }
}
