package dev.resolvent.linalg;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

/**
 * A flat, row-major matrix as Σ valuesₖ leftₖ rightₖ′. ojAlgo sees it scaled to entries of at most
 * 1, because its thresholds are absolute.
 */
@Internal
public record SpectralDecomposition(double[] values, double[][] left, double[][] right) {
  /** The eigenvalues and eigenvectors of a square matrix's symmetric part. */
  public static SpectralDecomposition ofSymmetric(double[] v, int side) {
    double scale = scaleOf(v);
    RawStore matrix = store(v, side, scale);
    for (int i = 0; i < side; i++) {
      for (int j = 0; j < i; j++) {
        matrix.data[i][j] = (matrix.data[i][j] + matrix.data[j][i]) / 2;
        matrix.data[j][i] = matrix.data[i][j];
      }
    }
    Eigenvalue<Double> eigen = Eigenvalue.R064.make(matrix, true);
    eigen.decompose(matrix);
    double[] values = new double[side];
    eigen.getEigenvalues(values, Optional.empty());
    Vectors.scale(scale, values);
    double[][] vectors = eigen.getV().transpose().toRawCopy2D();
    return new SpectralDecomposition(values, vectors, vectors);
  }

  /** The singular values and vectors. */
  public static SpectralDecomposition ofRectangle(double[] v, int rows) {
    double scale = scaleOf(v);
    RawStore matrix = store(v, rows, scale);
    SingularValue<Double> svd = SingularValue.R064.make(matrix);
    svd.decompose(matrix);
    return new SpectralDecomposition(
        valuesOf(svd, scale),
        svd.getU().transpose().toRawCopy2D(),
        svd.getV().transpose().toRawCopy2D());
  }

  public static double[] singularValues(double[] v, int rows) {
    double scale = scaleOf(v);
    RawStore matrix = store(v, rows, scale);
    SingularValue<Double> svd = SingularValue.R064.make(matrix);
    svd.computeValuesOnly(matrix);
    return valuesOf(svd, scale);
  }

  private static double[] valuesOf(SingularValue<Double> svd, double scale) {
    double[] values = svd.getSingularValues().toRawCopy1D();
    Vectors.scale(scale, values);
    return values;
  }

  private static double scaleOf(double[] v) {
    double largest = Vectors.maxAbs(v);
    return largest > 0 ? largest : 1;
  }

  /** What is not finite would make the iteration endless; the scale carries it to the values. */
  private static RawStore store(double[] v, int rows, double scale) {
    int columns = v.length / rows;
    double[][] data = new double[rows][columns];
    for (int i = 0; i < v.length; i++) {
      data[i / columns][i % columns] = Double.isFinite(v[i]) ? v[i] / scale : 0;
    }
    return RawStore.wrap(data);
  }

  /** Writes the matrix that has the same vectors and changed values. */
  public void rebuild(DoubleUnaryOperator change, double[] out) {
    double[] changed = Arrays.stream(values).map(change).toArray();
    double[] row = new double[right[0].length];
    for (int i = 0; i < left[0].length; i++) {
      Arrays.fill(row, 0);
      for (int k = 0; k < changed.length; k++) {
        if (changed[k] != 0) {
          Vectors.addScaled(changed[k] * left[k][i], right[k], row);
        }
      }
      System.arraycopy(row, 0, out, i * row.length, row.length);
    }
  }
}
