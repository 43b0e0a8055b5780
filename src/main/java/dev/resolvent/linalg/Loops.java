package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;
import java.util.Arrays;

/** The inner loops of dense linear algebra, on runs of n entries. */
@Internal
public class Loops {
  /** These loops on the Vector API, where the JVM has it. */
  public static final Loops FASTEST = Kernels.choose(Loops.class, new Loops());

  Loops() {}

  /** Σ a[aAt + i] b[bAt + i]. */
  public double dot(double[] a, int aAt, double[] b, int bAt, int n) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += a[aAt + i] * b[bAt + i];
    }
    return sum;
  }

  /** y[yAt + i] += factor x[xAt + i]. */
  public void addScaled(double factor, double[] x, int xAt, double[] y, int yAt, int n) {
    for (int i = 0; i < n; i++) {
      y[yAt + i] += factor * x[xAt + i];
    }
  }

  /** y += Σ factors[k] rows[k] on [from, to), for the four k from first. */
  public void addFour(double[] factors, double[][] rows, int first, double[] y, int from, int to) {
    for (int k = first; k < first + 4; k++) {
      addScaled(factors[k], rows[k], from, y, from, to - from);
    }
  }

  /**
   * out[2 r + c] = ⟨a[i + r], b[j + c]⟩ on [0, n), for four r and two c. Each number that is loaded
   * serves several products, which is what makes a matrix product fast.
   */
  public void dots(double[][] a, int i, double[][] b, int j, int n, double[] out) {
    for (int k = 0; k < 8; k++) {
      out[k] = dot(a[i + k / 2], 0, b[j + k % 2], 0, n);
    }
  }

  /** out[at + i] = Σ values[p] x[columns[p] + i], for p in [from, to) and i below n. */
  void stencil(
      double[] values, int[] columns, int from, int to, double[] x, double[] out, int at, int n) {
    Arrays.fill(out, at, at + n, 0);
    for (int p = from; p < to; p++) {
      addScaled(values[p], x, columns[p], out, at, n);
    }
  }

  /** Some planes of one length, from the first entry on, and the radius of each position's ball. */
  public record Planes(int first, int count, int length, double radius) {}

  /** Projects v on the balls, for positions in [from, to): the inner loop of total variation. */
  public void projectOnBalls(Planes planes, double[] v, int from, int to) {
    int end = planes.first + planes.count * planes.length;
    for (int g = from; g < to; g++) {
      double squares = 0;
      for (int i = planes.first + g; i < end; i += planes.length) {
        squares += v[i] * v[i];
      }
      double factor = planes.radius / Math.max(planes.radius, Math.sqrt(squares));
      for (int i = planes.first + g; i < end; i += planes.length) {
        v[i] *= factor;
      }
    }
  }
}
