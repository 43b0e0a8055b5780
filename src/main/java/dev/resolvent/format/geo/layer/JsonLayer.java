package dev.resolvent.format.geo.layer;

import dev.resolvent.format.table.Table.Row;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Coordinate;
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

/** GeoJSON, a sequence of its features, or plain JSON records, read one feature at a time. */
@Internal
public final class JsonLayer extends Layer {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private static final Pattern OPENING =
      Pattern.compile("(//.*+\\s*+){0,9}(\\[\\s*)?\\{\\s*(\\z|[\"'}/]|\\w+\\s*:)");

  /** The members under which services put their list of features or records. */
  private static final Set<String> LISTS =
      Set.of("features", "data", "records", "rows", "items", "results", "value", "points");

  /** RFC 8142 puts this character before each feature of a sequence. */
  private static final char SEPARATOR = 0x1e;

  private final TextFile text;

  public JsonLayer(TextFile text) {
    super(text.path());
    this.text = text;
  }

  /** Tells JSON from a table whose first cell is in braces, as a GUID is. */
  public static boolean opens(String start) {
    return OPENING.matcher(start).lookingAt();
  }

  @Override
  public boolean isInDegrees() {
    return true;
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    long[] count = {0};
    Predicate<JsonNode> each = feature -> visit(feature, ++count[0], visitor);
    try (Reader reader = withoutSeparators();
        JsonParser parser = JSON.createParser(reader)) {
      boolean more = true;
      while (more && parser.nextToken() != null) {
        more =
            parser.isExpectedStartArrayToken() ? scanList(parser, each) : scanObject(parser, each);
      }
    } catch (JacksonException e) {
      TokenStreamLocation place =
          e.getLocation() == null ? TokenStreamLocation.NA : e.getLocation();
      throw fault(
          "is not valid JSON at line %d, column %d: %s. Correct it there."
              .formatted(
                  place.getLineNr(),
                  place.getColumnNr(),
                  Names.shorten("" + e.getOriginalMessage())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Reader withoutSeparators() {
    return new FilterReader(text.open()) {
      @Override
      public int read(char[] chars, int from, int most) throws IOException {
        int count = in.read(chars, from, most);
        for (int k = from; k < from + count; k++) {
          chars[k] = chars[k] == SEPARATOR ? ' ' : chars[k];
        }
        return count;
      }
    };
  }

  private boolean scanList(JsonParser parser, Predicate<JsonNode> each) {
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (parser.isExpectedStartArrayToken()) {
        throw fault(
            "is JSON but not GeoJSON, nor a list of records. Send a FeatureCollection, or send a"
                + " request with \"points\" as application/json.");
      }
      if (!each.test(JSON.readTree(parser))) {
        return false;
      }
    }
    return true;
  }

  /**
   * A collection, or a feature, geometry or record on its own; a file may hold one on each line.
   */
  private boolean scanObject(JsonParser parser, Predicate<JsonNode> each) {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw fault("goes on after its closing brace. Remove what follows it.");
    }
    ObjectNode rest = JSON.createObjectNode();
    boolean collection = false;
    while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
      String name = parser.currentName();
      boolean mayList =
          name.equals("features") || (!collection && !rest.has("type") && LISTS.contains(name));
      if (parser.nextToken() == JsonToken.START_ARRAY && mayList) {
        collection = true;
        if (!scanList(parser, each)) {
          return false;
        }
      } else {
        rest.set(name, JSON.readTree(parser));
      }
    }
    String crs = rest.at("/crs/properties/name").stringValue(null);
    String code = rest.at("/crs/properties/code").asString("");
    if (system == null && (crs != null || !code.isEmpty())) {
      system = CoordinateSystem.named(crs != null ? crs : "EPSG:" + code);
    }
    return collection || each.test(rest);
  }

  private boolean visit(JsonNode feature, long number, Predicate<Row> visitor) {
    JsonNode geometry = feature.has("geometry") ? feature.path("geometry") : feature;
    String type = geometry.path("type").stringValue("").toLowerCase(Locale.ROOT);
    JsonNode coordinates = geometry.path("coordinates");
    Map<String, Object> values = new LinkedHashMap<>();
    boolean isRecord =
        !feature.has("properties") && !coordinates.isArray() && !geometry.has("geometries");
    if (isRecord || (geometry == feature && type.isEmpty())) {
      flatten("", feature, values);
      return visit(number, values, null, visitor);
    }
    feature
        .path("properties")
        .properties()
        .forEach(p -> values.put(p.getKey(), value(p.getValue())));
    if (feature.hasNonNull("id")) {
      values.putIfAbsent("id", value(feature.path("id")));
    }
    if (type.endsWith("point") && !coordinates.isEmpty()) {
      boolean several = type.equals("multipoint");
      if (several && coordinates.size() > 1) {
        noteMultiPoint();
      }
      for (JsonNode at : several ? coordinates : List.of(coordinates)) {
        if (!visit(number, values, value(at.path(0)), value(at.path(1)), visitor)) {
          return false;
        }
      }
      return true;
    }
    Geometries shapes = new Geometries();
    add(geometry, number, shapes);
    return visit(number, values, type.isEmpty() ? null : shapes.build(), visitor);
  }

  /** An object within a record gives columns such as position.lat. */
  private static void flatten(String prefix, JsonNode object, Map<String, Object> values) {
    for (Map.Entry<String, JsonNode> entry : object.properties()) {
      if (entry.getValue().isObject() && prefix.length() < 100) {
        flatten(prefix + entry.getKey() + ".", entry.getValue(), values);
      } else {
        values.put(prefix + entry.getKey(), value(entry.getValue()));
      }
    }
  }

  private void add(JsonNode geometry, long number, Geometries shapes) {
    geometry.path("geometries").forEach(part -> add(part, number, shapes));
    String type = geometry.path("type").stringValue("").toLowerCase(Locale.ROOT);
    JsonNode coordinates = geometry.path("coordinates");
    for (JsonNode part : type.startsWith("multi") ? coordinates : List.of(coordinates)) {
      if (type.endsWith("polygon")) {
        for (int k = 0; k < part.size(); k++) {
          shapes.addRing(positions(part.path(k), number), k == 0);
        }
      } else if (type.endsWith("linestring")) {
        shapes.addLine(positions(part, number));
      } else if (type.endsWith("point") && !part.isEmpty()) {
        shapes.addPoints(positions(List.of(part), number));
      }
    }
  }

  private Coordinate[] positions(Iterable<JsonNode> list, long number) {
    List<Coordinate> positions = new ArrayList<>();
    for (JsonNode at : list) {
      if (!Double.isFinite(
          at.path(0).doubleValue(Double.NaN) + at.path(1).doubleValue(Double.NaN))) {
        throw fault(
            "feature %d has a position that is not two numbers. Correct it.".formatted(number));
      }
      positions.add(new Coordinate(at.path(0).doubleValue(), at.path(1).doubleValue()));
    }
    return positions.toArray(Coordinate[]::new);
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
