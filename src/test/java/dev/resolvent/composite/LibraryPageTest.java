package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.solver.Solver;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles the programs of the library's page as a user would, and compares what they print. */
class LibraryPageTest {
  @Test
  void theProgramsPrintWhatThePageShows(@TempDir Path folder) throws Exception {
    List<String> programs = Requests.blocks("library.md", "java");
    List<String> outputs = Requests.blocks("library.md", "text");
    assertThat(programs).hasSize(2).hasSameSizeAs(outputs);
    URL library = Solver.class.getProtectionDomain().getCodeSource().getLocation();
    for (int i = 0; i < programs.size(); i++) {
      String name = programs.get(i).replaceFirst("(?s).*?public class (\\w+).*", "$1");
      Path source = Files.writeString(folder.resolve(name + ".java"), programs.get(i));
      String[] arguments = {
        "-proc:none", "-cp", Path.of(library.toURI()).toString(), source.toString()
      };
      assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
      assertThat(printedBy(name, folder)).isEqualToNormalizingNewlines(outputs.get(i));
    }
  }

  private static String printedBy(String name, Path folder) throws Exception {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, Solver.class.getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
    } finally {
      System.setOut(out);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}
