package dev.resolvent.bench;

import static dev.resolvent.bench.Comparison.format;
import static dev.resolvent.bench.Comparison.row;
import static dev.resolvent.bench.Comparison.time;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Small jobs over HTTP, from request to result, with the pool idle and with it full of long deblur
 * jobs. The arguments choose the databases: {@code sqlite}, {@code postgresql}, or both if none. An
 * earlier release's jar among them is measured too, on SQLite.
 */
public final class LoadBenchmark {
  private static final String SMALL =
      "{\"points\": [[59, 0], [20, 0], [-20, 48], [-20, -48]], \"weights\": [5, 5, 13, 13]}";
  private static final int CLIENTS = 8;
  private static final int WARM_UP_JOBS = 4000;
  private static final int JOBS = 10_000;
  private static final int LATENCY_JOBS = 1000;
  private static final int WORKERS = Runtime.getRuntime().availableProcessors();

  private final String database;
  private final Service service;

  private LoadBenchmark(String database, Service service) {
    this.database = database;
    this.service = service;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    LoggingSystem.get(LoadBenchmark.class.getClassLoader()).setLogLevel(null, LogLevel.WARN);
    System.setProperty("http.maxConnections", String.valueOf(CLIENTS));
    List<String> chosen = new ArrayList<>(List.of(args));
    Optional<String> earlier = chosen.stream().filter(arg -> arg.endsWith(".jar")).findAny();
    earlier.ifPresent(chosen::remove);
    if (chosen.isEmpty()) {
      chosen = List.of("sqlite", "postgresql");
    }
    if (chosen.contains("sqlite")) {
      double ours;
      try (Service service = Service.start()) {
        ours = new LoadBenchmark("SQLite", service).run();
      }
      if (earlier.isPresent()) {
        beside(earlier.get(), ours);
      }
    }
    if (chosen.contains("postgresql")) {
      // The embedded server is not durable unless it is told to be.
      try (EmbeddedPostgres postgres =
              EmbeddedPostgres.builder()
                  .setServerConfig("fsync", "on")
                  .setServerConfig("synchronous_commit", "on")
                  .start();
          Service service =
              Service.start(
                  "--spring.datasource.url=" + postgres.getJdbcUrl("postgres", "postgres"))) {
        new LoadBenchmark("PostgreSQL", service).run();
      }
    }
  }

  private static void beside(String jar, double ours) throws IOException, InterruptedException {
    try (Service service = Service.startJar(jar)) {
      LoadBenchmark earlier = new LoadBenchmark("SQLite", service);
      earlier.jobsPerSecond(WARM_UP_JOBS);
      double theirs = earlier.jobsPerSecond(JOBS);
      row(
          "Small jobs a second, SQLite",
          format("%.0f", ours),
          format("the earlier release: %.0f", theirs),
          format("%.1f times", ours / theirs));
    }
  }

  /** Prints its rows, and gives the jobs a second with the pool idle. */
  private double run() throws IOException, InterruptedException {
    jobsPerSecond(WARM_UP_JOBS);
    double before = liveHeapMegabytes();
    double idleRate = jobsPerSecond(JOBS);
    double after = liveHeapMegabytes();
    double[] idle = latencies();

    List<String> longJobs = Stream.generate(this::startLongJob).limit(WORKERS).toList();
    Thread.sleep(3000);
    double[] busy = latencies();
    double busyRate = jobsPerSecond(LATENCY_JOBS);
    for (String id : longJobs) {
      require(call("/v1/jobs/" + id, null).path("state"), "running");
    }

    row(
        "Small jobs a second, " + database,
        format("%.0f idle", idleRate),
        format("%.0f with the pool full", busyRate),
        "");
    latencyRow(50, idle, busy);
    latencyRow(99, idle, busy);
    row(
        "Live heap, " + database,
        format("%.1f MB after %,d jobs", after, JOBS),
        format("%.1f MB before them", before),
        format("%.2f times", after / before));
    return idleRate;
  }

  private void latencyRow(int percentile, double[] idle, double[] busy) {
    int index = LATENCY_JOBS * percentile / 100 - 1;
    row(
        "Latency, " + percentile + "th percentile, " + database,
        time(busy[index]) + " with the pool full",
        time(idle[index]) + " idle",
        format("%.1f times", busy[index] / idle[index]));
  }

  private double jobsPerSecond(int jobs) {
    long start = System.nanoTime();
    List<CompletableFuture<double[]>> clients = new ArrayList<>();
    for (int i = 0; i < CLIENTS; i++) {
      clients.add(
          CompletableFuture.supplyAsync(
              () -> solveInTurn(jobs / CLIENTS), work -> new Thread(work).start()));
    }
    clients.forEach(CompletableFuture::join);
    return jobs / ((System.nanoTime() - start) / 1e9);
  }

  /** Of one client, sorted. */
  private double[] latencies() {
    return Arrays.stream(solveInTurn(LATENCY_JOBS)).sorted().toArray();
  }

  private double[] solveInTurn(int jobs) {
    double[] seconds = new double[jobs];
    Runnable solve =
        () -> require(call("/v1/fermat-weber?wait=60", SMALL).at("/result/status"), "optimal");
    Arrays.setAll(seconds, i -> Comparison.seconds(solve));
    return seconds;
  }

  private String startLongJob() {
    Random random = new Random(1);
    double[][] pixels = new double[512][];
    Arrays.setAll(pixels, i -> random.doubles(pixels.length).toArray());
    Map<String, Object> request =
        Map.of(
            "image", Map.of("pixels", pixels),
            "blur", Map.of("type", "gaussian", "sigma", 2),
            "tvWeight", 0.01,
            "solver", Map.of("tolerance", 0, "timeLimitSeconds", 600));
    return call("/v1/deblur", JsonMapper.shared().writeValueAsString(request))
        .path("id")
        .asString();
  }

  private double liveHeapMegabytes() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    new ProcessBuilder(jcmd, String.valueOf(service.process().pid()), "GC.run")
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    JsonNode meter = call("/actuator/metrics/jvm.gc.live.data.size", null);
    return meter.at("/measurements/0/value").asDouble() / (1 << 20);
  }

  /** A blocking client, which takes the least processor time from the service beside it. */
  private JsonNode call(String path, @Nullable String body) {
    try {
      var http = (HttpURLConnection) URI.create(service.url() + path).toURL().openConnection();
      if (body != null) {
        http.setRequestProperty("Content-Type", "application/json");
        http.setDoOutput(true);
        try (OutputStream out = http.getOutputStream()) {
          out.write(body.getBytes(StandardCharsets.UTF_8));
        }
      }
      return JsonMapper.shared().readTree(http.getInputStream().readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void require(JsonNode value, String expected) {
    if (!value.asString("").equals(expected)) {
      throw new IllegalStateException("A job is " + value + ", not " + expected + ".");
    }
  }
}
