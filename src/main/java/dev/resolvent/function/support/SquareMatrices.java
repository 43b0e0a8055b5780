package dev.resolvent.function.support;

import dev.resolvent.input.Input;
import dev.resolvent.linalg.SpectralDecomposition;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.function.Consumer;

/**
 * A flat v as a square matrix: the sum of a symmetric part, which has the eigenvalues, and a skew
 * one.
 */
@Internal
public final class SquareMatrices {
  private SquareMatrices() {}

  public static int side(int length) {
    return (int) Math.round(Math.sqrt(length));
  }

  public static boolean isSquare(int length) {
    return (long) side(length) * side(length) == length;
  }

  public static void require(Input function, int length) {
    if (!isSquare(length)) {
      throw function.invalid(
          "is given %d entries, which make no square matrix. Give it all n * n entries."
              .formatted(length));
    }
  }

  public static double[] eigenvalues(double[] v) {
    return SpectralDecomposition.ofSymmetric(v, side(v.length)).values();
  }

  /** Up to rounding. */
  public static boolean isSymmetric(double[] v) {
    int side = side(v.length);
    double slack = Scalars.ROUNDING * Vectors.maxAbs(v);
    for (int i = 0; i < v.length; i++) {
      if (!(Math.abs(v[i] - v[i % side * side + i / side]) <= slack)) {
        return false;
      }
    }
    return true;
  }

  /** Changes the array of eigenvalues, and keeps or drops the skew part. */
  public static void change(double[] v, boolean keepSkew, Consumer<double[]> eigenvalues) {
    int side = side(v.length);
    double[] given = v.clone();
    SpectralDecomposition parts = SpectralDecomposition.ofSymmetric(v, side);
    eigenvalues.accept(parts.values());
    parts.rebuild(lambda -> lambda, v);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        double skew = keepSkew ? (given[i * side + j] - given[j * side + i]) / 2 : 0;
        v[j * side + i] = v[i * side + j] - skew;
        v[i * side + j] += skew;
      }
    }
  }
}
