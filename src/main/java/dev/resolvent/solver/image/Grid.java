package dev.resolvent.solver.image;

import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.transform.Fft;
import dev.resolvent.transform.GridLayout;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A domain that holds the scene, on which one transform diagonalises both the blur and the
 * regularisers: the cosine transform if the kernel is its own mirror image along each axis, and
 * else Fourier's.
 *
 * <p>A plane is one channel on the grid. Its rows run along the last axis and are numbered through
 * all the others. A layer is the rows that share a position along the first axis.
 */
final class Grid {
  /** The pixels in one piece of a parallel loop. */
  private static final int PIECE = 1 << 14;

  final int channels;
  final boolean cosine;
  final Axis[] axes;
  final Axis cols;
  final GridLayout layout;
  final int rows;
  final int layers;

  /** The numbers in a row that a loop covers. */
  final int count;

  /** Each row's offset in a plane. */
  final int[] at;

  /** Each row's number in a channel of x, and in one of b; −1 if it is not there. */
  final int[] sceneRow;

  final int[] frameRow;

  private final int sceneRows;
  private final int frameRows;

  /** The rows between neighbours along each axis but the last. */
  private final int[] apart;

  /**
   * The scene takes an axis's first positions. The rest are free, but for those that the kernel
   * reads as the scene's mirror image; the ones before the scene wrap round to the end.
   *
   * @param start where the frame begins
   * @param sources for each position, the scene position whose value it must have, or −1 if free
   */
  record Axis(int frame, int start, int scene, int[] sources) {
    static Axis of(Boundary boundary, boolean cosine, int frame, int kernel) {
      boolean wider = boundary == Boundary.UNKNOWN;
      boolean mirrored = boundary == Boundary.SYMMETRIC && !cosine;
      int scene = wider ? frame + kernel - 1 : frame;
      int[] sources = new int[wider || mirrored ? Fft.fastLength(frame + kernel - 1) : frame];
      Arrays.setAll(sources, i -> i < scene ? i : -1);
      for (int i = -((kernel - 1) / 2); mirrored && i < frame + kernel / 2; i++) {
        int phase = Math.floorMod(i, 2 * frame);
        sources[Math.floorMod(i, sources.length)] = phase < frame ? phase : 2 * frame - 1 - phase;
      }
      return new Axis(frame, wider ? (kernel - 1) / 2 : 0, scene, sources);
    }

    int size() {
      return sources.length;
    }
  }

  Grid(ImageModel model) {
    int[] shape = model.shape();
    Boundary boundary = model.blur().taps().length == 1 ? Boundary.SYMMETRIC : model.boundary();
    channels = model.channels();
    cosine = boundary != Boundary.PERIODIC && model.blur().isMirrored();
    axes = new Axis[shape.length];
    Arrays.setAll(axes, a -> Axis.of(boundary, cosine, shape[a], model.blur().shape()[a]));
    cols = axes[axes.length - 1];
    layout = new GridLayout(Arrays.stream(axes).mapToInt(Axis::size).toArray());
    rows = layout.slices() * layout.height();
    layers = axes[0].size();
    count = layout.paddedWidth();
    apart = new int[axes.length - 1];
    Arrays.setAll(apart, a -> (a == 0 ? rows : apart[a - 1]) / axes[a].size());
    at = forEachRow(row -> layout.at(row / layout.height(), row % layout.height()));
    sceneRow = forEachRow(row -> rowWithin(row, false));
    frameRow = forEachRow(row -> rowWithin(row, true));
    sceneRows = model.size() / channels / cols.scene;
    frameRows = model.observed().length / channels / cols.frame;
  }

  /** A table with a number for each row. */
  int[] forEachRow(IntUnaryOperator value) {
    return IntStream.range(0, rows).map(value).toArray();
  }

