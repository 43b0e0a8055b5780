package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** Sums of absolute values overrate a matrix with mixed signs; power iteration finds how far. */
@Internal
public final class PowerIteration {
  /** An eigenvalue 15% above the estimate would have gained 1e6 on it in this many steps. */
  private static final int STEPS = 50;

  private static final double SAFETY = 1.15;

  private PowerIteration() {}

  /** Scales down a diagonal that bounds a positive semidefinite matrix, as far as it still does. */
  public static void tighten(double[] bound, UnaryOperator<double[]> matrix) {
    double[] inverseRoots = Arrays.stream(bound).map(b -> b > 0 ? 1 / Math.sqrt(b) : 0).toArray();
    double[] v = new SplittableRandom(1).doubles(bound.length, -1, 1).toArray();
    double largest = Vectors.norm(v);
    for (int k = 0; k < STEPS && largest > 0 && (k == 0 || SAFETY * largest < 1); k++) {
      Stop.check();
      for (int j = 0; j < v.length; j++) {
        v[j] *= inverseRoots[j] / largest;
      }
      double[] image = matrix.apply(v);
      for (int j = 0; j < v.length; j++) {
        v[j] = image[j] * inverseRoots[j];
      }
      largest = Vectors.norm(v);
    }
    Vectors.scale(largest > 0 ? Math.min(1, SAFETY * largest) : 1, bound);
  }
}
