package dev.resolvent.format.geo.layer;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Features as a table: a position in the first two columns, then the properties. */
@Internal
public abstract class Layer implements Table {
  public static final List<String> POSITION = List.of("geometry[0]", "geometry[1]");

  private static final int MOST_PROPERTIES = 1000;

  final String path;

  /** What the file says of its coordinates, if anything. */
  @Nullable CoordinateSystem system;

  /** The column of each property that has been seen. */
  private final Map<String, Integer> properties = new LinkedHashMap<>();

  private boolean hasGeometry;
  private boolean hasMultiPoint;
  private boolean hasShapes;

  Layer(String path) {
    this.path = path;
  }

  public @Nullable CoordinateSystem system() {
    return system;
  }

  /** Whether the format has longitudes and latitudes where the file does not say. */
  public boolean isInDegrees() {
    return false;
  }

  /** The names of the columns. This reads the whole layer, as the questions below need. */
  public List<String> survey() {
    scan(row -> true);
    return Stream.concat(POSITION.stream(), properties.keySet().stream()).toList();
  }

  /** False for plain records, whose properties hold the positions. */
  public boolean hasGeometry() {
    return hasGeometry;
  }

  public boolean hasMultiPoint() {
    return hasMultiPoint;
  }

  /** Whether any line or polygon stands as its centroid. */
  public boolean hasShapes() {
    return hasShapes;
  }

  @Override
  public String rowWord() {
    return "feature";
  }

  /** Passes on a feature: one row for each point of a MultiPoint, and else one for its centroid. */
  boolean visit(
      long number, Map<String, Object> values, @Nullable Geometry shape, Predicate<Row> visitor) {
    hasGeometry |= shape != null;
    if (shape == null || shape.isEmpty()) {
      return visitor.test(new Row(number, cells(values)));
    }
    hasShapes |= shape.getDimension() > 0;
    hasMultiPoint |= shape.getDimension() == 0 && shape.getNumPoints() > 1;
    boolean degrees = system == null ? isInDegrees() : system.geographic();
    Coordinate[] places =
        shape.getDimension() == 0
            ? shape.getCoordinates()
            : new Coordinate[] {Geometries.centre(shape, degrees)};
    return Arrays.stream(places).allMatch(at -> visit(number, values, at.x, at.y, visitor));
  }

  boolean visit(
      long number, Map<String, Object> values, Object x, Object y, Predicate<Row> visitor) {
    hasGeometry = true;
    Object[] cells = cells(values);
    cells[0] = x;
    cells[1] = y;
    return visitor.test(new Row(number, cells));
  }

  void noteMultiPoint() {
    hasMultiPoint = true;
  }

  private Object[] cells(Map<String, Object> values) {
    Stop.check();
    for (String name : values.keySet()) {
      if (properties.size() < MOST_PROPERTIES) {
        properties.putIfAbsent(Cells.strip(name), POSITION.size() + properties.size());
      }
    }
    Object[] cells = new Object[POSITION.size() + properties.size()];
    Arrays.fill(cells, "");
    values.forEach(
        (name, value) -> {
          Integer column = properties.get(Cells.strip(name));
          if (column != null) {
            cells[column] = value;
          }
        });
    return cells;
  }

  InvalidInputException fault(String complaint) {
    return new InvalidInputException(path, complaint);
  }
}
