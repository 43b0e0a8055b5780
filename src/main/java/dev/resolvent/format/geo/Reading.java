package dev.resolvent.format.geo;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.runtime.Internal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a file is to be read.
 *
 * @param columns the request's {@code columns} setting
 * @param metric the request's metric, if it names one
 * @param withNames whether to keep the points' names, which only a download needs
 */
@Internal
public record Reading(Input columns, @Nullable String metric, boolean withNames, Limits limits) {
  /** The name of the file's part, and the path of its faults. */
  public static final String PART = "points";

  static final String NO_WEIGHT = "none";
  static final List<String> MARKS = List.of(".", ",");

  public static final Schema.Struct COLUMNS =
      Schema.Struct.of(
          "Columns",
          optional(
              "coordinates",
              new Schema.ArrayOf(Schema.TEXT),
              "Their names, or positions from \"1\". On the globe, longitude comes first."),
          optional("weight", Schema.TEXT, "Its name or position, or \"none\" for equal weights."),
          optional("name", Schema.TEXT, "The column that names the points in downloads."),
          optional("sheet", Schema.TEXT, "The sheet of a workbook."),
          optional("decimal", new Schema.Choice(MARKS), "The decimal mark."),
          optional("encoding", Schema.TEXT, "The code page of a text file, such as windows-1251."));

  public static final Field FIELD =
      optional("columns", COLUMNS, "Settles what an uploaded file leaves open.");

  public Reading {
    if (columns.isPresent()) {
      columns.object(COLUMNS);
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
        complaint + " Send CSV, TSV, XLSX, GeoJSON or TSPLIB.");
  }

  /** This reading, with the coordinates and the metric of a format where the request has none. */
  Reading implying(List<String> coordinates, String implied) {
    Map<String, @Nullable Object> setting = new HashMap<>();
    COLUMNS.fields().forEach(field -> setting.put(field.name(), columns.get(field.name()).value()));
    setting.putIfAbsent("coordinates", coordinates);
    return new Reading(new Input(columns.path(), setting), metricOr(implied), withNames, limits);
  }

  String metricOr(String implied) {
    return metric == null ? implied : metric;
  }

  boolean wantsNoWeight() {
    return NO_WEIGHT.equals(columns.get("weight").value());
  }

  void requireRoom(long coordinates) {
    Limits.require(PART, coordinates, limits.dimensions(), "coordinates or more");
  }
}
