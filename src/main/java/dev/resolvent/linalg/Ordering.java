package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A minimum-degree order of elimination, with the size and the cost of the factor that it gives.
 * ojAlgo's own ordering ignores fill and takes quadratic time, so it can neither predict that cost
 * nor order a long signal.
 */
@Internal
public record Ordering(int[] order, double factorEntries, double flops) {

  /** Orders a graph given as neighbour lists, or gives up once the flops pass the limit. */
  public static @Nullable Ordering of(int[][] graph, double mostFlops) {
    return of(graph, new BitSet(), mostFlops);
  }

  /** The same, with these nodes before all others. */
  public static @Nullable Ordering of(int[][] graph, BitSet early, double mostFlops) {
    int n = graph.length;
    QuotientGraph quotient = new QuotientGraph(graph, early);
    int[] order = new int[n];
    boolean[] placed = new boolean[n];
    double entries = 0;
    double flops = 0;
    int count = 0;
    for (int pivot = quotient.cheapest(); pivot >= 0; pivot = quotient.cheapest()) {
      Stop.check();
      int[] twins = quotient.twins(pivot);
      double degree = quotient.eliminate(pivot) + twins.length - 1.0;
      // Every node left has at least this degree, and separate cliques are the best that can be.
      if (flops + (early.get(pivot) ? 1 : n - count) * degree * degree / 6 > mostFlops) {
        return null;
      }
      if (2 * degree > n - count && !early.get(pivot)) {
        break;
      }
      for (int v : twins) {
        entries += degree;
        flops += degree * degree / 2;
        degree--;
        placed[v] = true;
        order[count++] = v;
      }
    }
    // What is left is over half full, or is made of hubs, and fills up in any order. Short rows
    // still go first, which for a tall matrix gives the normal equations of its columns.
    double rest = n - count;
    long[] byLength =
        IntStream.range(0, n)
            .filter(v -> !placed[v])
            .mapToLong(v -> (long) graph[v].length << 32 | v)
            .sorted()
            .toArray();
    for (long key : byLength) {
      order[count++] = (int) key;
    }
    flops += rest * rest * rest / 6;
    return flops > mostFlops ? null : new Ordering(order, entries + rest * rest / 2, flops);
  }
}
