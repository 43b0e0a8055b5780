package dev.resolvent.format.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class FormatsTest {
  private static final String TSP =
      "NAME : t\n"
          + "DIMENSION: 2\n"
          + "EDGE_WEIGHT_TYPE : EUC_2D\n"
          + "NODE_COORD_SECTION \n"
          + " 1 3.824e+01\t20.42\n"
          + "2 -5.30 -120.45\n"
          + "EOF\n";

  private static String feature(String geometry, String properties) {
    return "{'type': 'Feature', 'properties': {%s}, 'geometry': %s}"
        .formatted(properties, geometry)
        .replace('\'', '"');
  }

  private static String point(String position, String properties) {
    return feature("{'coordinates': " + position + ", 'type': 'Point'}", properties);
  }

  private static String collection(String... features) {
    return "{\"features\": ["
        + String.join(",\n", features)
        + "], \"type\": \"FeatureCollection\"}";
  }

  private static byte[] workbook(Consumer<Workbook> filler) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      filler.accept(book);
    }
    return bytes.toByteArray();
  }

  private static Worksheet customers(Workbook book, String name) {
    Worksheet sheet = book.newWorksheet(name);
    sheet.value(0, 0, "Customers");
    sheet.value(2, 1, "Lat");
    sheet.value(2, 2, "Lon");
    sheet.value(2, 3, "Demand");
    sheet.value(3, 1, 48.137);
    sheet.value(3, 2, "11,5");
    sheet.value(3, 3, 1.234);
    sheet.style(3, 3).format("[Red]0.00 \"days\"").set();
    return sheet;
  }

  private static byte[] edited(byte[] workbook, String from, String to) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (var entry : Collections.list(in.getEntries())) {
        String xml = new String(in.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8);
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(xml.replace(from, to).getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void tsplibGivesItsMetricAndDemands() {
    assertThat(Read.text(TSP, "").axes())
        .isDeepEqualTo(new double[][] {{38.24, -5.3}, {20.42, -120.45}});
    assertThat(Read.text(TSP.replace("EUC", "MAN"), "").metric()).isEqualTo("manhattan");
    assertThat(
            Read.text(TSP.replace("EOF", "DEMAND_SECTION\n2 7\n1 0\nDEPOT_SECTION\n1\n-1"), "")
                .weights())
        .containsExactly(0, 7);
  }

  @Test
  void tsplibGeoIsLatitudeFirstInDegreesAndMinutes() {
    PointTable sites = Read.text(TSP.replace("EUC_2D", "GEO"), "");
    assertThat(sites.metric()).isEqualTo("great-circle");
    assertThat(sites.axes()[0]).containsExactly(new double[] {20.7, -120.75}, within(1e-12));
    assertThat(sites.axes()[1]).containsExactly(new double[] {38.4, -5.5}, within(1e-12));
  }

  @Test
  void brokenTsplibIsRefusedByLine() {
    Read.refusal(TSP.replace(": 2", ": 3"), "")
        .hasMessageContaining("2 nodes, but its DIMENSION is \"3\"");
    Read.refusal(TSP.replace("-5.30", "-5,30"), "")
        .hasMessageContaining("line 6 has \"-5,30\" in column 2");
    Read.refusal(TSP.replace(" -120.45", ""), "").hasMessageContaining("line 6");
    Read.refusal(TSP.replace("\n2 ", "\n1 "), "").hasMessageContaining("repeats node");
    Read.refusal(TSP.replace("NODE_COORD", "EDGE_WEIGHT"), "")
        .hasMessageContaining("matrix of distances");
  }

  @Test
  void geoJsonTakesPositionsFromGeometryAndWeightsFromProperties() {
    String first =
        point("[8.5, 47.4, 400]", "'id': 1, 'lat': 0, 'lon': 0, 'Name': 'A', 'demand': 2");
    String second =
        feature(
            "{'type': 'MultiPoint', 'coordinates': [[1, 2], [3, 4]]}",
            "'demand': '5', 'Name': null");
    for (String file :
        new String[] {collection(first, second), "\uFEFF// x\n" + first + "\n" + second}) {
      PointTable sites = Read.text(file, "");
      assertThat(sites.metric()).isEqualTo("great-circle");
      assertThat(sites.axes()).isDeepEqualTo(new double[][] {{8.5, 1, 3}, {47.4, 2, 4}});
      assertThat(sites.weights()).containsExactly(2, 5, 5);
      assertThat(sites.names()).containsExactly("A", "", "");
    }
  }

  @Test
  void aProjectedCrsMakesAFlatMap() {
    String file = collection(point("[500000, 5400000]", ""));
    String crs =
        "{\"crs\": {\"type\": \"name\", \"properties\": {\"name\":"
            + " \"urn:ogc:def:crs:EPSG::25832\"}},";
    Read.refusal(file, "").hasMessageContaining("set metric to euclidean");
    assertThat(Read.text(crs + file.substring(1), "").metric()).isEqualTo("euclidean");
    Read.refusal(crs.replace("25832", "4326") + file.substring(1), "")
        .hasMessageContaining("latitude");
  }

  @Test
  void brokenGeoJsonIsRefusedByFeature() {
    String good = point("[1, 2]", "'pop': 3");
    Read.refusal(collection(good, point("[1, 2]", "")), "")
        .hasMessageContaining("feature 2, column \"pop\" is empty");
    Read.refusal(collection(good, feature("null", "")), "")
        .hasMessageContaining("feature 2 has no geometry");
    Read.refusal(collection(feature("{'type': 'Polygon', 'coordinates': [[]]}", "")), "")
        .hasMessageContaining("feature 1 has no geometry");
    Read.refusal(collection(point("[1, 2]", "'pop_max': 3, 'pop_min': 1")), "")
        .hasMessageContaining("columns.weight");
    Read.refusal(collection(good).substring(0, 60), "")
        .hasMessageContaining("not valid JSON at line 1");
    Read.refusal(collection(), "").hasMessageContaining("no features");
    Read.refusal("{\"points\": [[1, 2]]}", "").hasMessageContaining("not GeoJSON");
  }

  @Test
  void aWorkbooksSheetOfPointsIsFound() throws IOException {
    PointTable sites =
        Read.file(
            workbook(
                book -> {
                  book.newWorksheet("Notes").value(0, 0, 2024);
                  customers(book, "Data");
                }),
            "");
    assertThat(sites.axes()).isDeepEqualTo(new double[][] {{11.5}, {48.137}});
    assertThat(sites.weights()).containsExactly(1.234);
    assertThat(sites.columns()).containsEntry("sheet", "Data");
  }

  @Test
  void twoSheetsOfPointsNeedAName() throws IOException {
    byte[] file =
        workbook(
            book -> {
              customers(book, "North");
              customers(book, "South").value(3, 1, -20);
            });
    Read.refusal(file, "").hasMessageContaining("\"North\", \"South\". Name one in columns.sheet");
    assertThat(Read.file(file, "'columns': {'sheet': 'South'}").axes()[1]).containsExactly(-20);
  }

  @Test
  void aNumberThatExcelTurnedIntoADateIsRefused() throws IOException {
    Read.refusal(workbook(book -> customers(book, "Data").style(3, 1).format("d-mmm").set()), "")
        .hasMessageContainingAll("row 4, column \"Lat\"", "is a date");
  }

  @Test
  void damagedAndOversizedWorkbooksAreRefused() throws IOException {
    byte[] file = workbook(book -> customers(book, "Data"));
    Read.refusal(Arrays.copyOf(file, file.length / 2), "").hasMessageContaining("damaged");
    Read.refusal(edited(file, "</sheetData>", "<row"), "").hasMessageContaining("damaged");
    Read.refusal(edited(file, "r=\"D4\"", "r=\"ZZZZZZ4\""), "").hasMessageContaining("damaged");
    Read.refusal(edited(file, "r=\"D4\"", "r = '&#90;ZZZZZ4'"), "").hasMessageContaining("damaged");
    Reading small =
        new Reading(
            "points",
            new Input("columns", null),
            null,
            null,
            Set.of(),
            new Limits(1, 99, 1, 2000, 1, 1));
    assertThatThrownBy(() -> PointFile.read(file, small))
        .extracting("reason")
        .isEqualTo(InvalidInputException.Reason.TOO_LARGE);
  }
}
