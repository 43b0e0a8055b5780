package dev.resolvent.web;

import static dev.resolvent.web.Service.ALLOWED_ORIGIN;
import static dev.resolvent.web.Service.SMALL_JOB;
import static dev.resolvent.web.Service.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.resolvent.web.AuthSettings.Mode;
import dev.resolvent.web.Service.Reply;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class AccessTest {
  private String issuer;

  private static String[] bearer(String token) {
    return new String[] {"Authorization", "Bearer " + token};
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://other.example", "http://localhost:1", "null"})
  void aForeignPageCanNeitherSubmitNorRead(String origin) {
    Service service = Service.shared();
    for (String type : List.of("text/plain", "application/x-www-form-urlencoded")) {
      service
          .send(
              "POST", "/v1/fermat-weber", bytes(SMALL_JOB), "Origin", origin, "Content-Type", type)
          .assertProblem(403, "Origin", "allowed-origins");
    }
    service.get("/v1/jobs", "Origin", origin).assertProblem(403, "Origin", origin);
    preflight(service, origin).assertProblem(403, "Origin", origin);
  }

  @Test
  void ourOwnPageAndAnAllowedOneCan() {
    Service service = Service.shared();
    service.submit(SMALL_JOB, "Origin", service.url());
    Reply reply = service.post("/v1/fermat-weber", SMALL_JOB, "Origin", ALLOWED_ORIGIN);
    assertThat(reply.status()).isEqualTo(202);
    assertThat(reply.header("Access-Control-Allow-Origin")).isEqualTo(ALLOWED_ORIGIN);
    assertThat(reply.header("Access-Control-Expose-Headers")).contains("Location");
  }

  @ParameterizedTest
  @CsvSource({
    "rebound.example:8080, 403",
    "localhost.rebound.example, 403",
    "127.0.0.1.rebound.example, 403",
    "localhost:8080, 200",
    "127.0.0.1, 200",
    "[::1]:8080, 200",
    "resolvent-1:8080, 200",
    "app.example, 200"
  })
  void withoutAuthenticationAForeignHostNameIsRefused(String host, int status) throws IOException {
    String head = "GET /v1/jobs HTTP/1.1\r\nX-Forwarded-Host: localhost\r\nHost: " + host;
    assertThat(Service.shared().raw(head)).startsWith("HTTP/1.1 " + status);
  }

  @Test
  void keysGuardAllButTheOpenRoutes(CapturedOutput log) throws IOException {
    try (Service service =
        new Service("resolvent.auth.keys.ann=ann-secret!", "resolvent.auth.keys.bo=bo-secret")) {
      assertOwnersAreApart(service, bearer("ann-secret!"), bearer("bo-secret"));
      for (String path :
          List.of(
              "/v1/jobs",
              "/v1/catalog",
              "/actuator/prometheus",
              "/.well-known/oauth-protected-resource",
              "/nothing")) {
        service.get(path).assertProblem(401, "Authorization", "missing");
        service.get(path, bearer("ann-secret")).assertProblem(401, "Authorization", "unknown");
      }
      for (String path :
          List.of(
              "/actuator/health",
              "/actuator/health/readiness",
              "/v3/api-docs",
              "/v3/api-docs.yaml",
              "/v3/api-docs/swagger-config",
              "/swagger-ui/index.html",
              "/examples/fermat-weber/four-points.json")) {
        assertThat(service.get(path, bearer("stale")).status()).as(path).isEqualTo(200);
      }
      assertThat(service.get("/v1/jobs").header("WWW-Authenticate")).isEqualTo("Bearer");
      assertThat(preflight(service, ALLOWED_ORIGIN).status()).isEqualTo(200);
      service.raw("GET /v1/jobs HTTP/1.1\r\nHost: localhost\r\nAuthorization Bearer bo-secret");
    }
    assertThat(log).doesNotContain("-secret");
  }

  @Test
  void aTokensSubjectOwnsItsJobsOnceItsIssuerIsUp() throws Exception {
    RSAKey key = new RSAKeyGenerator(2048).generate();
    AtomicBoolean up = new AtomicBoolean();
    HttpServer mock = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    issuer = "http://127.0.0.1:" + mock.getAddress().getPort();
    String metadata = "{\"issuer\":\"%s\",\"jwks_uri\":\"%s/keys\"}".formatted(issuer, issuer);
    mock.createContext(
        "/",
        exchange -> {
          boolean keys = exchange.getRequestURI().getPath().equals("/keys");
          byte[] body = bytes(keys ? new JWKSet(key).toString() : metadata);
          exchange.getResponseHeaders().add("Content-Type", "application/json");
          exchange.sendResponseHeaders(up.get() ? 200 : 502, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    mock.start();
    try (Service service =
        new Service("spring.security.oauth2.resourceserver.jwt.issuer-uri=" + issuer)) {
      Reply early = service.get("/v1/jobs", token(key, null, "ann", 600));
      early.assertProblem(503, "", "issuer");
      assertThat(early.header("Retry-After")).isNotNull();

      up.set(true);
      assertOwnersAreApart(service, token(key, "at+jwt", "ann", 600), token(key, "JWT", "bo", 600));
      RSAKey forged = new RSAKeyGenerator(2048).generate();
      Map.of(
              "expired", token(key, null, "ann", -600),
              "no owner", token(key, null, null, 600),
              "typ", token(key, "logout+jwt", "ann", 600),
              "signature", token(forged, null, "ann", 600),
              "Malformed", bearer("x"))
          .forEach(
              (reason, bad) ->
                  service.get("/v1/jobs", bad).assertProblem(401, "Authorization", reason));
    } finally {
      mock.stop(0);
    }
  }

  @Test
  void onlyLoopbackIsOpenByDefault() throws IOException {
    AuthSettings unset = new AuthSettings(null, Map.of(), List.of());
    InetAddress everywhere = InetAddress.getByAddress(new byte[4]);
    assertThat(unset.modeFor(InetAddress.getLoopbackAddress(), false)).isEqualTo(Mode.NONE);
    assertThat(unset.modeFor(everywhere, false)).isEqualTo(Mode.API_KEY);
    assertThat(unset.modeFor(null, false)).isEqualTo(Mode.API_KEY);
    assertThat(unset.modeFor(everywhere, true)).isEqualTo(Mode.JWT);
    assertThat(new AuthSettings(Mode.NONE, Map.of(), List.of()).modeFor(everywhere, false))
        .isEqualTo(Mode.NONE);
  }

  @Test
  void aKeyIsMadeAndLoggedOnceWhenThereIsNone(CapturedOutput log) {
    ApiKeys keys = new ApiKeys(Map.of());
    String key = log.getAll().replaceFirst("(?s).*Bearer ([0-9a-f]{48}).*", "$1");
    assertThat(keys.introspect(key).getName()).isEqualTo(AccessSetup.DEFAULT_OWNER);
    assertThat(log).containsOnlyOnce(key);
  }

  @Test
  void unsafeKeysStopTheStart() {
    for (Map<String, String> keys :
        List.of(Map.of("ann", ""), Map.of("ann", "${KEY}"), Map.of("ann", "k", "bo", "k"))) {
      assertThatIllegalArgumentException().isThrownBy(() -> new ApiKeys(keys));
    }
  }

  private static void assertOwnersAreApart(Service service, String[] ann, String[] bo) {
    String path = service.submit(SMALL_JOB, ann[0], ann[1], "Idempotency-Key", "k");
    String id = service.get(path + "?wait=60", ann).json(200).get("id").asString();
    assertThat(service.get(path + "/events", ann).text()).contains("optimal");
    for (String route :
        List.of(
            "",
            "?wait=1",
            "/result",
            "/image",
            "/history",
            "/events",
            "/request",
            "/request/points")) {
      service.get(path + route, bo).assertProblem(404, "", "no job");
    }
    service.get("/v1/jobs/latest", bo).assertProblem(404, "", "no job");
    service.post(path + "/rerun", "{}", bo).assertProblem(404, "", "no job");
    service.post(path + "/cancel", "", bo).assertProblem(404, "", "no job");
    service.send("DELETE", path, new byte[0], bo).assertProblem(404, "", "no job");
    assertThat(service.get("/v1/jobs", bo).json(200).get("jobs")).isEmpty();
    String warm = "{\"points\": [[0, 0]], \"solver\": {\"warmStartFrom\": \"" + id + "\"}}";
    assertThat(service.post("/v1/fermat-weber", warm, bo).status()).isIn(400, 404);
    service.submit(warm, ann);
    assertThat(service.submit(SMALL_JOB, bo[0], bo[1], "Idempotency-Key", "k")).isNotEqualTo(path);
  }

  private static Reply preflight(Service service, String origin) {
    String[] headers = {
      "Origin", origin,
      "Access-Control-Request-Method", "POST",
      "Access-Control-Request-Headers", "authorization, content-type"
    };
    return service.send("OPTIONS", "/v1/fermat-weber", new byte[0], headers);
  }

  private String[] token(RSAKey key, String type, String subject, int secondsLeft)
      throws Exception {
    Date expiry = Date.from(Instant.now().plusSeconds(secondsLeft));
    SignedJWT token =
        new SignedJWT(
            new JWSHeader.Builder(JWSAlgorithm.RS256)
                .type(type == null ? null : new JOSEObjectType(type))
                .build(),
            new JWTClaimsSet.Builder()
                .issuer(issuer)
                .subject(subject)
                .expirationTime(expiry)
                .build());
    token.sign(new RSASSASigner(key));
    return bearer(token.serialize());
  }
}
