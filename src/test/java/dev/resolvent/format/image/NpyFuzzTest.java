package dev.resolvent.format.image;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Limits;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Replays the kept inputs. With JAZZER_FUZZ=1 in the environment, it looks for new ones. */
class NpyFuzzTest {
  @Test
  void keptInputsAreReadOrRefused() throws Exception {
    URL kept = getClass().getResource("NpyFuzzTestInputs/anyBytesAreReadOrRefused");
    try (Stream<Path> files = Files.list(Path.of(kept.toURI()))) {
      for (Path file : files.toList()) {
        anyBytesAreReadOrRefused(Files.readAllBytes(file));
      }
    }
  }

  /** Off by default, as Jazzer's agent would go on to instrument every later test. */
  @EnabledIfEnvironmentVariable(named = "JAZZER_FUZZ", matches = "1")
  @FuzzTest(maxDuration = "40s")
  void anyBytesAreReadOrRefused(byte[] file) {
    try {
      Picture picture = ArrayPicture.ofNpy("image", file, Limits.DEFAULT, "");
      assertThat(picture.samples()).hasSize(picture.header().samples());
      assertThat(picture.header().samples() + picture.alpha().length).isLessThan(file.length);
    } catch (InvalidInputException e) {
      assertThat(e.getMessage()).startsWith("image ").hasSizeLessThan(400);
    }
  }
}
