package dev.resolvent.format.table;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.io.InputStream;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;

/** Streams XML that users send. It follows no reference, and refuses deep nesting. */
@Internal
public final class Xml {
  /** As for JSON. */
  private static final int MOST_DEPTH = 500;

  private Xml() {}

  /** A reader that fails at a document type, whose entities could expand without bound. */
  public static XMLStreamReader open(InputStream stream) throws XMLStreamException {
    XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    parsers.setProperty("jdk.xml.maxElementDepth", MOST_DEPTH);
    // With no entities but the five built in, the parser's own count would only limit a file's
    // size.
    parsers.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    parsers.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    return new StreamReaderDelegate(parsers.createXMLStreamReader(stream)) {
      private int events;

      @Override
      public int next() throws XMLStreamException {
        if (++events % 65_536 == 0) {
          Stop.check();
        }
        int event = super.next();
        if (event == DTD) {
          throw new XMLStreamException("a DOCTYPE is not allowed", getLocation());
        }
        return event;
      }
    };
  }

  /** An attribute of the current element, in any namespace, or else the empty string. */
  public static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** Goes on to the next start of an element with this name; false at the end of the document. */
  public static boolean find(XMLStreamReader xml, String name) throws XMLStreamException {
    while (xml.hasNext()) {
      if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** All the text within the current element, whose end it moves to. */
  public static String text(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      xml.next();
      depth += xml.isStartElement() ? 1 : xml.isEndElement() ? -1 : 0;
      if (xml.isCharacters() || xml.getEventType() == XMLStreamReader.CDATA) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }
}
