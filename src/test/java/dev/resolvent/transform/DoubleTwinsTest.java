package dev.resolvent.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Java cannot write one vector loop for floats and doubles, so each file of double loops is derived
 * from its float twin. Run this with {@code -Dtwins.write=true} after changing a float loop.
 */
class DoubleTwinsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "transform/%sButterflyLoops",
        "transform/%sStripLoops",
        "solver/image/loops/%sSpectrumLoops",
        "solver/image/loops/%sSplitLoops"
      })
  void theDoubleLoopsAreTheFloatLoops(String name) throws IOException {
    String path = "src/main/java/dev/resolvent/" + name + ".java";
    String derived =
        Files.readString(Path.of(path.formatted("Float")))
            .replaceAll("\\(float\\)\\s+\\(([^;]*)\\)\\);", "$1);")
            .replaceAll("\\(float\\)\\s+", "")
            .replace("float", "double")
            .replace("Float", "Double")
            .replace("FLOAT", "DOUBLE")
            .replaceFirst(
                "\n/\\*\\*",
                "\n// Generated from the float loops by DoubleTwinsTest: edit those.\n/**");
    Path twin = Path.of(path.formatted("Double"));
    if (Boolean.getBoolean("twins.write")) {
      Files.writeString(twin, derived);
    }
    assertThat(words(Files.readString(twin))).isEqualTo(words(derived));
  }

  /** The statements, however the formatter has broken their lines. */
  private static List<String> words(String source) {
    return Arrays.asList(source.replaceAll("\n\\s*(\\*(?!/)|//)|\\s", "").split(";"));
  }
}
