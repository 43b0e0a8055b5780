package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.linalg.SpectralDecomposition;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Q by its eigenvectors, on the few entries that it couples. */
final class SmallQuadratic implements Quadratic.Inverses {
  private final int[] used;
  private final double[] eigenvalues;

  /** An orthonormal basis of the range. */
  private final double[][] vectors;

  private final double[] shares;
  private final double[] rest;

  /**
   * The rank is judged with the diagonal scaled to 1, so that an entry in small units is not taken
   * for rounding. That gives Q = B′ B, and B's singular values keep twice the digits of Q's.
   */
  SmallQuadratic(SymmetricMatrix matrix, int[] used) {
    this.used = used;
    int size = used.length;
    double[] roots =
        Arrays.stream(used).mapToDouble(i -> Math.sqrt(matrix.diagonal()[i])).toArray();
    double[] scaled = new double[size * size];
    matrix.forEachEntry(
        (i, j, value) -> {
          int a = Arrays.binarySearch(used, i);
          int b = Arrays.binarySearch(used, j);
          scaled[a * size + b] = value / roots[a] / roots[b];
        });
    SpectralDecomposition unit = SpectralDecomposition.ofSymmetric(scaled, size);
    double noise = 4 * Math.ulp(1.0) * size * Vectors.maxAbs(unit.values());
    int[] kept = IntStream.range(0, size).filter(k -> unit.values()[k] > noise).toArray();
    double[] root = new double[kept.length * size];
    Arrays.setAll(
        root,
        e ->
            Math.sqrt(unit.values()[kept[e / size]])
                * unit.left()[kept[e / size]][e % size]
                * roots[e % size]);
    SpectralDecomposition spectrum = SpectralDecomposition.ofRectangle(root, kept.length);
    eigenvalues = Arrays.stream(spectrum.values()).map(sigma -> sigma * sigma).toArray();
    vectors = spectrum.right();
    shares = new double[kept.length];
    rest = new double[size];
  }

  /** Splits the coupled entries of v into shares of the eigenvectors and a rest in the kernel. */
  private void split(double[] v) {
    for (int a = 0; a < used.length; a++) {
      rest[a] = v[used[a]];
    }
    for (int k = 0; k < shares.length; k++) {
      shares[k] = Vectors.dot(vectors[k], rest);
      Vectors.addScaled(-shares[k], vectors[k], rest);
    }
    if (shares.length == used.length) {
      Arrays.fill(rest, 0);
    }
  }

  private void join(double[] v) {
    for (int k = 0; k < shares.length; k++) {
      Vectors.addScaled(shares[k], vectors[k], rest);
    }
    for (int a = 0; a < used.length; a++) {
      v[used[a]] = rest[a];
    }
  }

  @Override
  public void prox(double step, double[] v) {
    split(v);
    for (int k = 0; k < shares.length; k++) {
      shares[k] /= 1 + step * eigenvalues[k];
    }
    join(v);
  }

  @Override
  public double conjugate(double[] y) {
    double[] outside = y.clone();
    projectOnKernel(outside);
    split(y);
    double sum = 0;
    for (int k = 0; k < shares.length; k++) {
      sum += shares[k] == 0 ? 0 : shares[k] * shares[k] / (2 * eigenvalues[k]);
    }
    return sum + Scalars.indicator(Vectors.norm(outside) <= Scalars.ROUNDING * Vectors.norm(y));
  }

  @Override
  public void projectOnRange(double[] y) {
    if (shares.length < y.length) {
      split(y);
      Arrays.fill(rest, 0);
      Arrays.fill(y, 0);
      join(y);
    }
  }

  /** The second pass removes what rounding left of a large part in the range. */
  @Override
  public void projectOnKernel(double[] d) {
    for (int pass = 0; pass < 2; pass++) {
      split(d);
      Arrays.fill(shares, 0);
      join(d);
    }
  }
}
