package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.BlurKernel;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.transform.RealFft;
import dev.resolvent.transform.RealFft.Coefficients;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The mean power of tiles at each frequency (Welch, 1967), beside the share of it that the kernel
 * passes. White noise of variance σ² has power σ² throughout. Frequencies that are alike in radius,
 * direction and that share are gathered into cells.
 */
final class Periodogram {
  static final int SECTORS = 16;

  /** Rings in each factor of e of the radius. */
  private static final int RINGS = 12;

  /** The window falls to nothing over about twice so many pixels around a clipped sample. */
  private static final int FADE = 5;

  /** Means over the frequencies of a cell. */
  static final class Cell {
    /** How many values were averaged. */
    double count;

    double power;

    /** |K|², where K is the kernel's transform. */
    double gain;

    /** The same as the window sees it, which fills the zeros a little. */
    double seenGain;

    /** In cycles per pixel. */
    double radius;

    /** |∇|²: the power of the gradient of a unit wave. */
    double roughness;

    int sector;

    /** The cells of a band have about the same radius and gain, in all directions. */
    int band;
  }

  private final int[] shape;
  private final int[] halfShape;
  private final double[] spacing;
  private final RealFft fft;
  private final double[] hann;
  private final Coefficients kernel;
  private final double[] powers;
  private final List<Cell> cells;
  private double windowPower;

  /** The tiles have one shape. Samples at or above the clip level are kept out of the window. */
  Periodogram(List<ImageModel> tiles, double clipLevel) {
    ImageModel first = tiles.get(0);
    shape = first.shape();
    spacing = first.spacing();
    halfShape = shape.clone();
    halfShape[shape.length - 1] = first.cols() / 2 + 1;
    fft = new RealFft(shape);
    hann = product((i, n) -> n < 4 ? 1 : 1 - Math.cos(2 * Math.PI * (i + 0.5) / n));
    kernel = fft.forward(wrapped(first.blur()));
    powers = new double[kernel.re().length];
    for (ImageModel tile : tiles) {
      for (int channel = 0; channel < tile.channels(); channel++) {
        Stop.check();
        add(tile, channel * hann.length, clipLevel);
      }
    }
    cells = gather(tiles.size());
  }

  List<Cell> cells() {
    return cells;
  }

  private void add(ImageModel tile, int start, double clipLevel) {
    double[] values = filled(tile, start);
    double[] window = hann.clone();
    double[] clipped = Arrays.stream(values).map(v -> v >= clipLevel ? 1 : 0).toArray();
    if (Arrays.stream(clipped).sum() > 0) {
      double[] near = Grids.boxMean(clipped, shape, 2 * FADE);
      Arrays.setAll(near, i -> near[i] > 1e-9 ? 0.02 : 1);
      double[] fade = Grids.boxMean(Grids.boxMean(near, shape, FADE), shape, FADE);
      Arrays.setAll(window, i -> window[i] * fade[i]);
    }
    double squares = Arrays.stream(window).map(w -> w * w).sum();
    double mean =
        IntStream.range(0, values.length).mapToDouble(i -> window[i] * window[i] * values[i]).sum()
            / squares;
    Arrays.setAll(values, i -> window[i] * (values[i] - mean));
    Coefficients spectrum = fft.forward(values);
    Arrays.setAll(powers, f -> powers[f] + power(spectrum, f));
    windowPower += squares;
  }

  /** One channel, where an unknown sample is the mean of the nearest known ones. */
  private double[] filled(ImageModel tile, int start) {
    double[] values = Arrays.copyOfRange(tile.observed(), start, start + hann.length);
    double[] known = new double[values.length];
    Arrays.setAll(known, i -> Samples.isKnown(tile, start + i) ? 1 : 0);
    Arrays.setAll(values, i -> known[i] * values[i]);
    int longest = Arrays.stream(shape).max().orElseThrow();
    for (int reach = 1; reach < longest && Arrays.stream(known).anyMatch(k -> k == 0); reach *= 2) {
      double[] sums = Grids.boxMean(values, shape, reach);
      double[] shares = Grids.boxMean(known, shape, reach);
      for (int i = 0; i < values.length; i++) {
        if (known[i] == 0 && shares[i] > 1e-9) {
          values[i] = sums[i] / shares[i];
          known[i] = 1;
        }
      }
    }
    return values;
  }

