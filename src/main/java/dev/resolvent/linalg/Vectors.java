package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;

/** Whole-array arithmetic. The last array is the one written. */
@Internal
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return Loops.FASTEST.dot(a, 0, b, 0, a.length);
  }

  /** The Euclidean norm, rescaled where the squares would overflow or vanish. */
  public static double norm(double[] v) {
    double squares = dot(v, v);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double largest = maxAbs(v);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (double entry : v) {
      sum += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(sum);
  }

  public static double maxAbs(double[] v) {
    double largest = 0;
    for (double entry : v) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  public static double sumAbs(double[] v) {
    double sum = 0;
    for (double entry : v) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /** v = a v. */
  public static void scale(double a, double[] v) {
    combine(a, v, 0, v, v);
  }

  /** y = y + a x. */
  public static void addScaled(double a, double[] x, double[] y) {
    combine(a, x, 1, y, y);
  }

  /** out = a x + b y; out may be x or y. */
  public static void combine(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  /** v = v clamped to [lower, upper]. */
  public static void clamp(double lower, double upper, double[] v) {
    for (int i = 0; i < v.length; i++) {
      v[i] = Math.min(upper, Math.max(lower, v[i]));
    }
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
