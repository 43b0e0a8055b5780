package dev.resolvent.linalg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A graph under elimination, with the approximate degrees of Amestoy, Davis and Duff. An eliminated
 * node stays as a clique that stands for the fill among its neighbours, so the graph never grows.
 * Nodes with the same neighbours are merged as twins, and leave together.
 */
final class QuotientGraph {
  private static final int[] NONE = {};

  /** For a node, the nodes and cliques that it meets; for a clique, its nodes. */
  private final int[][] links;

  private final int[] linkCount;

  /** How many twins a node stands for; zero once it is merged or eliminated. */
  private final int[] weight;

  /** The total weight of a clique's nodes; zero for a node, and for a clique inside another. */
  private final int[] cliqueWeight;

  private final int[] nextTwin;
  private final int[] degree;

  /** A hub is never a pivot: going through its links at every step would take quadratic time. */
  private final boolean[] hub;

  /** The last pivot whose clique held this node, or overlapped this clique. */
  private final int[] seenBy;

  /** The weight of a clique outside the pivot's. */
  private final int[] outside;

  private final int[] found;
  private final PriorityQueue<Long> queue = new PriorityQueue<>();

  /** Nodes that go before all others, whatever their degrees. */
  private final BitSet early;

  QuotientGraph(int[][] graph, BitSet early) {
    this.early = early;
    int n = graph.length;
    links = Arrays.stream(graph).map(int[]::clone).toArray(int[][]::new);
    linkCount = Arrays.stream(graph).mapToInt(list -> list.length).toArray();
    degree = linkCount.clone();
    weight = IntStream.generate(() -> 1).limit(n).toArray();
    nextTwin = IntStream.range(0, n).toArray();
    seenBy = IntStream.generate(() -> -1).limit(n).toArray();
    cliqueWeight = new int[n];
    outside = new int[n];
    found = new int[n];
    hub = new boolean[n];
    for (int v = 0; v < n; v++) {
      hub[v] = degree[v] > 10 * Math.sqrt(n);
      if (!hub[v]) {
        queue.add(priority(v));
      }
    }
  }

  private static long key(int rank, int v) {
    return (long) rank << 32 | v;
  }

  private long priority(int v) {
    return key(early.get(v) ? degree[v] - Integer.MAX_VALUE : degree[v], v);
  }

  /** A node of least degree, or −1 if only hubs are left. */
  int cheapest() {
    while (!queue.isEmpty()) {
      long key = queue.remove();
      int v = (int) key;
      if (weight[v] > 0 && key == priority(v)) {
        return v;
      }
    }
    return -1;
  }

  /** The nodes that this one stands for, itself included. */
  int[] twins(int v) {
    int[] twins = new int[weight[v]];
    for (int k = 0; k < twins.length; k++) {
      twins[k] = k == 0 ? v : nextTwin[twins[k - 1]];
    }
    return twins;
  }

  /** Turns a node into a clique, and returns that clique's exact weight. */
  int eliminate(int pivot) {
    weight[pivot] = 0;
    int count = collect(pivot, pivot, 0);
    for (int k = 0; k < linkCount[pivot]; k++) {
      int clique = links[pivot][k];
      if (cliqueWeight[clique] > 0) {
        count = collect(clique, pivot, count);
        dissolve(clique);
      }
    }
    links[pivot] = Arrays.copyOf(found, count);
    linkCount[pivot] = count;
    int total = 0;
    int active = 0;
    for (int v : links[pivot]) {
      total += weight[v];
      if (!hub[v]) {
        measureOverlaps(v, pivot);
        found[active++] = v;
      }
    }
    long[] byLinks = new long[active];
    for (int k = 0; k < active; k++) {
      byLinks[k] = key(relink(found[k], pivot, total), found[k]);
    }
    cliqueWeight[pivot] = total;
    mergeTwins(byLinks);
    return total;
  }

  private int collect(int from, int pivot, int start) {
    int count = start;
    for (int k = 0; k < linkCount[from]; k++) {
      int v = links[from][k];
      if (weight[v] > 0 && seenBy[v] != pivot) {
        seenBy[v] = pivot;
        found[count++] = v;
      }
    }
    return count;
  }

  private void dissolve(int clique) {
    cliqueWeight[clique] = 0;
    links[clique] = NONE;
  }

  private void measureOverlaps(int v, int pivot) {
    for (int k = 0; k < linkCount[v]; k++) {
      int clique = links[v][k];
      if (cliqueWeight[clique] > 0) {
        outside[clique] =
            (seenBy[clique] == pivot ? outside[clique] : cliqueWeight[clique]) - weight[v];
        seenBy[clique] = pivot;
      }
    }
  }

  /** Replaces the links that the pivot's clique covers by one to it. Returns a hash of the rest. */
  private int relink(int v, int pivot, int total) {
    int kept = 0;
    int hash = 0;
    long reach = (long) total - weight[v];
    for (int k = 0; k < linkCount[v]; k++) {
      int link = links[v][k];
      int beyond =
          cliqueWeight[link] > 0 ? outside[link] : seenBy[link] == pivot ? 0 : weight[link];
      if (beyond > 0) {
        links[v][kept++] = link;
        reach += beyond;
        hash += link * (link + 31);
      } else if (cliqueWeight[link] > 0) {
        dissolve(link);
      }
    }
    links[v][kept] = pivot;
    linkCount[v] = kept + 1;
    degree[v] = (int) Math.min(reach, degree[v] + (long) total - weight[v]);
    return hash;
  }

  /** A twin's links hash alike, so sorting brings it next to its fellows. */
  private void mergeTwins(long[] byLinks) {
    Arrays.sort(byLinks);
    for (int first = 0, next = 1; first < byLinks.length; first = next++) {
      int v = (int) byLinks[first];
      while (next < byLinks.length
          && byLinks[next] >> 32 == byLinks[first] >> 32
          && sameLinks(v, (int) byLinks[next])) {
        int twin = (int) byLinks[next++];
        weight[v] += weight[twin];
        degree[v] -= weight[twin];
        weight[twin] = 0;
        // Exchanging two successors joins two rings.
        int after = nextTwin[v];
        nextTwin[v] = nextTwin[twin];
        nextTwin[twin] = after;
      }
      queue.add(priority(v));
    }
  }

  private boolean sameLinks(int a, int b) {
    Arrays.sort(links[a], 0, linkCount[a]);
    Arrays.sort(links[b], 0, linkCount[b]);
    return Arrays.equals(links[a], 0, linkCount[a], links[b], 0, linkCount[b]);
  }
}
