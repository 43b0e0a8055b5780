package dev.resolvent.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.web.Service.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;

class ApiDescriptionTest {
  private static final Path FILE = Path.of("openapi.yaml");

  private final Service service = Service.shared();
  private final JsonNode api = service.get("/v3/api-docs").json(200);

  @Test
  void theFileIsWhatIsServed() throws IOException {
    String served = service.get("/v3/api-docs.yaml", "X-Forwarded-Host", "localhost:8080").text();
    if (Boolean.getBoolean("openapi.write")) {
      Files.writeString(FILE, served);
    }
    assertThat(Files.readAllLines(FILE))
        .withFailMessage(
            "openapi.yaml differs from what is served. Regenerate it with:"
                + " ./mvnw test -Dtest=ApiDescriptionTest -Dopenapi.write=true")
        .isEqualTo(served.lines().toList());
  }

  @Test
  void describesExactlyTheRoutesThatExist() {
    Set<String> mapped = new TreeSet<>();
    service
        .bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
        .getHandlerMethods()
        .keySet()
        .forEach(
            route -> {
              for (var method : route.getMethodsCondition().getMethods()) {
                route.getPatternValues().forEach(path -> mapped.add(method + " " + path));
              }
            });
    mapped.removeIf(route -> !route.contains(" /v1/"));
    assertThat(routes()).containsExactlyInAnyOrderElementsOf(mapped);
  }

  @Test
  void everyExampleRunsAsItStands() {
    for (String route : routes()) {
      String path = route.split(" ")[1];
      JsonNode body = api.get("paths").get(path).at("/post/requestBody/content/application~1json");
      if (!body.isMissingNode()) {
        assertThat(body.get("examples")).as(route).isNotEmpty();
        body.get("examples").forEach(example -> assertTaken(path, example.get("value").toString()));
      }
    }
    String id = api.at("/components/parameters/id/example").asString();
    // In alphabetical order backwards, so that DELETE comes last.
    for (String route : new TreeSet<>(routes()).descendingSet()) {
      String[] words = route.replace("{id}", id).split(" ");
      if (route.matches("(GET|\\w+ /v1/jobs/).*") && !route.matches(".*(rerun|\\{part})")) {
        Reply reply = service.send(words[0], words[1], new byte[0]);
        assertThat(reply.status()).as(route + ": " + reply.text()).isIn(200, 204);
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> everyCatalogEntryHasAnExampleThatRuns() {
    JsonNode catalog = service.get("/v1/catalog").json(200);
    return Stream.of("functions", "sets", "operators", "monotoneOperators", "algorithms")
        .peek(section -> assertThat(catalog.get(section)).as(section).isNotEmpty())
        .flatMap(section -> catalog.get(section).valueStream())
        .map(
            entry ->
                DynamicTest.dynamicTest(
                    entry.get("name").asString(),
                    () -> {
                      String example = entry.get("example").toString();
                      assertThat(entry.get("formula").asString()).isNotBlank();
                      assertThat(example).contains(entry.get("name").toString());
                      assertRuns("/v1/" + entry.get("kind").asString(), example);
                    }));
  }

  @Test
  void servesTheExamplesThatTheCatalogLists() throws IOException {
    JsonNode examples = service.get("/v1/catalog").json(200).get("examples");
    assertThat(examples.valueStream().map(example -> example.get("kind").asString()).distinct())
        .hasSameSizeAs(api.at("/components/schemas/JobKind/enum"));
    for (JsonNode example : examples) {
      String path = example.get("url").asString().substring(service.url().length());
      assertThat(service.get(path).text()).isEqualTo(Files.readString(Path.of("." + path)));
    }
  }

  private void assertTaken(String path, String request) {
    if (path.endsWith("/rerun")) {
      assertRuns("/v1/fermat-weber", Service.SMALL_JOB);
      assertRuns(path.replace("{id}", "latest"), request);
    } else if (path.matches("/v1/[^/]+")) {
      assertRuns(path, request);
    } else {
      assertThat(service.post(path, request).status()).as(path).isIn(200, 400);
    }
  }

  private void assertRuns(String path, String request) {
    JsonNode job = service.post(path + "?wait=60", request).json(200);
    assertThat(job.at("/result/status").asString()).as(job::toString).isIn("optimal", "heuristic");
    assertDescribed(job, "Job");
    assertDescribed(job.get("links"), "JobLinks");
    assertDescribed(job.get("result"), "Result");
    assertDescribed(job.get("progress"), "Sample");
  }

  private void assertDescribed(JsonNode value, String schema) {
    assertThat(value.propertyNames())
        .isSubsetOf(api.at("/components/schemas/" + schema + "/properties").propertyNames());
  }

  private List<String> routes() {
    List<String> routes = new ArrayList<>();
    for (var path : api.get("paths").properties()) {
      path.getValue().propertyNames().stream()
          .filter(method -> !method.equals("parameters"))
          .forEach(method -> routes.add(method.toUpperCase(Locale.ROOT) + " " + path.getKey()));
    }
    // It stands for the routes of single downloads, and has no mapping of its own.
    assertThat(routes.remove("GET /v1/jobs/{id}/{download}")).isTrue();
    return routes;
  }
}
