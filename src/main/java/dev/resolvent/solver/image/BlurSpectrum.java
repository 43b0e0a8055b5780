package dev.resolvent.solver.image;

import static dev.resolvent.transform.StripLoops.CELL;

import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.ScratchPool;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.loops.SpectrumLoops;
import dev.resolvent.solver.image.loops.SpectrumLoops.Eigenvalues;
import dev.resolvent.solver.image.loops.SpectrumLoops.Gains;
import dev.resolvent.transform.AxisTransform;
import dev.resolvent.transform.AxisTransform.Basis;
import dev.resolvent.transform.AxisTransform.Layout;
import dev.resolvent.transform.Fft;
import dev.resolvent.transform.StripLoops;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/**
 * The blur on a {@link Grid}, and exact solves with it, in place and in three passes over memory.
 * The first transforms each band of rows and leaves it as square tiles. The second takes a column
 * of tiles through its transform, the solve and back while it is in cache. The third undoes the
 * first.
 */
final class BlurSpectrum {
  private static final Gains BLUR = new Gains(0, 0, 1, 1, 0);
  private static final Gains ADJOINT = new Gains(0, 0, 1, 0, 1);

  private static final int CACHE_LINE = 8;

  /** The pixels in one piece of a parallel loop. */
  private static final int PIECE = 1 << 13;

  private final Grid grid;
  private final SpectrumLoops loops = SpectrumLoops.create();
  private final AxisTransform across;
  private final AxisTransform down;
  private final Layout band;
  private final Layout tiles;
  private final int stripSize;
  private final ScratchPool<Strips> pool;
  private final Eigenvalues eigenvalues;

  private record Strips(double[] work, double[] first, double[] second) {}

  /** Works out the kernel's eigenvalues, using this plane as scratch. */
  BlurSpectrum(Grid grid, double[][] kernel, double[] scratch) {
    this.grid = grid;
    int height = grid.rows.size();
    int width = grid.cols.size();
    StripLoops strips = StripLoops.create();
    across =
        new AxisTransform(
            grid.cosine ? Basis.COSINE : Basis.HALF_FOURIER,
            width,
            grid.stride,
            grid.stride,
            strips);
    down =
        new AxisTransform(
            grid.cosine ? Basis.COSINE : Basis.FOURIER, height, grid.paddedRows, height, strips);
    band = new Layout(CELL, grid.stride);
    tiles = new Layout(CELL * grid.stride, CELL);
    stripSize = height * CELL;
    int room = Math.max(Fft.room(height), Fft.room(width)) + CELL;
    pool =
        new ScratchPool<>(() -> new Strips(new double[room], new double[room], new double[room]));
    eigenvalues =
        new Eigenvalues(kernelEigenvalues(kernel, scratch), laplacian(down), laplacian(across));
  }

  private static double[] laplacian(AxisTransform axis) {
    return Arrays.stream(axis.frequencies()).map(w -> Math.pow(2 * Math.sin(w / 2), 2)).toArray();
  }

  /** The transform of the blurred corner pixel, over that of the pixel itself. */
  private double[] kernelEigenvalues(double[][] kernel, double[] plane) {
    Arrays.fill(plane, 0);
    for (int a = 0; a < kernel.length; a++) {
      Stop.check();
      int[] rows = reached(a - kernel.length / 2, grid.rows.size());
      for (int b = 0; b < kernel[a].length; b++) {
        for (int col : reached(b - kernel[a].length / 2, grid.cols.size())) {
          for (int row : rows) {
            plane[row * grid.stride + col] += kernel[a][b];
          }
        }
      }
    }
    double[] values = of(plane);
    if (grid.cosine) {
      double[] rowGains = Arrays.stream(down.frequencies()).map(w -> 1 / Math.cos(w / 2)).toArray();
      double[] colGains =
          Arrays.stream(across.frequencies()).map(w -> 1 / Math.cos(w / 2)).toArray();
      for (int first = 0, i = 0; first < colGains.length; first += CELL) {
        for (double rowGain : rowGains) {
          for (int l = 0; l < CELL; l++) {
            values[i++] *= rowGain * colGains[first + l];
          }
        }
      }
    }
    return values;
  }

  /** The positions to which a shift carries the first pixel, or its mirror image at −1. */
  private int[] reached(int shift, int size) {
    if (!grid.cosine) {
      return new int[] {Math.floorMod(shift, size)};
    }
    int own = Math.floorMod(shift, 2 * size);
    int mirror = Math.floorMod(shift - 1, 2 * size);
    if (own < size && mirror < size) {
      return new int[] {own, mirror};
    }
    return Math.min(own, mirror) < size ? new int[] {Math.min(own, mirror)} : new int[0];
  }

