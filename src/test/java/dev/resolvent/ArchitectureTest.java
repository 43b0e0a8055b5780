package dev.resolvent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URL;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final URL MAIN =
      ResolventApplication.class.getProtectionDomain().getCodeSource().getLocation();
  static final JavaClasses CLASSES = new ClassFileImporter().importUrl(MAIN);

  /** From the top down. */
  private static final List<String> LAYERS =
      List.of(
          "web",
          "job",
          "location imaging composite",
          "problem",
          "solver",
          "function",
          "operator",
          "input",
          "kernel");

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .flatMap(layer -> List.of(layer.split(" ")).stream())
        .map(name -> "dev.resolvent." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void importsPointDownOnly() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .check(CLASSES);
    }
    slices().matching("dev.resolvent.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theServiceSeesKindsOnlyThroughTheirInterface() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("web job")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("location imaging composite")))
        .check(CLASSES);
  }

  @Test
  void onlyTheServiceKnowsSpring() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(2, LAYERS.size())))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.springframework..")
        .check(CLASSES);
  }

  @Test
  void theLibraryNeedsNoJsonParser() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(LAYERS.indexOf("solver"), LAYERS.size())))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("tools.jackson..", "com.fasterxml..")
        .check(CLASSES);
  }
}
