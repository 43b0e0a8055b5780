package dev.resolvent.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.ResolventApplication;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The whole service on a free loopback port, and a client for it. */
public final class Service implements AutoCloseable {
  public static final String SMALL_JOB =
      "{\"points\": [[59, 0], [20, 0], [-20, 48], [-20, -48]], \"weights\": [5, 5, 13, 13]}";

  /** A location job that runs until it is stopped. */
  public static final String LONG_JOB =
      "{\"points\": [[0, 0], [4, 1], [1, 3]], \"solver\": {"
          + "\"tolerance\": 0, \"maxIterations\": 100000000}}";

  static final String ALLOWED_ORIGIN = "https://app.example";
  static final int REQUEST_THREADS = 8;
  static final int BODY_MEGABYTES = 40;
  static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private static Service shared;

  private final ConfigurableApplicationContext context;

  /** Starts one of its own, with settings such as {@code resolvent.auth.mode=jwt}. */
  Service(String... settings) {
    List<String> all = new ArrayList<>(List.of(settings));
    all.add("server.port=0");
    all.add("server.tomcat.threads.max=" + REQUEST_THREADS);
    all.add("server.tomcat.threads.min-spare=1");
    all.add("spring.main.banner-mode=off");
    all.add("logging.level.root=warn");
    all.add("resolvent.warm-up=false");
    all.add("resolvent.data-dir=" + newFolder());
    all.add("resolvent.limits.body-size=" + BODY_MEGABYTES + "MB");
    all.add("resolvent.auth.allowed-origins=" + ALLOWED_ORIGIN);
    context =
        SpringApplication.run(
            ResolventApplication.class, all.stream().map(it -> "--" + it).toArray(String[]::new));
  }

  /** One without authentication, which tests share because a start takes seconds. */
  public static synchronized Service shared() {
    if (shared == null) {
      shared = new Service();
    }
    return shared;
  }

  /** Such as {@code http://localhost:40123}. */
  public String url() {
    return "http://localhost:" + port();
  }

  public Reply get(String path, String... headers) {
    return send("GET", path, new byte[0], headers);
  }

  public Reply post(String path, String json, String... headers) {
    return send(
        request(path, headers)
            .header("Content-Type", "application/json")
            .POST(BodyPublishers.ofString(json)));
  }

  public Reply send(String method, String path, byte[] body, String... headers) {
    return send(request(path, headers).method(method, BodyPublishers.ofByteArray(body)));
  }

  /** Submits a location job and gives its path. */
  public String submit(String json, String... headers) {
    return "/v1/jobs/" + post("/v1/fermat-weber", json, headers).json(202).get("id").asString();
  }

  Reply postParts(String path, Part... parts) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (Part part : parts) {
      body.writeBytes(bytes("--mark\r\nContent-Disposition: form-data; " + part.head + "\r\n\r\n"));
      body.writeBytes(part.content);
      body.writeBytes(bytes("\r\n"));
    }
    body.writeBytes(bytes("--mark--\r\n"));
    return send(
        "POST", path, body.toByteArray(), "Content-Type", "multipart/form-data; boundary=mark");
  }

  HttpRequest.Builder request(String path, String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url() + path)).timeout(Duration.ofSeconds(90));
    return headers.length == 0 ? request : request.headers(headers);
  }

  Reply send(HttpRequest.Builder request) {
    return sendAsync(request).join();
  }

  CompletableFuture<Reply> sendAsync(HttpRequest.Builder request) {
    return HTTP.sendAsync(request.build(), BodyHandlers.ofByteArray())
        .thenApply(reply -> new Reply(reply.statusCode(), reply.headers(), reply.body()));
  }

  /** For what an HTTP client refuses to send. The head lacks its last, empty line. */
  String raw(String head) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port())) {
      socket.setSoTimeout(30_000);
      socket.getOutputStream().write(bytes(head + "\r\nConnection: close\r\n\r\n"));
      socket.shutdownOutput();
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  <T> T bean(String name, Class<T> type) {
    return context.getBean(name, type);
  }

  @Override
  public void close() {
    context.close();
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private int port() {
    return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
  }

  private static Path newFolder() {
    try {
      return Files.createTempDirectory(Files.createDirectories(Path.of("target")), "service-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The head follows "form-data; ". */
  record Part(String head, byte[] content) {
    static Part field(String name, String text) {
      return new Part("name=\"" + name + "\"", bytes(text));
    }

    static Part file(String name, byte[] content) {
      return new Part("name=\"" + name + "\"; filename=\"upload\"", content);
    }
  }

  public record Reply(int status, HttpHeaders headers, byte[] body) {
    public String text() {
      return new String(body, StandardCharsets.UTF_8);
    }

    public String header(String name) {
      return headers.firstValue(name).orElse(null);
    }

    public JsonNode json(int expectedStatus) {
      assertThat(status).as(this::text).isEqualTo(expectedStatus);
      return JsonMapper.shared().readTree(body);
    }

    void assertProblem(int expectedStatus, String path, String... words) {
      JsonNode problem = json(expectedStatus);
      assertThat(header("Content-Type")).startsWith("application/problem+json");
      assertThat(problem.get("status").asInt()).isEqualTo(expectedStatus);
      assertThat(problem.at("/errors/0/path").asString()).as(this::text).isEqualTo(path);
      assertThat(problem.at("/errors/0/message").asString())
          .isEqualTo(problem.get("detail").asString())
          .contains(words)
          .doesNotContain("Exception");
    }
  }
}
