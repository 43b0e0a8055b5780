package dev.resolvent.function.support;

import dev.resolvent.input.Input;
import dev.resolvent.linalg.SpectralDecomposition;
import dev.resolvent.linalg.SymmetricEigen;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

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
    return SpectralDecomposition.eigenOf(v, side(v.length)).values();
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

  /**
   * Changes the array of eigenvalues, and keeps or drops the skew part. It finds only the vectors
   * of the values that stay nonzero, or of those that change, whichever are fewer.
   */
  public static void change(double[] v, boolean keepSkew, Consumer<double[]> eigenvalues) {
    int side = side(v.length);
    double[] given = v.clone();
    SymmetricEigen eigen = SpectralDecomposition.eigenOf(v, side);
    double[] before = eigen.values();
    double[] after = before.clone();
    eigenvalues.accept(after);
    int[] nonzero = IntStream.range(0, side).filter(k -> after[k] != 0).toArray();
    int[] changed = IntStream.range(0, side).filter(k -> after[k] != before[k]).toArray();
    // Taking a much larger part off would leave its rounding in the result.
    boolean adjust =
        changed.length < nonzero.length && Vectors.maxAbs(before) <= 4 * Vectors.maxAbs(after);
    int[] used = adjust ? changed : nonzero;
    double[] values =
        Arrays.stream(used).mapToDouble(k -> after[k] - (adjust ? before[k] : 0)).toArray();
    Arrays.setAll(v, i -> adjust ? (given[i] + given[i % side * side + i / side]) / 2 : 0);
    double[][] vectors = eigen.vectors(used);
    new SpectralDecomposition(values, vectors, vectors).addTo(lambda -> lambda, v);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        double skew = keepSkew ? (given[i * side + j] - given[j * side + i]) / 2 : 0;
        v[j * side + i] = v[i * side + j] - skew;
        v[i * side + j] += skew;
      }
    }
  }
}
