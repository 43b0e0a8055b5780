package dev.resolvent.format.geo;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.Names;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** GeoJSON as a table, one feature at a time: its position, then its properties. */
final class GeoJson implements Table {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final Pattern OBJECT =
      Pattern.compile("(//.*+\\s*+){0,9}\\{\\s*(\\z|[\"'}/]|\\w+\\s*:)");

  /** WGS 84, and the datums that differ from it by a metre or two. */
  private static final Pattern DEGREES =
      Pattern.compile("(?is).*(CRS:?8[34]|\\b(4326|4269|4258|4283|4979))");

  private static final List<String> POSITION = List.of("geometry[0]", "geometry[1]");
  private static final int MOST_PROPERTIES = 1000;

  private final TextFile text;

  /** The column of each property that has been seen. */
  private final Map<String, Integer> properties = new LinkedHashMap<>();

  private @Nullable String crs;
  private boolean hasMultiPoint;

  private GeoJson(TextFile text) {
    this.text = text;
  }

  /** Tells JSON from a table whose first cell is in braces, as a GUID is. */
  static boolean opens(String start) {
    return OBJECT.matcher(start).lookingAt();
  }

  static PointTable read(TextFile text, Reading reading, List<String> warnings) {
    GeoJson file = new GeoJson(text);
    file.scan(row -> true);
    List<Row> sample = file.sample();
    if (sample.isEmpty()) {
      throw Reading.fault("has no features. Give at least one Point.");
    }
    List<String> names = new ArrayList<>(POSITION);
    names.addAll(file.properties.keySet());
    String crs = file.crs == null || DEGREES.matcher(file.crs).matches() ? null : file.crs;
    if (crs != null && reading.metric() == null) {
      warnings.add(
          "The file's crs is %s, so it was taken for a flat map. If it is in degrees, set metric to great-circle."
              .formatted(Names.quote(crs)));
    }
    Reading implied =
        reading.implying(POSITION, crs == null ? PointTable.GREAT_CIRCLE : PointTable.EUCLIDEAN);
    Columns columns = Columns.choose(TableHeader.of(names, sample), implied, warnings);
    if (file.hasMultiPoint && columns.weight() >= 0) {
      warnings.add("Each position of a MultiPoint has the whole weight of its feature.");
    }
    PointTable sites = TableReader.read(file, columns, implied, warnings);
    return new PointTable(
        sites.axes(),
        sites.weights(),
        sites.names(),
        sites.metric(),
        sites.columns(),
        crs,
        warnings);
  }

  @Override
  public String rowWord() {
    return "feature";
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    long[] count = {0};
    Predicate<JsonNode> each = feature -> visit(feature, ++count[0], visitor);
    try (Reader reader = text.open();
        JsonParser parser = JSON.createParser(reader)) {
      boolean more = true;
      while (more && parser.nextToken() != null) {
        more = scanObject(parser, each);
      }
    } catch (JacksonException e) {
      TokenStreamLocation place =
          e.getLocation() == null ? TokenStreamLocation.NA : e.getLocation();
      throw Reading.fault(
          "is not valid JSON at line %d, column %d: %s. Correct it there."
              .formatted(
                  place.getLineNr(),
                  place.getColumnNr(),
                  Names.shorten("" + e.getOriginalMessage())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A collection, or a feature or geometry on its own; a file may hold one on each line. */
  private boolean scanObject(JsonParser parser, Predicate<JsonNode> each) {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw Reading.fault("goes on after its closing brace. Remove what follows it.");
    }
    ObjectNode rest = JSON.createObjectNode();
    boolean collection = false;
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      if (parser.nextToken() == JsonToken.START_ARRAY && name.equals("features")) {
        collection = true;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          if (!each.test(JSON.readTree(parser))) {
            return false;
          }
        }
      } else {
        rest.set(name, JSON.readTree(parser));
      }
    }
    crs = rest.at("/crs/properties/name").stringValue(crs);
    if (!collection && !rest.has("geometry") && !rest.has("coordinates")) {
      throw Reading.fault(
          "is JSON but not GeoJSON: it has no list of \"features\". Send a FeatureCollection, or"
              + " send a request with \"points\" as application/json.");
    }
    return collection || each.test(rest);
  }

  private boolean visit(JsonNode feature, long number, Predicate<Row> visitor) {
    JsonNode geometry = feature.has("geometry") ? feature.path("geometry") : feature;
    String type = geometry.path("type").stringValue("");
    JsonNode coordinates = geometry.path("coordinates");
    boolean several = type.equalsIgnoreCase("MultiPoint");
    if (!(several || type.equalsIgnoreCase("Point"))
        || !coordinates.isArray()
        || coordinates.isEmpty()) {
      throw Reading.fault(
          "feature %d has %s. Give it a Point with coordinates, such as its centroid, or delete it."
              .formatted(
                  number,
                  type.isEmpty()
                      ? "no geometry"
                      : "a " + Names.quote(type) + " that is no position"));
    }
    hasMultiPoint |= several && coordinates.size() > 1;
    Object[] cells = cells(feature.path("properties"));
    for (JsonNode position : several ? coordinates : List.of(coordinates)) {
      cells[0] = value(position.path(0));
      cells[1] = value(position.path(1));
      if (!visitor.test(new Row(number, cells.clone()))) {
        return false;
      }
    }
    return true;
  }

  private Object[] cells(JsonNode values) {
    for (String name : values.propertyNames()) {
      if (properties.size() < MOST_PROPERTIES) {
        properties.putIfAbsent(Cells.strip(name), POSITION.size() + properties.size());
      }
    }
    Object[] cells = new Object[POSITION.size() + properties.size()];
    Arrays.fill(cells, "");
    for (Map.Entry<String, JsonNode> entry : values.properties()) {
      Integer column = properties.get(Cells.strip(entry.getKey()));
      if (column != null) {
        cells[column] = value(entry.getValue());
      }
    }
    return cells;
  }

  private static Object value(JsonNode node) {
    if (node.isNumber()) {
      return node.numberValue();
    }
    return node.isNull() || node.isMissingNode()
        ? ""
        : node.isString() ? node.stringValue() : node.toString();
  }
}
