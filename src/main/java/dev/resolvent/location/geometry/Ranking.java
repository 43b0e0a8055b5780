package dev.resolvent.location.geometry;

import dev.resolvent.runtime.Internal;

/** Partial quicksort (Martínez, 2004) of numbers that each carry an index. */
@Internal
public final class Ranking {
  private static final int INSERTION_BELOW = 16;

  private Ranking() {}

  /** Of the first {@code size} keys, brings the smallest {@code wanted} to the front, in order. */
  public static void sort(double[] keys, int[] ids, int size, int wanted) {
    sort(keys, ids, 0, size - 1, wanted);
  }

  private static void sort(double[] keys, int[] ids, int first, int last, int wanted) {
    int low = first;
    int high = last;
    while (high - low >= INSERTION_BELOW && low < wanted) {
      // A scrambled position, so that no ordinary order of the keys makes the sort quadratic.
      double pivot = keys[low + Math.floorMod((low * 31 + high) * 0x9E3779B1, high - low + 1)];
      int i = low;
      int j = high;
      while (i <= j) {
        while (keys[i] < pivot) {
          i++;
        }
        while (keys[j] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(keys, ids, i++, j--);
        }
      }
      sort(keys, ids, low, j, wanted);
      low = i;
    }
    for (int i = low + 1; i <= high && low < wanted; i++) {
      for (int j = i; j > low && keys[j] < keys[j - 1]; j--) {
        swap(keys, ids, j, j - 1);
      }
    }
  }

  private static void swap(double[] keys, int[] ids, int a, int b) {
    double key = keys[a];
    keys[a] = keys[b];
    keys[b] = key;
    int id = ids[a];
    ids[a] = ids[b];
    ids[b] = id;
  }
}
