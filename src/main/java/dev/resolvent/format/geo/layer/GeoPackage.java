package dev.resolvent.format.geo.layer;

import dev.resolvent.format.table.Archive;
import dev.resolvent.format.table.Sheet;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.runtime.Internal;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;

/**
 * A layer of a GeoPackage, which is an SQLite database. It is opened in memory, and only its plain
 * tables are read: a view or a computed column would run the sender's SQL.
 */
@Internal
public final class GeoPackage extends Layer {
  private static final byte[] MAGIC = "SQLite format 3\0".getBytes(StandardCharsets.US_ASCII);
  private static final String PLAIN =
      "SELECT name FROM pragma_table_list t WHERE type = 'table' AND NOT EXISTS"
          + " (SELECT 1 FROM pragma_table_xinfo(t.name) WHERE hidden > 0)";
  private static final String LAYERS =
      "SELECT table_name, column_name, organization, organization_coordsys_id, definition FROM"
          + " gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id) LIMIT 1000";

  /** The bytes of a geometry's bounding box, by the flags of its header. */
  private static final int[] ENVELOPES = {0, 32, 48, 48, 64};

  private final byte[] bytes;
  private final String table;
  private final String geometry;

  private GeoPackage(String path, byte[] bytes, ResultSet layer) throws SQLException {
    super(path);
    this.bytes = bytes;
    table = layer.getString(1);
    geometry = layer.getString(2);
    String definition = "" + layer.getString(5);
    if ("EPSG".equalsIgnoreCase(layer.getString(3))) {
      system = CoordinateSystem.ofCode(layer.getInt(4));
    }
    if ((system == null || !system.isKnown()) && definition.matches("(?s)(PROJ|GEO|COMP).*")) {
      system = CoordinateSystem.named(definition);
    }
  }

  public static boolean matches(byte[] bytes) {
    return bytes.length > 100 && Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  public static List<Sheet> all(String path, byte[] file) {
    // A database that was last used with a write-ahead log cannot be opened in memory as it is.
    byte[] bytes = file.clone();
    Arrays.fill(bytes, 18, 20, (byte) 1);
    List<Sheet> layers = new ArrayList<>();
    try (SQLiteConnection database = open(bytes);
        Statement statement = database.createStatement()) {
      Set<String> plain = new HashSet<>();
      for (ResultSet names = statement.executeQuery(PLAIN); names.next(); ) {
        plain.add(names.getString(1));
      }
      if (plain.containsAll(List.of("gpkg_geometry_columns", "gpkg_spatial_ref_sys"))) {
        for (ResultSet found = statement.executeQuery(LAYERS); found.next(); ) {
          if (plain.contains(found.getString(1))) {
            layers.add(new Sheet(found.getString(1), true, new GeoPackage(path, bytes, found)));
          }
        }
      }
    } catch (SQLException e) {
      throw Archive.damaged(path);
    }
    return layers;
  }

  private static SQLiteConnection open(byte[] bytes) throws SQLException {
    SQLiteConnection database =
        (SQLiteConnection) new SQLiteConfig().createConnection("jdbc:sqlite::memory:");
    try (Statement statement = database.createStatement()) {
      statement.execute("PRAGMA trusted_schema = OFF");
      statement.execute("PRAGMA cell_size_check = ON");
      database.deserialize("main", bytes);
      database.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, bytes.length);
      return database;
    } catch (SQLException e) {
      database.close();
      throw e;
    }
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (SQLiteConnection database = open(bytes);
        Statement statement = database.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT * FROM \"" + table.replace("\"", "\"\"") + '"')) {
      boolean more = true;
      for (long number = 1; more && rows.next(); number++) {
        Map<String, Object> values = new LinkedHashMap<>();
        Geometry shape = null;
        for (int j = 1; j <= rows.getMetaData().getColumnCount(); j++) {
          String name = rows.getMetaData().getColumnName(j);
          Object value = rows.getObject(j);
          if (name.equalsIgnoreCase(geometry)) {
            shape = value instanceof byte[] blob ? shape(blob) : null;
          } else {
            values.put(name, value == null || value instanceof byte[] ? "" : value);
          }
        }
        more = visit(number, values, shape, visitor);
      }
    } catch (SQLException e) {
      throw Archive.damaged(path);
    }
  }

  /** Eight bytes of header, a bounding box, and then WKB. */
  private static @Nullable Geometry shape(byte[] blob) {
    return Geometries.parse(Arrays.copyOfRange(blob, 8 + ENVELOPES[blob[3] >> 1 & 7], blob.length));
  }
}
