package dev.resolvent.solver.image;

import static dev.resolvent.transform.StripLoops.CELL;

import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.transform.Fft;
import java.util.Arrays;

/**
 * A domain that holds the scene, on which one transform diagonalises both the blur and L* L: the
 * cosine transform if the kernel is its own mirror image along each axis, and else Fourier's.
 *
 * <p>A plane is one channel on the grid, with both sizes padded so that vector loops have no tails.
 */
final class Grid {
  /** The pixels in one piece of a parallel loop. */
  private static final int PIECE = 1 << 14;

  final int channels;
  final boolean cosine;
  final GridAxis rows;
  final GridAxis cols;
  final int stride;
  final int paddedRows;

  /** The rows in one piece of a parallel loop. */
  final int grain;

  private final double[] ones;
  private final double[] onesButLast;
  private final double[] zeros;

  Grid(ImageModel model) {
    double[][] kernel = model.kernel();
    boolean point = kernel.length == 1 && kernel[0].length == 1;
    Boundary boundary = point ? Boundary.SYMMETRIC : model.boundary();
    channels = model.channels();
    cosine = boundary != Boundary.PERIODIC && isMirrored(kernel);
    rows = axis(boundary, model.rows(), model.top(), kernel.length);
    cols = axis(boundary, model.cols(), model.left(), kernel[0].length);
    stride = stride(cols.size());
    paddedRows = paddedRows(rows.size());
    grain = Math.max(2 * CELL, PIECE / stride);
    zeros = new double[stride];
    onesButLast = zeros.clone();
    Arrays.fill(onesButLast, 0, cols.scene() - 1, 1);
    ones = onesButLast.clone();
    ones[cols.scene() - 1] = 1;
  }

  private GridAxis axis(Boundary boundary, int frame, int start, int kernel) {
    if (boundary == Boundary.UNKNOWN) {
      int scene = frame + kernel - 1;
      return GridAxis.padded(frame, start, scene, Fft.fastLength(scene));
    }
    return cosine || boundary == Boundary.PERIODIC
        ? GridAxis.exact(frame)
        : GridAxis.mirrored(frame, kernel);
  }

  /** Whether flipping either axis about the centre changes the kernel by rounding at most. */
  private static boolean isMirrored(double[][] kernel) {
    int height = kernel.length;
    int width = kernel[0].length;
    double change = 0;
    double size = 0;
    for (int a = 0; a < height; a++) {
      for (int b = 0; b < width; b++) {
        int flippedA = height / 2 * 2 - a;
        int flippedB = width / 2 * 2 - b;
        change += Math.abs(kernel[a][b] - (flippedA < height ? kernel[flippedA][b] : 0));
        change += Math.abs(kernel[a][b] - (flippedB < width ? kernel[a][flippedB] : 0));
        size += Math.abs(kernel[a][b]);
      }
    }
    return change <= 1e-14 * size;
  }

  /**
   * Leaves room for a pixel to the right of the last, and for a real signal's extra coefficients.
   */
  static int stride(int width) {
    return (width / CELL + 1) * CELL;
  }

  static int paddedRows(int height) {
    return (height + CELL - 1) / CELL * CELL;
  }

  /** Whether every pixel of the grid is in the frame. */
  boolean isFrame() {
    return rows.size() == rows.frame() && cols.size() == cols.frame();
  }

  /** One more cell lets the last row's differences read past its end. */
  double[] newPlane() {
    Stop.check();
    return new double[Math.addExact(Math.multiplyExact(paddedRows, stride), CELL)];
  }

  double[][] newPlanes() {
    double[][] planes = new double[channels][];
    Arrays.setAll(planes, channel -> newPlane());
    return planes;
  }

  /** The offset of a row of the scene in an x. */
  int sceneAt(int channel, int row) {
    return (channel * rows.scene() + row) * cols.scene();
  }

  /** The offset of a row of the frame in a plane. */
  int frameAt(int row) {
    return (rows.start() + row) * stride + cols.start();
  }

  /** The offset of a row of the frame in b. */
  int observedAt(int channel, int row) {
    return (channel * rows.frame() + row) * cols.frame();
  }

  /** Lays a channel of an image of the frame's size on a plane. */
  void putFrame(double[] image, int channel, double[] plane) {
    for (int row = 0; row < rows.frame(); row++) {
      System.arraycopy(image, observedAt(channel, row), plane, frameAt(row), cols.frame());
    }
  }

  /** The reverse of {@link #putFrame}. */
  void takeFrame(double[] plane, int channel, double[] image) {
    for (int row = 0; row < rows.frame(); row++) {
      System.arraycopy(plane, frameAt(row), image, observedAt(channel, row), cols.frame());
    }
  }

  /** The row whose pixels L subtracts this row's from. */
  int rowBelow(int row) {
    return row + 1 < rows.size() ? row + 1 : cosine ? row : 0;
  }

  /** The column whose pixels L subtracts the last column's from. */
  int columnAfterLast() {
    return cosine ? cols.size() - 1 : 0;
  }

  /** One for each of a row's vertical differences that TV counts, and zero for the free ones. */
  double[] liveDown(int row) {
    return row < rows.scene() - 1 ? ones : zeros;
  }

  double[] liveAcross(int row) {
    return row < rows.scene() ? onesButLast : zeros;
  }

  /** Covers this many rows with a parallel loop that a stop can end. */
  void forRows(int count, Parallel.Range body) {
    Parallel.range(
        count,
        grain,
        (from, to) -> {
          Stop.check();
          body.run(from, to);
        });
  }

  /** As {@link #forRows}, adding up sums. */
  double[] sumRows(int count, int width, Parallel.Sums body) {
    return Parallel.sum(
        count,
        grain,
        width,
        (from, to, sums) -> {
          Stop.check();
          body.add(from, to, sums);
        });
  }
}
