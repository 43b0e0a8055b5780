package dev.resolvent.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.job.run.History;
import dev.resolvent.job.store.Binary;
import dev.resolvent.job.store.Ids;
import dev.resolvent.job.store.Views;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.engine.Progress;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StoredFormTest {
  @Test
  void theBytesOfVersionOneNeverChange() {
    List<Object> values =
        Arrays.asList(
            null,
            true,
            7L,
            0.5,
            "é",
            new byte[] {9},
            new double[] {-2},
            new int[] {3},
            Map.of("k", false));
    String bytes =
        "01 4c00000009 4e 54 490000000000000007 523fe0000000000000 5300000002c3a9 420000000109"
            + " 4400000001c000000000000000 4a0000000100000003 4d00000001 53000000016b 46";
    byte[] stored = HexFormat.of().parseHex(bytes.replace(" ", ""));
    assertThat(Binary.encode(values)).isEqualTo(stored);
    assertThat(Binary.reader(stored).next()).usingRecursiveComparison().isEqualTo(values);
    stored[0]++;
    assertThatThrownBy(() -> Binary.reader(stored).next()).hasMessageContaining("later version");
  }

  @Test
  void aSummaryCountsNestedArraysWhole() {
    Map<String, Object> result =
        Map.of(
            "fits", new double[1000],
            "long", new int[1001],
            "nested", Collections.nCopies(501, new double[2]),
            "rows", new double[500][2]);
    assertThat(Views.summary(result)).containsOnlyKeys("fits", "rows");
  }

  @Test
  void numbersThatJsonLacksBecomeNull() {
    Map<String, Object> result =
        Map.of("gap", Double.NaN, "duals", List.of(new double[] {1, Double.NEGATIVE_INFINITY}));
    assertThat(Views.finite(result))
        .containsEntry("gap", null)
        .containsEntry("duals", List.of(Arrays.asList(1.0, null)));
  }

  @Test
  void historyIsBoundedAndEvenAcrossResumes() {
    History history = new History(List.of());
    for (int from = 0; from < 100_000; from += 20_000) {
      history = new History(history.samples());
      for (int i = Math.max(0, from - 500); i <= from + 20_000; i++) {
        history.add(new Progress(i, 0, 0, Assessment.ofGap(1, 0, 1)));
      }
    }
    List<Long> iterations = history.samples().stream().map(s -> (Long) s.get("iteration")).toList();
    assertThat(iterations).isSorted().doesNotHaveDuplicates().startsWith(0L).endsWith(100_000L);
    assertThat(iterations).hasSizeBetween(100, History.LONGEST);
    assertThat(iterations.stream().filter(i -> i < 50_000).count()).isGreaterThan(40);
  }

  @Test
  void idsSortInTheOrderTheyWereMade() {
    assertThat(Stream.generate(Ids::next).limit(10_000).toList()).isSorted().allMatch(Ids::isValid);
  }
}
