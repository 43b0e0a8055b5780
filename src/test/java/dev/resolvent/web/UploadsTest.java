package dev.resolvent.web;

import static dev.resolvent.web.Service.SMALL_JOB;
import static dev.resolvent.web.Service.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.web.Service.Part;
import dev.resolvent.web.Service.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadsTest {
  private static final String LOCATE = "/v1/fermat-weber?wait=60";
  private static final byte[] TABLE = bytes("x,y,weight\n59,0,5\n20,0,5\n-20,48,13\n-20,-48,13\n");

  private final Service service = Service.shared();

  private static void assertSolved(Reply reply) {
    assertThat(reply.json(200).at("/result/objective").asDouble()).isBetween(1746.999, 1747.001);
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/x-www-form-urlencoded", "Application/JSON; charset=utf-8"})
  void readsJsonAsCurlLabelsIt(String type) {
    assertSolved(service.send("POST", LOCATE, bytes(SMALL_JOB), "Content-Type", type));
  }

  @Test
  void readsJsonAsPowerShellSavesIt() {
    assertSolved(service.send("POST", LOCATE, SMALL_JOB.getBytes(StandardCharsets.UTF_16)));
  }

  @Test
  void aTableIsThePointsPart() {
    assertSolved(service.send("POST", LOCATE, TABLE, "Content-Type", "text/csv"));
    service.send("POST", LOCATE, TABLE).assertProblem(400, "", "add a Content-Type", "text/csv");
  }

  @Test
  void refusesOtherTypesAndEncodings() {
    service
        .send("POST", LOCATE, bytes(SMALL_JOB), "Content-Type", "text/plain")
        .assertProblem(415, "Content-Type", "text/plain", "application/json");
    service
        .post(LOCATE, SMALL_JOB, "Content-Encoding", "br")
        .assertProblem(415, "Content-Encoding", "uncompressed");
  }

  @Test
  void specIsJsonWhateverItsPartDeclares() {
    String padded = SMALL_JOB + " ".repeat(3 << 20);
    assertSolved(service.postParts(LOCATE, Part.field("spec", padded)));
    String head = "name=spec; filename=\"spec.txt\"\r\nContent-Type: text/plain; charset=latin1";
    assertSolved(service.postParts(LOCATE, new Part(head, bytes(SMALL_JOB))));
  }

  @Test
  void aBlankFormFieldIsLeftOut() {
    assertSolved(service.postParts(LOCATE, Part.file("points", TABLE), Part.field("spec", "")));
    assertSolved(
        service.postParts(LOCATE, Part.field("points", ""), Part.field("spec", SMALL_JOB)));
  }

  @Test
  void readsMixedMultipartToo() {
    String body = "--m\r\nContent-Disposition: form-data; name=spec\r\n\r\n%s\r\n--m--\r\n";
    String[] type = {"Content-Type", "multipart/mixed; boundary=m"};
    assertSolved(service.send("POST", LOCATE, bytes(body.formatted(SMALL_JOB)), type));
  }

  @Test
  void refusesPartsByName() {
    Part points = Part.file("points", TABLE);
    service.postParts(LOCATE, Part.file("point", TABLE)).assertProblem(400, "point", "\"points\"?");
    service.postParts(LOCATE, points, points).assertProblem(400, "points", "twice");
    service.postParts(LOCATE, Part.field("metric", "1")).assertProblem(400, "metric", "spec");
    service.postParts(LOCATE, Part.field("spec", "{a")).assertProblem(400, "spec", "line 1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "; boundary=other", "; boundary=mark"})
  void refusesBrokenMultipart(String boundary) {
    byte[] cut = bytes("--mark\r\nContent-Disposition: form-data; name=points\r\n\r\n1,2\n");
    service
        .send("POST", LOCATE, cut, "Content-Type", "multipart/form-data" + boundary)
        .assertProblem(400, "", "multipart");
  }

  @Test
  void limitsTheBodyWhetherItsLengthIsDeclaredOrNot() throws IOException {
    byte[] body = new byte[(Service.BODY_MEGABYTES << 20) + 1];
    service
        .send(
            service
                .request(LOCATE)
                .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body))))
        .assertProblem(413, "", "at most " + (body.length - 1));
    String asksFirst = "\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 9000000000";
    assertThat(service.raw("POST /v1/deblur HTTP/1.1" + asksFirst)).startsWith("HTTP/1.1 413");
  }

  @Test
  void takesAnImageOf25MegabytesAsBase64() throws IOException {
    // Decoders stop at the image's end, so padding makes a large file that is quick to solve.
    byte[] file =
        Arrays.copyOf(Files.readAllBytes(Path.of("examples/deblur/blurred.png")), 25 << 20);
    String request =
        "{\"blur\": {\"type\": \"none\"}, \"tvWeight\": 0.01, \"image\": {\"base64\": \"%s\"}}"
            .formatted(Base64.getEncoder().encodeToString(file));
    String id = service.post("/v1/deblur", request).json(202).get("id").asString();
    assertThat(service.send("DELETE", "/v1/jobs/" + id, new byte[0]).status()).isEqualTo(204);
  }
}
