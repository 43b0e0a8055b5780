package dev.resolvent.location;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.format.geo.FileNotes;
import dev.resolvent.format.geo.PointTable;
import dev.resolvent.format.geo.Reading;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.input.Schema;
import dev.resolvent.location.geometry.Metric;
import dev.resolvent.problem.Submission;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a request's points and sites are read, with no job. A file that is refused still shows its
 * sheets and columns, so that the right ones can be chosen.
 */
final class Preview {
  private static final int POSITIONS = 1000;
  private static final int MOST_POSITIONS = 500_000;
  private static final Schema TEXTS = new Schema.ArrayOf(Schema.TEXT);

  static final List<Field> PARAMETERS =
      List.of(
          optional("limit", Schema.INTEGER, "The most positions of each file; 1000 if left out."));

  private static final Schema.Struct ONE =
      Schema.Struct.of(
          "PointsAsRead",
          required("format", Schema.TEXT, "What the file is; empty for JSON in the request."),
          required("sheets", TEXTS, "A workbook's sheets, or a map's layers."),
          required("header", TEXTS, "Every column, as the columns setting names it."),
          required("rows", new Schema.ArrayOf(TEXTS), "The first rows below the header."),
          optional(
              "refusal",
              Schema.TEXT,
              "Why a job would refuse it. The fields below are then missing."),
          optional("count", Schema.INTEGER, "The points or sites."),
          optional("coordinates", TEXTS, "The columns that give the positions."),
          optional("weight", Schema.TEXT, "The column of the weights, or \"none\"."),
          optional("demand", Schema.TEXT, "The column of the points' demands."),
          optional("capacity", Schema.TEXT, "The column of the sites' capacities."),
          optional("name", Schema.TEXT, "The column of the names."),
          optional("sheet", Schema.TEXT, "The sheet or layer that was read."),
          optional("positions", Schema.MATRIX, "Of every stride-th row, up to three coordinates."),
          optional("stride", Schema.INTEGER, "1, unless there are more rows than the limit."),
          optional("weights", Schema.NUMBERS, "Of the same points."),
          optional("names", TEXTS, "Of the same rows, if they have names."));

  static final Schema.Struct SCHEMA =
      Schema.Struct.of(
          "FermatWeberReading",
          required("points", ONE, "The points."),
          optional("existing", ONE, "The existing sites, once the points can be read."),
          optional("candidates", ONE, "The candidates, once the points can be read."),
          optional("metric", new Schema.Choice(Metric.LABELS), "How distance would be measured."),
          optional("crs", Schema.TEXT, "The points' coordinate system, if it is known."),
          optional("unit", Schema.TEXT, "Of a distance, if it is known."),
          required("warnings", TEXTS, "What a job would say of the files."));

  private Preview() {}

  static Map<String, Object> of(Submission submission, Input query, Limits limits) {
    int limit = query.get("limit").or(POSITIONS).integer(1, MOST_POSITIONS);
    Reading reading = LocationRequest.reading(submission, limits, Reading.Option.NAMES);
    Map<String, Object> reply = new LinkedHashMap<>(Map.of("warnings", List.of()));
    LocationRequest request =
        attempt(
            reply,
            Reading.PART,
            notes ->
                LocationRequest.of(
                    submission.spec(), LocationRequest.table(submission, reading, notes)),
            (read, shown) -> {
              PointTable table = read.table();
              int[] rows =
                  show(
                      table.count(),
                      table.columns(),
                      read.points()::point,
                      table.names(),
                      limit,
                      shown);
              shown.put(
                  "weights",
                  Arrays.stream(rows).mapToDouble(i -> read.points().weights()[i]).toArray());
            });
    if (request == null) {
      return reply;
    }
    for (String part : List.of(Sites.EXISTING, Sites.CANDIDATES)) {
      if (LocationRequest.has(submission, part)) {
        attempt(
            reply,
            part,
            notes -> Sites.read(submission, part, request.table(), limits, notes),
            (sites, shown) ->
                show(
                    sites.count(),
                    sites.columns(),
                    j -> sites.isPlaced() ? sites.places()[j] : new double[0],
                    sites.names(),
                    limit,
                    shown));
      }
    }
    request.describe(submission, 0, reply);
    reply.keySet().removeAll(List.of("columns", "meanDistance"));
    reply.put("warnings", request.table().warnings());
    return reply;
  }

  private static <T> @Nullable T attempt(
      Map<String, Object> reply,
      String part,
      Function<FileNotes, T> reader,
      BiConsumer<T, Map<String, Object>> describer) {
    FileNotes notes = new FileNotes();
    Map<String, Object> shown = new LinkedHashMap<>();
    T read = null;
    try {
      read = reader.apply(notes);
      describer.accept(read, shown);
    } catch (InvalidInputException e) {
      if (notes.labels().isEmpty() && notes.sheets().isEmpty()) {
        throw e;
      }
      shown.put("refusal", "" + e.getMessage());
    }
    shown.putAll(
        Map.of(
            "format",
            notes.format(),
            "sheets",
            notes.sheets(),
            "header",
            notes.labels(),
            "rows",
            notes.rows()));
    reply.put(part, shown);
    return read;
  }

  /** Returns the rows that are shown. */
  private static int[] show(
      int count,
      Map<String, Object> columns,
      IntFunction<double[]> place,
      List<String> names,
      int limit,
      Map<String, Object> shown) {
    int stride = Math.max(1, (count + limit - 1) / limit);
    int[] rows = IntStream.iterate(0, i -> i < count, i -> i + stride).toArray();
    shown.put("count", count);
    shown.putAll(columns);
    shown.put("stride", stride);
    shown.put(
        "positions",
        Arrays.stream(rows)
            .mapToObj(place)
            .map(at -> Arrays.copyOf(at, Math.min(3, at.length)))
            .toList());
    shown.put("names", names.isEmpty() ? names : Arrays.stream(rows).mapToObj(names::get).toList());
    return rows;
  }
}
