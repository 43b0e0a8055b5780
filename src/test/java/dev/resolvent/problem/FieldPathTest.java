package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FieldPathTest {
  @Test
  void aPathHasOneSpelling() {
    assertThat(FieldPath.of("terms[10].operator.rows")).hasToString("terms[10].operator.rows");
    for (String text : new String[] {"", "[0]", "a.", "a[01]", "a[-1]", "a[0]b", "a[9999999999]"}) {
      assertThat(FieldPath.parse(text)).as(text).isEmpty();
    }
  }

  @Test
  void removingAnItemMovesTheLaterOnesUp() {
    FieldPath removed = FieldPath.of("terms[2]");
    assertThat(
            Stream.of("terms[10].operator", "terms[1].operator", "other[5]", "terms")
                .map(text -> FieldPath.of(text).after(removed).toString()))
        .containsExactly("terms[9].operator", "terms[1].operator", "other[5]", "terms");
    assertThat(FieldPath.ORDER.compare(removed, FieldPath.of("terms[10]"))).isNegative();
    assertThat(removed.covers(FieldPath.of("terms[2].function"))).isTrue();
    assertThat(removed.covers(FieldPath.of("terms[20]"))).isFalse();
  }
}
