package dev.resolvent.format.geo.layer;

import dev.resolvent.format.table.Cells;
import dev.resolvent.format.table.Table.Row;
import dev.resolvent.format.table.Xml;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.locationtech.jts.geom.Coordinate;

/** The placemarks of a KML file, in all of its folders. Links to other files are not followed. */
@Internal
public final class KmlLayer extends Layer {
  private static final Pattern ROOT = Pattern.compile("<(\\w+:)?kml[\\s>]");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern COMMA = Pattern.compile("\\s*+,\\s*+");

  private final byte[] bytes;

  public KmlLayer(String path, byte[] bytes) {
    super(path);
    this.bytes = bytes;
  }

  public static boolean opens(String start) {
    return start.startsWith("<") && ROOT.matcher(start).find();
  }

  @Override
  public boolean isInDegrees() {
    return true;
  }

  @Override
  public String rowWord() {
    return "placemark";
  }

  @Override
  public void scan(Predicate<Row> visitor) {
    try {
      XMLStreamReader xml = Xml.open(new ByteArrayInputStream(bytes));
      boolean more = true;
      for (long number = 1; more && Xml.find(xml, "Placemark"); number++) {
        more = placemark(xml, number, visitor);
      }
    } catch (XMLStreamException e) {
      throw fault(
          "is not valid KML at line %d: %s. Correct it there."
              .formatted(
                  e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                  Names.shorten(("" + e.getMessage()).replaceFirst("(?s).*Message: ", ""))));
    }
  }

  private boolean placemark(XMLStreamReader xml, long number, Predicate<Row> visitor)
      throws XMLStreamException {
    Map<String, Object> values = new LinkedHashMap<>();
    if (!Xml.attribute(xml, "id").isEmpty()) {
      values.put("id", Xml.attribute(xml, "id"));
    }
    Geometries shapes = new Geometries();
    String kind = "";
    String field = "";
    while (xml.next() != XMLStreamReader.END_ELEMENT || !xml.getLocalName().equals("Placemark")) {
      String element = xml.isStartElement() ? xml.getLocalName() : "";
      switch (element) {
        case "name", "description", "address" -> values.putIfAbsent(element, Xml.text(xml));
        case "Data" -> field = Xml.attribute(xml, "name");
        case "value" -> values.put(field, Xml.text(xml));
        case "SimpleData" -> values.put(Xml.attribute(xml, "name"), Xml.text(xml));
        case "Point", "LineString", "outerBoundaryIs", "innerBoundaryIs" -> kind = element;
        case "coordinates" -> {
          Coordinate[] points = positions(Xml.text(xml), number);
          if (kind.endsWith("BoundaryIs")) {
            shapes.addRing(points, kind.startsWith("outer"));
          } else {
            shapes.addLine(points);
          }
        }
        default -> {}
      }
    }
    return visit(number, values, shapes.build(), visitor);
  }

  /** Longitude, latitude and perhaps a height, with spaces between positions. */
  private Coordinate[] positions(String text, long number) {
    List<Coordinate> positions = new ArrayList<>();
    String tidy = COMMA.matcher(SPACES.matcher(text.strip()).replaceAll(" ")).replaceAll(",");
    for (String tuple : tidy.isEmpty() ? new String[0] : tidy.split(" ", -1)) {
      String[] parts = tuple.split(",", -1);
      double x = parts.length < 2 || parts.length > 3 ? Double.NaN : Cells.number(parts[0], '.');
      if (Double.isNaN(x) || !Double.isFinite(x + Cells.number(parts[1], '.'))) {
        throw fault(
            "placemark %d has the position %s. Give longitude,latitude with decimal points."
                .formatted(number, Names.quote(tuple)));
      }
      positions.add(new Coordinate(x, Cells.number(parts[1], '.')));
    }
    return positions.toArray(Coordinate[]::new);
  }
}
