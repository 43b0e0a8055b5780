package dev.resolvent.web;

import static dev.resolvent.web.Service.SMALL_JOB;
import static dev.resolvent.web.Service.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.resolvent.job.Spool;
import dev.resolvent.job.run.Meters;
import dev.resolvent.job.store.Database;
import dev.resolvent.web.Service.Reply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.web.bind.annotation.RequestMethod;
import tools.jackson.databind.JsonNode;

/** What goes with any request or reply: compression, tags, a gateway's headers, a broken body. */
class TransportTest {
  private static final String LOCATE = "/v1/fermat-weber?wait=60";

  private final Service service = Service.shared();

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  private Reply postPacked(byte[] body) {
    return service.send("POST", LOCATE, body, "Content-Encoding", "gzip");
  }

  @Test
  void gzipIsTakenWithinTheLimitOnItsExpandedSize() throws IOException {
    byte[] packed = gzip(bytes(SMALL_JOB));
    assertThat(postPacked(packed).json(200).at("/result/status").asString()).isEqualTo("optimal");
    postPacked(Arrays.copyOf(packed, packed.length - 4))
        .assertProblem(400, "Content-Encoding", "whole");
    postPacked(bytes(SMALL_JOB)).assertProblem(400, "Content-Encoding", "gzip");
    postPacked(gzip(new byte[(Service.BODY_MEGABYTES << 20) + 1])).assertProblem(413, "", "bytes");
  }

  @Test
  void largeRepliesAreCompressedOnRequest() throws IOException {
    String path =
        service.submit("{\"points\": [" + "[1, 2],".repeat(999) + "[1, 2]]}") + "/request";
    Reply packed = service.get(path, "Accept-Encoding", "gzip");
    assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
    assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.body())).readAllBytes())
        .isEqualTo(service.get(path).body());
  }

  @Test
  void aReplyThatFailsMidwayDoesNotLookWhole() {
    InputStream broken =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("A test's disk fails.");
          }
        };
    service
        .bean("routeTable", RouteTable.class)
        .add(
            RequestMethod.GET,
            "/broken",
            request -> {
              byte[] start = new byte[200_000];
              new Random(1).nextBytes(start);
              InputStream body = new SequenceInputStream(new ByteArrayInputStream(start), broken);
              return CompletableFuture.completedFuture(
                  Replies.of("text/csv", new Spool(body, 300_000)));
            });
    for (String encoding : List.of("identity", "gzip")) {
      assertThatThrownBy(() -> service.get("/broken", "Accept-Encoding", encoding))
          .hasCauseInstanceOf(IOException.class);
    }
  }

  @Test
  void aJobsLogLineNamesItsOwnerRequestAndTrace() {
    List<Map<String, String>> lines = new CopyOnWriteArrayList<>();
    AppenderBase<ILoggingEvent> log =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            lines.add(event.getMDCPropertyMap());
          }
        };
    log.start();
    Logger logger = (Logger) LoggerFactory.getLogger(Meters.class);
    logger.addAppender(log);
    logger.setLevel(Level.INFO);
    try {
      String trace = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";
      Reply reply = service.post(LOCATE, SMALL_JOB, "X-Request-Id", "r-1", "traceparent", trace);
      assertThat(reply.header("X-Request-Id")).isEqualTo("r-1");
      String id = reply.json(200).get("id").asString();
      var wanted =
          Map.of("jobId", id, "owner", "default", "requestId", "r-1", "traceparent", trace);
      await().until(() -> lines.contains(wanted));
    } finally {
      logger.detachAppender(log);
      logger.setLevel(null);
    }
    assertThat(service.get("/nothing", "X-Request-Id", "a] [b").header("X-Request-Id"))
        .matches("[0-9a-f]{16}");
  }

  @Test
  void aGatewaysBrokenHeadersAreRefusedAndNeverAFault() {
    for (String prefix : List.of("/a%", "/a%zz", "/a b", "/{a}", "/a?b")) {
      service
          .get("/v1/jobs", "X-Forwarded-Prefix", prefix)
          .assertProblem(400, "X-Forwarded-Prefix", "path");
    }
    for (String header : List.of("Prefix", "Host", "Port", "Proto", "For")) {
      for (String value :
          List.of("a%", "[", "a:b", "/a;b", "//a", "/..", "99999999999", "/%ff", ",")) {
        Reply reply = service.get("/v1/jobs?limit=1", "X-Forwarded-" + header, value);
        assertThat(reply.status()).as(header + ": " + value).isIn(200, 400);
      }
    }
  }

  @Test
  void aRetryMaySpellItsRequestAnotherWay() {
    String[] key = {"Idempotency-Key", "spelling"};
    String first = "{\"points\": [[1, 2]], \"solver\": {\"tolerance\": 1, \"returnDuals\": true}}";
    String second =
        "{\"solver\": {\"returnDuals\": true, \"tolerance\": 1.0}, \"metric\": null, \"points\": [[1.0, 2]]}";
    assertThat(service.submit(second, key)).isEqualTo(service.submit(first, key));
  }

  @Test
  void theLatestImageIsOfTheNewestJobThatHasOne() {
    String request =
        "{\"image\": {\"pixels\": [[0.5, 0.5]]}, \"blur\": {\"type\": \"none\"}, \"tvWeight\": 0.1}";
    JsonNode good = service.post("/v1/deblur?wait=60", request).json(200);
    String id = service.post("/v1/deblur?wait=60", request).json(200).get("id").asString();
    service
        .bean("database", Database.class)
        .change(
            sql ->
                sql.sql("update jobs set state = 'failed', outcome_part = null where id = ?")
                    .param(id)
                    .update());
    assertThat(service.get("/v1/jobs/latest/image").header("Content-Disposition"))
        .contains(good.get("id").asString());
  }

  @Test
  void aLongListingIsReadInPiecesAndLosesNoJob() {
    List<String> ids = Stream.generate(() -> service.submit(SMALL_JOB)).limit(28).toList();
    JsonNode page = service.get("/v1/jobs?limit=27").json(200);
    assertThat(page.get("jobs")).hasSize(27);
    assertThat(ids.get(1))
        .endsWith(page.at("/jobs/26/id").asString())
        .endsWith(page.get("nextCursor").asString());
  }
}
