package dev.resolvent.web;

import static dev.resolvent.web.Service.LONG_JOB;
import static dev.resolvent.web.Service.SMALL_JOB;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.web.Service.Reply;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class JobRoutesTest {
  private final Service service = Service.shared();

  @Test
  void submitsWaitsReadsAndDeletes() {
    Reply accepted = service.post("/v1/fermat-weber", SMALL_JOB);
    String path = "/v1/jobs/" + accepted.json(202).get("id").asString();
    assertThat(accepted.header("Location")).isEqualTo(service.url() + path);

    JsonNode job = service.get(path + "?wait=60").json(200);
    assertThat(job.propertyNames())
        .containsExactly(
            "id kind name state createdAt startedAt finishedAt progress result error waiting links"
                .split(" "));
    assertThat(job.get("state").asString()).isEqualTo("succeeded");
    assertThat(job.at("/links/result").asString()).isEqualTo(service.url() + path + "/result");
    assertThat(service.get(path + "/result").json(200).get("objective").asDouble())
        .isBetween(1747 - 1e-5, 1747 + 1e-5);
    assertThat(service.get(path + "/history").json(200).get("samples")).isNotEmpty();
    assertThat(service.get("/v1/jobs/latest").json(200).get("id")).isEqualTo(job.get("id"));

    assertThat(service.send("DELETE", path, new byte[0]).status()).isEqualTo(204);
    service.get(path).assertProblem(404, "", "no job");
    service.get(path + "/events", "Accept", "text/event-stream").assertProblem(404, "", "no job");
  }

  @Test
  void aWaitThatRunsOutIsAcceptedAndCancellingEndsTheJob() {
    JsonNode job = service.post("/v1/fermat-weber?wait=0.2", LONG_JOB).json(202);
    String path = "/v1/jobs/" + job.get("id").asString();
    service.get(path + "/result").assertProblem(409, "", "result");
    assertThat(service.post(path + "/cancel", "").json(200).get("state").asString())
        .isEqualTo("cancelled");
  }

  @Test
  void listsInPagesNewestFirst() {
    String older = service.submit(SMALL_JOB);
    String newer = service.submit(SMALL_JOB);
    JsonNode first = service.get("/v1/jobs?state=&kind=fermat-weber&limit=1&cursor=").json(200);
    JsonNode second =
        service.get("/v1/jobs?limit=1&cursor=" + first.get("nextCursor").asString()).json(200);
    assertThat(newer).endsWith("/" + first.at("/jobs/0/id").asString());
    assertThat(older).endsWith("/" + second.at("/jobs/0/id").asString());
  }

  @Test
  void anIdempotencyKeyNamesOneJob() {
    String[] key = {"Idempotency-Key", "order-7"};
    assertThat(service.submit(SMALL_JOB, key)).isEqualTo(service.submit(SMALL_JOB, key));
    service.post("/v1/fermat-weber", LONG_JOB, key).assertProblem(409, "", "Idempotency-Key");
  }

  @Test
  void linksFollowTheGateway() {
    String[] forwarded = {
      "X-Forwarded-Proto", "https", "X-Forwarded-Host", "api.example", "X-Forwarded-Prefix", "/opt"
    };
    Reply reply = service.post("/v1/fermat-weber?wait=60", SMALL_JOB, forwarded);
    assertThat(reply.header("Location"))
        .startsWith("https://api.example/opt/v1/jobs/")
        .isEqualTo(reply.json(200).at("/links/self").asString());
    assertThat(service.get("/v3/api-docs", forwarded).json(200).at("/servers/0/url").asString())
        .isEqualTo("https://api.example/opt");
    assertThat(service.get("/swagger-ui.html", forwarded).header("Location"))
        .endsWith("/opt/swagger-ui/index.html");
  }

  @Test
  void waitsAndStreamsHoldNoRequestThread() {
    int many = 2 * Service.REQUEST_THREADS;
    String path = service.submit(LONG_JOB);
    List<CompletableFuture<Reply>> waits =
        Stream.generate(() -> service.sendAsync(service.request(path + "?wait=80")))
            .limit(many)
            .toList();
    List<Iterator<String>> streams = Stream.generate(() -> openEvents(path)).limit(many).toList();
    streams.forEach(lines -> assertThat(lines.next()).isEqualTo("event:progress"));
    assertThat(waits).noneMatch(CompletableFuture::isDone);

    service.post(path + "/cancel", "").json(200);

    for (CompletableFuture<Reply> wait : waits) {
      assertThat(wait.join().json(200).get("state").asString()).isEqualTo("cancelled");
    }
    streams.forEach(
        lines -> assertThat(rest(lines)).containsPattern("event:job\ndata:.*cancelled"));
  }

  @Test
  void aStreamEndsWithAProblemWhenItsJobIsDeleted() {
    String path = service.submit(LONG_JOB);
    Iterator<String> lines = openEvents(path);
    service.send("DELETE", path, new byte[0]);
    assertThat(rest(lines)).containsPattern("event:problem\ndata:.*404");
  }

  @Test
  void anEndedJobsStreamIsThatJob() {
    String path = service.submit(SMALL_JOB);
    service.get(path + "?wait=60");
    assertThat(service.get(path + "/events").text())
        .matches("event:job\ndata: ?\\{.*optimal.*}\n\n");
  }

  private Iterator<String> openEvents(String path) {
    HttpResponse<Stream<String>> reply =
        Service.HTTP
            .sendAsync(service.request(path + "/events").build(), BodyHandlers.ofLines())
            .join();
    assertThat(reply.headers().firstValue("Content-Type").orElse(""))
        .startsWith("text/event-stream");
    return reply.body().iterator();
  }

  private static String rest(Iterator<String> lines) {
    StringBuilder text = new StringBuilder();
    lines.forEachRemaining(line -> text.append(line).append('\n'));
    return text.toString();
  }
}
