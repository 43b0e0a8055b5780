package dev.resolvent.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.FileSystemUtils;

/** The built jar, running on loopback with a data folder of its own until it is closed. */
public record Service(Process process, String url, Path folder, HttpClient client)
    implements AutoCloseable {
  public static final String JAR = "target/resolvent.jar";

  /** Starts it with further {@code --name=value} settings and waits until it is ready. */
  public static Service start(String... settings) throws IOException, InterruptedException {
    return startJar(JAR, settings);
  }

  /** As {@link #start}, for any version's jar. */
  public static Service startJar(String jar, String... settings)
      throws IOException, InterruptedException {
    int port;
    try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path folder = Files.createTempDirectory("resolvent-bench");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--add-modules", "jdk.incubator.vector", "-jar", jar));
    command.addAll(
        List.of("--server.port=" + port, "--resolvent.data-dir=" + folder.resolve("data")));
    command.addAll(List.of(settings));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    Service service = new Service(process, "http://127.0.0.1:" + port, folder, client);
    for (int tries = 0; tries < 600 && process.isAlive(); tries++) {
      if (service.isReady()) {
        return service;
      }
      Thread.sleep(200);
    }
    String output = Files.readString(log);
    service.close();
    throw new IOException("The service did not start:\n" + output);
  }

  public HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(URI.create(url + path));
  }

  private boolean isReady() throws InterruptedException {
    try {
      HttpRequest probe = request("/actuator/health/readiness").build();
      return client.send(probe, HttpResponse.BodyHandlers.discarding()).statusCode() == 200;
    } catch (IOException notListening) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    process.destroyForcibly().onExit().join();
    FileSystemUtils.deleteRecursively(folder);
  }
}
