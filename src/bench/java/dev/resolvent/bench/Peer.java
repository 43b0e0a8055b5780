package dev.resolvent.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Runs a peer's script from bench/. Its last line of output is numbers; it exits with 3 if the peer
 * is not installed.
 */
public final class Peer {
  private static final int ABSENT = 3;

  private Peer() {}

  /** Runs under the interpreter that PYTHON names, or python3. */
  public static Optional<double[]> python(String script, Object... arguments) {
    return run(System.getenv().getOrDefault("PYTHON", "python3"), script, arguments);
  }

  public static Optional<double[]> run(String interpreter, String script, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(interpreter, "bench/" + script));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Process process;
    try {
      process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException noInterpreter) {
      return Optional.empty();
    }
    try {
      String output =
          new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
      if (process.waitFor() == ABSENT) {
        return Optional.empty();
      }
      if (process.exitValue() != 0) {
        throw new IllegalStateException(script + " failed: " + output);
      }
      String[] numbers = output.substring(output.lastIndexOf('\n') + 1).strip().split("\\s+");
      return Optional.of(Arrays.stream(numbers).mapToDouble(Double::parseDouble).toArray());
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(script + " could not be run", e);
    }
  }
}
