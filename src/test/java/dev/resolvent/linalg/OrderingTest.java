package dev.resolvent.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OrderingTest {
  private static BitSet[] graph(int size, int[][] edges) {
    BitSet[] graph = Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
    for (int[] edge : edges) {
      if (edge[0] != edge[1]) {
        graph[edge[0]].set(edge[1]);
        graph[edge[1]].set(edge[0]);
      }
    }
    return graph;
  }

  private static Ordering order(BitSet[] graph, double mostFlops) {
    return Ordering.of(
        Stream.of(graph).map(set -> set.stream().toArray()).toArray(int[][]::new), mostFlops);
  }

  /** The entries of the factor, by carrying the elimination out. */
  private static int fill(BitSet[] graph, int[] order) {
    int entries = 0;
    for (int v : order) {
      entries += graph[v].cardinality();
      for (int u : graph[v].stream().toArray()) {
        graph[u].or(graph[v]);
        graph[u].clear(u);
        graph[u].clear(v);
      }
    }
    return entries;
  }

  private static BitSet[] grid(int side) {
    return graph(
        side * side,
        IntStream.range(0, side * (side - 1))
            .boxed()
            .flatMap(
                k ->
                    Stream.of(
                        new int[] {k, k + side},
                        new int[] {k + k / (side - 1), k + k / (side - 1) + 1}))
            .toArray(int[][]::new));
  }

  @Test
  void thePredictedFactorIsNeverTooSmall() {
    Random random = new Random(5);
    for (int trial = 0; trial < 60; trial++) {
      int size = 1 + random.nextInt(300);
      int hubs = trial % 3 == 0 ? 2 : size;
      int[][] edges = new int[random.nextInt(6 * size)][];
      Arrays.setAll(
          edges,
          e -> new int[] {random.nextInt(size), random.nextInt(e % 4 == 0 ? size : hubs) % size});
      BitSet[] graph = graph(size, edges);
      Ordering ordering = order(graph, 1e12);
      assertThat(IntStream.of(ordering.order()).sorted().toArray())
          .isEqualTo(IntStream.range(0, size).toArray());
      int entries = fill(graph, ordering.order());
      assertThat(ordering.factorEntries()).isBetween((double) entries, 1.3 * entries + 5);
    }
  }

  @Test
  void aGridFillsFarLessThanItsBand() {
    assertThat(fill(grid(60), order(grid(60), 1e12).order())).isLessThan(60 * 60 * 60 / 3);
    assertThat(order(grid(60), 1e5)).isNull();
  }

  @Test
  void aHubComesLast() {
    int[][] spokes = IntStream.range(0, 2000).mapToObj(v -> new int[] {7, v}).toArray(int[][]::new);
    Ordering ordering = order(graph(2000, spokes), 1e4);
    assertThat(ordering.order()).endsWith(7);
    assertThat(ordering.factorEntries()).isLessThan(2000);
  }
}
