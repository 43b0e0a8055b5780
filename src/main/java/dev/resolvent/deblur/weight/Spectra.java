package dev.resolvent.deblur.weight;

import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.transform.RealFft;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Power spectra of small blocks of planes. White noise of variance σ² has power σ² throughout. */
final class Spectra {
  private static final int SMALLEST = 8;

  private static final int SIDE = 32;
  private static final double LEAK = 1e-4;

  private final int planeRows;
  private final int planeCols;
  private final int rows;
  private final int cols;
  private final double[] window;
  private final double[] work;
  private final RealFft transform;

  /** Tapering (by Hann's window) keeps strong low frequencies from leaking into weak high ones. */
  Spectra(int planeRows, int planeCols) {
    this.planeRows = planeRows;
    this.planeCols = planeCols;
    rows = Math.min(SIDE, planeRows);
    cols = Math.min(SIDE, planeCols);
    window =
        IntStream.range(0, size())
            .mapToDouble(i -> hann(i / cols, rows) * hann(i % cols, cols))
            .toArray();
    work = new double[size()];
    transform = new RealFft(rows, cols);
  }

  /** Whether the image is large enough to say something about frequencies. */
  static boolean fit(ImageModel model) {
    return Math.min(model.rows(), model.cols()) >= SMALLEST;
  }

  /** How much a block's i-th sample counts in its power. */
  double share(int i) {
    return window[i] * window[i] / size();
  }

  /** The samples of a block, and so its frequencies. */
  int size() {
    return rows * cols;
  }

  /** Where blocks start in so many planes: side by side, or thinned evenly to about a count. */
  int[] blocks(int planes, int most) {
    double thinning =
        Math.max(1, Math.sqrt((double) planes * planeRows * planeCols / size() / most));
    int down = Math.max(1, (int) (planeRows / thinning / rows));
    int across = Math.max(1, (int) (planeCols / thinning / cols));
    return IntStream.range(0, planes * down * across)
        .map(
            i ->
                (i / across / down * planeRows + place(i / across % down, down, planeRows - rows))
                        * planeCols
                    + place(i % across, across, planeCols - cols))
        .toArray();
  }

  /** Where in the planes a block's i-th sample lies. */
  int index(int block, int i) {
    return block + i / cols * planeCols + i % cols;
  }

  double[] power(double[] planes, int block) {
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < cols; j++) {
        work[i * cols + j] = planes[block + i * planeCols + j] * window[i * cols + j];
      }
    }
    return transformed(1.0 / size());
  }

  /** The share of each frequency's power that passes the kernel, as a tapered block sees it. */
  double[] gain(BlurKernel kernel) {
    Arrays.fill(work, 0);
    int height = kernel.shape()[kernel.shape().length - 2];
    int width = kernel.shape()[kernel.shape().length - 1];
    // The slices of a kernel with depth are summed.
    for (int i = 0; i < kernel.taps().length; i++) {
      work[i / width % height % rows * cols + i % width % cols] += kernel.taps()[i];
    }
    double[] exact = transformed(1);
    double[] gain = new double[size()];
    for (int f = 0; f < gain.length; f++) {
      // The taper spreads a frequency over its neighbours, and leaks a trace of it to all others.
      gain[f] = LEAK;
      for (int near = 0; near < 9; near++) {
        int u = Math.floorMod(f / cols + near / 3 - 1, rows);
        int v = Math.floorMod(f % cols + near % 3 - 1, cols);
        gain[f] += (near / 3 == 1 ? 4 : 1) * (near % 3 == 1 ? 4 : 1) / 36.0 * exact[u * cols + v];
      }
    }
    return gain;
  }

  /** About the square of a frequency's distance from zero. */
  double squared(int f) {
    int down = f / cols;
    return 2 - Math.cos(2 * Math.PI * down / rows) - Math.cos(2 * Math.PI * (f % cols) / cols);
  }

  private double[] transformed(double scale) {
    RealFft.Coefficients z = transform.forward(work);
    int half = cols / 2 + 1;
    double[] power = new double[size()];
    for (int i = 0; i < power.length; i++) {
      // A real block has the same power at a frequency and at its negative.
      int row = i / cols;
      int col = i % cols;
      int at = col < half ? row * half + col : (rows - row) % rows * half + cols - col;
      power[i] = scale * (z.re()[at] * z.re()[at] + z.im()[at] * z.im()[at]);
    }
    return power;
  }

  private static int place(int index, int count, int last) {
    return count == 1 ? last / 2 : (int) ((long) index * last / (count - 1));
  }

  /** Scaled to a mean square of 1. */
  private static double hann(int i, int length) {
    return (1 - Math.cos(2 * Math.PI * (i + 0.5) / length)) / Math.sqrt(1.5);
  }
}
