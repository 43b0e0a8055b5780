package dev.resolvent.location;

import dev.resolvent.format.geo.UserTable;
import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.TableWriter;
import dev.resolvent.input.InvalidInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** A result as CSV or XLSX, written row by row. */
record TableReport(Report report) {
  /** Our own columns come first and never move; the user's follow. */
  void points(OutputStream out) throws IOException {
    List<String> header = new ArrayList<>(List.of("point", "name"));
    header.addAll(report.axisNames());
    header.addAll(List.of("weight", "facility", "distance"));
    report.facilityAxes().forEach(axis -> header.add("facility_" + axis));
    header.addAll(List.of("distance_unit", "facility_name"));
    int[] kept = report.ownBeside(header);
    header.addAll(Report.distinct(header, Arrays.stream(kept).mapToObj(report.ownNames()::get)));
    try (TableWriter table = TableWriter.csv(out, report.needsUnicode())) {
      table.start("Points", header);
      report.scan(
          (point, own) -> {
            if (point >= 0) {
              int facility = report.assignments[point];
              List<Object> row = new ArrayList<>(List.of(point, report.nameOf(point, own)));
              add(row, report.points.point(point));
              add(row, report.points.weights()[point], facility, report.distances[point]);
              add(row, placeOf(facility));
              row.addAll(List.of(report.unit, report.facilityName(facility)));
              Arrays.stream(kept).forEach(j -> row.add(own.get(j)));
              table.row(row);
            }
          });
    }
  }

  void facilities(OutputStream out) throws IOException {
    try (TableWriter table = TableWriter.csv(out, true)) {
      facilities(table);
    }
  }

  /** The user's table as it came, rows that were left out included, with our columns after it. */
  void workbook(OutputStream out) throws IOException {
    UserTable source = report.request.table().source();
    if (Math.max(report.points.count(), source == null ? 0 : source.rows())
        >= TableWriter.MOST_SHEET_ROWS) {
      throw new InvalidInputException(
          "format", "is xlsx, which holds 1,048,575 rows at most. Use csv.");
    }
    boolean bare = source == null;
    boolean placed = source == null || source.hasGeometry();
    List<String> added = new ArrayList<>(bare ? List.of("point", "name", "weight") : List.of());
    added.addAll(placed ? report.axisNames() : List.of());
    added.addAll(
        List.of(
            "facility",
            "facility_name",
            "distance" + (report.unit.isEmpty() ? "" : " (" + report.unit + ")")));
    List<String> header = new ArrayList<>(report.ownNames());
    header.addAll(Report.distinct(header, added.stream()));
    try (TableWriter book = TableWriter.xlsx(out)) {
      book.start("Points", header);
      report.scan(
          (point, own) -> {
            List<Object> row = new ArrayList<>(own);
            if (point >= 0) {
              int facility = report.assignments[point];
              if (bare) {
                row.addAll(
                    List.of(point, report.nameOf(point, own), report.points.weights()[point]));
              }
              add(row, placed ? report.points.point(point) : new double[0]);
              row.addAll(List.of(facility, report.facilityName(facility), report.distances[point]));
            }
            book.row(row);
          });
      facilities(book);
    }
  }

  private void facilities(TableWriter table) throws IOException {
    IntFunction<Map<String, Object>> rows = report.facilityRows();
    List<String> header = new ArrayList<>(rows.apply(0).keySet());
    header.addAll(2, report.facilityAxes());
    table.start("Facilities", header);
    for (int f = 0; f < report.facilities; f++) {
      List<Object> row = new ArrayList<>(rows.apply(f).values());
      row.addAll(2, Arrays.stream(placeOf(f)).boxed().toList());
      row.replaceAll(cell -> cell instanceof Double number ? Cells.boxed(number) : cell);
      table.row(row);
    }
  }

  private double[] placeOf(int facility) {
    return report.locations.length == 0 ? new double[0] : report.locations[facility];
  }

  private static void add(List<Object> row, double... numbers) {
    for (double number : numbers) {
      row.add(Cells.boxed(number));
    }
  }
}