  private List<Cell> gather(int tiles) {
    double[] seen = seenGain();
    Map<Integer, Cell> found = new TreeMap<>();
    double[] frequency = new double[3];
    for (int f = 0; f < powers.length; f++) {
      double radius = 0;
      double bins = 0;
      double roughness = 0;
      for (int axis = 0; axis < shape.length; axis++) {
        int n = shape[axis];
        int bin = (Grids.place(f, halfShape, axis) + n / 2) % n - n / 2;
        double cycles = (double) bin / n / spacing[axis];
        frequency[3 - shape.length + axis] = cycles;
        radius += cycles * cycles;
        bins += (double) bin * bin;
        roughness += Math.pow(2 * Math.sin(Math.PI * bin / n) / spacing[axis], 2);
      }
      // The window spreads the mean over the lowest frequencies.
      if (bins > 9) {
        radius = Math.sqrt(radius);
        int ring = (int) Math.round(RINGS * Math.log(radius));
        double loss = -Math.log(seen[f]);
        int sector = sector(frequency, radius);
        int key = (ring * 32 + (int) Math.min(24, Math.round(1.5 * loss))) * SECTORS + sector;
        Cell cell = found.computeIfAbsent(key, unused -> new Cell());
        cell.sector = sector;
        cell.band = ring * 32 + (int) Math.min(8, Math.round(0.5 * loss));
        double share = tiles / (cell.count += tiles);
        cell.power += share * (powers[f] / windowPower - cell.power);
        cell.gain += share * (power(kernel, f) - cell.gain);
        cell.seenGain += share * (seen[f] - cell.seenGain);
        cell.radius += share * (radius - cell.radius);
        cell.roughness += share * (roughness - cell.roughness);
      }
    }
    return List.copyOf(found.values());
  }

  /** Sixteen directions in a plane; with depth, four of them at each of four elevations. */
  private int sector(double[] frequency, double radius) {
    int around = shape.length > 2 ? 4 : SECTORS;
    double turn = Math.atan2(frequency[1], frequency[2]) / Math.PI;
    int elevation = (int) Math.min(3, 4 * Math.abs(frequency[0]) / radius);
    return elevation * around + Math.floorMod(Math.round(turn * around), around);
  }

  /** The window multiplies the kernel's autocorrelation by its own. */
  private double[] seenGain() {
    double[] gain = new double[powers.length];
    Arrays.setAll(gain, f -> power(kernel, f));
    double[] lags = fft.inverse(new Coefficients(gain, new double[gain.length]));
    double[] taper = product((i, n) -> n < 4 ? 1 : (2 + Math.cos(2 * Math.PI * i / n)) / 3);
    Arrays.setAll(lags, i -> lags[i] * taper[i]);
    return Arrays.stream(fft.forward(lags).re()).map(v -> Math.max(v, 1e-12)).toArray();
  }

  /** The kernel on the tile's grid, with its centre at the origin. */
  private double[] wrapped(BlurKernel blur) {
    int[][] places = new int[shape.length][];
    for (int axis = 0; axis < shape.length; axis++) {
      int n = shape[axis];
      int size = blur.shape()[axis];
      places[axis] = IntStream.range(0, size).map(i -> Math.floorMod(i - size / 2, n)).toArray();
    }
    int[] indices = Grids.indices(1, shape, places);
    double[] wrapped = new double[hann.length];
    for (int i = 0; i < indices.length; i++) {
      wrapped[indices[i]] += blur.taps()[i];
    }
    return wrapped;
  }

  private interface Profile {
    double at(int place, int length);
  }

  /** The product of one profile along every axis. */
  private double[] product(Profile profile) {
    double[] values = {1};
    for (int n : shape) {
      double[] outer = values;
      double[] along = IntStream.range(0, n).mapToDouble(i -> profile.at(i, n)).toArray();
      values = new double[outer.length * n];
      Arrays.setAll(values, i -> outer[i / n] * along[i % n]);
    }
    return values;
  }

  private static double power(Coefficients z, int f) {
    return z.re()[f] * z.re()[f] + z.im()[f] * z.im()[f];
  }
}
