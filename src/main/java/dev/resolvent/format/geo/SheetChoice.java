package dev.resolvent.format.geo;

import dev.resolvent.format.geo.layer.Layer;
import dev.resolvent.format.table.Sheet;
import dev.resolvent.format.table.Table;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the sheet that is named, or the only visible one that holds points. */
final class SheetChoice {
  /** How well a sheet would do; those with a header go first. */
  private enum Rank {
    EMPTY,
    NUMBERS,
    UNLABELLED,
    POINTS
  }

  private SheetChoice() {}

  static PointTable read(List<Sheet> sheets, Reading reading, FileNotes notes) {
    notes.sheets = sheets.stream().map(Sheet::name).toList();
    Input setting = reading.columns().get("sheet");
    List<Sheet> visible = sheets.stream().filter(Sheet::visible).toList();
    if (visible.isEmpty() && !setting.isPresent()) {
      throw Reading.fault("has no visible sheet or layer. Send a file with at least one point.");
    }
    Sheet sheet =
        setting.isPresent()
            ? sheets.get(notes.sheets.indexOf(setting.choice(notes.sheets)))
            : choose(visible, reading);
    PointTable points = TablePoints.read(sheet.table(), reading, notes);
    points.columns().put("sheet", sheet.name());
    if (!reading.columns().get("weight").isPresent() && !reading.holdsSites()) {
      List<Sheet> others =
          visible.stream()
              .filter(other -> other != sheet && mayHoldWeights(other, points.weights() == null))
              .toList();
      if (!others.isEmpty()) {
        notes.warnings.add(
            "Only sheet %s was read, not the numbers on other sheets (%s). If they are the demand, copy it beside the points."
                .formatted(Names.quote(sheet.name()), listed(others)));
      }
    }
    return points;
  }

  private static Sheet choose(List<Sheet> sheets, Reading reading) {
    List<Rank> ranks =
        sheets.stream()
            .map(sheet -> sheets.size() == 1 ? Rank.EMPTY : rank(sheet.table(), reading))
            .toList();
    Rank top = Collections.max(ranks);
    List<Sheet> best =
        IntStream.range(0, ranks.size())
            .filter(k -> ranks.get(k) == top)
            .mapToObj(sheets::get)
            .toList();
    if (best.size() > 1 && top != Rank.EMPTY) {
      throw Reading.fault(
          "has several sheets or layers that could hold the points: %s. Name one in columns.sheet."
              .formatted(listed(best)));
    }
    return best.get(0);
  }

  private static Rank rank(Table table, Reading reading) {
    if (table instanceof Layer) {
      return table.sample().isEmpty() ? Rank.EMPTY : Rank.POINTS;
    }
    Rank rank = Rank.EMPTY;
    try {
      TableHeader header = TableHeader.find(table.sample(), reading.columns().get("coordinates"));
      rank = TableHeader.namesAxes(header.names()) ? Rank.POINTS : Rank.NUMBERS;
      if (PackedColumn.find(table, header, reading, new ArrayList<>()) == null
          && Columns.choose(header, reading, new ArrayList<>()).coordinates().isEmpty()) {
        return rank;
      }
      return header.isMissing() ? Rank.UNLABELLED : Rank.POINTS;
    } catch (InvalidInputException e) {
      return rank;
    }
  }

  private static boolean mayHoldWeights(Sheet sheet, boolean underAnyName) {
    try {
      TableHeader header = TableHeader.find(sheet.table().sample(), Input.of(Map.of()).get("none"));
      return !(sheet.table() instanceof Layer)
          && !TableHeader.namesAxes(header.names())
          && header.quantities(header.where(j -> true)).stream()
              .anyMatch(j -> underAnyName || header.roles().get(j) == ColumnRole.WEIGHT);
    } catch (InvalidInputException e) {
      return false;
    }
  }

  private static String listed(List<Sheet> sheets) {
    return sheets.stream()
        .limit(20)
        .map(sheet -> Names.quote(sheet.name()))
        .collect(Collectors.joining(", "));
  }
}
