package dev.resolvent.function.support;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * The level above which a vector's entries, or their magnitudes, hold a given total. It is kept as
 * a depth below the top entry, so that a small total loses no digits to large entries.
 */
@Internal
public record Threshold(boolean magnitudes, double top, double depth) {
  /** Michelot's iteration: the level rises until no entry drops below it. */
  private static Threshold find(boolean magnitudes, double total, double[] v) {
    double top = magnitudes ? Vectors.maxAbs(v) : max(v);
    double depth = total;
    int before = Integer.MAX_VALUE;
    while (true) {
      double sum = total;
      int count = 0;
      for (double entry : v) {
        double below = top - (magnitudes ? Math.abs(entry) : entry);
        if (below <= depth) {
          sum += below;
          count++;
        }
      }
      if (count >= before || count == 0) {
        return new Threshold(magnitudes, top, depth);
      }
      before = count;
      depth = sum / count;
    }
  }

  public static double max(double[] v) {
    double top = Double.NEGATIVE_INFINITY;
    for (double entry : v) {
      top = Math.max(top, entry);
    }
    return top;
  }

  /** Keeps what is above the cut: the projection on a simplex. */
  public static void keepTop(double total, double[] v) {
    find(false, total, v).keepAbove(v);
  }

  /** Keeps what is below the cut: the prox of total × max. */
  public static void removeTop(double total, double[] v) {
    Threshold cut = find(false, total, v);
    Vectors.clamp(Double.NEGATIVE_INFINITY, cut.top - cut.depth, v);
  }

  /** The projection on an ℓ₁ ball. */
  public static void keepLargest(double total, double[] v) {
    if (Vectors.sumAbs(v) > total) {
      find(true, total, v).keepAbove(v);
    }
  }

  /** The prox of total × the largest magnitude. */
  public static void removeLargest(double total, double[] v) {
    Threshold cut = find(true, total, v);
    double level = Math.max(0, cut.top - cut.depth);
    Vectors.clamp(-level, level, v);
  }

  /** Writes the derivative of {@link #keepTop} or {@link #keepLargest} as diag(d) + c u u′. */
  public static void derivative(
      boolean magnitudes, double total, double[] v, double[] d, double[] c, double[] u) {
    if (magnitudes && Vectors.sumAbs(v) < total) {
      Arrays.fill(d, 1);
      Arrays.fill(u, 0);
      c[0] = 0;
      return;
    }
    Vectors.copy(v, u);
    find(magnitudes, total, v).keepAbove(u);
    Arrays.setAll(u, i -> Math.signum(u[i]));
    sharing(u, d, c);
  }

  /** The derivative where the entries with u = ±1 share a fixed total, and the others stay put. */
  public static void sharing(double[] u, double[] d, double[] c) {
    Arrays.setAll(d, i -> Math.abs(u[i]));
    c[0] = -1 / Math.max(1, Vectors.sumAbs(u));
  }

  /** Turns the parts of a derivative J into those of Id − J. */
  public static void complement(double[] d, double[] c) {
    Arrays.setAll(d, i -> 1 - d[i]);
    c[0] = -c[0];
  }

  private void keepAbove(double[] v) {
    for (int i = 0; i < v.length; i++) {
      double above = Math.max(0, depth - (top - (magnitudes ? Math.abs(v[i]) : v[i])));
      v[i] = magnitudes && v[i] < 0 ? 0 - above : above;
    }
  }
}
