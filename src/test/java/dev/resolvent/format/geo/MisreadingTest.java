package dev.resolvent.format.geo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.geo.layer.CoordinateSystem;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that tempt a wrong reading, and those of map and office programs. A ~ ends a row. */
class MisreadingTest {
  private static final String THREE = "~A,59.42,10.35,950~B,60.71,5.92,700~C,63.18,10.84,880";

  private static byte[] saved(String name) throws IOException {
    try (InputStream file = MisreadingTest.class.getResourceAsStream("saved/" + name)) {
      return file.readAllBytes();
    }
  }

  private static PointTable read(String rows, String spec) {
    return Read.text(rows.replace('~', '\n'), spec);
  }

  private static byte[] zip(String... parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int k = 0; k < parts.length; k += 2) {
        zip.putNextEntry(new ZipEntry(parts[k]));
        zip.write(parts[k + 1].getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static void assertFirst(PointTable points, double longitude, double latitude) {
    assertThat(points.metric()).isEqualTo("great-circle");
    assertThat(new double[] {points.axes()[0][0], points.axes()[1][0]})
        .containsExactly(new double[] {longitude, latitude}, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "footer.xlsx",
        "xls.xls",
        "ods.ods",
        "kml.kml",
        "shapefile.shp.zip",
        "geopackage.gpkg",
        "records.json",
        "polygons.geojson"
      })
  void everyFormatGivesTheSamePoints(String name) throws IOException {
    byte[] file = saved(name);
    PointTable points = Read.file(file, "");
    assertFirst(points, 10.35, 59.42);
    assertThat(points.axes()[1])
        .containsExactly(
            new double[] {59.42, 60.71, 63.18, 58.66, 61.24, 62.07, 60.12}, within(1e-9));
    assertThat(points.weights()).containsExactly(950, 700, 880, 640, 310, 450, 120);
    assertThat(points.names()).startsWith("Alpha", "Bravo");
    Read.refusal(Arrays.copyOf(file, file.length / 2), "");
  }

  @Test
  void workbooksSayWhatTheyLeaveOut() throws IOException {
    PointTable filtered = Read.file(saved("filtered.xlsx"), "");
    assertThat(filtered.weights()).containsExactly(700, 640, 310, 450, 120);
    assertThat(filtered.warnings().toString())
        .contains("2, from row 2 (\"Alpha\")", "\"hidden\" to columns.keep");
    assertThat(Read.file(saved("filtered.xlsx"), "'columns': {'keep': ['hidden']}").count())
        .isEqualTo(7);
    assertThat(Read.file(saved("other-sheet.xlsx"), "").warnings().toString())
        .contains("other sheets (\"Demand\")");
    assertThat(Read.file(saved("strict.xlsx"), "").axes()[0]).containsExactly(0.5, 10, 5, 2);
    assertThat(Read.file(saved("iso-date-cell.xlsx"), "").axes()[0]).containsExactly(0.5, 10, 5, 2);
    Read.refusal(saved("east-asian-date-as-coordinate.xlsx"), "")
        .hasMessageContainingAll("row 2", "is a date");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Breite,Länge~59.5,10.25                                       | 10.25  | 59.5
          Широта;Долгота~59,5;10,25                                     | 10.25  | 59.5
          緯度,経度~59.5,10.25                                           | 10.25  | 59.5
          위도,경도~59.5,10.25                                           | 10.25  | 59.5
          Länge,Breite,lat,lon~120,80,59.5,10.25                        | 10.25  | 59.5
          Latitude (S),Longitude (W)~59.5,10.25                         | -10.25 | -59.5
          Lat N,Long W~59.5,-10.25                                      | -10.25 | 59.5
          lat,lon~°N,°W~59.5,10.25                                      | -10.25 | 59.5
          lat,lon~degrees_north,degrees_east~59.5,10.25                 | 10.25  | 59.5
          lat,a,lon,b~59.5,S,10.25,W                                    | -10.25 | -59.5
          region,lat,lon~South,59.5,10.25                               | 10.25  | 59.5
          Lat,Min,Lon,Min~59,30,-0,15                                   | -0.25  | 59.5
          LatD,LatM,LatS,NS,LonD,LonM,LonS,EW~59,30,36,N,10,15,0,W      | -10.25 | 59.51
          Lat,Min,Lon,Min,w~59,30,10,15,1~59,40,10,50,1~Total,70,20,65,2 | 10.25  | 59.5
          n,lat,lon,w~-,-,-,kg~a,59.5,10.25,1                            | 10.25  | 59.5
          Lat deg,Lon deg,Lat min,Lon min~59,10,30,15                   | 10.25  | 59.5
          Lat/Long,n~"59.5, 10.25",a                                    | 10.25  | 59.5
          lonlat;n~"10,25 59,5";a                                         | 10.25  | 59.5
          GPS,n~"(59.5,10.25)",a                                        | 10.25  | 59.5
          Location,n~"-110.25, 59.5",a                                  | -110.25 | 59.5
          geom,n~POINT Z (10.25 59.5 3),a                               | 10.25  | 59.5
          WKT,n~"POLYGON ((179 0, -177 0, -177 2, 179 2, 179 0))",a     | -179   | 1
          g,n~0101000020E610000000000000008024400000000000C04D40,a      | 10.25  | 59.5
          {"data": [{"at": {"lat": 59.5, "lng": 10.25}}]}               | 10.25  | 59.5
          {"lat": 59.5, "lon": 10.25}~{"lat": 1, "lon": 2}              | 10.25  | 59.5
          {"type": "LineString", "coordinates": [[10, 59], [10.5, 60]]} | 10.25  | 59.5
          """)
  void positionsAreReadInEveryWayThatTheyAreWritten(
      String rows, double longitude, double latitude) {
    assertFirst(read(rows, ""), longitude, latitude);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Sales region,Throughput | Throughput     | Sales region
          Sales rep,Floor         | none           | Floor
          Store turnover,Floor    | Store turnover | Floor
          No of orders,Turnover   | No of orders   | Turnover
          Population density,Demand per week | Demand per week | Population density
          """)
  void aWeightNeedsEvidenceAndOtherNumbersAreNamed(String header, String weight, String named) {
    PointTable points = read("x,y," + header + "~1,2,3,4", "");
    assertThat(points.columns()).containsEntry("weight", weight);
    assertThat(points.warnings()).singleElement().asString().contains(named);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Unfound,0,0,400           | 3 | Rows at 0,0 were left out
          Average,61.10,9.04,843    | 3 | Rows of averages were left out
          Mean,50,9,843             | 4 | may be summaries were counted
          Mean Streets,61.5,9,843   | 4 |
          Summe,,,3                 | 3 | Rows of totals were left out
          Source: survey of 2024    | 3 | Notes below the table were left out
          """)
  void rowsThatAreNoCustomersAreLeftOutWithAWarning(String last, int count, String warning) {
    PointTable points = read("name,lat,lon,demand" + THREE + "~" + last, "");
    assertThat(points.names()).hasSize(count).hasSize(points.weights().length);
    assertThat(points.warnings().toString()).contains(warning == null ? "[]" : warning);
  }

  @Test
  void anOMayBeEastOrWestSoItIsNeverReadInSilence() {
    Read.refusal("Latitud,Longitud\n41.39 N,2.17 E\n40.42 N,3.70 O", "")
        .hasMessageContaining("\"3.70 O\"");
    Read.refusal("n,Coordinates\na,\"41.39 N, 2.17 E\"\nb,\"40.42 N, 3.70 O\"", "");
    Read.refusal("lat,NS,lon,EO\n41.4,N,2.1,E\n40.4,N,3.7,O", "")
        .hasMessageContainingAll("hemisphere \"O\"", "E or W");
    assertThat(read("Latitud,Longitud (O)~33.4,70.6", "").warnings().toString())
        .contains("If it means west, write W");
    assertThat(read("Latitud (º),Longitud (º)~33.4º,70.6º", "").warnings()).isEmpty();
  }

  @Test
  void aRowWithNoPositionAmongTheOthersIsRefusedOrSkipped() {
    String rows = "name,lat,lon~A,1,2~Lost,,~B,3,4~Gone,#N/A,#N/A";
    Read.refusal(rows.replace('~', '\n'), "")
        .hasMessageContainingAll("row 3", "columns.missing to \"skip\"");
    assertThat(read(rows, "'columns': {'missing': 'skip'}").warnings())
        .containsExactly("Rows with no position were left out: 2, from row 3 (\"Lost\").");
    Read.refusal("lat,lon\n1,2\n3x,4", "'columns': {'missing': 'skip'}")
        .hasMessageContaining("\"3x\"");
  }

  /** Does what the first message that offers coordinates says, as a user would. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          X,Y~-110.25,59.5             |
          X,Y,Z~-110.25,59.5,300       |
          X,Y~59.5,-110.25             |
          59.5,-110.25~40.5,-100       |
          x,y,lat,lon~7,8,59.5,-110.25 |
          a,b~59.5,-110.25             | 'columns': {'coordinates': ['a', 'b']}
          a,b~59.5,-110.25             | 'columns': {'coordinates': ['a', 'b']}, 'metric': 'great-circle'
          """)
  void followingTheAdviceGivesTheRightPlace(String rows, String spec) {
    String said;
    try {
      said = read(rows, spec == null ? "" : spec).warnings().toString();
    } catch (InvalidInputException e) {
      said = e.getMessage();
    }
    Matcher advice = Pattern.compile("columns\\.coordinates to (\\[.*?])").matcher(said);
    assertThat(advice.find()).as(said).isTrue();
    boolean globe =
        said.contains("metric to great-circle") || (spec != null && spec.contains("metric"));
    assertFirst(
        read(
            rows,
            "'columns': {'coordinates': "
                + advice.group(1)
                + "}"
                + (globe ? ", 'metric': 'great-circle'" : "")),
        -110.25,
        59.5);
  }

  @Test
  void whereNothingShowsTheOrderNoneIsSuggested() {
    Read.refusal("name,B,L\nA,59.5,10.25", "")
        .hasMessageContaining("east first")
        .hasMessageNotContaining("[");
    assertThat(read("59.5,10.25~60.5,11", "").warnings().toString())
        .contains("the longitude and then the latitude");
    assertThat(read("X,Y,Z~500000,5400000,120~504000,5403000,180", "").warnings().toString())
        .contains("elevation", "[\"X\", \"Y\"]");
  }

  @Test
  void systemsAreKnownByTheirCode() {
    assertThat(List.of(4674, 4612, 4490, 4979, 7844))
        .allMatch(code -> CoordinateSystem.ofCode(code).geographic());
    assertThat(CoordinateSystem.named("http://www.opengis.net/def/crs/EPSG/0/2263").unit())
        .isEqualTo("ft");
    assertFirst(read("X,Y,Z~10.25,59.5,3", "'crs': 'EPSG:4258'"), 10.25, 59.5);
    assertThat(read("g,n~SRID=27700;POINT(10 59),a", "").frame().unit()).isEqualTo("m");
    assertThat(read("x,y~m,m~10.5,59.5", "").frame().unit()).isEqualTo("m");
  }

  @Test
  void aDeclaredEncodingAndASequenceOfFeaturesAreRead() {
    byte[] table =
        "# encoding: windows-1251\nимя,широта,долгота\nЗапад,1,2"
            .getBytes(Charset.forName("windows-1251"));
    assertThat(Read.file(table, "").names()).containsExactly("Запад");
    String feature = "\u001e{\"type\": \"Point\", \"coordinates\": [1, 2]}\n";
    assertThat(Read.text(feature.repeat(3), "").count()).isEqualTo(3);
  }

  @Test
  void xmlAndArchivesKeepToTheUploadAndToTheLimits() throws IOException {
    String kml =
        "<kml><Placemark><name>%s</name><Point><coordinates>1, 2</coordinates></Point></Placemark></kml>";
    assertFirst(Read.file(zip("../doc.kml", kml.formatted("a")), ""), 1, 2);
    Read.refusal("<!DOCTYPE kml [<!ENTITY e 'text'>]>" + kml.formatted("&e;"), "")
        .hasMessageContaining("DOCTYPE");
    Read.refusal(kml.formatted("<a>".repeat(600) + "</a>".repeat(600)), "")
        .hasMessageContaining("not valid KML");
    String cell = "<table-cell value='1' number-columns-repeated='2'/>";
    Read.refusal(
            zip(
                "mimetype",
                "",
                "content.xml",
                "<table><table-row number-rows-repeated='999999999'>"
                    + cell
                    + "</table-row></table>"),
            "")
        .hasMessageContaining("repeated cells");
    Reading small =
        new Reading(
            "points",
            new Input("columns", null),
            null,
            null,
            Set.of(),
            new Limits(1, 99, 1, 2000, 1, 1));
    byte[] large = zip("doc.kml", kml.formatted("a".repeat(3000)));
    assertThatThrownBy(() -> PointFile.read(large, small)).hasMessageContaining("when expanded");
  }
}