  /** The transform of a plane, which is spoilt. */
  double[] of(double[] plane) {
    double[] coefficients = new double[grid.rows.size() * grid.stride];
    forwardRows(plane);
    forStrips(
        (s, strip) ->
            down.forward(
                plane,
                strip * CELL * CELL,
                tiles,
                coefficients,
                strip * stripSize,
                s.work,
                s.first));
    return coefficients;
  }

  /** Replaces a plane by A times it. */
  void blur(double[] plane) {
    filter(plane, BLUR);
  }

  /** Replaces a plane by A* times it. */
  void blurAdjoint(double[] plane) {
    filter(plane, ADJOINT);
  }

  private void filter(double[] plane, Gains gains) {
    forwardRows(plane);
    forStrips(
        (s, strip) -> {
          forwardColumns(plane, strip, s.first, s);
          solveStrip(gains, strip, s.first, 0, s);
          inverseColumns(gains.adjoint() == 0 ? s.second : s.first, plane, strip, s);
        });
    inverseRows(plane);
  }

  /** Replaces r by the system's solution x, for a u that is given by {@link #of its transform}. */
  void solve(Gains gains, double[] r, double[] transformOfU) {
    forwardRows(r);
    forStrips(
        (s, strip) -> {
          forwardColumns(r, strip, s.first, s);
          solveStrip(gains, strip, transformOfU, strip * stripSize, s);
          inverseColumns(s.first, r, strip, s);
        });
    inverseRows(r);
  }

  /** Replaces r by the system's solution x, and u by A x. */
  void solveAndBlur(Gains gains, double[] r, double[] u) {
    forwardRows(r);
    forwardRows(u);
    forStrips(
        (s, strip) -> {
          forwardColumns(r, strip, s.first, s);
          forwardColumns(u, strip, s.second, s);
          solveStrip(gains, strip, s.second, 0, s);
          inverseColumns(s.second, u, strip, s);
          inverseColumns(s.first, r, strip, s);
        });
    inverseRows(u);
    inverseRows(r);
  }

  /** The first strip goes from r to x, and the second becomes A x. */
  private void solveStrip(Gains gains, int strip, double[] u, int uAt, Strips s) {
    if (grid.cosine) {
      loops.solveReal(gains, eigenvalues, strip, s.first, u, uAt, s.second);
    } else {
      loops.solveComplex(gains, eigenvalues, strip, s.first, u, uAt, s.second);
    }
  }

  private void forwardColumns(double[] plane, int strip, double[] out, Strips s) {
    touch(plane, strip * CELL * CELL, s);
    down.forward(plane, strip * CELL * CELL, tiles, out, 0, s.work, out);
  }

  /**
   * Reads one double from each cache line of a column of tiles. The processor cannot foresee the
   * jump from tile to tile, and only a loop this bare keeps many misses in flight at once.
   */
  private void touch(double[] plane, int first, Strips s) {
    double sum = 0;
    for (int tile = first; tile < grid.paddedRows * grid.stride; tile += CELL * grid.stride) {
      for (int i = 0; i < CELL * CELL; i += CACHE_LINE) {
        sum += plane[tile + i];
      }
    }
    s.work[0] = sum;
  }

  private void inverseColumns(double[] in, double[] plane, int strip, Strips s) {
    down.inverse(in, 0, plane, strip * CELL * CELL, tiles, s.work, in);
  }

  private void forwardRows(double[] plane) {
    forBands((s, at) -> across.forward(plane, at, band, plane, at, s.work, s.first));
  }

  private void inverseRows(double[] plane) {
    forBands((s, at) -> across.inverse(plane, at, plane, at, band, s.work, s.first));
  }

  private void forBands(ObjIntConsumer<Strips> bodyAtOffset) {
    int size = CELL * grid.stride;
    forEach(grid.paddedRows / CELL, size, (s, index) -> bodyAtOffset.accept(s, index * size));
  }

  private void forStrips(ObjIntConsumer<Strips> body) {
    forEach(grid.stride / CELL, CELL * grid.paddedRows, body);
  }

  private void forEach(int count, int pixelsEach, ObjIntConsumer<Strips> body) {
    Parallel.range(
        count,
        Math.max(1, PIECE / pixelsEach),
        (from, to) -> {
          Stop.check();
          pool.with(
              strips -> {
                for (int index = from; index < to; index++) {
                  body.accept(strips, index);
                }
              });
        });
  }
}
