package dev.resolvent.format.geo;

import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.util.ArrayList;
import java.util.List;

/** What reading a file found out. It is filled in as far as the reading gets, even to a refusal. */
@Internal
public final class FileNotes {
  private static final int SHOWN_ROWS = 5;
  private static final int SHOWN_COLUMNS = 300;

  final List<String> warnings = new ArrayList<>();
  String format = "";
  List<String> sheets = List.of();
  private List<String> labels = List.of();
  private List<List<String>> rows = List.of();

  void show(TableHeader header, int from) {
    List<Integer> shown = header.where(j -> j >= from && j < SHOWN_COLUMNS);
    labels = shown.stream().map(header::label).toList();
    rows =
        header.data().stream()
            .limit(SHOWN_ROWS)
            .map(row -> shown.stream().map(j -> Names.shorten(row.text(j))).toList())
            .toList();
  }

  public String format() {
    return format;
  }

  /** The names of a workbook's sheets, or of a map's layers. */
  public List<String> sheets() {
    return sheets;
  }

  /** What the {@code columns} setting calls each column. */
  public List<String> labels() {
    return labels;
  }

  /** The first rows below the header. */
  public List<List<String>> rows() {
    return rows;
  }
}
