package dev.resolvent.location;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.problem.Downloaded;
import dev.resolvent.problem.Outcome;
import dev.resolvent.problem.Submission;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class LocationKindTest {
  private static final String FOUR =
      "'points': [[59, 0], [20, 0], [-20, 48], [-20, -48]], 'weights': [5, 5, 13, 13]";

  private static Submission upload(String file, String spec) {
    return new Submission(
        Input.of(Solved.json(spec)), Map.of("points", file.getBytes(UTF_8)), null);
  }

  private static String download(Submission submission, String format) {
    Outcome outcome = Solved.of(submission).outcome();
    return Solved.KIND.downloads().stream()
        .filter(download -> download.format().equals(format))
        .map(download -> new String(Downloaded.bytes(download, submission, outcome), UTF_8))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'weights': [1]                                                     | points is missing
          'points': []                                                       | points is empty
          'points': [1, 2]                                                   | points[0] is 1
          'points': [[0, 0], [1, null]]                                      | points[1][1] is null
          'points': [[0, 0], [1, 0, 2]]                                      | points[1] has 3 entries
          'points': [[0], [1]], 'weights': [2, -1]                           | weights[1] is -1
          'points': [[0], [1]], 'weights': [0, 0]                            | weights has only weights of 0
          'points': [[0], [1]], 'names': ['a']                               | names has 1 entry
          'points': [[0]], 'wieghts': [1]                                    | Did you mean "weights"
          'points': [[0]], 'facilities': 0                                   | facilities is 0
          'points': [[0]], 'columns': {}                                     | columns is for an uploaded file
          'points': [[0]], 'region': {'type': 'l2'}                          | region.type
          'points': [[0]], 'solver': {'sigma': 1}                            | "auto" has no use for it
          'points': [[0]], 'facilities': 2, 'solver': {'algorithm': 'admm'}  | not supported with several facilities
          'points': [[0]], 'facilities': 2, 'solver': {'returnDuals': true}  | solver.returnDuals is not supported
          'points': [[0]], 'metric': 'manhattan', 'solver': {'algorithm': 'weiszfeld'} | solver.algorithm
          'points': [[0, 0], [34, -118.2]], 'metric': 'great-circle'         | points[1] has the latitude -118.2
          'points': [[0, 0, 0]], 'metric': 'great-circle'                    | great-circle needs 2
          'points': [[0, 0]], 'metric': 'great-circle', 'solver': {'x0': [0, 95]} | solver.x0 has the latitude 95
          'points': [[0, 0]], 'metric': 'great-circle', 'region': {'type': 'box'} | region is not supported with the metric great-circle
          """)
  void badRequestsAreRefusedByName(String fields, String message) {
    Submission submission =
        new Submission(Input.of(Solved.json("{" + fields + "}")), Map.of(), null);
    assertThatThrownBy(
            () -> {
              Solved.KIND.memoryBytes(submission);
              Solved.KIND.prepare(submission);
            })
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theExamplesRunAsTheyStand() throws Exception {
    try (Stream<Path> files = Files.list(Path.of("examples/fermat-weber"))) {
      for (Path file : files.toList()) {
        String text = Files.readString(file);
        Solved solved =
            Solved.of(
                file.toString().endsWith(".json") ? Submission.ofJson(text) : upload(text, "{}"));
        assertThat(solved.status())
            .as("%s", file)
            .isEqualTo(
                text.contains("facilities") && !text.contains("candidates")
                    ? "heuristic"
                    : "optimal");
      }
    }
  }

  @Test
  void aNamedAlgorithmReturnsItsLastIterateWithAProvenBound() {
    String solver =
        "'algorithm': 'primal-dual-sum', 'sigma': 0.13, 'tau': 7.6923, 'x0': [44, 0],"
            + " 'maxIterations': 15, 'tolerance': 0";
    Solved solved = Solved.of("{" + FOUR + ", 'solver': {" + solver + "}}");
    assertThat(solved.status()).isEqualTo("iteration-limit");
    assertThat(solved.x()).containsExactly(new double[] {-0.00074339569, 0}, within(1e-10));
    assertThat(solved.number("lowerBound")).isBetween(1746.9, 1747.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan"})
  void aNamedAlgorithmAgreesWithAutoInARegionAndStartsFromItsDuals(String metric) {
    String request =
        "{"
            + FOUR
            + ", 'metric': '"
            + metric
            + "', 'region': {'type': 'l2-ball', 'radius': 9, 'center': [30, 20]}";
    Solved auto = Solved.of(request + "}");
    Input named =
        Input.of(
            Solved.json(
                request
                    + ", 'solver': {'algorithm': 'admm', 'tolerance': 1e-7, 'maxIterations':"
                    + " 9000}}"));
    Solved cold = Solved.of(new Submission(named, Map.of(), null));
    assertThat(cold.status()).isEqualTo("optimal");
    assertThat(cold.objective()).isCloseTo(auto.objective(), within(1e-3));
    assertThat(auto.outcome().duals().length).isEqualTo(5);
    assertThat(Solved.of(new Submission(named, Map.of(), auto.outcome())).number("iterations"))
        .isLessThan(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"euclidean", "manhattan", "great-circle"})
  void aRunStartsAtX0AndAToleranceOfZeroCountsItsSteps(String metric) {
    String request =
        "{"
            + FOUR
            + ", 'metric': '%s', 'solver': {'x0': [44.1, 3.3], 'tolerance': 0, 'maxIterations':"
            + " %d}}";
    assertThat(Solved.of(request.formatted(metric, 0)).x()).containsExactly(44.1, 3.3);
    Solved longer = Solved.of(request.formatted(metric, 100));
    assertThat(longer.status()).isEqualTo("iteration-limit");
    assertThat(longer.number("iterations")).isEqualTo(100);
    assertThat(longer.number("gap")).isLessThan(1e-9);
  }

  @Test
  void aWarmStartFromTheAnswerNeedsNoStep() {
    Input spec = Input.of(Solved.json("{" + FOUR + "}"));
    Solved cold = Solved.of(new Submission(spec, Map.of(), null));
    assertThat(cold.number("iterations")).isPositive();
    assertThat(Solved.of(new Submission(spec, Map.of(), cold.outcome())).number("iterations"))
        .isZero();
  }

  @Test
  void theCsvHasEveryRowAndKeepsFormulasAsText() {
    String file =
        "name,x,y,demand\n=1+1,0,0,9\n+a,3,4,1\n-b,0,1,0\n@c,0,-2,1\n\"d;=e \"\"f\"\"\",0,0,1\n";
    assertThat(download(upload(file, "{}"), "csv").lines())
        .containsExactly(
            "point,name,x,y,weight,facility,distance,facility_x,facility_y,distance_unit,facility_name,demand",
            "0,\"'=1+1\",0,0,9,0,0,0,0,\"\",\"Facility 0\",9",
            "1,\"'+a\",3,4,1,0,5,0,0,\"\",\"Facility 0\",1",
            "2,\"'-b\",0,1,0,0,1,0,0,\"\",\"Facility 0\",0",
            "3,\"'@c\",0,-2,1,0,2,0,0,\"\",\"Facility 0\",1",
            "4,\"d;=e \"\"f\"\"\",0,0,1,0,0,0,0,\"\",\"Facility 0\",1");
  }

  @Test
  void aDownloadedCsvCanBeUploadedAgain() {
    Submission first =
        upload("name,lat,lon,demand\nZürich,47.4,8.5,2\nRome,41.9,12.5,2\nParis,48.9,2.4,3", "{}");
    String csv = download(first, "csv");
    assertThat(csv).startsWith("\uFEFFpoint,name,longitude,latitude");
    assertThat(Solved.of(upload(csv, "{}")).x()).containsExactly(Solved.of(first).x());
  }

  @Test
  void theGeoJsonHasThePointsAndThenTheFacilities() {
    Submission submission =
        upload("city,lat,lon,pop\nA,0,190,5\nB,1,190,1\nC,50,8,2\n", "{'facilities': 2}");
    assertThat(Solved.of(submission).get("columns"))
        .isEqualTo(Map.of("coordinates", List.of("lon", "lat"), "weight", "pop", "name", "city"));
    JsonNode features =
        JsonMapper.shared().readTree(download(submission, "geojson")).path("features");
    JsonNode point = features.get(1).path("properties");
    JsonNode facility = features.get(3 + point.path("facility").intValue());
    assertThat(features.size()).isEqualTo(5);
    assertThat(point.path("name").stringValue()).isEqualTo("B");
    assertThat(point.path("distance").doubleValue()).isCloseTo(111.19508, within(1e-5));
    assertThat(facility.at("/geometry/coordinates").toString()).isEqualTo("[-170.0,0.0]");
    assertThat(facility.at("/properties/role").stringValue()).isEqualTo("facility");
    assertThat(facility.at("/properties/load").doubleValue()).isEqualTo(6);
  }

  @Test
  void geoJsonIsRefusedAboveThreeDimensions() {
    assertThatThrownBy(() -> download(upload("x1,x2,x3,x4\n1,2,3,4", "{}"), "geojson"))
        .hasMessageContaining("Use csv");
  }
}
