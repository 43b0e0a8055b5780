package dev.resolvent.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.array.NpyWriter;
import dev.resolvent.input.Input;
import dev.resolvent.input.Limits;
import dev.resolvent.problem.Downloaded;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** From a request's files to the downloads, and to the route that only reads them. */
class LocationFilesTest {
  private static final String STORES =
      "store id,Name,Easting,Northing,demand,=note\n"
          + "007,A,500000,5400000,2,-1+1\n"
          + "12,B,500300,5400400,2,1.50\n"
          + "13,Lost,,,5,x\n"
          + "14,C,504000,5400000,1,\n";

  private static Submission sent(String spec, String... files) {
    Map<String, byte[]> parts = new HashMap<>();
    for (int k = 0; k < files.length; k += 2) {
      parts.put(files[k], files[k + 1].getBytes(UTF_8));
    }
    return new Submission(Input.of(Solved.json(spec)), parts, null);
  }

  @Test
  void aMatrixIsOrderedByItsLabels() {
    String points = "name,demand\nNorth,1\nEast,9\n";
    String sites = "name,capacity\nPort,99\nAirport,99\n";
    String sorted = "to,Airport,Port\nEast,7,1\nNorth,2,5\n";
    Submission pivot = sent("{}", "points", points, "candidates", sites, "distances", sorted);
    Input result = Input.of(Solved.of(pivot).outcome().result());
    assertThat((int[]) result.get("chosen").value()).containsExactly(0);
    assertThat(result.get("objective").number()).isCloseTo(14, Offset.offset(1e-9));
    String wrong = sorted.replace("Airport", "Field");
    assertThatThrownBy(
            () -> Solved.of(sent("{}", "points", points, "candidates", sites, "distances", wrong)))
        .hasMessageStartingWith("distances has the label \"Port\" on column 2");
  }

  @Test
  void sitesInAnotherSystemAreRefusedWithAdviceThatWorks() {
    String map = "x,y\n500000,5400000\n500300,5400400\n";
    String degrees = "x,y\n9.001,48.754\n";
    assertThatThrownBy(() -> Solved.of(sent("{}", "points", map, "candidates", degrees)))
        .hasMessageStartingWith("candidates looks like degrees");
    String named = degrees.replace("x,y", "longitude,latitude");
    Solved advised = Solved.of(sent("{'crs': 'EPSG:25832'}", "points", map, "candidates", named));
    assertThat(Input.of(advised.outcome().result()).get("objective").number()).isLessThan(1000);
    assertThatThrownBy(() -> Solved.of(sent("{}", "points", named, "candidates", map)))
        .hasMessageContaining("sites need the points' system");
    assertThatThrownBy(() -> Solved.of(sent("{}", "points", degrees, "candidates", map)))
        .hasMessageStartingWith("candidates is on a flat map");
  }

  /** B is nearer to the old site, which is full. */
  private static Submission plan() {
    return sent(
        "{'crs': 'EPSG:25832', 'columns': {'missing': 'skip'}}",
        "points",
        STORES,
        "existing",
        "name,x,y,capacity\nOld,500000,5400000,2\n",
        "candidates",
        "name,x,y,capacity\nSmall,500300,5400400,1\nNew,503300,5404400,9\n");
  }

  private static byte[] download(Submission sent, Outcome outcome, String route, String format) {
    return Solved.KIND.downloads().stream()
        .filter(download -> download.route().equals(route) && download.format().equals(format))
        .map(download -> Downloaded.bytes(download, sent, outcome))
        .findFirst()
        .orElseThrow();
  }

  private static String text(Submission sent, String route, String format) {
    return new String(download(sent, Solved.of(sent).outcome(), route, format), UTF_8);
  }

  private static JsonNode map(Submission sent, String route) {
    return JsonMapper.shared().readTree(text(sent, route, "geojson"));
  }

