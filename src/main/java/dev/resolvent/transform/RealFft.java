package dev.resolvent.transform;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * The Fourier transform of a real row-major array of any shape, laid out as NumPy's {@code rfftn}:
 * the last axis keeps its first n / 2 + 1 frequencies. An instance serves one thread at a time.
 */
@Internal
public final class RealFft {
  /** The real and imaginary parts of the coefficients. */
  public record Coefficients(double[] re, double[] im) {}

  private final int[] shape;
  private final int width;
  private final int half;
  private final int rows;
  private final Fft[] ffts;
  private final int[][] offsets;
  private final double[] strip;
  private final double[] spare;

  /** Sizes from {@link Fft#fastLength} are fastest. */
  public RealFft(int... shape) {
    this.shape = shape.clone();
    width = shape[shape.length - 1];
    half = width / 2 + 1;
    rows = Arrays.stream(shape).reduce(1, Math::multiplyExact) / width;
    ffts = new Fft[shape.length];
    offsets = new int[shape.length][];
    for (int axis = 0; axis < shape.length; axis++) {
      ffts[axis] = Fft.of(shape[axis], Precision.DOUBLE);
      offsets[axis] = new int[shape[axis]];
      Fft fft = ffts[axis];
      Arrays.setAll(offsets[axis], k -> CELL * fft.place(k));
    }
    strip = new double[CELL * Arrays.stream(shape).map(Fft::room).max().orElseThrow()];
    spare = strip.clone();
  }

  /** Z[k] = Σ x[j] exp(−2πi j·k / n). Two rows share a lane, as its real and imaginary part. */
  public Coefficients forward(double[] x) {
    Coefficients z = new Coefficients(new double[rows * half], new double[rows * half]);
    int[] offset = offsets[shape.length - 1];
    for (int first = 0; first < rows; first += CELL) {
      int count = Math.min(CELL, rows - first);
      for (int l = 0; l < CELL; l++) {
        for (int j = 0; j < width; j++) {
          strip[j * CELL + l] = l < count ? x[(first + l) * width + j] : 0;
        }
      }
      ffts[shape.length - 1].run(Reals.of(strip), Reals.of(spare), CELL);
      for (int l = 0; l < count; l++) {
        double sign = l < LANES ? 0.5 : -0.5;
        for (int k = 0, i = (first + l) * half; k < half; k++, i++) {
          int own = offset[k];
          int mirror = offset[k == 0 ? 0 : width - k];
          z.re[i] = 0.5 * (strip[own + l] + strip[mirror + l]);
          z.im[i] = sign * (strip[own + (l ^ LANES)] - strip[mirror + (l ^ LANES)]);
        }
      }
    }
    otherAxes(z.re, z.im);
    return z;
  }

  /** The inverse of {@link #forward}. The coefficients are left as they are. */
  public double[] inverse(Coefficients z) {
    double[] re = z.re.clone();
    double[] im = z.im.clone();
    // Exchanging the real and imaginary parts turns the transform into its inverse.
    otherAxes(im, re);
    double[] x = new double[rows * width];
    int[] offset = offsets[shape.length - 1];
    for (int first = 0; first < rows; first += CELL) {
      int count = Math.min(CELL, rows - first);
      Arrays.fill(strip, 0);
      for (int l = 0; l < count; l++) {
        double sign = l < LANES ? 1 : -1;
        for (int k = 0, i = (first + l) * half; k < half; k++, i++) {
          strip[k * CELL + l] += re[i];
          if (k > 0 && 2 * k < width) {
            strip[k * CELL + (l ^ LANES)] -= sign * im[i];
            strip[(width - k) * CELL + l] += re[i];
            strip[(width - k) * CELL + (l ^ LANES)] += sign * im[i];
          }
        }
      }
      ffts[shape.length - 1].run(Reals.of(strip), Reals.of(spare), CELL);
      double scale = 1.0 / x.length;
      for (int l = 0; l < count; l++) {
        for (int j = 0; j < width; j++) {
          x[(first + l) * width + j] = scale * strip[offset[j] + l];
        }
      }
    }
    return x;
  }

  private void otherAxes(double[] re, double[] im) {
    int step = half;
    for (int axis = shape.length - 2; axis >= 0; step *= shape[axis--]) {
      for (int block = 0; block < re.length; block += step * shape[axis]) {
        for (int first = block; first < block + step; first += LANES) {
          int count = Math.min(LANES, block + step - first);
          for (int j = 0; j < shape[axis]; j++) {
            for (int l = 0; l < LANES; l++) {
              strip[j * CELL + l] = l < count ? re[first + j * step + l] : 0;
              strip[j * CELL + LANES + l] = l < count ? im[first + j * step + l] : 0;
            }
          }
          ffts[axis].run(Reals.of(strip), Reals.of(spare), CELL);
          for (int k = 0; k < shape[axis]; k++) {
            System.arraycopy(strip, offsets[axis][k], re, first + k * step, count);
            System.arraycopy(strip, offsets[axis][k] + LANES, im, first + k * step, count);
          }
        }
      }
    }
  }
}
