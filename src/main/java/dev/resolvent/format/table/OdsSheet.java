package dev.resolvent.format.table;

import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** A sheet of an OpenDocument spreadsheet, read in a stream. No formula is evaluated. */
@Internal
public record OdsSheet(String path, Archive archive, int index, Limits limits) implements Table {
  private static final String CONTENT = "content.xml";
  private static final int MOST_COLUMNS = 16_384;

  public static boolean isIn(Archive archive) {
    return archive.names().containsAll(List.of("mimetype", CONTENT));
  }

  public static List<Sheet> all(String path, Archive archive, Limits limits)
      throws IOException, XMLStreamException {
    List<Sheet> sheets = new ArrayList<>();
    Set<String> hiddenStyles = new HashSet<>();
    try (InputStream content = archive.open(CONTENT)) {
      String style = "";
      for (XMLStreamReader xml = Xml.open(content); xml.hasNext(); ) {
        String element = xml.next() == XMLStreamReader.START_ELEMENT ? xml.getLocalName() : "";
        if (element.equals("style")) {
          style = Xml.attribute(xml, "name");
        } else if (element.equals("table-properties")
            && Xml.attribute(xml, "display").equals("false")) {
          hiddenStyles.add(style);
        } else if (element.equals("table")) {
          boolean visible = !hiddenStyles.contains(Xml.attribute(xml, "style-name"));
          Table table = new OdsSheet(path, archive, sheets.size(), limits);
          sheets.add(new Sheet(Xml.attribute(xml, "name"), visible, table));
        }
      }
    }
    return sheets;
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try (InputStream content = archive.open(CONTENT)) {
      XMLStreamReader xml = Xml.open(content);
      for (int k = 0; k <= index; k++) {
        Xml.find(xml, "table");
      }
      long number = 0;
      long seen = 0;
      while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("table")) {
        if (xml.isStartElement() && xml.getLocalName().equals("table-row")) {
          int repeats = repeats(xml, "number-rows-repeated");
          boolean hidden = Xml.attribute(xml, "visibility").matches("collapse|filter");
          Object[] cells = cells(xml);
          // A repeat counts as if it were written out, at no less than 40 bytes a cell.
          seen += (long) cells.length * (repeats - 1);
          Limits.require(
              path, seen, 100_000 + archive.expandedBytes() / 40, "repeated cells or more");
          for (int r = 1; cells.length > 0 && r <= repeats; r++) {
            if (!visitor.test(new Row(number + r, cells, hidden))) {
              return;
            }
          }
          number += repeats;
        }
      }
    } catch (IOException | XMLStreamException e) {
      throw Archive.damaged(path);
    }
  }

  private static int repeats(XMLStreamReader xml, String name) {
    String count = Xml.attribute(xml, name);
    return count.isEmpty() ? 1 : Math.max(1, Integer.parseInt(count));
  }

  /** A row's cells, as far as the last that is filled. */
  private Object[] cells(XMLStreamReader xml) throws XMLStreamException {
    List<Object> cells = new ArrayList<>();
    long blanks = 0;
    while (xml.next() != XMLStreamReader.END_ELEMENT) {
      if (xml.isStartElement()) {
        int repeats = repeats(xml, "number-columns-repeated");
        Object value = value(xml);
        if (value.equals("")) {
          blanks += repeats;
        } else {
          Limits.require(path, cells.size() + blanks + repeats, MOST_COLUMNS, "columns");
          cells.addAll(Collections.nCopies((int) blanks, ""));
          cells.addAll(Collections.nCopies(repeats, value));
          blanks = 0;
        }
      }
    }
    return cells.toArray();
  }

  /** The cell's value, or else its paragraphs, without any comment on it. */
  private static Object value(XMLStreamReader xml) throws XMLStreamException {
    String number = Xml.attribute(xml, "value");
    String date = Xml.attribute(xml, "date-value");
    List<String> lines = new ArrayList<>();
    while (xml.next() != XMLStreamReader.END_ELEMENT) {
      if (xml.isStartElement()) {
        boolean paragraph = xml.getLocalName().equals("p");
        String text = Xml.text(xml);
        if (paragraph) {
          lines.add(text);
        }
      }
    }
    String text = date.isEmpty() ? String.join("\n", lines) : date;
    // A formula that failed is saved with the value 0 and its error as the text.
    boolean failed = text.matches("#(N/A|[A-Z/0]+[!?])|Err:\\d+");
    return number.isEmpty() || failed ? text : Cells.boxed(Double.parseDouble(number));
  }
}
