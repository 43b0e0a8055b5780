package dev.resolvent.deblur.blind;

import dev.resolvent.runtime.Stop;
import java.util.Arrays;

/** A grey picture, or a part of one, row by row. */
record Patch(int rows, int cols, double[] values) {
  /** Statistics read about this many pixels, whatever the size. */
  private static final int SAMPLE = 40_000;

  /** The range that pictures are stretched to. The estimators' constants are in these units. */
  private static final double CONTRAST = 0.75;

  /** Windows are tried at this many places along each axis. */
  private static final int PLACES = 7;

  private static final double[] LUMA = {0.299, 0.587, 0.114};

  Patch(int rows, int cols) {
    this(rows, cols, new double[rows * cols]);
  }

  /**
   * The luma of three planes, or the mean of any others. A pixel with a NaN is filled from those
   * around it.
   */
  static Patch grey(double[] planes, int rows, int cols) {
    Patch grey = new Patch(rows, cols);
    int count = planes.length / grey.values.length;
    for (int plane = 0; plane < count; plane++) {
      Stop.check();
      double share = count == LUMA.length ? LUMA[plane] : 1.0 / count;
      for (int i = 0; i < grey.values.length; i++) {
        grey.values[i] += share * planes[plane * grey.values.length + i];
      }
    }
    grey.fillHoles();
    return grey;
  }

