package dev.resolvent.deblur.blind;

import dev.resolvent.runtime.Stop;
import dev.resolvent.transform.Fft;
import dev.resolvent.transform.RealFft;
import dev.resolvent.transform.RealFft.Coefficients;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A blurred patch y on a larger periodic grid, where a blur is a product of Fourier coefficients.
 * The margin is not observed. It starts as a smooth bridge between opposite edges, and then holds
 * what the current scene and kernel predict, so that it pulls on neither.
 */
final class Canvas {
  /** The margin is this much wider than the kernel, which may still grow. */
  private static final int SPARE = 6;

  final int rows;
  final int cols;

  /** |D|² at each frequency, for the gradient D by forward differences. */
  final double[] laplacian;

  private final Patch patch;
  private final RealFft fft;
  private Coefficients observed;

  Canvas(Patch patch, FreeKernel kernel) {
    this.patch = patch;
    rows = Fft.fastLength(patch.rows() + kernel.rows() + SPARE);
    cols = Fft.fastLength(patch.cols() + kernel.cols() + SPARE);
    fft = new RealFft(rows, cols);
    int half = cols / 2 + 1;
    double[] across = new double[half];
    Arrays.setAll(across, j -> 2 - 2 * Math.cos(2 * Math.PI * j / cols));
    laplacian = new double[rows * half];
    for (int i = 0; i < rows; i++) {
      double down = 2 - 2 * Math.cos(2 * Math.PI * i / rows);
      for (int j = 0; j < half; j++) {
        laplacian[i * half + j] = down + across[j];
      }
    }
    double[] y = withPatch(new double[size()]);
    bridge(y, patch.rows(), rows, cols, patch.cols(), 1);
    bridge(y, patch.cols(), cols, 1, rows, cols);
    observed = forward(y);
  }

  /** Fills the lines from known up to all, fading between the two edges, ever more smoothed. */
  private static void bridge(double[] y, int known, int all, int step, int length, int along) {
    double[] sums = new double[length + 1];
    for (int line = known; line < all; line++) {
      double share = (line - known + 1.0) / (all - known + 1);
      for (int j = 0; j < length; j++) {
        sums[j + 1] = sums[j] + (1 - share) * y[(known - 1) * step + j * along];
        sums[j + 1] += share * y[j * along];
      }
      int reach = Math.min(line - known, all - 1 - line);
      for (int j = 0; j < length; j++) {
        int from = Math.max(0, j - reach);
        int to = Math.min(length, j + reach + 1);
        y[line * step + j * along] = (sums[to] - sums[from]) / (to - from);
      }
    }
  }

  private double[] withPatch(double[] y) {
    for (int i = 0; i < patch.rows(); i++) {
      System.arraycopy(patch.values(), i * patch.cols(), y, i * cols, patch.cols());
    }
    return y;
  }

  int size() {
    return rows * cols;
  }

  /** The coefficients of y, margin included. */
  Coefficients observed() {
    return observed;
  }

  /** Fills the margin with the scene, blurred. */
  void predictMargin(Coefficients transfer, Coefficients scene) {
    Coefficients blurred = blank();
    for (int f = 0; f < laplacian.length; f++) {
      blurred.re()[f] = transfer.re()[f] * scene.re()[f] - transfer.im()[f] * scene.im()[f];
      blurred.im()[f] = transfer.re()[f] * scene.im()[f] + transfer.im()[f] * scene.re()[f];
    }
    observed = forward(withPatch(inverse(blurred)));
  }

  Coefficients blank() {
    return new Coefficients(new double[laplacian.length], new double[laplacian.length]);
  }

  Coefficients forward(double[] values) {
    Stop.check();
    return fft.forward(values);
  }

  double[] inverse(Coefficients coefficients) {
    return fft.inverse(coefficients);
  }

  Coefficients transfer(FreeKernel kernel) {
    return forward(kernel.wrapped(rows, cols));
  }

  /** The mean over all frequencies of a quantity that is the same at opposite ones. */
  double mean(IntToDoubleFunction quantity) {
    int half = cols / 2 + 1;
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < half; j++) {
        sum += (j == 0 || 2 * j == cols ? 1 : 2) * quantity.applyAsDouble(i * half + j);
      }
    }
    return sum / size();
  }

  /** (down, right) = D x. */
  void gradient(double[] x, double[] down, double[] right) {
    for (int start = 0; start < x.length; start += cols) {
      int below = (start + cols) % x.length;
      for (int j = 0; j < cols; j++) {
        down[start + j] = x[below + j] - x[start + j];
        right[start + j] = x[j + 1 < cols ? start + j + 1 : start] - x[start + j];
      }
    }
  }

  /** The coefficients of D* (down, right). */
  Coefficients adjointGradient(double[] down, double[] right) {
    double[] sum = new double[size()];
    for (int start = 0; start < sum.length; start += cols) {
      int above = (start + sum.length - cols) % sum.length;
      for (int j = 0; j < cols; j++) {
        double before = right[start + (j > 0 ? j : cols) - 1];
        sum[start + j] = down[above + j] - down[start + j] + before - right[start + j];
      }
    }
    return forward(sum);
  }
}
