package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.transform.StripLoops.Mix;
import dev.resolvent.transform.StripLoops.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A transform along one axis: samples are put in some order, go through an {@link Fft}, and are
 * mixed in pairs into coefficients. A real transform is linear over the complex numbers too, so it
 * takes the real and the imaginary lanes of a strip as signals of their own.
 */
final class AxisTransform {
  /** The functions that a signal is expanded in. */
  enum Basis {
    /** C[k] = Σ x[j] cos(π k (j + ½) / n), by the reordering of Makhoul (1980). */
    COSINE,
    /**
     * Half of a real signal's Fourier transform: eight real parts, their imaginary ones, and on.
     */
    HALF_FOURIER,
    /** A complex signal's Fourier transform, in the order that the {@link Fft} leaves it. */
    FOURIER
  }

  /** The angle by which each coefficient's function advances from one sample to the next. */
  final double[] frequencies;

  private final Basis basis;
  private final int length;
  private final StripLoops loops;
  private final Fft fft;

  /** The sample that each input of the FFT takes, and the output that each sample takes. */
  private final int[] inputs;

  private final int[] outputs;

  /** The same as offsets in a strip, for transposes. Padding goes to a blank cell past the end. */
  private final int[] inCells;

  private final int[] outCells;
  private final int blank;

  /**
   * For {@link Basis#FOURIER}, which needs no mix: the coefficient for each input of the inverse.
   */
  private final int[] mirrors;

  private final int[] inOrder;
  private final Mix analysis;
  private final Mix synthesis;

  /**
   * @param coefficients how many are written; any beyond those of the basis are zero
   * @param scale the factor of the inverse, which is else the length times too large; 1 for {@link
   *     Basis#FOURIER}
   */
  AxisTransform(Basis basis, int length, int coefficients, double scale, Precision precision) {
    this.basis = basis;
    this.length = length;
    loops = StripLoops.create(precision);
    fft = Fft.of(length, precision);
    frequencies = new double[coefficients];
    inputs = new int[length];
    outputs = new int[length];
    mirrors = new int[length];
    inOrder = IntStream.range(0, length).toArray();
    blank = Fft.room(length) * CELL;
    inCells = new int[GridLayout.wholeCells(length)];
    Arrays.fill(inCells, blank);
    outCells = inCells.clone();
    MixBuilder forward = new MixBuilder(coefficients);
    MixBuilder back = new MixBuilder(length);
    for (int j = 0; j < length; j++) {
      int input = basis != Basis.COSINE ? j : j % 2 == 0 ? j / 2 : length - 1 - j / 2;
      inputs[input] = j;
      outputs[j] = fft.place(input);
      inCells[j] = input * CELL;
      outCells[j] = outputs[j] * CELL;
      relate(j, scale, forward, back);
    }
    analysis = forward.build(precision);
    synthesis = back.build(precision);
  }

  /** Ties Z[k] to the coefficients. It goes back as input −k, which makes the FFT its inverse. */
  private void relate(int k, double scale, MixBuilder forward, MixBuilder back) {
    int mirror = (length - k) % length;
    double quarter = Math.PI / 2;
    switch (basis) {
      case COSINE -> {
        double angle = quarter * k / length;
        frequencies[k] = 2 * angle;
        forward.put(k, 0, fft.place(k), 0.5, -angle);
        forward.put(k, 1, fft.place(mirror), 0.5, angle);
        back.put(mirror, 0, k, scale, angle);
        back.put(mirror, 1, mirror, k == 0 ? 0 : scale, angle - quarter);
      }
      case HALF_FOURIER -> {
        int low = Math.min(k, mirror);
        int re = low / LANES * CELL + low % LANES;
        int entry = k == low ? 0 : 1;
        double turn = k == low ? quarter : -quarter;
        frequencies[re] = 2 * Math.PI * low / length;
        frequencies[re + LANES] = frequencies[re];
        forward.put(re, entry, fft.place(k), k == mirror ? 1 : 0.5, 0);
        forward.put(re + LANES, entry, fft.place(k), k == mirror ? 0 : 0.5, -turn);
        back.put(mirror, 0, re, scale, 0);
        back.put(mirror, 1, re + LANES, k == mirror ? 0 : scale, turn);
      }
      case FOURIER -> {
        frequencies[fft.place(k)] = 2 * Math.PI * k / length;
        mirrors[mirror] = fft.place(k);
      }
    }
  }

  /** Reads signals that lie side by side into a strip. Lanes past the first so many become zero. */
  void read(Signals from, Reals strip, int width, int used) {
    loops.gather(inputs, from, new Signals(strip, 0, width), width, false);
    for (int at = 0; used < width && at < length * width; at += width) {
      strip.fill(at + used, at + width, 0);
    }
  }

  /**
   * Reads a cell's worth of signals that each lie along a row, at these offsets from {@code at}.
   */
  void readRows(Reals plane, int at, int[] rows, Reals strip) {
    for (int first = 0; first < inCells.length; first += CELL) {
      loops.transpose(plane, at + first, rows, 0, strip, 0, inCells, first);
    }
  }

  /** Whether the coefficients may be left in the strip that was read. */
  boolean worksInPlace() {
    return basis == Basis.FOURIER;
  }

  /** Transforms a strip that was read, and writes its coefficients. */
  void forward(Reals strip, Reals spare, int width, Signals to) {
    fft.run(strip, spare, width);
    if (basis != Basis.FOURIER) {
      loops.mix(analysis, new Signals(strip, 0, width), to, width);
    } else if (!strip.equals(to.array())) {
      loops.gather(inOrder, new Signals(strip, 0, width), to, width, false);
    }
  }

  /** Takes coefficients to a strip that is ready to be written. */
  void inverse(Signals from, Reals strip, Reals spare, int width) {
    if (basis == Basis.FOURIER) {
      loops.gather(mirrors, from, new Signals(strip, 0, width), width, false);
    } else {
      loops.mix(synthesis, from, new Signals(strip, 0, width), width);
    }
    fft.run(strip, spare, width);
  }

  /** The reverse of {@link #read}. It may add to the signals. */
  void write(Reals strip, int width, Signals to, boolean add) {
    loops.gather(outputs, new Signals(strip, 0, width), to, width, add);
  }

  /** The reverse of {@link #readRows}. It fills each row's last cell with zeros. */
  void writeRows(Reals strip, Reals plane, int at, int[] rows) {
    strip.fill(blank, blank + CELL, 0);
    for (int first = 0; first < outCells.length; first += CELL) {
      loops.transpose(strip, 0, outCells, first, plane, at + first, rows, 0);
    }
  }
}
