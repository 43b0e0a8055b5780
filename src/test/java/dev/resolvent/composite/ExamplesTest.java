package dev.resolvent.composite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.function.Functions;
import dev.resolvent.operator.Operators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  /**
   * Optimal values from SciPy's SLSQP, Nelder-Mead and HiGHS, scikit-learn, and long primal-dual
   * runs in NumPy.
   */
  private static final Map<String, Double> OPTIMA =
      Map.ofEntries(
          Map.entry("multinomial.json", 10.3889825641),
          Map.entry("graphical-lasso.json", 6.8849304811),
          Map.entry("mri.json", 0.46904977),
          Map.entry("tomography.json", 2.349816),
          Map.entry("lasso.json", 23.5512791989),
          Map.entry("step-signal.json", 12.3308413961),
          Map.entry("wavelet-recovery.json", 25.0710737871),
          Map.entry("svm.json", 8.1601691657),
          Map.entry("linked-facilities.json", 87.0149859775),
          Map.entry("portfolio.json", -0.0387464090),
          Map.entry("network-consensus.json", 8.6));

  private static final Map<String, double[]> ZEROS =
      Map.of(
          "matrix-game.json", new double[] {0.6, 0.4, 0.5, 0.5, 0},
          "complementarity.json", new double[] {1, 0, 2, 0});

  private static List<Path> files(String kind) throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples", kind))) {
      return files.toList();
    }
  }

  @Test
  void eachCompositeExampleReachesItsOptimum() throws IOException {
    assertThat(files("composite")).hasSize(OPTIMA.size());
    for (Path file : files("composite")) {
      Map<String, Object> result = Requests.solve(Files.readString(file));
      double optimum = OPTIMA.get(file.getFileName().toString());
      assertThat(result).as("%s", file).containsEntry("status", "optimal");
      assertThat((double) result.get("objective"))
          .as("%s", file)
          .isCloseTo(optimum, withinPercentage(1e-3));
    }
  }

  @Test
  void eachInclusionExampleReachesItsZero() throws IOException {
    assertThat(files("inclusion")).hasSize(ZEROS.size());
    for (Path file : files("inclusion")) {
      Map<String, Object> result = Requests.solve(Files.readString(file));
      assertThat(result)
          .containsEntry("status", "optimal")
          .doesNotContainKeys("objective", "lowerBound", "gap");
      assertThat((double[]) result.get("x"))
          .containsExactly(ZEROS.get(file.getFileName().toString()), within(1e-4));
    }
  }

  @Test
  void theManualsRequestsSolve() throws IOException {
    assertThat(Requests.blocks("modelling.md", "json"))
        .isNotEmpty()
        .allSatisfy(json -> assertThat(Requests.solve(json)).containsEntry("status", "optimal"));
  }

  @Test
  void theManualNamesEveryEntry() throws IOException {
    String page =
        Files.readString(Path.of("docs", "modelling.md"))
            + Files.readString(Path.of("docs", "catalogue.md"));
    Stream.of(Functions.CATALOG, Functions.MONOTONE, Operators.CATALOG)
        .flatMap(union -> union.variants().stream())
        .forEach(variant -> assertThat(page).contains("`" + variant.type() + "`"));
  }
}
