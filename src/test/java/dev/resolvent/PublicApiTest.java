package dev.resolvent;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import dev.resolvent.runtime.Internal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The library's promise. A line may be added to public-api.txt, and is then never taken away. */
class PublicApiTest {
  private static final Path LIST = Path.of("src/test/resources/public-api.txt");

  @Test
  void whatIsPublicIsWhatIsListed() throws IOException {
    List<String> offered =
        ArchitectureTest.CLASSES.stream()
            .filter(PublicApiTest::isOffered)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member -> !member.isAnnotatedWith(Internal.class))
            .map(PublicApiTest::signature)
            .sorted()
            .toList();
    assertThat(offered).containsExactlyInAnyOrderElementsOf(Files.readAllLines(LIST));
  }

  private static boolean isOffered(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.isAnnotatedWith(Internal.class)
        && type.getEnclosingClass().map(PublicApiTest::isOffered).orElse(true);
  }

  private static String signature(JavaMember member) {
    JavaClass type =
        member instanceof JavaCodeUnit code
            ? code.getRawReturnType()
            : ((JavaField) member).getRawType();
    return (member.getFullName() + " " + type.getSimpleName())
        .replaceAll("dev\\.resolvent\\.|java\\.lang\\.", "");
  }
}
