package dev.resolvent.format.geo.layer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.resolvent.format.table.Archive;
import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Sheet;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** An ESRI shapefile in a ZIP archive: shapes in .shp, properties in .dbf, the system in .prj. */
@Internal
public final class Shapefile extends Layer {
  private static final int FILE_CODE = 9994;
  private static final int HEADER_BYTES = 100;

  /** The size of a dBASE header, and of each field's entry after it. */
  private static final int ENTRY_BYTES = 32;

  /** The code pages of dBASE's language byte that are not Western. */
  private static final Map<Integer, String> LANGUAGES =
      Map.of(
          0x13, "932", 0x4d, "936", 0x4e, "949", 0x4f, "950", 0x65, "866", 0xc8, "1250", 0xc9,
          "1251", 0xca, "1254", 0xcb, "1253");

  private final byte[] shapes;
  private final ByteBuffer table;
  private final List<Column> columns = new ArrayList<>();
  private final Charset charset;

  private record Column(String name, char type, int start, int length) {}

  private Shapefile(
      String path, Archive archive, String name, Input encoding, List<String> warnings)
      throws IOException {
    super(path);
    shapes = archive.bytes(name);
    byte[] records = beside(archive, name, "dbf");
    if (records.length == 0) {
      throw fault(
          "has %s without its .dbf file, which holds the names and weights. Zip them together."
              .formatted(Names.quote(name)));
    }
    table = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
    String projection = new String(beside(archive, name, "prj"), ISO_8859_1).strip();
    system = projection.isEmpty() ? null : CoordinateSystem.named(projection);
    String page = new String(beside(archive, name, "cpg"), ISO_8859_1).strip();
    Charset stated =
        charsetOf(page.isEmpty() ? LANGUAGES.getOrDefault(records[29] & 0xff, "") : page);
    byte[] text = Arrays.copyOfRange(records, table.getChar(8), records.length);
    charset =
        stated == null || encoding.isPresent()
            ? TextFile.of(path, text, encoding, warnings).charset()
            : stated;
    for (int at = ENTRY_BYTES, start = 1; records[at] != '\r'; at += ENTRY_BYTES) {
      String label = new String(records, at, 11, charset).replaceFirst("(?s)\0.*", "");
      columns.add(new Column(label, (char) records[at + 11], start, records[at + 16] & 0xff));
      start += records[at + 16] & 0xff;
    }
  }

  public static boolean matches(byte[] bytes) {
    return bytes.length >= HEADER_BYTES && ByteBuffer.wrap(bytes).getInt() == FILE_CODE;
  }

  public static List<Sheet> all(String path, Archive archive, Input encoding, List<String> warnings)
      throws IOException {
    List<Sheet> layers = new ArrayList<>();
    for (String name : archive.endingIn(".shp")) {
      Table layer = new Shapefile(path, archive, name, encoding, warnings);
      layers.add(new Sheet(name.substring(0, name.length() - 4), true, layer));
    }
    return layers;
  }

  private static byte[] beside(Archive archive, String name, String ending) throws IOException {
    String wanted = name.substring(0, name.length() - 3) + ending;
    Optional<String> found = archive.names().stream().filter(wanted::equalsIgnoreCase).findFirst();
    return found.isEmpty() ? new byte[0] : archive.bytes(found.get());
  }

  /** A .cpg file holds a name, or a number such as 1252 or 88591. */
  private static @Nullable Charset charsetOf(String page) {
    String number = page.replaceFirst("(?i)^(ANSI|OEM) ", "");
    return Stream.of(
            page, "windows-" + number, "cp" + number, number.replaceFirst("^8859-?", "ISO-8859-"))
        .filter(name -> name.matches("[A-Za-z][\\w-]*") && Charset.isSupported(name))
        .map(Charset::forName)
        .findFirst()
        .orElse(null);
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    ByteBuffer file = ByteBuffer.wrap(shapes).position(HEADER_BYTES);
    int count = table.getInt(4);
    for (int k = 0; k < count; k++) {
      // Each shape follows its number and its length in 16-bit words, both big-endian.
      int length = 2 * file.getInt(file.position() + 4);
      ByteBuffer shape = file.slice(file.position() + 8, length).order(ByteOrder.LITTLE_ENDIAN);
      file.position(file.position() + 8 + length);
      int start = table.getChar(8) + k * table.getChar(10);
      boolean deleted = table.get(start) == '*';
      if (!deleted && !visit(k + 1L, values(start), shape(shape), visitor)) {
        return;
      }
    }
  }

  private Map<String, Object> values(int start) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Column column : columns) {
      String text =
          Cells.strip(new String(table.array(), start + column.start(), column.length(), charset));
      boolean numeric = column.type() == 'N' || column.type() == 'F';
      Object value = text;
      if (numeric && !Double.isNaN(Cells.number(text, '.'))) {
        value = text.matches("\\d{16,}") ? text : Cells.boxed(Cells.number(text, '.'));
      } else if (numeric && text.startsWith("*")) {
        value = "";
      } else if (column.type() == 'D') {
        value = text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      }
      values.put(column.name(), value);
    }
    return values;
  }

  /** Types with heights or measures are 10 or 20 more, and begin with the same fields. */
  private static Geometry shape(ByteBuffer bytes) {
    int type = bytes.getInt() % 10;
    Geometries shapes = new Geometries();
    if (type == 1) {
      shapes.addPoints(positions(bytes, 4, 1));
    } else if (type == 8) {
      shapes.addPoints(positions(bytes, 40, bytes.getInt(36)));
    } else if (type == 3 || type == 5) {
      int parts = bytes.getInt(36);
      for (int k = 0; k < parts; k++) {
        int from = bytes.getInt(44 + 4 * k);
        int to = bytes.getInt(k + 1 < parts ? 48 + 4 * k : 40);
        Coordinate[] points = positions(bytes, 44 + 4 * parts + 16 * from, to - from);
        if (type == 3) {
          shapes.addLine(points);
        } else {
          // Outer rings run clockwise.
          shapes.addRing(points, Area.ofRingSigned(points) >= 0);
        }
      }
    }
    return shapes.build();
  }

  private static Coordinate[] positions(ByteBuffer bytes, int start, int count) {
    Objects.checkFromIndexSize(start, 16L * count, bytes.limit());
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Coordinate(
                    bytes.getDouble(start + 16 * k), bytes.getDouble(start + 16 * k + 8)))
        .toArray(Coordinate[]::new);
  }
}
