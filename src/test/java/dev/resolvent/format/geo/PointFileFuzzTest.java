package dev.resolvent.format.geo;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.resolvent.input.InvalidInputException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Replays the kept inputs. With JAZZER_FUZZ=1 in the environment, it looks for new ones. */
class PointFileFuzzTest {
  @Test
  void keptInputsGivePointsOrARefusal() throws Exception {
    URL kept = getClass().getResource("PointFileFuzzTestInputs/anyBytesGivePointsOrARefusal");
    try (Stream<Path> files = Files.list(Path.of(kept.toURI()))) {
      for (Path file : files.toList()) {
        anyBytesGivePointsOrARefusal(Files.readAllBytes(file));
      }
    }
  }

  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "2m")
  void anyBytesGivePointsOrARefusal(byte[] file) {
    PointTable sites;
    try {
      sites = Read.file(file, "");
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).startsWith("points ").doesNotContain("\n").hasSizeLessThan(1500);
      return;
    }
    int count = sites.axes()[0].length;
    assertThat(count).isPositive();
    assertThat(sites.names().size()).isIn(0, count);
    for (double[] axis : sites.axes()) {
      assertThat(Arrays.stream(axis).filter(Double::isFinite).count()).isEqualTo(count);
    }
    if (sites.weights() != null) {
      assertThat(Arrays.stream(sites.weights()).filter(w -> w >= 0 && w <= 1e100).count())
          .isEqualTo(count);
    }
  }
}
