package dev.resolvent.deblur.blind;

import java.util.Arrays;
import java.util.stream.Stream;

/** A kernel of any form. Its sides are odd, its taps are not negative, and they sum to 1. */
record FreeKernel(int rows, int cols, double[] taps) {
  /** A separate piece with less of the kernel's mass than this is taken for noise. */
  private static final double LEAST_PIECE = 0.01;

  /** Refining moves a kernel's centre of mass by at most so many pixels. */
  private static final int MOST_DRIFT = 4;

  /** A scene's range is somewhat wider than its blurred picture's. Real shakes stay under 0.9. */
  private static final double MOST_STEEPNESS = 1.2;

  static final FreeKernel POINT = new FreeKernel(1, 1, new double[] {1});

  /** The positive part of any rows, scaled to sum 1. Their middle is at size / 2. */
  static FreeKernel of(double[][] values) {
    int rows = values.length | 1;
    int cols = values[0].length | 1;
    double[] taps = new double[rows * cols];
    for (int i = 0; i < values.length; i++) {
      System.arraycopy(values[i], 0, taps, i * cols, values[i].length);
    }
    return new FreeKernel(rows, cols, taps).with(taps);
  }

  /** The positive part of other taps, scaled to sum 1; or this kernel, if they have none. */
  FreeKernel with(double[] others) {
    double[] positive = Arrays.stream(others).map(tap -> Math.max(0, tap)).toArray();
    double sum = Arrays.stream(positive).sum();
    Arrays.setAll(positive, i -> positive[i] / sum);
    return sum > 0 && sum < Double.POSITIVE_INFINITY ? new FreeKernel(rows, cols, positive) : this;
  }

  /** The tap so far down and right of the middle; zero outside. */
  double at(int down, int right) {
    return Math.abs(down) > rows / 2 || Math.abs(right) > cols / 2
        ? 0
        : taps[(down + rows / 2) * cols + right + cols / 2];
  }

  double peak() {
    return Arrays.stream(taps).max().orElseThrow();
  }

  int tapCount() {
    return (int) Arrays.stream(taps).filter(tap -> tap > 0).count();
  }

  /** The centre of mass, down and right of the middle, to the nearest pixel. */
  int[] centre() {
    double down = 0;
    double right = 0;
    for (int i = 0; i < taps.length; i++) {
      down += taps[i] * (i / cols - rows / 2);
      right += taps[i] * (i % cols - cols / 2);
    }
    return new int[] {(int) Math.round(down), (int) Math.round(right)};
  }

  /** Where to put the middle, for the most overlap with a similar kernel. */
  int[] middleLike(FreeKernel other) {
    int[] own = centre();
    int[] theirs = other.centre();
    int[] best = own;
    double most = -1;
    int side = 2 * MOST_DRIFT + 1;
    for (int n = 0; n < side * side; n++) {
      int down = own[0] - theirs[0] + n / side - MOST_DRIFT;
      int right = own[1] - theirs[1] + n % side - MOST_DRIFT;
      double overlap = 0;
      for (int i = 0; i < taps.length; i++) {
        overlap += taps[i] * other.at(i / cols - rows / 2 - down, i % cols - cols / 2 - right);
      }
      if (overlap > most) {
        most = overlap;
        best = new int[] {down, right};
      }
    }
    return best;
  }

  /** The most mass that any 3 x 3 block holds. It is near 1 where there is hardly any blur. */
  double concentration() {
    double most = 0;
    for (int i = 0; i < taps.length; i++) {
      double block = 0;
      for (int n = 0; n < 9; n++) {
        block += at(i / cols - rows / 2 + n / 3 - 1, i % cols - cols / 2 + n % 3 - 1);
      }
      most = Math.max(most, block);
    }
    return most;
  }

  /** Whether the picture's edges, in every direction, are steeper than this blur would leave. */
  boolean isTooWideFor(Patch picture) {
    return Stream.of(new int[][] {{2, 0}, {0, 2}, {1, 1}, {1, -1}})
        .allMatch(d -> picture.steepRise(d[0], d[1]) > MOST_STEEPNESS * steepestEdge(d[0], d[1]));
  }

  /** The most that a blurred edge of height 1 rises over this step across it. */
  private double steepestEdge(int down, int right) {
    int reach = Math.abs(down) * (rows / 2) + Math.abs(right) * (cols / 2);
    int band = down * down + right * right;
    double[] mass = new double[2 * reach + band];
    for (int i = 0; i < taps.length; i++) {
      int across = reach + down * (i / cols - rows / 2) + right * (i % cols - cols / 2);
      for (int b = 0; b < band; b++) {
        mass[across + b] += taps[i];
      }
    }
    return Arrays.stream(mass).max().orElseThrow();
  }

