package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

/** A flat, row-major matrix, or a part of it, as Σ valuesₖ leftₖ rightₖ′. */
@Internal
public record SpectralDecomposition(double[] values, double[][] left, double[][] right) {
  /** A A′ gives the singular values down to this share of the largest, to 1e-13 of the largest. */
  private static final double RESOLVED = 1e-3;

  /** Below this share of the largest, a singular value is rounding. */
  private static final double NOISE = 1e-14;

  /**
   * ojAlgo's decomposition cannot be cancelled; up to this many entries it takes under a second.
   */
  private static final int PROMPT_ENTRIES = 400 * 400;

  private static final SpectralDecomposition EMPTY =
      new SpectralDecomposition(new double[0], new double[0][], new double[0][]);

  /** The eigenvalues and eigenvectors of a square matrix's symmetric part. */
  public static SpectralDecomposition ofSymmetric(double[] v, int side) {
    SymmetricEigen eigen = eigenOf(v, side);
    double[][] vectors = eigen.vectors(IntStream.range(0, side).toArray());
    return new SpectralDecomposition(eigen.values(), vectors, vectors);
  }

  /** The same, with the vectors left until they are asked for. */
  public static SymmetricEigen eigenOf(double[] v, int side) {
    double[][] a = new double[side][side];
    for (int i = 0; i < side; i++) {
      for (int j = 0; j <= i; j++) {
        a[i][j] = (v[i * side + j] + v[j * side + i]) / 2;
      }
    }
    return new SymmetricEigen(a);
  }

  /** The singular values and vectors. A large matrix leaves out those that are rounding. */
  public static SpectralDecomposition ofRectangle(double[] v, int rows) {
    double scale = scaleOf(v);
    if (v.length > PROMPT_ENTRIES || !Double.isFinite(scale)) {
      return above(0, 0, v, rows);
    }
    // ojAlgo's thresholds are absolute, so it sees entries of at most 1.
    RawStore matrix = RawStore.wrap(rowsOf(v, rows, scale));
    SingularValue<Double> svd = SingularValue.R064.make(matrix);
    svd.decompose(matrix);
    double[] values = svd.getSingularValues().toRawCopy1D();
    Vectors.scale(scale, values);
    return new SpectralDecomposition(
        values, svd.getU().transpose().toRawCopy2D(), svd.getV().transpose().toRawCopy2D());
  }

  /** The singular values above the least, and this many more, with their vectors. */
  public static SpectralDecomposition above(double least, int more, double[] v, int rows) {
    double scale = scaleOf(v);
    double[][] a = shortSide(v, rows, scale);
    SpectralDecomposition found = above(least / scale, more, a, true);
    Vectors.scale(scale, found.values);
    return a.length == rows
        ? found
        : new SpectralDecomposition(found.values, found.right, found.left);
  }

  /** Those that are not rounding. */
  public static double[] singularValues(double[] v, int rows) {
    double scale = scaleOf(v);
    double[] values = above(0, 0, withoutNullSpace(shortSide(v, rows, scale)), false).values;
    Vectors.scale(scale, values);
    return values;
  }