  @Test
  void theCsvFollowsThePlanAndKeepsEveryColumn() {
    assertThat(text(plan(), "result", "csv").lines().limit(3))
        .containsExactly(
            "point,name,x,y,weight,facility,distance,facility_x,facility_y,distance_unit,facility_name,"
                + "\"store id\",Name_2,Easting,Northing,demand,\"'=note\"",
            "0,\"A\",500000,5400000,2,0,0,500000,5400000,\"m\",\"Old\",\"007\",\"A\",500000,5400000,2,\"'-1+1\"",
            "1,\"B\",500300,5400400,2,1,5000,503300,5404400,\"m\",\"New\",12,\"B\",500300,5400400,2,\"1.50\"");
    assertThat(text(plan(), "facilities", "csv").lines().limit(2))
        .containsExactly(
            "\uFEFFfacility,name,x,y,kind,candidate,points,load,demand_served,capacity,cost,mean_distance,"
                + "longest_distance,distance_unit",
            "0,\"Old\",500000,5400000,\"existing\",\"\",1,2,2,2,0,0,0,\"m\"");
  }

  @Test
  void theWorkbookIsTheUsersOwnTableWithEveryRow() throws IOException {
    byte[] file = download(plan(), Solved.of(plan()).outcome(), "result", "xlsx");
    try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(file))) {
      assertThat(
              book.getFirstSheet().read().stream()
                  .limit(4)
                  .map(
                      row ->
                          row.stream()
                              .filter(Objects::nonNull)
                              .map(Cell::getText)
                              .collect(Collectors.joining("|"))))
          .containsExactly(
              "store id|Name|Easting|Northing|demand|=note|facility|facility_name|distance (m)",
              "007|A|500000|5400000|2|-1+1|0|Old|0.0",
              "12|B|500300|5400400|2|1.50|1|New|5000.0",
              "13|Lost|5|x");
      assertThat(book.findSheet("Facilities").orElseThrow().read()).hasSize(3);
    }
  }

  @Test
  void aStatedSystemPutsMapsInDegrees() {
    JsonNode points = map(plan(), "result");
    assertThat(points.has("crs")).isFalse();
    assertThat(points.at("/features/0/geometry/coordinates/0").doubleValue())
        .isCloseTo(9, within(1e-7));
    assertThat(points.at("/features/0/geometry/coordinates/1").doubleValue())
        .isCloseTo(48.753013, within(1e-6));
    assertThat(points.at("/features/0/properties/store id").stringValue()).isEqualTo("007");
    assertThat(map(plan(), "lines").at("/features/1/geometry/coordinates/1"))
        .isEqualTo(points.at("/features/4/geometry/coordinates"));
  }

  @Test
  void sitesInDegreesAreConvertedToThePointsSystemOrRefused() {
    String[] files = {"points", "x,y\n500000,5400000\n", "candidates", "lat,lon\n48.753013,9\n"};
    assertThat(Solved.of(sent("{'crs': 'EPSG:25832'}", files)).objective()).isLessThan(0.1);
    assertThatThrownBy(() -> Solved.of(sent("{}", files)))
        .hasMessageContainingAll("candidates is in EPSG:4326", "in crs");
    assertThatThrownBy(() -> Solved.of(sent("{}", "points", "x,y\n1,2", "existing", "a,b\n1,2")))
        .hasMessageStartingWith("existing has no columns")
        .hasMessageContaining("existingColumns.coordinates");
  }

  @Test
  void aMatrixInAFileGoesWithPointsThatHaveNoCoordinates() {
    Submission sent =
        sent("{}", "points", "town,demand\nA,1\nB,10\n", "distances", ",East,West\nA,1,9\nB,4,2\n");
    assertThat(text(sent, "result", "csv")).contains("1,\"B\",10,0,2,");
    assertThatThrownBy(() -> map(sent, "lines")).hasMessageContaining("needs the coordinates");
  }

  @Test
  void theIdsBesideAMatrixDoNotPassForASite() {
    String rows = ",East,West\n1,5,9\n2,7,2\n3,1,3\n";
    for (String corner : new String[] {"id", "Customer ID", "origin_id", "InputID"}) {
      assertThat(Solved.of(sent("{}", "distances", corner + rows)).objective()).isEqualTo(13);
    }
    assertThat(Solved.of(sent("{}", "distances", "Madrid" + rows)).get("warnings").toString())
        .contains("counts up like row numbers");
  }

  @Test
  void withNoNewFacilityOnlyTheExistingOnesNeedACapacity() {
    String points = "x,y\n0,0\n1,0\n";
    String spec = "{'existing': [[0, 0], [5, 0]], 'capacity': [1, 1], 'facilities': 0}";
    assertThat(Solved.of(sent(spec, "points", points)).objective()).isCloseTo(4, within(1e-9));
    String sites = "x,y,capacity\n0,0,1\n5,0,1\n";
    Solved filed = Solved.of(sent("{'facilities': 0}", "points", points, "existing", sites));
    assertThat(filed.get("warnings").toString()).doesNotContain("Only some sites");
  }

  @Test
  void coordinatesAndWeightsThatEndInZeroComeBackAsNumbers() {
    JsonNode own =
        map(sent("{}", "points", "lat,lon,demand\n41.90,12.500,7.50\n"), "result")
            .at("/features/0/properties");
    assertThat(own.get("lat").isNumber()).isTrue();
    assertThat(own.get("lon").isNumber()).isTrue();
    assertThat(own.get("demand").isNumber()).isTrue();
  }

  @Test
  void aResultOfTheFirstReleaseDownloadsAsItWasRead() {
    Submission sent =
        sent("{}", "points", "name,Lat,Lon (W),Sales region\nA,40.5,90.5,4\nB,0,0,1\n");
    Map<String, Object> stored =
        Solved.json(
            "{'metric': 'great-circle', 'loads': [5], 'columns': {'coordinates': ['Lon (W)', 'Lat'],"
                + " 'weight': 'Sales region', 'name': 'name'}}");
    Outcome outcome = new Outcome(stored, new double[] {90.5, 40.5}, new double[0][]);
    assertThat(new String(download(sent, outcome, "result", "csv"), UTF_8))
        .contains("0,\"A\",90.5,40.5,4,0,0,", "1,\"B\",0,0,1,0,");
  }

  @Test
  void pointsMayBeAnArray() {
    double[] values = {0, 0, 3, 4, 6, Double.NaN};
    Function<Integer, Submission> rows =
        count ->
            new Submission(
                Input.of(Map.of()),
                Map.of("points", NpyWriter.bytes(new int[] {count, 2}, i -> values[i])),
                null);
    assertThat(Solved.of(rows.apply(2)).objective()).isCloseTo(5, within(1e-9));
    assertThatThrownBy(() -> Solved.of(rows.apply(3)))
        .hasMessageStartingWith("points[2][1] is NaN");
  }

  @Test
  void theEstimateCountsEveryCoordinateOfAWideTable() {
    String header =
        IntStream.rangeClosed(1, 200).mapToObj(k -> "x" + k).collect(Collectors.joining(","));
    String file = header + ("\n1" + ",2".repeat(199)).repeat(2000);
    long narrow = Solved.KIND.memoryBytes(sent("{}", "points", file.replace("x", "c")));
    assertThat(Solved.KIND.memoryBytes(sent("{}", "points", file)) - narrow)
        .isGreaterThan(40L * 2000 * 200);
  }

  @Test
  void readingShowsTheColumnsEvenOfAFileThatIsRefused() {
    Input none = Input.of(Map.of());
    Input read = Input.of(Preview.of(plan(), none, Limits.DEFAULT));
    assertThat(read.get("points").get("count").value()).isEqualTo(3);
    assertThat(read.get("candidates").get("capacity").value()).isEqualTo("capacity");
    assertThat(read.get("unit").value()).isEqualTo("m");
    Input refused =
        Input.of(Preview.of(sent("{}", "points", STORES), none, Limits.DEFAULT)).get("points");
    assertThat(refused.get("refusal").text()).contains("row 4", "columns.missing");
    assertThat(refused.get("header").size()).isEqualTo(6);
  }
}