  /** Without the taps up to a level, and then without the small separate pieces. */
  FreeKernel cleaned(double level) {
    FreeKernel above = with(Arrays.stream(taps).map(tap -> tap > level ? tap : 0).toArray());
    double[] unvisited = above.taps.clone();
    double[] kept = new double[taps.length];
    int[] piece = new int[taps.length];
    for (int first = 0; first < taps.length; first++) {
      if (unvisited[first] == 0) {
        continue;
      }
      int count = 1;
      double mass = 0;
      piece[0] = first;
      unvisited[first] = 0;
      for (int next = 0; next < count; next++) {
        mass += above.taps[piece[next]];
        for (int n = 0; n < 9; n++) {
          int row = piece[next] / cols + n / 3 - 1;
          int col = piece[next] % cols + n % 3 - 1;
          if (row >= 0 && row < rows && col >= 0 && col < cols && unvisited[row * cols + col] > 0) {
            unvisited[row * cols + col] = 0;
            piece[count++] = row * cols + col;
          }
        }
      }
      for (int next = 0; next < count && mass >= LEAST_PIECE; next++) {
        kept[piece[next]] = above.taps[piece[next]];
      }
    }
    return above.with(kept);
  }

  /** Centred on its mass, with a margin of zeros to grow into, and cut off at a reach. */
  FreeKernel framed(int margin, int mostReach) {
    return framed(centre(), margin, mostReach);
  }

  /** The same, with its middle at the given place. */
  FreeKernel framed(int[] middle, int margin, int mostReach) {
    int down = 0;
    int right = 0;
    for (int i = 0; i < taps.length; i++) {
      if (taps[i] > 0) {
        down = Math.max(down, Math.abs(i / cols - rows / 2 - middle[0]));
        right = Math.max(right, Math.abs(i % cols - cols / 2 - middle[1]));
      }
    }
    int height = 2 * Math.min(down + margin, mostReach) + 1;
    int width = 2 * Math.min(right + margin, mostReach) + 1;
    double[] moved = new double[height * width];
    Arrays.setAll(
        moved, i -> at(i / width - height / 2 + middle[0], i % width - width / 2 + middle[1]));
    return Arrays.stream(moved).sum() > 0
        ? new FreeKernel(height, width, moved).with(moved)
        : POINT.framed(margin, mostReach);
  }

  /** At a multiple of its size, by bilinear interpolation. */
  FreeKernel enlarged(double factor) {
    int height = 2 * (int) ((rows / 2 + 1) * factor) + 1;
    int width = 2 * (int) ((cols / 2 + 1) * factor) + 1;
    double[] large = new double[height * width];
    for (int i = 0; i < large.length; i++) {
      double down = (i / width - height / 2) / factor;
      double right = (i % width - width / 2) / factor;
      int row = (int) Math.floor(down);
      int col = (int) Math.floor(right);
      double a = down - row;
      double b = right - col;
      large[i] =
          (1 - a) * ((1 - b) * at(row, col) + b * at(row, col + 1))
              + a * ((1 - b) * at(row + 1, col) + b * at(row + 1, col + 1));
    }
    return new FreeKernel(height, width, large).with(large);
  }

  /** For each tap, whether one above zero lies within so many steps down and across. */
  boolean[] near(int steps) {
    boolean[] near = new boolean[taps.length];
    for (int i = 0; i < taps.length; i++) {
      for (int a = -steps; a <= steps; a++) {
        for (int b = Math.abs(a) - steps; b <= steps - Math.abs(a); b++) {
          near[i] |= at(i / cols - rows / 2 + a, i % cols - cols / 2 + b) > 0;
        }
      }
    }
    return near;
  }

  /** On a periodic grid, with its middle at the origin. */
  double[] wrapped(int height, int width) {
    double[] grid = new double[height * width];
    for (int i = 0; i < taps.length; i++) {
      grid[place(i, height, width)] += taps[i];
    }
    return grid;
  }

  /** Where {@link #wrapped} puts a tap. */
  int place(int tap, int height, int width) {
    return Math.floorMod(tap / cols - rows / 2, height) * width
        + Math.floorMod(tap % cols - cols / 2, width);
  }

  double[][] toRows() {
    double[][] values = new double[rows][];
    Arrays.setAll(values, i -> Arrays.copyOfRange(taps, i * cols, (i + 1) * cols));
    return values;
  }
}
