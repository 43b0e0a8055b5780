package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * The Fourier transform Z[k] = Σ z[j] exp(−2πi j k / n) of every line along one axis of a complex
 * array. It stays on the caller's thread, so it cannot swallow an interrupt.
 *
 * <p>Lines go through an {@link Fft} side by side, one in each lane. Where there are too few, each
 * is dealt out over several lanes, and one step of Cooley and Tukey (1965) joins the parts.
 */
@Internal
public final class LineFft {
  private final int length;
  private final int stride;
  private final int lines;
  private final int parts;
  private final Fft fft;
  private final double[] strip;
  private final double[] spare;

  /** exp(−2πi k / n), if lines are dealt out. */
  private final double[] cosines;

  private final double[] sines;

  /** Neighbours on a line are a stride apart, in an array of lines × length entries. */
  public LineFft(int length, int stride, int lines) {
    this.length = length;
    this.stride = stride;
    this.lines = lines;
    int divisor = Math.max(1, LANES / lines);
    while (length % divisor != 0 || (divisor > 1 && length == divisor)) {
      divisor--;
    }
    parts = divisor;
    fft = Fft.of(length / parts, Precision.DOUBLE);
    strip = new double[CELL * Fft.room(length / parts)];
    spare = strip.clone();
    cosines = new double[parts > 1 ? length : 0];
    sines = cosines.clone();
    Arrays.setAll(cosines, k -> Math.cos(2 * Math.PI * k / length));
    Arrays.setAll(sines, k -> -Math.sin(2 * Math.PI * k / length));
  }

  /** Transforms v in place; its real and imaginary parts start at these offsets. */
  public void run(double[] v, int real, int imaginary) {
    int together = LANES / parts;
    for (int first = 0; first < lines; first += together) {
      int count = Math.min(together, lines - first);
      Arrays.fill(strip, 0);
      for (int lane = 0; lane < count * parts; lane++) {
        int at = start(first + lane / parts) + lane % parts * stride;
        for (int j = 0; j < length / parts; j++, at += parts * stride) {
          strip[j * CELL + lane] = v[real + at];
          strip[j * CELL + LANES + lane] = v[imaginary + at];
        }
      }
      fft.run(Reals.of(strip), Reals.of(spare), CELL);
      for (int line = 0; line < count; line++) {
        join(line * parts, v, real + start(first + line), imaginary + start(first + line));
      }
    }
  }

  private int start(int line) {
    return line / stride * length * stride + line % stride;
  }

  /** Z[k] is a polynomial in exp(−2πi k / n) whose coefficients are the parts' transforms. */
  private void join(int lane, double[] v, int real, int imaginary) {
    for (int k = 0, own = 0; k < length; k++, own = own + 1 == length / parts ? 0 : own + 1) {
      int cell = CELL * fft.place(own) + lane;
      double re = strip[cell + parts - 1];
      double im = strip[cell + LANES + parts - 1];
      for (int part = parts - 2; part >= 0; part--) {
        double turned = re * cosines[k] - im * sines[k];
        im = re * sines[k] + im * cosines[k] + strip[cell + LANES + part];
        re = turned + strip[cell + part];
      }
      v[real + k * stride] = re;
      v[imaginary + k * stride] = im;
    }
  }
}
