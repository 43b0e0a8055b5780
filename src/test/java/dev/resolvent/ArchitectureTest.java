package dev.resolvent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.net.URL;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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
          "location deblur composite",
          "problem",
          "format",
          "solver",
          "function",
          "operator",
          "linalg transform",
          "input",
          "runtime");

  /**
   * Released classes cannot move. Solver stands above the packages that use its neighbours, such as
   * Problem; LinearOperator stands below the helpers that its neighbours use.
   */
  private static final Set<String> APART_FROM_THEIR_PACKAGE =
      Set.of("dev.resolvent.solver.Solver", "dev.resolvent.operator.LinearOperator");

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .flatMap(layer -> List.of(layer.split(" ")).stream())
        .map(name -> "dev.resolvent." + name + "..")
        .toArray(String[]::new);
  }

  private static Stream<JavaClass> files() {
    return CLASSES.stream()
        .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"));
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
  }

  @Test
  void noPackagesFormACycleAtAnyDepth() {
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String file = type.getName().replaceFirst("\\$.*", "");
            return file.startsWith("dev.resolvent.")
                ? SliceIdentifier.of(
                    APART_FROM_THEIR_PACKAGE.contains(file) ? file : type.getPackageName())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "their package";
          }
        };
    SlicesRuleDefinition.slices().assignedFrom(byPackage).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoFilesShareAName() {
    assertThat(files().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  @Test
  void onlyTheCataloguesHaveMoreThan25Files() {
    var sizes = files().collect(groupingBy(JavaClass::getPackageName, counting()));
    sizes.keySet().removeAll(Set.of("dev.resolvent.function", "dev.resolvent.operator"));
    assertThat(sizes).allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(25));
  }

  @Test
  void formatsHoldNoMathematics() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("format")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("solver function operator linalg transform")))
        .check(CLASSES);
  }

  @Test
  void theServiceSeesKindsOnlyThroughTheirInterface() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("web job")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(List.of("location deblur composite")))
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