  private int rowWithin(int row, boolean frame) {
    int found = 0;
    for (int a = 0; a < apart.length; a++) {
      int position = position(row, a) - (frame ? axes[a].start : 0);
      int size = frame ? axes[a].frame : axes[a].scene;
      if (position < 0 || position >= size) {
        return -1;
      }
      found = found * size + position;
    }
    return found;
  }

  /** A row's position along an axis other than the last. */
  int position(int row, int axis) {
    return row / apart[axis] % axes[axis].size();
  }

  /** The row so many steps along an axis; past the edge, as the transform continues the grid. */
  int moved(int row, int axis, int steps) {
    int size = axes[axis].size();
    int from = position(row, axis);
    int to =
        cosine ? Math.max(0, Math.min(size - 1, from + steps)) : Math.floorMod(from + steps, size);
    return row + (to - from) * apart[axis];
  }

  /** Whether every pixel of the grid is in the frame. */
  boolean isFrame() {
    return rows == frameRows && cols.size() == cols.frame;
  }

  Reals[] planes(int planeCount, Precision precision) {
    Reals[] planes = new Reals[planeCount];
    for (int i = 0; i < planeCount; i++) {
      Stop.check();
      planes[i] = precision.zeros(Math.toIntExact(layout.length()));
    }
    return planes;
  }

  /** The offset in an x of a row of the scene. */
  int sceneAt(int channel, int row) {
    return (channel * sceneRows + sceneRow[row]) * cols.scene;
  }

  /** The offset in b of a row of the frame. */
  int observedAt(int channel, int row) {
    return (channel * frameRows + frameRow[row]) * cols.frame;
  }

  /** Lays a channel of an image of the frame's size, times a factor, on a plane. */
  void putFrame(double[] image, int channel, double factor, Reals plane) {
    Reals source = Reals.of(image);
    forRows(
        row -> {
          if (frameRow[row] >= 0) {
            source.copyTo(
                observedAt(channel, row), plane, at[row] + cols.start, cols.frame, factor);
          }
        });
  }

  /** The reverse of {@link #putFrame}. */
  void takeFrame(Reals plane, int channel, double[] image) {
    for (int row = 0; row < rows; row++) {
      if (frameRow[row] >= 0) {
        plane.copyTo(at[row] + cols.start, Reals.of(image), observedAt(channel, row), cols.frame);
      }
    }
  }

  /** Gives a row the neighbours at its two ends that the transform implies. */
  void continueRow(Reals array, int first) {
    int last = first + cols.size() - 1;
    array.set(first + count, 0);
    array.set(first - 1, array.get(cosine ? first : last));
    array.set(last + 1, array.get(cosine ? last : first));
  }

  void continueRows(Reals plane) {
    for (int first : at) {
      continueRow(plane, first);
    }
  }

  /** Cuts the layers into pieces for a parallel loop: where each begins, and then the end. */
  int[] pieces(int leastLayers) {
    int pieces = Math.max(1, layers / Math.max(leastLayers, PIECE / count / apart[0]));
    return IntStream.rangeClosed(0, pieces).map(i -> (int) ((long) i * layers / pieces)).toArray();
  }

  /** The first row of a layer. */
  int firstRow(int layer) {
    return layer * apart[0];
  }

  /** The rows in one piece of a parallel loop. */
  int grain() {
    return Math.max(8, PIECE / count);
  }

  /** Covers the rows with a parallel loop that a stop can end. */
  void forRows(IntConsumer body) {
    forRanges((from, to) -> IntStream.range(from, to).forEach(body));
  }

  void forRanges(Parallel.Range body) {
    Parallel.range(
        rows,
        grain(),
        (from, to) -> {
          Stop.check();
          body.run(from, to);
        });
  }

  /** As {@link #forRanges}, adding up sums. */
  double[] sumRows(int width, Parallel.Sums body) {
    return Parallel.sum(
        rows,
        grain(),
        width,
        (from, to, sums) -> {
          Stop.check();
          body.add(from, to, sums);
        });
  }
}
