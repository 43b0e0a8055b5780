package dev.resolvent;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ThreadDeathTest {
  @Test
  void aThreadThatDiesForLackOfMemoryEndsTheProcess() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(process.getInputStream().readAllBytes()))
        .contains("first died", "second died");
    assertThat(process.waitFor()).isEqualTo(3);
  }

  public static void main(String[] args) {
    ResolventApplication.threadDied(new Thread("first"), new IllegalStateException());
    ResolventApplication.threadDied(new Thread("second"), new OutOfMemoryError());
  }
}
