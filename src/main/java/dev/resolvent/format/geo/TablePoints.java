package dev.resolvent.format.geo;

import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.format.geo.layer.Layer;
import dev.resolvent.format.table.Table;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.input.Names;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** From a table to points: finds where its positions are and what they mean, then reads them. */
final class TablePoints {
  private static final Set<String> LENGTHS = Set.of("m", "km", "ft", "mi", "cm", "mm");

  /** A third axis that spans less than this share of the others may be an elevation. */
  private static final double FLAT = 0.2;

  private TablePoints() {}

  static PointTable read(Table table, Reading asked, FileNotes notes) {
    List<String> warnings = notes.warnings;
    Layer layer = table instanceof Layer features ? features : null;
    TableHeader header =
        layer == null
            ? TableHeader.find(table.sample(), asked.columns().get("coordinates"))
            : headerOf(layer);
    int from = layer == null ? 0 : Layer.POSITION.size();
    notes.show(header, layer != null && layer.hasGeometry() ? 0 : from);
    CoordinateSystem system = asked.system();
    List<String> position = null;
    boolean degrees = false;
    PackedColumn packed = null;
    if (layer != null && layer.hasGeometry()) {
      system = system == null ? layer.system() : system;
      position = asked.columns().get("coordinates").isPresent() ? null : Layer.POSITION;
      degrees = layer.isInDegrees();
    } else if (!asked.has(Reading.Option.LITERAL)
        && (packed = PackedColumn.find(table, header, asked, warnings)) != null) {
      system =
          system == null && packed.code() > 0 ? CoordinateSystem.ofCode(packed.code()) : system;
      position = packed.added();
      degrees = packed.degrees();
    }
    degrees = system == null ? degrees : system.geographic();
    String implied =
        degrees
            ? PointTable.GREAT_CIRCLE
            : system != null || position != null ? PointTable.EUCLIDEAN : null;
    // Sites in a system of their own are read in it, and converted to that of the points later.
    Reading reading =
        (asked.holdsSites() && system != null ? asked.withoutMetric() : asked)
            .implying(position, implied);
    Columns columns = Columns.choose(packed == null ? header : packed.header(), reading, warnings);
    String unit = system == null ? unitOf(columns) : system.unit();
    PointTable.Frame frame =
        new PointTable.Frame(columns.metric(), system, unit, degrees || columns.namesDegrees());
    PointTable points =
        new TableReader(packed == null ? table : packed, columns, reading, warnings)
            .read(frame, from, header.names().size());
    if (packed != null) {
      points.columns().put("coordinates", List.of(header.label(packed.column())));
    }
    if (layer != null && layer.hasMultiPoint() && columns.weight() >= 0) {
      warnings.add("Each position of a MultiPoint has the whole weight of its feature.");
    }
    if (layer != null && layer.hasShapes()) {
      warnings.add(TableReader.CENTROIDS);
    }
    if (system != null) {
      checkSystem(system, asked, warnings);
    }
    doubt(points, columns, asked, warnings);
    return points;
  }

  private static TableHeader headerOf(Layer layer) {
    List<String> names = layer.survey();
    List<Row> sample = layer.sample();
    if (sample.isEmpty()) {
      throw Reading.fault("has no features. Give at least one Point.");
    }
    return TableHeader.of(names, sample);
  }

  private static String unitOf(Columns columns) {
    Set<String> units =
        columns.coordinates().stream()
            .map(
                j ->
                    Words.key(columns.header().units().get(j))
                        .replaceFirst("met(er|re)s?", "m")
                        .replace("feet", "ft")
                        .replace("miles", "mi"))
            .collect(Collectors.toSet());
    return units.size() == 1 && LENGTHS.containsAll(units) ? units.iterator().next() : "";
  }

  private static void checkSystem(CoordinateSystem system, Reading asked, List<String> warnings) {
    if (system.isInGrads() && !asked.has(Reading.Option.LITERAL)) {
      throw Reading.fault(
          "is in %s, whose angles are grads. Save it in degrees, such as EPSG:4326."
              .formatted(system.label()));
    }
    if (!system.isKnown() && asked.metric() == null) {
      warnings.add(
          "The file's crs is %s, which is not known, so it was taken for a flat map. If it is in degrees, set metric to great-circle."
              .formatted(Names.quote(system.name())));
    } else if (system.isWebMercator()) {
      warnings.add(
          "Web Mercator stretches distances, to twice their length at 60° north or south. For true ones, save the file in EPSG:4326.");
    }
  }

  /**
   * Warns of a flat reading of what looks like degrees, and of an elevation that became an axis.
   */
  private static void doubt(
      PointTable points, Columns columns, Reading asked, List<String> warnings) {
    double[][] axes = points.axes();
    if (axes.length < 2 || axes.length > 3 || columns.isOnGlobe()) {
      return;
    }
    List<DoubleSummaryStatistics> ranges =
        Arrays.stream(axes).map(axis -> Arrays.stream(axis).summaryStatistics()).toList();
    double[] sizes =
        ranges.stream().mapToDouble(range -> Math.max(range.getMax(), -range.getMin())).toArray();
    double[] spans =
        ranges.stream().mapToDouble(range -> range.getMax() - range.getMin()).toArray();
    List<Integer> pair = columns.coordinates().subList(0, 2);
    TableHeader header = columns.header();
    boolean likeDegrees =
        Math.max(sizes[0], sizes[1]) <= 180
            && Math.min(sizes[0], sizes[1]) <= 90
            && Arrays.stream(axes[0]).anyMatch(x -> x % 1 != 0);
    boolean chosen = asked.columns().get("coordinates").isPresent();
    if (likeDegrees && asked.metric() == null && unitOf(columns).isEmpty()) {
      List<Integer> order = sizes[1] > 90 ? List.of(pair.get(1), pair.get(0)) : pair;
      boolean evident =
          sizes[0] > 90 || sizes[1] > 90 || header.roles().get(pair.get(0)) == ColumnRole.X;
      warnings.add(
          "The coordinates look like degrees, but were read as a flat map%s. If they are, set metric to great-circle and columns.coordinates to %s."
              .formatted(
                  axes.length == 3 ? " with a third axis" : "",
                  evident
                      ? "[" + header.listed(order) + "]"
                      : "the longitude and then the latitude"));
    } else if (axes.length == 3
        && !chosen
        && spans[2] > 0
        && spans[2] < FLAT * Math.max(spans[0], spans[1])) {
      warnings.add(
          "Column %s counts as a third axis. If it is an elevation, set columns.coordinates to [%s]."
              .formatted(header.listed(columns.coordinates().subList(2, 3)), header.listed(pair)));
    }
  }
}
