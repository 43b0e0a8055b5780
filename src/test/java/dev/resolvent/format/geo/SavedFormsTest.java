package dev.resolvent.format.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.InvalidInputException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One table, saved in many ways. In the tables of cases, a slash ends a row. */
class SavedFormsTest {
  private static final String ROWS =
      "Café,1200.5,-3.25,1500\nSüd,40,7000.125,20.5\nWest,-15,8,1234567\n";
  private static final String CLEAN = "name,x,y,demand\n" + ROWS;
  private static final String GERMAN = CLEAN.replace(',', ';').replace('.', ',');

  static Stream<String> forms() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,,\n"),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace(",", " ,  "),
        CLEAN.replace(",", "\u00a0,\u200b"),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '|'),
        CLEAN.replace(",", "   "),
        CLEAN.toUpperCase(Locale.ROOT),
        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
        CLEAN.replace("Süd", "\"Süd,\n\"\"Ost\"\"; 3\""),
        CLEAN.replace("Süd", "S\0d"),
        CLEAN.replace("-3.25", "−3.25").replace("-15", "(15)").replace("20.5", "+2.05E1"),
        CLEAN.replace("-15", "15-").replace("1500", "$1500").replace(",40", ",=\"40\""),
        CLEAN.replace("1500", "\"1,500\"").replace("1234567", "\"1,234,567\""),
        CLEAN.replace("1500", "1'500").replace("1234567", "\"12,34,567\""),
        CLEAN + "\u001a",
        CLEAN + "Total,,,1236087.5\n",
        CLEAN + "Total,1225.5,7004.875,1236087.5\n",
        CLEAN.replace("West", "name,x,y,demand\nWest"),
        CLEAN.replace("West", "Total").replace("Café", "Long X"),
        CLEAN.replace("name,x,y,demand", "Customer Name,X (m),Y (m),Total demand [t]"),
        CLEAN.replace("name,x,y,demand", "#,POINT_X,POINT_Y,pop2020"),
        GERMAN,
        GERMAN.replace(';', '\t'),
        GERMAN
            .replace("1500", "1.500")
            .replace("1200,5", "1.200,5")
            .replace("1234567", "1.234.567"),
        GERMAN.replace("1500", "1 500").replace("1234567", "1\u202f234\u00a0567 €"),
        GERMAN.replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
        "sep=;\r\n" + GERMAN,
        "\"sep=,\"\n" + CLEAN,
        "sep=~\n" + CLEAN.replace(',', '~'),
        "Customers\n\n" + CLEAN,
        "Customers by x, y\nExported,2024,,\n" + CLEAN,
        "# exported\n" + CLEAN.replace("West", "# the west\nWest"),
        "demand,y,id,x\n1500,-3.25,7,1200.5\n20.5,7000.125,9,40\n1234567,8,12,-15",
        ",zip,x,y,z score,Order No,qty\n"
            + "0,10115,1200.5,-3.25,1,5,1500\n"
            + "1,80331,40,7000.125,2,6,20.5\n"
            + "2,20095,-15,8,0,9,1234567");
  }

  private static void assertClean(PointTable sites) {
    assertThat(sites.axes())
        .isDeepEqualTo(new double[][] {{1200.5, 40, -15}, {-3.25, 7000.125, 8}});
    assertThat(sites.weights()).containsExactly(1500, 20.5, 1234567);
    assertThat(sites.metric()).isEqualTo("euclidean");
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanTable(String form) {
    assertClean(Read.text(form, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void aByteOrderMarkNamesTheEncoding(String charset) {
    PointTable sites = Read.file(("\uFEFF" + GERMAN).getBytes(Charset.forName(charset)), "");
    assertClean(sites);
    assertThat(sites.names()).containsExactly("Café", "Süd", "West");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void anEncodingWithoutAMarkIsRecognised(String charset) {
    PointTable sites = Read.file(CLEAN.getBytes(Charset.forName(charset)), "");
    assertClean(sites);
    assertThat(sites.names()).containsExactly("Café", "Süd", "West");
  }

  @Test
  void anotherCodePageIsReadWithAWarningOrByName() {
    byte[] file = CLEAN.replace("West", "Запад").getBytes(Charset.forName("windows-1251"));
    assertClean(Read.file(file, ""));
    assertThat(Read.file(file, "").warnings())
        .singleElement()
        .asString()
        .contains("columns.encoding");
    assertThat(Read.file(file, "'columns': {'encoding': 'windows-1251'}").names())
        .contains("Запад");
  }

  @Test
  void withoutAHeaderPositionsSettleIt() {
    Read.refusal(ROWS, "").hasMessageContainingAll("no header", "\"coordinates\"");
    assertClean(Read.text(ROWS, "'columns': {'weight': '4'}"));
    assertClean(Read.text("Customers\n" + ROWS, "'columns': {'coordinates': [2, 3], 'weight': 4}"));
    assertClean(
        Read.text(
            "As of,2024\nwho,a,b,c\n" + ROWS,
            "'columns': {'coordinates': ['A', 'b'], 'weight': 'c'}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1.5,2/4,8                                |                            | euclidean    | 1.5    | 2
          1,5;2/4;8                                |                            | euclidean    | 1.5    | 2
          1,5 2,5/4,5 8                            |                            | euclidean    | 1.5    | 2.5
          A,1.5,2/B,4,8                            |                            | euclidean    | 1.5    | 2
          34.1,-118.2/40.7,-74                     | 'metric': 'great-circle'   | great-circle | -118.2 | 34.1
          LAT;Lng/48,137;11,575                    |                            | great-circle | 11.575 | 48.137
          Latitude;Longitude/48.137;11.575         |                            | great-circle | 11.575 | 48.137
          lat,long/48.5° S,11.25 W                 |                            | great-circle | -11.25 | -48.5
          lat;lon/48°30'36"N;E 11° 15′             |                            | great-circle | 11.25  | 48.51
          lat,lon/1,2                              | 'metric': 'manhattan'      | manhattan    | 2      | 1
          lat,lon,x,y/1,2,3,4 | 'columns': {'coordinates': ['lat', 'lon']}      | great-circle | 2      | 1
          x;y/1.234;5.678                          | 'columns': {'decimal': ','} | euclidean   | 1234   | 5678
          x;y/1.234;5.678/2.5;1                    |                            | euclidean    | 1.234  | 5.678
          x;y/1,234;5,678                          |                            | euclidean    | 1.234  | 5.678
          """)
  void coordinatesAndMetricAreFound(String table, String spec, String metric, double x, double y) {
    PointTable sites = Read.text(table.replace('/', '\n'), spec == null ? "" : spec);
    assertThat(sites.metric()).isEqualTo(metric);
    assertThat(new double[] {sites.axes()[0][0], sites.axes()[1][0]})
        .containsExactly(new double[] {x, y}, within(1e-13));
    assertThat(sites.weights()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          x,y/1,2//3,                   | row 4, column "y" is empty
          x,y,weight/1,2,3/3,4          | row 3, column "weight" is empty
          x,y,weight/1,2,/3,4,          | row 2, column "weight" is empty
          x,y/1,2/NaN,4                 | row 3, column "x": "NaN" is not a number
          x,y/1,2/3d,4                  | row 3, column "x": "3d" is not a number
          x,y/1,1e999                   | row 2, column "y": "1e999" is out of range
          x,y,pop/1,2,-3                | row 2, column "pop": "-3" is a negative weight
          lon,lat/34,-118.2             | row 2, column "lat": "-118.2" has the latitude
          lat,lon/48 E,11 N             | is not a number
          x,y/1,5,2,5                   | row 2 has 4 cells, but the table has 2 columns
          x;y/1,5;2/2.5;3               | row 3, column "x": "2.5" does not fit the decimal mark
          x;y/1.234;5.678               | Set columns.decimal
          x,y,w/1,2,"1,234"             | Set columns.decimal
          x,y,name/1,2,a/3,4,"b/5,6,c   | quotation mark after row 2
          x,y,demand,population/1,2,3,4 | "demand", "population". Name one in columns.weight
          x,y,lat,lon/1,2,3,4           | columns.coordinates
          x,x,y/1,2,3                   | several columns for one coordinate
          id,x,age/1,2,3                | the one that runs east first
          id,zip,sales/1,2,3            | no columns named x and y
          1,5/2,9/3,4                   | a weight or an id
          1.5,/4,                       | no header
          1.5,/4,8                      | row 1, column "2" is empty
          x,y                           | has no rows
          /                             | is empty
          """)
  void whatIsUnreadableOrAmbiguousIsRefusedWithItsCause(String table, String message) {
    Read.refusal(table.replace('/', '\n'), "").hasMessageContaining(message);
  }

  @Test
  void theColumnsSettingIsChecked() {
    Read.refusal(CLEAN, "'columns': {'weight': 'demnad'}")
        .hasMessageContaining("Did you mean \"demand\"");
    Read.refusal(CLEAN, "'columns': {'coordinates': ['x', 'x']}")
        .hasMessageContaining("coordinates[1]");
    Read.refusal(CLEAN, "'columns': {'encoding': 'no such'}")
        .hasMessageContaining("columns.encoding");
    Read.refusal("10,20\n30,40", "'metric': 'great-circle'")
        .hasMessageContaining("Either could be the longitude");
    assertThat(Read.text(CLEAN, "'columns': {'weight': 'none'}").weights()).isNull();
  }

  @Test
  void idsAreNeverUsedAndOtherNumbersAreMentioned() {
    PointTable sites = Read.text("demand_id,x,y,z,floor\n7,1,2,3,4", "");
    assertThat(sites.columns())
        .containsEntry("coordinates", List.of("x", "y", "z"))
        .containsEntry("weight", "none");
    assertThat(sites.warnings()).singleElement().asString().contains("(\"floor\")");
  }

  @Test
  void aMarkShownLateInALongFileSettlesItsFirstRows() {
    PointTable sites = Read.text("x;y\n" + "1.234;5\n".repeat(1000) + "1.234,5;5", "");
    assertThat(sites.axes()[0]).startsWith(1234).endsWith(1234.5).hasSize(1001);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\u0089PNG\r\n\u001a\n\0\0\0\rIHDR\0\0",
        "<?xml version=\"1.0\"?>\n<kml/>",
        "%PDF-1.7",
        "[[1, 2]]"
      })
  void otherFilesAreOfAnUnknownType(String file) {
    Read.refusal(file, "")
        .extracting("reason")
        .isEqualTo(InvalidInputException.Reason.UNKNOWN_FILE_TYPE);
  }
}
