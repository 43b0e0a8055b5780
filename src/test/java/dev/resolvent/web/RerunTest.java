package dev.resolvent.web;

import static dev.resolvent.web.Service.SMALL_JOB;
import static dev.resolvent.web.Service.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.web.Service.Part;
import dev.resolvent.web.Service.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A job's name, its stored request, and running it again. */
class RerunTest {
  private static final String SHRINK =
      "{'name':'<b>é</b>','shape':[2],'terms':[{'function':{'type':'squared-l2','center':[2,-3.5]}},"
          + "{'function':{'type':'l1'}}]}";

  private final Service service = Service.shared();

  private static String json(String singleQuoted) {
    return singleQuoted.replace('\'', '"');
  }

  private static String path(JsonNode job) {
    return "/v1/jobs/" + job.get("id").asString();
  }

  private JsonNode solve(String kind, String request) {
    return service.post("/v1/" + kind + "?wait=60", json(request)).json(200);
  }

  private Reply rerun(JsonNode job, String changes) {
    return service.post(path(job) + "/rerun?wait=60", json(changes));
  }

  private static void assertX(JsonNode job, double... x) {
    assertThat(job.at("/result/x").valueStream().mapToDouble(JsonNode::asDouble).toArray())
        .as(job::toString)
        .containsExactly(x, within(1e-2));
  }

  @Test
  void aJobKeepsItsNameAndItsRequest() {
    JsonNode job = solve("composite", SHRINK);
    assertThat(service.get("/v1/jobs?limit=1").json(200).at("/jobs/0/name").asString())
        .isEqualTo("<b>é</b>");
    assertThat(service.get(path(job) + "/request").text())
        .isEqualTo(json("{'kind':'composite','spec':" + SHRINK + ",'files':{}}"));
    for (String bad : new String[] {"'a\\u0000'", "'" + "a".repeat(201) + "'", "7"}) {
      service
          .post("/v1/composite", json("{'name':" + bad + "}"))
          .assertProblem(400, "name", "Give");
    }
  }

  @Test
  void changesFieldsAndOutlivesTheOldJob() {
    JsonNode old = solve("composite", SHRINK);
    JsonNode next = rerun(old, "{'set':{'terms[1].function.weight':2,'name':null}}").json(200);
    assertX(next, 1, -2.5);
    assertThat(next.get("name").isNull()).isTrue();
    service.send("DELETE", path(old), new byte[0]);
    assertX(
        rerun(next, "{'set':{'terms[1]':null,'terms[0].function.center[1]':4}}").json(200), 2, 4);
    assertX(rerun(next, "{'set':{'shape':[1],'terms[0].function.center':[5]}}").json(200), 4);
  }

  @Test
  void startsWarmUnlessToldNotTo() {
    JsonNode old = solve("composite", SHRINK);
    String noSteps = "{'set':{'solver':{'algorithm':'primal-dual','maxIterations':0}},'warm':%s}";
    assertX(rerun(old, noSteps.formatted(true)).json(200), 1.5, -3);
    assertX(rerun(old, noSteps.formatted(false)).json(200), 0, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "fermat-weber, three-depots",
    "deblur, small-square",
    "composite, lasso",
    "inclusion, matrix-game"
  })
  void servesEveryKind(String kind, String example) throws IOException {
    String request = Files.readString(Path.of("examples", kind, example + ".json"));
    JsonNode old = service.post("/v1/" + kind + "?wait=60", request).json(200);
    JsonNode again = rerun(old, "").json(200);
    assertThat(again.at("/result/status")).as(again::toString).isEqualTo(old.at("/result/status"));
    JsonNode sent = JsonMapper.shared().readTree(request);
    assertThat(service.get(path(again) + "/request").json(200).get("spec").propertyNames())
        .containsExactlyElementsOf(sent.propertyNames());
  }

  @Test
  void filesAreKeptUntilTheirPathIsSet() {
    byte[] file = bytes("x,y\n3,4\n");
    JsonNode old =
        service.postParts("/v1/fermat-weber?wait=60", Part.file("points", file)).json(200);
    JsonNode kept = rerun(old, "{'set':{'name':'kept'}}").json(200);
    String link = service.get(path(kept) + "/request").json(200).at("/files/points").asString();
    Reply fetched = service.get(link.substring(service.url().length()));
    assertThat(fetched.body()).isEqualTo(file);
    assertThat(fetched.header("Content-Disposition")).startsWith("attachment");
    service.get(path(kept) + "/request/psf").assertProblem(404, "", "no file");

    JsonNode inline = rerun(old, "{'set':{'points':[[7,8]]}}").json(200);
    assertX(inline, 7, 8);
    Part other = Part.file("points", bytes("x,y\n1,2\n"));
    assertX(service.postParts(path(inline) + "/rerun?wait=60", other).json(200), 1, 2);
  }

  @Test
  void badChangesAreRefusedByTheirPath() {
    JsonNode old = solve("fermat-weber", SMALL_JOB);
    rerun(old, "{'set':{'weights[1]':-2}}").assertProblem(400, "weights[1]", "at least 0");
    rerun(old, "{'set':{'weights[9]':1}}").assertProblem(400, "weights", "4 entries");
    rerun(old, "{'set':{'weights.x':1}}").assertProblem(400, "weights", "object");
    rerun(old, "{'set':{'a b':1}}").assertProblem(400, "a b", "path");
    rerun(old, "{'set':[1]}").assertProblem(400, "set", "object");
    rerun(old, "{'weights':[1]}").assertProblem(400, "weights", "not a known field");
  }
}