  /**
   * If the rows span few directions, as after a prox, their coordinates in those; else the rows.
   * Pivoted Gram-Schmidt finds the directions, and both matrices have the same singular values.
   */
  private static double[][] withoutNullSpace(double[][] a) {
    double[][] rest = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    double[] squares = Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, row)).toArray();
    double noise = NOISE * NOISE * Vectors.sumAbs(squares);
    double[][] coordinates = new double[a.length / 8][a.length];
    for (int k = 0; k < coordinates.length; k++) {
      Stop.check();
      if (Vectors.sumAbs(squares) <= noise) {
        return Arrays.copyOf(coordinates, k);
      }
      double most = Vectors.maxAbs(squares);
      double[] direction =
          rest[
              IntStream.range(0, a.length)
                  .filter(i -> !(squares[i] < most))
                  .findFirst()
                  .orElseThrow()]
              .clone();
      Vectors.scale(1 / Math.sqrt(most), direction);
      for (int i = 0; i < a.length; i++) {
        coordinates[k][i] = Vectors.dot(rest[i], direction);
        Vectors.addScaled(-coordinates[k][i], direction, rest[i]);
        squares[i] = Vectors.dot(rest[i], rest[i]);
      }
    }
    return a;
  }

  public static double largestSingularValue(double[] v, int rows) {
    double scale = scaleOf(v);
    double[][] a = shortSide(v, rows, scale);
    return scale
        * Math.sqrt(
            Vectors.maxAbs(new SymmetricEigen(DenseRows.timesTransposed(a, a, true)).values()));
  }

  /**
   * The left vectors are eigenvectors of A A′. Squaring loses the small singular values, so if they
   * are wanted, the part of A that holds them is decomposed in turn.
   */
  static SpectralDecomposition above(double least, int more, double[][] a, boolean vectors) {
    if (Math.sqrt(Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, row)).sum()) <= least) {
      return EMPTY;
    }
    SymmetricEigen eigen = new SymmetricEigen(DenseRows.timesTransposed(a, a, true));
    double[] sizes =
        Arrays.stream(eigen.values()).map(square -> Math.sqrt(Math.max(0, square))).toArray();
    int[] order =
        IntStream.range(0, sizes.length)
            .boxed()
            .sorted((i, j) -> Double.compare(sizes[j], sizes[i]))
            .mapToInt(i -> i)
            .toArray();
    double largest = sizes[order[0]];
    int resolved = (int) Arrays.stream(sizes).filter(size -> !(size < RESOLVED * largest)).count();
    int count =
        Math.min(
            resolved, more + (int) Arrays.stream(sizes).filter(size -> !(size <= least)).count());
    double[] values = Arrays.stream(order, 0, count).mapToDouble(i -> sizes[i]).toArray();
    double[][] left = eigen.vectors(Arrays.copyOf(order, vectors ? count : 0));
    double[][] right = DenseRows.times(left, a, a[0].length);
    for (int k = 0; k < right.length; k++) {
      values[k] = Vectors.norm(right[k]);
      Vectors.scale(1 / values[k], right[k]);
    }
    if (resolved == sizes.length || !(least < RESOLVED * largest)) {
      return new SpectralDecomposition(values, left, right);
    }
    double[][] rest = eigen.vectors(Arrays.copyOfRange(order, resolved, order.length));
    SpectralDecomposition small =
        above(Math.max(least, NOISE * largest), 0, DenseRows.times(rest, a, a[0].length), vectors);
    return new SpectralDecomposition(
        DoubleStream.concat(Arrays.stream(values), Arrays.stream(small.values)).toArray(),
        join(left, DenseRows.times(small.left, rest, a.length)),
        join(right, small.right));
  }

  private static double[][] join(double[][] first, double[][] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new);
  }

  private static double scaleOf(double[] v) {
    double largest = Vectors.maxAbs(v);
    return largest == 0 ? 1 : largest;
  }

  static double[][] rowsOf(double[] v, int rows, double scale) {
    int columns = v.length / rows;
    double[][] a = new double[rows][];
    for (int i = 0; i < rows; i++) {
      double[] row = Arrays.copyOfRange(v, i * columns, (i + 1) * columns);
      for (int j = 0; j < columns && scale != 1; j++) {
        row[j] /= scale;
      }
      a[i] = row;
    }
    return a;
  }

  /** The matrix or its transpose, whichever has fewer rows. */
  private static double[][] shortSide(double[] v, int rows, double scale) {
    double[][] a = rowsOf(v, rows, scale);
    return rows <= a[0].length ? a : DenseRows.transposed(a, a[0].length);
  }

  /** Writes the matrix that has the same vectors and changed values. */
  public void rebuild(DoubleUnaryOperator change, double[] out) {
    Arrays.fill(out, 0);
    addTo(change, out);
  }

  /** Adds that matrix. */
  public void addTo(DoubleUnaryOperator change, double[] sum) {
    double[] changed = Arrays.stream(values).map(change).toArray();
    int[] used = IntStream.range(0, changed.length).filter(k -> changed[k] != 0).toArray();
    if (used.length == 0) {
      return;
    }
    double[][] factors = new double[left[0].length][used.length];
    for (int k = 0; k < used.length; k++) {
      for (int i = 0; i < factors.length; i++) {
        factors[i][k] = changed[used[k]] * left[used[k]][i];
      }
    }
    int width = right[0].length;
    double[][] rows =
        DenseRows.times(
            factors, Arrays.stream(used).mapToObj(k -> right[k]).toArray(double[][]::new), width);
    for (int i = 0; i < rows.length; i++) {
      Loops.FASTEST.addScaled(1, rows[i], 0, sum, i * width, width);
    }
  }
}
