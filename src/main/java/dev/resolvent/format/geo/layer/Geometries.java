package dev.resolvent.format.geo.layer;

import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKTReader;

/** Collects the points, lines and rings of one feature, and finds the place that stands for it. */
@Internal
public final class Geometries {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final Pattern WKT =
      Pattern.compile(
          "(?is)(?:SRID=(\\d{1,6});\\s*)?((?:(?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)[\\sZM]*(?:\\(|EMPTY).*)");
  private static final Pattern HEX_WKB = Pattern.compile("0[01]\\p{XDigit}{40,}");

  private final List<Geometry> parts = new ArrayList<>();
  private final List<LinearRing> rings = new ArrayList<>();

  /** The geometry that a cell holds as WKT, EWKT or hexadecimal WKB, or null. */
  public static @Nullable Geometry parse(String text) {
    Matcher wkt = WKT.matcher(text);
    if (!wkt.matches()) {
      return HEX_WKB.matcher(text).matches() ? parse(WKBReader.hexToBytes(text)) : null;
    }
    try {
      Geometry shape = new WKTReader(FACTORY).read(wkt.group(2));
      shape.setSRID(wkt.group(1) == null ? 0 : Integer.parseInt(wkt.group(1)));
      return shape;
    } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
      // The readers recurse once for each collection within a collection.
      return null;
    }
  }

  static @Nullable Geometry parse(byte[] wkb) {
    try {
      return new WKBReader(FACTORY).read(wkb);
    } catch (ParseException | IllegalArgumentException | StackOverflowError e) {
      return null;
    }
  }

  /**
   * The centroid of a shape that is not empty. In degrees, it may lie across the 180th meridian.
   */
  public static Coordinate centre(Geometry shape, boolean degrees) {
    if (shape.getNumPoints() == 1) {
      return shape.getCoordinate();
    }
    if (degrees && shape.getEnvelopeInternal().getWidth() > 180) {
      Geometry east = shape.copy();
      east.apply((Coordinate at) -> at.x += at.x < 0 ? 360 : 0);
      east.geometryChanged();
      if (east.getEnvelopeInternal().getWidth() < 180) {
        Coordinate centre = east.getCentroid().getCoordinate();
        return new Coordinate(Math.IEEEremainder(centre.x, 360), centre.y);
      }
    }
    return shape.getCentroid().getCoordinate();
  }

  void addPoints(Coordinate[] points) {
    Arrays.stream(points).map(FACTORY::createPoint).forEach(parts::add);
  }

  void addLine(Coordinate[] points) {
    if (points.length < 2) {
      addPoints(points);
    } else {
      parts.add(FACTORY.createLineString(points));
    }
  }

  /** An outer ring begins a polygon, and any other is a hole in the last one. */
  void addRing(Coordinate[] points, boolean outer) {
    if (outer) {
      endPolygon();
    }
    CoordinateList ring = new CoordinateList(points);
    ring.closeRing();
    if (ring.size() >= 4) {
      rings.add(FACTORY.createLinearRing(ring.toCoordinateArray()));
    }
  }

  private void endPolygon() {
    if (!rings.isEmpty()) {
      LinearRing shell = rings.remove(0);
      parts.add(FACTORY.createPolygon(shell, rings.toArray(LinearRing[]::new)));
      rings.clear();
    }
  }

  Geometry build() {
    endPolygon();
    return FACTORY.buildGeometry(parts);
  }
}
