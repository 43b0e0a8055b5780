package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Internal;
import dev.resolvent.transform.StripLoops.Mix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A transform along one axis: samples are put in some order, go through an {@link Fft}, and are
 * mixed in pairs into coefficients. A real transform is linear over the complex numbers too, so it
 * takes the real and the imaginary lanes of a strip as signals of their own.
 */
@Internal
public final class AxisTransform {
  /** The functions that a signal is expanded in. */
  public enum Basis {
    /** C[k] = Σ x[j] cos(π k (j + ½) / n), by Makhoul's reordering. */
    COSINE,
    /** The first half of a real signal's Fourier transform, split into strips of complex lanes. */
    HALF_FOURIER,
    FOURIER
  }

  private final Basis basis;
  private final int length;
  private final StripLoops loops;
  private final Fft fft;
  private final int blank;
  private final int[] inCells;
  private final int[] outCells;
  private final Mix analysis;
  private final Mix synthesis;

  /** A transform of signals that are stored with padding up to a multiple of a cell. */
  public AxisTransform(Basis basis, int length, int padded, int coefficients, StripLoops loops) {
    this.basis = basis;
    this.length = length;
    this.loops = loops;
    fft = Fft.of(length, loops);
    blank = Fft.room(length);
    inCells = new int[padded];
    Arrays.fill(inCells, blank);
    outCells = inCells.clone();
    MixBuilder forward = new MixBuilder(coefficients);
    MixBuilder back = new MixBuilder(length);
    for (int j = 0; j < length; j++) {
      int place = basis != Basis.COSINE ? j : j % 2 == 0 ? j / 2 : length - 1 - j / 2;
      inCells[j] = place * CELL;
      outCells[j] = fft.offset(place);
      relate(j, forward, back);
    }
    analysis = forward.build();
    synthesis = back.build();
  }

  /** Ties Z[k] to the coefficients. It goes back as input −k, which makes the FFT its inverse. */
  private void relate(int k, MixBuilder forward, MixBuilder back) {
    int mirror = (length - k) % length;
    double share = 1.0 / length;
    double quarter = Math.PI / 2;
    switch (basis) {
      case COSINE -> {
        double angle = quarter * k / length;
        forward.put(k, 0, fft.offset(k), 0.5, -angle);
        forward.put(k, 1, fft.offset(mirror), 0.5, angle);
        back.put(mirror, 0, k * CELL, share, angle);
        back.put(mirror, 1, mirror * CELL, k == 0 ? 0 : share, angle - quarter);
      }
      case HALF_FOURIER -> {
        int low = Math.min(k, mirror);
        int re = low / LANES * CELL + low % LANES;
        int entry = k == low ? 0 : 1;
        double turn = k == low ? quarter : -quarter;
        forward.put(re, entry, fft.offset(k), k == mirror ? 1 : 0.5, 0);
        forward.put(re + LANES, entry, fft.offset(k), k == mirror ? 0 : 0.5, -turn);
        back.put(mirror, 0, re * CELL, share, 0);
        back.put(mirror, 1, (re + LANES) * CELL, k == mirror ? 0 : share, turn);
      }
      case FOURIER -> {
        forward.put(k, 0, fft.offset(k), 1, 0);
        back.put(mirror, 0, k * CELL, share, 0);
      }
    }
  }

  /** The angle by which each coefficient's function advances from one sample to the next. */
  public double[] frequencies() {
    double[] angles = new double[analysis.sources().length / 2];
    Arrays.setAll(
        angles,
        i ->
            switch (basis) {
              case COSINE -> i < length ? Math.PI * i / length : 0;
              case HALF_FOURIER -> 2 * Math.PI * (i / CELL * LANES + i % LANES) / length;
              case FOURIER -> 2 * Math.PI * i / length;
            });
    return angles;
  }

  /**
   * Where a plane keeps {@link StripLoops#CELL} signals: in squares that are {@code step} apart,
   * whose rows, one for each signal, are {@code stride} apart.
   */
  public record Layout(int step, int[] rows) {
    public Layout(int step, int stride) {
      this(step, IntStream.range(0, CELL).map(row -> row * stride).toArray());
    }
  }

  /**
   * Transforms the signals at {@code at}. The output may be where they were, or the spare strip.
   */
  public void forward(
      double[] plane,
      int at,
      Layout layout,
      double[] out,
      int outAt,
      double[] strip,
      double[] spare) {
    for (int first = 0, square = at; first < inCells.length; first += CELL, square += layout.step) {
      loops.transpose(plane, square, layout.rows, 0, strip, 0, inCells, first);
    }
    fft.run(strip, spare);
    loops.mix(analysis, strip, 0, out, outAt);
  }

  /** The inverse of {@link #forward}, which also clears the padding. */
  public void inverse(
      double[] in,
      int inAt,
      double[] plane,
      int at,
      Layout layout,
      double[] strip,
      double[] spare) {
    loops.mix(synthesis, in, inAt, strip, 0);
    fft.run(strip, spare);
    Arrays.fill(strip, blank, blank + CELL, 0);
    for (int first = 0, square = at;
        first < outCells.length;
        first += CELL, square += layout.step) {
      loops.transpose(strip, 0, outCells, first, plane, square, layout.rows, 0);
    }
  }
}
