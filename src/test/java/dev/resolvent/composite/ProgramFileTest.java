package dev.resolvent.composite;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.format.mps.MpsModel;
import dev.resolvent.format.mps.MpsReader;
import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgramFileTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static String workshop() throws IOException {
    return Files.readString(Path.of("examples/files/workshop.mps"));
  }

  private static Input solve(String spec, byte[] file) {
    return Input.of(Requests.solve(spec, Map.of("model", file)));
  }

  private static void assertNumber(Input root, String path, double value) {
    Input at = root;
    for (String name : path.split("\\.")) {
      at = at.get(name);
    }
    assertThat(at.number()).as(path).isCloseTo(value, within(1e-4 * (1 + Math.abs(value))));
  }

  @Test
  void theAnswerHasTheFilesNamesAndSense() throws IOException {
    String text = workshop();
    for (byte[] file :
        List.of(
            text.getBytes(UTF_8),
            Requests.gzip(text),
            text.replaceAll(" +", "\t").replace("\n", "\r\n").getBytes(UTF_16),
            text.replaceAll("(?m)^ +", "").replace("E\nMAX", "E MAXIMIZE").getBytes(UTF_8),
            text.replace("CHAIRS  ", "A CHAIR ").getBytes(UTF_8))) {
      Input result = solve("{}", file);
      assertThat(result.get("x").numbers()).containsExactly(new double[] {24, 14, 0}, within(1e-3));
      assertNumber(result, "objective", -2100);
      assertNumber(result, "program.objective", 2100);
      assertNumber(result, "program.rows.BOARDS.value", 400);
      assertNumber(result, "program.rows.BOARDS.shadowPrice", 1);
      assertNumber(result, "program.rows.HOURS.shadowPrice", 4);
      assertNumber(result, "program.columns.TABLES.value", 14);
      assertNumber(result, "program.columns.STOOLS.reducedCost", -8);
    }
  }

  @Test
  void rangesAndBoundsFollowTheFormat() {
    String text =
        """
        ROWS
         N c
         L l
         G g
         E up
         E down
        COLUMNS
         a c 1D0
         b c 1
         d c 1
         e c 1
         f c 1
         h c 1
         M 'MARKER' 'INTORG'
         i c 1
        RHS
         l 5 g 5
         up 5 down 5
        RANGES
         r l -2 g -2
         r up 2 down -2
         other l 9
        BOUNDS
         UP a -1
         MI b
         FX d 3
         LO e -1e30
         UP e 4
         BV f
         LO h 2
         SC h 6
        ENDATA
        """;
    MpsModel model = MpsReader.read("model", text.getBytes(UTF_8));
    assertThat(
            model.rows.values().stream().flatMap(row -> List.of(row.lower(), row.upper()).stream()))
        .containsExactly(3., 5., 5., 7., 5., 7., 3., 5.);
    assertThat(
            model.columns.values().stream()
                .flatMap(column -> List.of(column.lower, column.upper).stream()))
        .containsExactly(
            -INFINITY, -1., -INFINITY, INFINITY, 3., 3., -INFINITY, 4., 0., 1., 0., 6., 0., 1.);
    assertThat(model.warnings).hasSize(3);
  }

  /** x² + x y + y² − 3 x − 3 y is least at (1, 1). */
  @ParameterizedTest
  @CsvSource({"QUADOBJ, ''", "QSECTION c, ''", "QMATRIX, ' y x 1'", "'ENDATA\nNAME\nQUADOBJ', ''"})
  void qIsATriangleOrWhole(String section, String mirrored) {
    String text =
        "ROWS\n N c\nCOLUMNS\n x c -3\n y c -3\n%s\n x x 2\n x y 1\n%s\n y y 2\nENDATA"
            .formatted(section, mirrored);
    assertNumber(solve("{}", text.getBytes(UTF_8)), "program.objective", -3);
    assertThatThrownBy(() -> solve("{}", ("OBJSENSE MAX\n" + text).getBytes(UTF_8)))
        .hasMessageStartingWith("model has a quadratic objective that is not concave");
  }

  @Test
  void bothTrianglesAreNotAddedUp() {
    String text = "ROWS\n N c\nCOLUMNS\n x c -3\n y c -3\nQUADOBJ\n x y 1\n y x 1\nENDATA";
    assertThatThrownBy(() -> solve("{}", text.getBytes(UTF_8)))
        .hasMessageContainingAll("line 8", "name it QMATRIX");
  }

  @Test
  void integersAreRefusedByNameUnlessRelaxed() throws IOException {
    byte[] file = workshop().replace("ENDATA", "BOUNDS\n UI B TABLES 30\nENDATA").getBytes(UTF_8);
    assertThatThrownBy(() -> solve("{}", file))
        .hasMessageContaining("(\"TABLES\")", "relaxIntegers");
    Input result = solve("{'relaxIntegers': true}", file);
    assertNumber(result, "program.objective", 2100);
    assertThat(result.get("warnings").at(0).text()).contains("relaxation");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HOURS     15 | HOUR      15 | line 13 names the row "HOUR"
          HOURS     15 | HOURS     1,5 | line 13 has "1,5" where a number belongs
          HOURS     15 | HOURS        | line 13 has 2 fields
          L  HOURS     | L  BOARDS    | line 8 names the row "BOARDS" again
          COLUMNS      | COLUMS       | line 9 opens the unknown section
          ENDATA       | SOS          | line 19 opens the section SOS
          ENDATA       | *            | line 19 is the last, and is not ENDATA
          """)
  void aBrokenFileIsRefusedByItsLine(String good, String bad, String words) throws IOException {
    byte[] file = workshop().replace(good, bad).getBytes(UTF_8);
    assertThatThrownBy(() -> solve("{}", file)).hasMessageStartingWith("model " + words);
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    for (byte[] file : List.of(workshop().strip().getBytes(UTF_8), Requests.gzip(workshop()))) {
      for (int length = 0; length < file.length; length++) {
        byte[] start = Arrays.copyOf(file, length);
        assertThatThrownBy(() -> solve("{}", start)).isInstanceOf(InvalidInputException.class);
      }
    }
  }
}
