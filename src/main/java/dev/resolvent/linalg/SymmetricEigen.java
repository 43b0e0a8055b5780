package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * All eigenvalues of a symmetric matrix, and only the eigenvectors that are asked for.
 * Householder's reflections make the matrix tridiagonal, and implicit QL steps (Martin and
 * Wilkinson, 1968) make it diagonal. Their rotations are noted and not applied, so a vector costs
 * O(n²) when it is wanted. ojAlgo's finds all vectors or none, and cannot be cancelled.
 */
@Internal
public final class SymmetricEigen {
  private static final Loops LOOPS = Loops.FASTEST;

  /** Row i holds, in its first i entries, the v of the reflection Id − v v′. */
  private final double[][] reflections;

  private final double[] values;
  private final double scale;

  /**
   * A QL step: rotations of neighbouring rows, from {@code low} up, as cosines and sines in turn.
   */
  private record Sweep(int low, double[] rotations) {}

  private final List<Sweep> sweeps = new ArrayList<>();

  /** Reads the lower triangle, and overwrites it. If an entry is not finite, no value is. */
  public SymmetricEigen(double[][] a) {
    reflections = a;
    double largest = Arrays.stream(a).mapToDouble(Vectors::maxAbs).max().orElse(0);
    scale = largest == 0 ? 1 : largest;
    for (double[] row : a) {
      for (int j = 0; j < row.length; j++) {
        row[j] = Double.isFinite(scale) ? row[j] / scale : 0;
      }
    }
    values = new double[a.length];
    double[] beside = new double[a.length];
    for (int i = a.length - 1; i >= 0; i--) {
      Stop.check();
      values[i] = a[i][i];
      if (i > 0) {
        beside[i - 1] = reflect(i);
      }
    }
    for (int low = 0; low < a.length; low++) {
      Stop.check();
      isolate(low, beside);
    }
    Vectors.scale(scale, values);
  }

  /** Clears row i up to the entry beside the diagonal, which it returns. */
  private double reflect(int i) {
    double[] v = reflections[i];
    double squares = LOOPS.dot(v, 0, v, 0, i);
    if (squares < 1e-200) {
      Arrays.fill(v, 0);
      return 0;
    }
    double kept = -Math.copySign(Math.sqrt(squares), v[i - 1]);
    double factor = 1 / Math.sqrt(squares - kept * v[i - 1]);
    v[i - 1] -= kept;
    Vectors.scale(factor, v);
    double[] w = new double[i];
    for (int r = 0; r < i; r++) {
      w[r] += LOOPS.dot(reflections[r], 0, v, 0, r + 1);
      LOOPS.addScaled(v[r], reflections[r], 0, w, 0, r);
    }
    LOOPS.addScaled(-LOOPS.dot(v, 0, w, 0, i) / 2, v, 0, w, 0, i);
    for (int r = 0; r < i; r++) {
      double[] row = reflections[r];
      double a = v[r];
      double b = w[r];
      for (int c = 0; c <= r; c++) {
        row[c] -= a * w[c] + b * v[c];
      }
    }
    return kept;
  }

  /**
   * Sweeps with Wilkinson's shift until values[low] is an eigenvalue. The largest is at least 1.
   */
  private void isolate(int low, double[] beside) {
    double[] d = values;
    while (true) {
      int high = low;
      while (Math.abs(beside[high]) > Math.ulp(0.5) * (1 + Math.abs(d[high]))) {
        high++;
      }
      if (high == low) {
        return;
      }
      double g = (d[low + 1] - d[low]) / (2 * beside[low]);
      g = d[high] - d[low] + beside[low] / (g + Math.copySign(Math.sqrt(g * g + 1), g));
      double sine = 1;
      double cosine = 1;
      double carried = 0;
      double[] rotations = new double[2 * (high - low)];
      for (int i = high - 1; i >= low; i--) {
        double f = sine * beside[i];
        double b = cosine * beside[i];
        double r = Math.abs(f) + Math.abs(g) > 1e-150 ? Math.sqrt(f * f + g * g) : Math.hypot(f, g);
        beside[i + 1] = r;
        sine = r == 0 ? 0 : f / r;
        cosine = r == 0 ? 1 : g / r;
        g = d[i + 1] - carried;
        r = (d[i] - g) * sine + 2 * cosine * b;
        carried = sine * r;
        d[i + 1] = g + carried;
        g = cosine * r - b;
        rotations[2 * (i - low)] = cosine;
        rotations[2 * (i - low) + 1] = sine;
      }
      d[low] -= carried;
      beside[low] = g;
      beside[high] = 0;
      sweeps.add(new Sweep(low, rotations));
    }
  }

  /** In no particular order. */
  public double[] values() {
    return values;
  }

  /** The unit eigenvectors for these places in {@link #values}, one in each row. */
  public double[][] vectors(int[] wanted) {
    double[][] z = new double[values.length][wanted.length];
    for (int k = 0; k < wanted.length; k++) {
      z[wanted[k]][k] = 1;
    }
    for (int s = sweeps.size() - 1; s >= 0 && wanted.length > 0; s--) {
      Stop.check();
      double[] rotations = sweeps.get(s).rotations;
      for (int p = 0, i = sweeps.get(s).low; p < rotations.length; p += 2, i++) {
        rotate(rotations[p], rotations[p + 1], z[i], z[i + 1]);
      }
    }
    double[][] vectors = DenseRows.transposed(z, wanted.length);
    Parallel.range(
        vectors.length,
        1 + DenseRows.PIECE / (1 + z.length * z.length),
        (from, to) -> {
          Stop.check();
          for (int k = from; k < to; k++) {
            for (int i = 1; i < z.length; i++) {
              LOOPS.addScaled(
                  -LOOPS.dot(reflections[i], 0, vectors[k], 0, i),
                  reflections[i],
                  0,
                  vectors[k],
                  0,
                  i);
            }
          }
        });
    return vectors;
  }

  private static void rotate(double cosine, double sine, double[] a, double[] b) {
    for (int k = 0; k < a.length; k++) {
      double first = a[k];
      double second = b[k];
      a[k] = cosine * first + sine * second;
      b[k] = cosine * second - sine * first;
    }
  }
}
