package dev.resolvent.format.geo;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import dev.resolvent.runtime.Stop;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Checks a workbook's ZIP archive for what would make its reader use memory without bound. */
final class Archive {
  private static final String EXPANDED = "bytes or more when expanded";

  /** Excel's last column is XFD. The reader pads a row as far as a cell's column, however far. */
  private static final Pattern ADDRESS = Pattern.compile("\\$?[A-Za-z]{1,3}\\$?\\d+");

  private Archive() {}

  static InvalidInputException damaged() {
    return Reading.fault("is a damaged workbook. Save it again as XLSX, or as CSV.");
  }

  /** The expanded size that the archive states; {@link #check} holds it to that. */
  static long declaredBytes(byte[] bytes, Limits limits) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      long total = 0;
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Limits.require(Reading.PART, entry.getSize(), limits.xlsxBytes(), EXPANDED);
        total += entry.getSize();
      }
      Limits.require(Reading.PART, total, limits.xlsxBytes(), EXPANDED);
      return total;
    } catch (IOException e) {
      throw damaged();
    }
  }

  /** Expands every part, keeping none, and says whether the workbook has number formats. */
  static boolean check(byte[] bytes, Limits limits) throws IOException {
    declaredBytes(bytes, limits);
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      if (zip.getEntry("[Content_Types].xml") == null
          || zip.getEntry("word/document.xml") != null) {
        throw Reading.unknownType("is a ZIP archive, but no XLSX workbook.");
      }
      XMLInputFactory parsers = XMLInputFactory.newFactory();
      parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        try (InputStream part = zip.getInputStream(entry);
            InputStream again = zip.getInputStream(entry)) {
          if (!fits(part, entry.getSize(), buffer) || hasWildAddress(parsers, again)) {
            throw damaged();
          }
        }
      }
      return zip.getEntry("xl/styles.xml") != null;
    }
  }

  private static boolean fits(InputStream part, long size, byte[] buffer) throws IOException {
    long left = size;
    for (int read = 0; read >= 0 && left >= 0; read = part.read(buffer)) {
      Stop.check();
      left -= read;
    }
    return left >= 0;
  }

  private static boolean hasWildAddress(XMLInputFactory parsers, InputStream part) {
    try {
      XMLStreamReader xml = parsers.createXMLStreamReader(part);
      for (long events = 1; xml.hasNext(); events++) {
        boolean isCell =
            xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals("c");
        String address = isCell ? xml.getAttributeValue(null, "r") : null;
        if (address != null && !ADDRESS.matcher(address).matches()) {
          return true;
        }
        if (events % 65_536 == 0) {
          Stop.check();
        }
      }
      return false;
    } catch (XMLStreamException e) {
      // A picture, or a broken part at which the reader would stop too.
      return false;
    }
  }
}
