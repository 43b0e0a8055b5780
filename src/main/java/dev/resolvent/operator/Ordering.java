package dev.resolvent.operator;

import dev.resolvent.kernel.Internal;
import dev.resolvent.kernel.Stop;
import java.util.Arrays;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A minimum-degree order of elimination, with the size and the cost of the factor that it gives.
 * ojAlgo's own ordering ignores fill and takes quadratic time, so it can neither predict that cost
 * nor order a long signal.
 */
@Internal
public record Ordering(int[] order, double factorEntries, double flops) {

  /** Orders a graph given as sorted neighbour lists, or gives up once the flops pass the limit. */
  public static @Nullable Ordering of(int[][] graph, double mostFlops) {
    int[][] neighbours = graph.clone();
    int n = neighbours.length;
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int v = 0; v < n; v++) {
      queue.add(key(neighbours, v));
    }
    int[] order = new int[n];
    boolean[] placed = new boolean[n];
    int[] merged = new int[n];
    double entries = 0;
    double flops = 0;
    int count = 0;
    while (count < n) {
      long key = queue.remove();
      int v = (int) key;
      if (placed[v] || key != key(neighbours, v)) {
        continue;
      }
      Stop.check();
      double degree = neighbours[v].length;
      if (flops + degree * degree * degree / 6 > mostFlops) {
        return null;
      }
      if (2 * degree > n - count) {
        break;
      }
      entries += degree;
      flops += degree * degree / 2;
      placed[v] = true;
      order[count++] = v;
      for (int u : neighbours[v]) {
        neighbours[u] = union(neighbours[u], neighbours[v], u, v, merged);
        queue.add(key(neighbours, u));
      }
      neighbours[v] = new int[0];
    }
    // What is left is over half full, and fills up in any order.
    double rest = n - count;
    for (int v = 0; v < n; v++) {
      if (!placed[v]) {
        order[count++] = v;
      }
    }
    flops += rest * rest * rest / 6;
    return flops > mostFlops ? null : new Ordering(order, entries + rest * rest / 2, flops);
  }

  private static long key(int[][] neighbours, int v) {
    return (long) neighbours[v].length << 32 | v;
  }

  /** The union of two sorted lists, without u and v. */
  private static int[] union(int[] a, int[] b, int u, int v, int[] scratch) {
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      int fromA = i < a.length ? a[i] : Integer.MAX_VALUE;
      int fromB = j < b.length ? b[j] : Integer.MAX_VALUE;
      int next = Math.min(fromA, fromB);
      i += fromA == next ? 1 : 0;
      j += fromB == next ? 1 : 0;
      if (next != u && next != v) {
        scratch[size++] = next;
      }
    }
    return Arrays.copyOf(scratch, size);
  }
}
