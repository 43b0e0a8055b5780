package dev.resolvent.format.geo;

import dev.resolvent.format.array.Npy;
import dev.resolvent.format.geo.layer.GeoPackage;
import dev.resolvent.format.geo.layer.JsonLayer;
import dev.resolvent.format.geo.layer.KmlLayer;
import dev.resolvent.format.geo.layer.Shapefile;
import dev.resolvent.format.table.Archive;
import dev.resolvent.format.table.Csv;
import dev.resolvent.format.table.OdsSheet;
import dev.resolvent.format.table.Sheet;
import dev.resolvent.format.table.TextFile;
import dev.resolvent.format.table.XlsSheet;
import dev.resolvent.format.table.XlsxSheet;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** Reads a file of points or sites. Its content decides its format, not its name or media type. */
@Internal
public final class PointFile {
  private static final String PART = Reading.PART;

  private PointFile() {}

  public static PointTable read(byte[] bytes, Reading reading) {
    return read(bytes, reading, new FileNotes());
  }

  public static PointTable read(byte[] bytes, Reading reading, FileNotes notes) {
    try {
      PointTable points = readAny(bytes, reading, notes);
      if (reading.holdsSites()) {
        points
            .warnings()
            .replaceAll(text -> "In " + reading.part() + ": " + reworded(text, reading));
      }
      return points;
    } catch (InvalidInputException e) {
      if (!reading.holdsSites() || !e.path().equals(PART)) {
        throw e;
      }
      String complaint = e.getMessage() == null ? "" : e.getMessage().substring(PART.length() + 1);
      throw new InvalidInputException(e.reason(), reading.part(), reworded(complaint, reading));
    }
  }

  /** The readers' advice names {@code columns}, but a file of sites has a setting of its own. */
  private static String reworded(String advice, Reading reading) {
    return advice.replaceAll("(?<= )columns(?=\\.[a-z]|, as )", reading.columns().path());
  }

  private static PointTable readAny(byte[] bytes, Reading reading, FileNotes notes) {
    if (Npy.matches(bytes)) {
      notes.format = "NPY";
      return readArray(Npy.open(reading.part(), bytes), reading);
    }
    if (Shapefile.matches(bytes)) {
      throw Reading.fault(
          "is a .shp file alone. Zip it with its .dbf and .prj files, and send that.");
    }
    if (!Archive.matches(bytes) && !XlsSheet.matches(bytes) && !GeoPackage.matches(bytes)) {
      return readText(bytes, reading, notes);
    }
    try {
      if (Archive.matches(bytes)) {
        return readArchive(bytes, reading, notes);
      }
      notes.format = XlsSheet.matches(bytes) ? "XLS" : "GeoPackage";
      return SheetChoice.read(
          XlsSheet.matches(bytes) ? XlsSheet.all(bytes) : GeoPackage.all(PART, bytes),
          reading,
          notes);
    } catch (InvalidInputException | Stop.Stopped e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // The libraries report a broken file by whatever exception its bytes lead to.
      throw Archive.damaged(PART);
    }
  }

  private static PointTable readArchive(byte[] bytes, Reading reading, FileNotes notes)
      throws IOException, XMLStreamException {
    Limits limits = reading.limits();
    Archive archive = new Archive(PART, bytes, limits).verify();
    if (XlsxSheet.isIn(archive)) {
      notes.format = "XLSX";
      return SheetChoice.read(XlsxSheet.all(PART, bytes, archive, limits), reading, notes);
    }
    if (OdsSheet.isIn(archive)) {
      notes.format = "ODS";
      return SheetChoice.read(OdsSheet.all(PART, archive, limits), reading, notes);
    }
    List<Sheet> layers =
        Shapefile.all(PART, archive, reading.columns().get("encoding"), notes.warnings);
    notes.format = layers.isEmpty() ? "KMZ" : "shapefile";
    for (String name : layers.isEmpty() ? archive.endingIn(".kml") : List.<String>of()) {
      layers.add(new Sheet(name, true, new KmlLayer(PART, archive.bytes(name))));
    }
    if (layers.isEmpty()) {
      throw Reading.unknownType("is a ZIP archive, but no workbook, shapefile or KMZ.");
    }
    return SheetChoice.read(layers, reading, notes);
  }

  private static PointTable readText(byte[] bytes, Reading reading, FileNotes notes) {
    List<String> aboutEncoding = new ArrayList<>();
    TextFile text = TextFile.of(PART, bytes, reading.columns().get("encoding"), aboutEncoding);
    try {
      if (text.isBinary()) {
        throw Reading.unknownType("is not a file of a known type.");
      }
      String start = text.start().strip();
      if (start.isEmpty()) {
        throw Reading.fault("is empty. Send a file with at least one point.");
      }
      if (KmlLayer.opens(start)) {
        // XML declares its own encoding.
        notes.format = "KML";
        return TablePoints.read(new KmlLayer(PART, bytes), reading, notes);
      }
      notes.warnings.addAll(aboutEncoding);
      if (JsonLayer.opens(start)) {
        notes.format = "JSON";
        return TablePoints.read(new JsonLayer(text), reading, notes);
      }
      if (start.matches("(?s)(<[?!a-zA-Z][^\\n]*>|%PDF|\\[\\s*[\\[\\]]).*")) {
        throw Reading.unknownType("is XML, HTML, PDF or a bare JSON array.");
      }
      notes.format = Tsplib.opens(start) ? "TSPLIB" : "CSV";
      return Tsplib.opens(start)
          ? Tsplib.read(text, reading, notes.warnings)
          : TablePoints.read(Csv.of(text), reading, notes);
    } catch (IOException e) {
      throw Reading.fault("cannot be read as text. Save it as UTF-8, or set columns.encoding.");
    }
  }

  /** A row for each point, and nothing in it but coordinates. */
  private static PointTable readArray(Npy array, Reading reading) {
    int[] shape = array.shape();
    if (shape.length != 2 || shape[0] == 0 || shape[1] == 0) {
      throw Reading.fault(
          "is an NPY array of shape %s. Give a row of coordinates for each point."
              .formatted(Arrays.toString(shape)));
    }
    if (reading.columns().isPresent()
        && reading.columns().value() instanceof Map<?, ?> set
        && !set.isEmpty()) {
      throw reading
          .columns()
          .invalid("is for a table, but an NPY array holds coordinates alone. Leave it out.");
    }
    reading.requireRoom((long) shape[0] * shape[1]);
    double[][] axes = new double[shape[1]][shape[0]];
    int down = array.stride(0);
    for (int k = 0; k < axes.length; k++) {
      int start = k * array.stride(1);
      for (int i = 0; i < shape[0]; i++) {
        axes[k][i] = array.at(start + i * down);
        if (!(Math.abs(axes[k][i]) <= 1e100)) {
          new Input("%s[%d][%d]".formatted(array.path(), i, k), axes[k][i]).number();
        }
      }
    }
    return PointTable.bare(shape[0], axes, reading);
  }
}
