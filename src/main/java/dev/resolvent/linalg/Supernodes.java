package dev.resolvent.linalg;

import dev.resolvent.runtime.Stop;
import java.util.Arrays;

/**
 * The pattern of a sparse L D L′ factor, as panels: runs of columns that share their rows, so that
 * dense loops can work on them (Ashcraft and Grimes, 1989). A column's number is its place in the
 * order of elimination.
 */
final class Supernodes {
  /** A wider panel of a few thousand rows would fall out of the processor's cache. */
  static final int WIDEST = 32;

  /** The share of a panel that may be zeros, stored to make it wider. */
  private static final double PADDING = 0.15;

  /** The node of each column, and the column of each node. */
  final int[] order;

  final int[] place;

  /** Panel s has the columns from first[s] up to first[s + 1]. */
  final int[] first;

  /** Each panel's rows in rising order, starting with its own columns. */
  final int[][] rows;

  final int[] panelOf;

  Supernodes(int[][] graph, int[] given) {
    int n = graph.length;
    order = given.clone();
    place = new int[n];
    int[] post = postorder(eliminationTree(graph));
    Arrays.setAll(order, k -> given[post[k]]);
    int[] parent = eliminationTree(graph);
    first = partition(parent, columnCounts(graph, parent));
    panelOf = new int[n];
    rows = new int[first.length - 1][];
    for (int s = 0; s < rows.length; s++) {
      Arrays.fill(panelOf, first[s], first[s + 1], s);
    }
    findRows(graph);
  }

  /** Each column's first row below the diagonal, or n (Liu, 1986). It also sets the places. */
  private int[] eliminationTree(int[][] graph) {
    int n = graph.length;
    int[] parent = new int[n];
    int[] ancestor = new int[n];
    for (int k = 0; k < n; k++) {
      place[order[k]] = k;
    }
    for (int k = 0; k < n; k++) {
      parent[k] = n;
      ancestor[k] = n;
      for (int neighbour : graph[order[k]]) {
        int i = place[neighbour];
        while (i < k) {
          int next = ancestor[i];
          ancestor[i] = k;
          parent[i] = next == n ? k : parent[i];
          i = next;
        }
      }
    }
    return parent;
  }

  /** An order with the same fill in which every subtree is a run of columns. */
  private static int[] postorder(int[] parent) {
    int n = parent.length;
    int[] size = new int[n + 1];
    for (int k = 0; k < n; k++) {
      size[parent[k]] += ++size[k];
    }
    int[] end = new int[n + 1];
    int[] post = new int[n];
    end[n] = n;
    for (int k = n - 1; k >= 0; k--) {
      end[k] = end[parent[k]] - 1;
      end[parent[k]] -= size[k];
      post[end[k]] = k;
    }
    return post;
  }

  /** Each column's entries, its diagonal included. */
  private int[] columnCounts(int[][] graph, int[] parent) {
    int[] counts = new int[graph.length];
    int[] seenBy = new int[graph.length];
    for (int k = 0; k < counts.length; k++) {
      if (k % 256 == 0) {
        Stop.check();
      }
      counts[k] = 1;
      seenBy[k] = k;
      for (int neighbour : graph[order[k]]) {
        for (int i = place[neighbour]; i < k && seenBy[i] != k; i = parent[i]) {
          seenBy[i] = k;
          counts[i]++;
        }
      }
    }
    return counts;
  }

  /** A column joins its child, or a sibling with the same rows, as those of a tall matrix have. */
  private static int[] partition(int[] parent, int[] counts) {
    int n = parent.length;
    int[] first = new int[n + 1];
    int panels = 0;
    double entries = 0;
    for (int k = 0; k < n; k++) {
      boolean joins = false;
      if (k > 0) {
        int width = k - first[panels - 1] + 1;
        double stored = width * (counts[k] + (width - 1) / 2.0);
        boolean twin =
            parent[k - 1] == parent[k]
                && parent[k] < n
                && Math.min(counts[k - 1], counts[k]) > counts[parent[k]];
        joins =
            (parent[k - 1] == k || twin)
                && width <= WIDEST
                && stored - entries - counts[k] <= PADDING * stored;
      }
      if (!joins) {
        first[panels++] = k;
        entries = 0;
      }
      entries += counts[k];
    }
    first[panels] = n;
    return Arrays.copyOf(first, panels + 1);
  }

  /** A panel has the rows of its columns of the matrix, and those of its child panels. */
  private void findRows(int[][] graph) {
    int[] child = new int[rows.length];
    int[] sibling = new int[rows.length];
    int[] seenBy = new int[graph.length];
    int[] found = new int[graph.length];
    Arrays.fill(child, -1);
    Arrays.fill(seenBy, -1);
    for (int s = 0; s < rows.length; s++) {
      int end = first[s + 1];
      int count = 0;
      for (int k = first[s]; k < end; k++) {
        found[count++] = k;
      }
      for (int k = first[s]; k < end; k++) {
        for (int neighbour : graph[order[k]]) {
          int i = place[neighbour];
          if (i >= end && seenBy[i] != s) {
            seenBy[i] = s;
            found[count++] = i;
          }
        }
      }
      for (int c = child[s]; c >= 0; c = sibling[c]) {
        for (int i : rows[c]) {
          if (i >= end && seenBy[i] != s) {
            seenBy[i] = s;
            found[count++] = i;
          }
        }
      }
      Arrays.sort(found, width(s), count);
      rows[s] = Arrays.copyOf(found, count);
      if (count > width(s)) {
        int parent = panelOf[found[width(s)]];
        sibling[s] = child[parent];
        child[parent] = s;
      }
    }
  }

  int width(int panel) {
    return first[panel + 1] - first[panel];
  }
}
