package dev.resolvent.format.geo;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file is to be read.
 *
 * @param part the file's name in the request: {@link #PART}, or one that holds sites
 * @param columns the request's {@code columns} setting for that file
 * @param metric the request's metric, if it names one
 * @param system the request's coordinate system, if it names one
 */
@Internal
public record Reading(
    String part,
    Input columns,
    @Nullable String metric,
    @Nullable CoordinateSystem system,
    Set<Option> options,
    Limits limits) {
  /** The part that holds the points. Readers name it in their faults, whichever part they read. */
  public static final String PART = "points";

  /** What the caller needs. */
  public enum Option {
    NAMES,
    /** Other fields have an entry for each row, so no doubtful row may be left out. */
    EVERY_ROW,
    /** A file with no coordinates will do. */
    PLACELESS,
    /**
     * As version 1.0 read it, for the jobs that it stored: with every row, and with no heed to
     * hemispheres or minutes outside a coordinate's own cell.
     */
    LITERAL
  }

  static final String NO_WEIGHT = "none";
  static final List<String> MARKS = List.of(".", ",");
  static final String HIDDEN = "hidden";
  static final String ZEROS = "zeros";
  static final String SUMMARIES = "summaries";
  private static final List<String> DOUBTFUL = List.of(HIDDEN, ZEROS, SUMMARIES);
  private static final List<String> MISSING = List.of("refuse", "skip");

  public static final Schema.Struct COLUMNS =
      settings(
          "Columns",
          optional("weight", Schema.TEXT, "Its name or position, or \"none\" for equal weights."),
          optional("demand", Schema.TEXT, "The column that counts against a capacity."));

  public static final Schema.Struct SITE_COLUMNS =
      settings(
          "SiteColumns", optional("capacity", Schema.TEXT, "Its name or position, or \"none\"."));

  private static Schema.Struct settings(String name, Field... own) {
    List<Field> fields = new ArrayList<>(List.of(own));
    fields.add(
        0,
        optional(
            "coordinates",
            new Schema.ArrayOf(Schema.TEXT),
            "Their names, or positions from \"1\". On the globe, longitude comes first."));
    fields.addAll(
        List.of(
            optional("name", Schema.TEXT, "The column that names the rows in downloads."),
            optional("sheet", Schema.TEXT, "The sheet of a workbook, or the layer of a map."),
            optional("decimal", new Schema.Choice(MARKS), "The decimal mark."),
            optional(
                "encoding", Schema.TEXT, "The code page of a text file, such as windows-1251."),
            optional(
                "missing",
                new Schema.Choice(MISSING),
                "What to do with a row that has no position."),
            optional(
                "keep",
                new Schema.ArrayOf(new Schema.Choice(DOUBTFUL)),
                "Rows to keep that are otherwise left out: hidden, at 0,0, or averages.")));
    return new Schema.Struct(name, fields);
  }

  public Reading {
    if (columns.isPresent()) {
      columns.object(part.equals(PART) ? COLUMNS : SITE_COLUMNS);
      columns.get("missing").or("refuse").choice(MISSING);
      Input keep = columns.get("keep").or(List.of());
      IntStream.range(0, keep.size()).forEach(k -> keep.at(k).choice(DOUBTFUL));
    }
  }

  /** A fault of the file; the complaint goes on from the part's name. */
  static InvalidInputException fault(String complaint) {
    return new InvalidInputException(PART, complaint);
  }

  static InvalidInputException unknownType(String complaint) {
    return new InvalidInputException(
        InvalidInputException.Reason.UNKNOWN_FILE_TYPE,
        PART,
        complaint
            + " Send CSV, TSV, XLSX, XLS, ODS, GeoJSON, JSON records, KML, KMZ, a zipped shapefile,"
            + " GeoPackage, NPY or TSPLIB.");
  }

  /** This reading, with other coordinates and a metric where the request has none. */
  Reading implying(@Nullable List<String> coordinates, @Nullable String implied) {
    Map<String, @Nullable Object> setting = new HashMap<>();
    (holdsSites() ? SITE_COLUMNS : COLUMNS)
        .fields()
        .forEach(field -> setting.put(field.name(), columns.get(field.name()).value()));
    if (coordinates != null) {
      setting.put("coordinates", coordinates);
    }
    Input changed = new Input(columns.path(), setting);
    return new Reading(part, changed, metric == null ? implied : metric, system, options, limits);
  }

  Reading withoutMetric() {
    return new Reading(part, columns, null, system, options, limits);
  }

  boolean holdsSites() {
    return !part.equals(PART);
  }

  boolean has(Option option) {
    return options.contains(option);
  }

  String metricOr(String implied) {
    return metric == null ? implied : metric;
  }

  boolean wantsNoWeight() {
    return holdsSites() || NO_WEIGHT.equals(columns.get("weight").value());
  }

  boolean skipsMissing() {
    return "skip".equals(columns.get("missing").value());
  }

  boolean wasToldToKeep(String kind) {
    return columns.get("keep").value() instanceof List<?> kinds && kinds.contains(kind);
  }

  boolean keeps(String kind) {
    return has(Option.EVERY_ROW) || has(Option.LITERAL) || wasToldToKeep(kind);
  }

  void requireRoom(long coordinates) {
    Limits.require(PART, coordinates, limits.dimensions(), "coordinates or more");
  }
}
