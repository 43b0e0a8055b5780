package dev.resolvent.solver.image.loops;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;

/** The sums over a row that the objective and its bound are made of. */
@Internal
public class ProofLoops {
  ProofLoops() {}

  public static ProofLoops create() {
    return Kernels.choose(ProofLoops.class, new ProofLoops());
  }

  /** Clips values in place. NaN becomes the lower bound. */
  public void clip(double lower, double upper, double[] x, int at, int count) {
    for (int i = at; i < at + count; i++) {
      x[i] = x[i] > lower ? (x[i] < upper ? x[i] : upper) : lower;
    }
  }

  /** Σ |x| over whole cells. */
  public double sumAbs(double[] x, int at, int count) {
    double sum = 0;
    for (int i = at; i < at + count; i++) {
      sum += Math.abs(x[i]);
    }
    return sum;
  }

  /** Σ √squares over whole cells. */
  public double sumRoots(double[] squares) {
    double sum = 0;
    for (double square : squares) {
      sum += Math.sqrt(square);
    }
    return sum;
  }

  /** Σ w (v − b)² over whole cells. */
  public double sumSquares(double[] v, int at, double[] b, double[] w) {
    double sum = 0;
    for (int j = 0; j < b.length; j++) {
      sum += w[j] * (v[at + j] - b[j]) * (v[at + j] - b[j]);
    }
    return sum;
  }

  /** Σ of the least r x + l1 |x| over [lower, upper], whose point nearest to zero is the middle. */
  public double sumLeast(
      double l1, double lower, double middle, double upper, double[] r, int at, int count) {
    double sum = 0;
    for (int i = at; i < at + count; i++) {
      double x = r[i] > l1 ? lower : r[i] < -l1 ? upper : middle;
      sum += r[i] * x + l1 * Math.abs(x);
    }
    return sum;
  }
}