  /** Each hole takes the mean of the smallest block of 2ⁿ x 2ⁿ pixels that has known ones. */
  private void fillHoles() {
    if (Arrays.stream(values).allMatch(Double::isFinite)) {
      return;
    }
    Patch half = new Patch((rows + 1) / 2, (cols + 1) / 2);
    int[] known = new int[half.values.length];
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        int block = i / cols / 2 * half.cols + i % cols / 2;
        half.values[block] += values[i];
        known[block]++;
      }
    }
    if (values.length > 1) {
      Arrays.setAll(half.values, block -> half.values[block] / known[block]);
      half.fillHoles();
    }
    Arrays.setAll(
        values, i -> Double.isFinite(values[i]) ? values[i] : half.at(i / cols / 2, i % cols / 2));
  }

  double at(int row, int col) {
    return values[row * cols + col];
  }

  int shortSide() {
    return Math.min(rows, cols);
  }

  /** Stretches the middle 99% of the values to a standard range. False if they are all equal. */
  boolean stretch() {
    double[] sample = new double[Math.min(SAMPLE, values.length)];
    Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
    Arrays.sort(sample);
    double low = sample[sample.length / 200];
    double range = sample[sample.length - 1 - sample.length / 200] - low;
    if (!(range > 1e-9 * Math.abs(low))) {
      return false;
    }
    Arrays.setAll(values, i -> CONTRAST * (values[i] - low) / range);
    return true;
  }

  /** The deviation of white noise, from the median of the mixed second differences' sizes. */
  double noise() {
    int inner = (rows - 2) * (cols - 2);
    double[] sizes = new double[Math.min(SAMPLE, inner)];
    for (int s = 0; s < sizes.length; s++) {
      int place = (int) ((long) s * inner / sizes.length);
      int i = (1 + place / (cols - 2)) * cols + 1 + place % (cols - 2);
      sizes[s] = Math.abs(bend(i - cols) - 2 * bend(i) + bend(i + cols));
    }
    Arrays.sort(sizes);
    // The filter has norm 6, and the median size of a standard normal is 0.6745.
    return sizes[sizes.length / 2] / 6 / 0.6745;
  }

  /**
   * The rise over a step of up to 2 pixels that one place in 200 exceeds, as a share of the
   * picture's range. A wide blur can fit the spectrum of a sharp picture with a regular pattern,
   * but would not leave its edges so steep.
   */
  double steepRise(double down, double right) {
    int width = cols - 5;
    int count = (rows - 5) * width;
    int a = (int) Math.floor(down);
    int b = (int) Math.floor(right);
    double[] rises = new double[Math.min(SAMPLE, count)];
    for (int s = 0; s < rises.length; s++) {
      int place = (int) ((long) s * count / rises.length);
      int row = 2 + place / width;
      int col = 2 + place % width;
      double there = 0;
      for (int n = 0; n < 4; n++) {
        double weight = (1 - Math.abs(down - a - n / 2)) * (1 - Math.abs(right - b - n % 2));
        there += weight * at(row + a + n / 2, col + b + n % 2);
      }
      rises[s] = Math.abs(there - at(row, col));
    }
    Arrays.sort(rises);
    // Noise alone reaches 2.8 deviations of a difference that often.
    return (rises[rises.length - 1 - rises.length / 200] - 4 * noise()) / CONTRAST;
  }

  private double bend(int i) {
    return values[i - 1] - 2 * values[i] + values[i + 1];
  }

  /** The picture at 1 / factor of its size, through Keys' cubic filter. */
  Patch shrunk(double factor) {
    return factor == 1 ? this : shrunkAndTurned(factor).shrunkAndTurned(factor);
  }

  private Patch shrunkAndTurned(double factor) {
    Patch out = new Patch(cols, Math.max(1, (int) (rows / factor)));
    double[] line = new double[cols];
    for (int i = 0; i < out.cols; i++) {
      Stop.check();
      double centre = (i + 0.5) * factor - 0.5;
      double total = 0;
      Arrays.fill(line, 0);
      int last = (int) Math.min(rows - 1, centre + 2 * factor);
      for (int row = (int) Math.max(0, centre - 2 * factor); row <= last; row++) {
        double weight = cubic(Math.abs(row - centre) / factor);
        total += weight;
        for (int j = 0; j < cols; j++) {
          line[j] += weight * values[row * cols + j];
        }
      }
      for (int j = 0; j < cols; j++) {
        out.values[j * out.cols + i] = line[j] / total;
      }
    }
    return out;
  }

  private static double cubic(double t) {
    return t < 1 ? (1.5 * t - 2.5) * t * t + 1 : t < 2 ? ((2.5 - t / 2) * t - 4) * t + 2 : 0;
  }

  /** The window of at most this side that says most about a blur. */
  Patch mostTelling(int side) {
    int height = Math.min(side, rows);
    int width = Math.min(side, cols);
    if (height == rows && width == cols) {
      return this;
    }
    int bestTop = 0;
    int bestLeft = 0;
    double best = -1;
    for (int place = 0; place < PLACES * PLACES; place++) {
      int top = (int) ((long) (rows - height) * (place / PLACES) / (PLACES - 1));
      int left = (int) ((long) (cols - width) * (place % PLACES) / (PLACES - 1));
      double score = structure(top, left, height, width);
      if (score > best) {
        best = score;
        bestTop = top;
        bestLeft = left;
      }
    }
    Patch window = new Patch(height, width);
    for (int i = 0; i < height; i++) {
      System.arraycopy(values, (bestTop + i) * cols + bestLeft, window.values, i * width, width);
    }
    return window;
  }

  /**
   * The determinant of the structure tensor, which is large where strong edges run in more than one
   * direction. The brightest pixels are left out: a clipped light does not blur as a convolution.
   */
  private double structure(int top, int left, int height, int width) {
    int step = Math.max(4, Math.min(height, width) / 96);
    double downDown = 0;
    double downRight = 0;
    double rightRight = 0;
    for (int i = top; i + step < top + height; i += step) {
      for (int j = left; j + step < left + width; j += step) {
        double down = at(i + step, j) - at(i, j);
        double right = at(i, j + step) - at(i, j);
        if (at(i, j) + Math.max(0, Math.max(down, right)) < 0.98 * CONTRAST) {
          downDown += down * down;
          downRight += down * right;
          rightRight += right * right;
        }
      }
    }
    return downDown * rightRight - downRight * downRight;
  }
}
