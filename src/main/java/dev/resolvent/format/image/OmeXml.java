package dev.resolvent.format.image;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The description of an OME-TIFF file, by the Open Microscopy Environment's schema. */
final class OmeXml {
  private static final String EMPTY =
      "<OME xmlns=\"http://www.openmicroscopy.org/Schemas/OME/2016-06\">"
          + "<Image ID=\"Image:0\"><Pixels ID=\"Pixels:0\"/></Image></OME>";

  private OmeXml() {}

  static boolean matches(String text) {
    return bare(text).startsWith("<") && text.contains("OME") && text.contains("DimensionOrder");
  }

  /** The first image that the text describes. */
  static StackLayout read(String text, TiffTags first, int pageCount) throws IOException {
    Element pixels = all(parse(text).getDocumentElement(), "Pixels").get(0);
    String order =
        new StringBuilder(pixels.getAttribute("DimensionOrder").substring(2)).reverse().toString();
    int[] sizes = order.chars().map(axis -> whole(pixels, "Size" + (char) axis, 1)).toArray();
    sizes[order.indexOf('C')] /= first.samplesPerPixel();
    String unit = unit(pixels, 'X');
    Voxel voxel =
        new Voxel(step(pixels, 'Z', unit), step(pixels, 'Y', unit), step(pixels, 'X', unit), unit);
    voxel = Double.isNaN(voxel.width()) ? first.voxel() : voxel;
    StackLayout inOrder = StackLayout.of(order, sizes, new int[0], voxel, text);
    if (inOrder.pictures() != pageCount) {
      return inOrder;
    }
    // Each TiffData places a run of pages; acquisition software writes them as they were taken.
    int[] pages = IntStream.range(0, pageCount).toArray();
    for (Element run : all(pixels, "TiffData")) {
      int picture = 0;
      for (int i = 0; i < sizes.length; i++) {
        picture = picture * sizes[i] + whole(run, "First" + order.charAt(i), 0);
      }
      for (int i = 0; i < whole(run, "PlaneCount", 1); i++) {
        pages[picture + i] = whole(run, "IFD", 0) + i;
      }
    }
    return StackLayout.of(order, sizes, pages, voxel, text);
  }

  /** The text, or a new one if it is empty, with the layout of the file that is being written. */
  static String write(String text, ImageHeader header, SampleType type) throws IOException {
    Document document = parse(text.isEmpty() ? EMPTY : text);
    document.getDocumentElement().removeAttribute("UUID");
    Element pixels = all(document.getDocumentElement(), "Pixels").get(0);
    Axes axes = header.axes();
    String order = new StringBuilder(axes.pageOrder()).reverse().toString();
    if (!pixels
        .getAttribute("DimensionOrder")
        .matches("XY.*" + String.join(".*", order.split("")) + ".*")) {
      pixels.setAttribute(
          "DimensionOrder", "XY" + order + "ZCT".replaceAll("[_" + order + "]", ""));
    }
    "XYZCT"
        .chars()
        .forEach(
            axis -> pixels.setAttribute("Size" + (char) axis, String.valueOf(axes.size(axis))));
    pixels.setAttribute(
        "Type", !type.isFloat() ? type.name() : type.width() == 32 ? "float" : "double");
    pixels.setAttribute("BigEndian", "false");
    pixels.removeAttribute("SignificantBits");
    Voxel voxel = header.voxel().inMicrometres();
    double[] steps = {voxel.width(), voxel.height(), voxel.depth()};
    for (int i = 0; i < steps.length; i++) {
      char axis = "XYZ".charAt(i);
      if (steps[i] > 0 && !(Math.abs(step(pixels, axis, "um") / steps[i] - 1) < 1e-9)) {
        pixels.setAttribute("PhysicalSize" + axis, String.valueOf(steps[i]));
        pixels.setAttribute("PhysicalSize" + axis + "Unit", "µm");
      }
    }
    all(pixels, "TiffData").forEach(pixels::removeChild);
    if (text.isEmpty()) {
      for (int c = 0; c < axes.bands() / axes.colours(); c++) {
        Element channel = document.createElementNS(pixels.getNamespaceURI(), "Channel");
        channel.setAttribute("ID", "Channel:0:" + c);
        channel.setAttribute("SamplesPerPixel", String.valueOf(axes.colours()));
        pixels.appendChild(channel);
      }
    }
    Element run = document.createElementNS(pixels.getNamespaceURI(), "TiffData");
    run.setAttribute("IFD", "0");
    run.setAttribute("PlaneCount", String.valueOf(axes.pages()));
    pixels.insertBefore(run, all(pixels, "Plane").stream().findFirst().orElse(null));
    return print(document);
  }

  /** Without a byte order mark or blanks, which may not come before XML's declaration. */
  private static String bare(String text) {
    return text.replace("\uFEFF", "").strip();
  }

  private static String unit(Element pixels, char axis) {
    String unit = pixels.getAttribute("PhysicalSize" + axis + "Unit");
    return unit.isEmpty() ? "um" : unit;
  }

  private static double step(Element pixels, char axis, String unit) {
    String step = pixels.getAttribute("PhysicalSize" + axis);
    return step.isEmpty()
        ? Double.NaN
        : Voxel.convert(Double.parseDouble(step), unit(pixels, axis), unit);
  }

  private static int whole(Element element, String name, int fallback) {
    return element.hasAttribute(name) ? Integer.parseInt(element.getAttribute(name)) : fallback;
  }

  private static List<Element> all(Element parent, String name) {
    NodeList found = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }

  /** With no document type, so that the text can name no other file and expand no entity. */
  private static Document parse(String text) throws IOException {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return builder.parse(new InputSource(new StringReader(bare(text))));
    } catch (ParserConfigurationException | SAXException e) {
      throw new IOException("its OME description is not plain XML", e);
    }
  }

  private static String print(Document document) throws IOException {
    try {
      Transformer transformer = TransformerFactory.newDefaultInstance().newTransformer();
      transformer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
      StringWriter text = new StringWriter().append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
      transformer.transform(new DOMSource(document), new StreamResult(text));
      return text.toString();
    } catch (TransformerException e) {
      throw new IOException(e);
    }
  }
}
