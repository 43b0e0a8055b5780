package dev.resolvent.format.geo.layer;

import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/**
 * What coordinates mean. East comes first in every system, as map programs write it.
 *
 * @param name what a GeoJSON file's {@code crs} calls it: as it was given, a URN, or its WKT
 * @param code its EPSG code, or 0
 * @param definition its WKT, or nothing if it is not known
 */
@Internal
public record CoordinateSystem(String name, int code, String definition) {
  private static final int WGS_84 = 4326;
  private static final Pattern CODE =
      Pattern.compile("(?is)(?:.*EPSG.*\\D)?(\\d{4,6})|EPSG(\\d{4,6})");
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:AUTHORITY|ID)\\[\"EPSG\", ?\"?(\\d{4,6})\"?]\\s*]\\s*$");
  private static final Pattern UNIT = Pattern.compile("UNIT\\[\"[^\"]*\", ?(\\d+(?:\\.\\d+)?)");
  private static final Pattern GEOGRAPHIC =
      Pattern.compile("\\s*(COMP\\w+\\[\"[^\"]*\",\\s*)?GEO(GCS|GCRS|DCRS)");

  /** Reading the registry takes some tens of milliseconds. It has a few thousand entries. */
  private static final Map<Integer, String> DEFINITIONS = new ConcurrentHashMap<>();

  public static CoordinateSystem wgs84() {
    return ofCode(WGS_84);
  }

  public static CoordinateSystem ofCode(int code) {
    return new CoordinateSystem("urn:ogc:def:crs:EPSG::" + code, code, definitionOf(code));
  }

  /** From EPSG:25832, a URN or URL of that, CRS84, or WKT. */
  public static CoordinateSystem named(String name) {
    if (name.contains("[")) {
      Matcher authority = AUTHORITY.matcher(name);
      return new CoordinateSystem(
          name, authority.find() ? Integer.parseInt(authority.group(1)) : 0, name);
    }
    Matcher code = CODE.matcher(Names.shorten(name.strip()));
    int number =
        name.matches("(?is).*CRS:?8[34]")
            ? WGS_84
            : code.matches() ? Integer.parseInt(code.group(code.group(1) == null ? 2 : 1)) : 0;
    return new CoordinateSystem(name, number, definitionOf(number));
  }

  private static String definitionOf(int code) {
    String known = DEFINITIONS.get(code);
    if (known != null || code == 0) {
      return known == null ? "" : known;
    }
    // The newer list has no WKT, so as much of that is made up as tells the kind and the unit.
    String definition =
        lineOf("wkt/epsg.properties", code + "=")
            .or(() -> lineOf("nad/epsg", "<" + code + ">").map(CoordinateSystem::outline))
            .orElse("");
    if (!definition.isEmpty()) {
      DEFINITIONS.put(code, definition);
    }
    return definition;
  }

  private static String outline(String parameters) {
    String metres =
        parameters.matches(".*\\+units=(us-)?ft.*")
            ? "0.3048"
            : parameters.contains("+units=m") ? "1" : "0";
    return parameters.contains("+proj=longlat")
        ? "GEOGCS[\"\"]"
        : "PROJCS[\"\",UNIT[\"\"," + metres + "]]";
  }

  /** The rest of the line that starts with a key, in one of Proj4J's lists. */
  private static Optional<String> lineOf(String list, String key) {
    InputStream registry =
        Objects.requireNonNull(CoordinateSystem.class.getResourceAsStream("/proj4/" + list));
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(registry, StandardCharsets.ISO_8859_1))) {
      return lines
          .lines()
          .filter(line -> line.startsWith(key))
          .findFirst()
          .map(line -> line.substring(key.length()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public boolean isKnown() {
    return !definition.isEmpty();
  }

  /** Whether its coordinates are a longitude and a latitude. */
  public boolean geographic() {
    return GEOGRAPHIC.matcher(definition).lookingAt();
  }

  /** Whether its angles are in grads, 400 to the circle, as in some French systems. */
  public boolean isInGrads() {
    return geographic() && definition.matches("(?is).*UNIT\\[\"grade?\".*");
  }

  /** WGS 84, and the datums that differ from it by a metre or two. */
  public boolean isWgs84() {
    return Set.of(WGS_84, 4269, 4258, 4283, 4979).contains(code)
        || (geographic() && definition.contains("D_WGS_1984"));
  }

  /** Whether it is the Mercator of web maps, which stretches distances away from the equator. */
  public boolean isWebMercator() {
    return code == 3857 || code == 900913 || definition.contains("Mercator_Auxiliary_Sphere");
  }

  /** A projected system's unit of length: m, ft or km, or else nothing. */
  public String unit() {
    double metres = 0;
    for (Matcher unit = UNIT.matcher(definition); unit.find(); ) {
      metres = Double.parseDouble(unit.group(1));
    }
    return metres == 1 ? "m" : metres == 1000 ? "km" : Math.abs(metres - 0.3048) < 1e-5 ? "ft" : "";
  }

  /** For results and messages. */
  public String label() {
    return code > 0
        ? "EPSG:" + code
        : Names.shorten(name.replaceFirst("(?s)^\\w+\\[\"([^\"]*).*", "$1"));
  }

  public boolean isSameAs(CoordinateSystem other) {
    return code > 0 ? code == other.code : name.equals(other.name);
  }

  /** Converts [east, north] to another system; null if this one place cannot be converted. */
  public @Nullable UnaryOperator<double[]> to(CoordinateSystem target, double[] sample) {
    try {
      CRSFactory systems = new CRSFactory();
      CoordinateTransform transform =
          new CoordinateTransformFactory()
              .createTransform(
                  systems.createFromName("EPSG:" + (isWgs84() ? WGS_84 : code)),
                  systems.createFromName("EPSG:" + (target.isWgs84() ? WGS_84 : target.code)));
      UnaryOperator<double[]> convert =
          at -> {
            try {
              ProjCoordinate moved =
                  transform.transform(new ProjCoordinate(at[0], at[1]), new ProjCoordinate());
              return new double[] {moved.x, moved.y};
            } catch (Proj4jException | IllegalStateException e) {
              return new double[] {Double.NaN, Double.NaN};
            }
          };
      return Arrays.stream(convert.apply(sample)).allMatch(Double::isFinite) ? convert : null;
    } catch (Proj4jException | IllegalStateException e) {
      return null;
    }
  }
}
