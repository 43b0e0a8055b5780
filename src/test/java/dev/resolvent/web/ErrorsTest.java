package dev.resolvent.web;

import static dev.resolvent.web.Service.SMALL_JOB;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorsTest {
  private final Service service = Service.shared();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GET    | /v1/nothing               | 404 | ''     | nothing at
          POST   | /v1/fermat_weber          | 404 | ''     | nothing at
          GET    | /error                    | 404 | ''     | nothing at
          GET    | /actuator/env             | 404 | ''     | nothing at
          GET    | /actuator/heapdump        | 404 | ''     | nothing at
          GET    | /actuator                 | 404 | ''     | nothing at
          GET    | /v1/fermat-weber          | 405 | ''     | Use POST
          PUT    | /v1/jobs/x                | 405 | ''     | does not take PUT
          TRACE  | /v1/jobs                  | 405 | ''     | method
          GET    | /v1/jobs?state=done       | 400 | state  | succeeded
          GET    | /v1/jobs?kind=weber       | 400 | kind   | fermat-weber
          GET    | /v1/jobs?limit=0          | 400 | limit  | from 1 to 1000
          GET    | /v1/jobs?limit=1e999      | 400 | limit  | finite
          GET    | /v1/jobs?limit=1&limit=2  | 400 | limit  | twice
          GET    | /v1/jobs?cursor=x         | 400 | cursor | nextCursor
          GET    | /v1/jobs?sate=queued      | 400 | sate   | Did you mean "state"
          GET    | /v1/jobs?state=%ff        | 400 | ''     | percent-encode
          GET    | /v1/jobs/x?wait=NaN       | 400 | wait   | a number
          POST   | /v1/fermat-weber?wait=301 | 400 | wait   | from 0 to 300
          POST   | /v1/fermat-weber          | 400 | ''     | is empty
          GET    | /v1/jobs/x;y              | 400 | ''     | well-formed
          GET    | /v1/jobs/%00              | 400 | ''     | well-formed
          GET    | /v1/jobs/x/image          | 404 | ''     | no job
          DELETE | /v1/jobs/x                | 404 | ''     | no job
          """)
  void everyErrorIsAProblemDocument(
      String method, String address, int status, String path, String words) {
    service
        .send(method, address, new byte[0], "Accept", "text/html,*/*;q=0.8")
        .assertProblem(status, path, words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"text/html", "not a type"})
  void anUnacceptableReplyIsRefusedBeforeAJobIsMade(String accept) {
    String newest = service.submit(SMALL_JOB);
    service
        .post("/v1/fermat-weber", SMALL_JOB, "Accept", accept)
        .assertProblem(406, "Accept", "Leave it out");
    assertThat(newest).endsWith(service.get("/v1/jobs/latest").json(200).get("id").asString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /v1/jobs/{id} HTTP/1.1\r\nHost: localhost",
        "GET /v1/jobs HTTP/1.1\r\nHost: localhost\r\nno colon",
        "GET /v1/jobs HTTP/1.1\r\nHost: localhost\r\nX-Forwarded-Port: many",
        "GET /v1/jobs HTTP/1.1\r\nHost: localhost\r\nOrigin: http://[bad",
        "GET /v1/jobs HTTP/1.1\r\nHost: localhost\r\nOrigin: http://a:port",
        "POST /v1/fermat-weber HTTP/1.1\r\nHost: localhost\r\nContent-Type: ///;=",
        "POST /v1/fermat-weber HTTP/1.1\r\nHost: localhost\r\nIdempotency-Key: ключ",
        "POST /v1/fermat-weber HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100",
        "POST /v1/fermat-weber HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked",
      })
  void soIsTheAnswerToMalformedHttp(String head) throws IOException {
    assertThat(service.raw(head))
        .startsWith("HTTP/1.1 4")
        .contains("application/problem+json", "\"errors\":[{")
        .doesNotContain("Exception");
  }
}
