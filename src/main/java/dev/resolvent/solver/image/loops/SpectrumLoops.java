package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.StripLoops.CELL;
import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;

/** A linear system that a transform has made diagonal, solved on one strip of frequencies. */
@Internal
public class SpectrumLoops {
  SpectrumLoops() {}

  public static SpectrumLoops create() {
    return Kernels.choose(SpectrumLoops.class, new SpectrumLoops());
  }

  /** The system (blur A* A + gradient L* L + identity) x = direct r + adjoint A* u. */
  public record Gains(
      double blur, double gradient, double identity, double direct, double adjoint) {}

  /**
   * The operators' eigenvalues.
   *
   * @param kernel those of A, strip after strip
   * @param down those of the vertical part of L* L, one for each cell of a strip
   * @param across those of its horizontal part, a cell for each strip
   */
  public record Eigenvalues(double[] kernel, double[] down, double[] across) {}

  /** Replaces r by x and writes A x, where each double of a cell is a frequency of its own. */
  public void solveReal(
      Gains g, Eigenvalues e, int strip, double[] r, double[] u, int uAt, double[] blurred) {
    int kernelAt = strip * e.down.length * CELL;
    for (int cell = 0; cell < e.down.length; cell++) {
      double base = g.gradient * e.down[cell] + g.identity;
      for (int l = 0; l < CELL; l++) {
        int i = cell * CELL + l;
        double k = e.kernel[kernelAt + i];
        double diagonal = g.blur * k * k + g.gradient * e.across[strip * CELL + l] + base;
        r[i] = (g.direct * r[i] + g.adjoint * k * u[uAt + i]) / diagonal;
        blurred[i] = k * r[i];
      }
    }
  }

  /** As {@link #solveReal}, where each lane of a cell is one complex frequency. */
  public void solveComplex(
      Gains g, Eigenvalues e, int strip, double[] r, double[] u, int uAt, double[] blurred) {
    int kernelAt = strip * e.down.length * CELL;
    for (int cell = 0; cell < e.down.length; cell++) {
      double base = g.gradient * e.down[cell] + g.identity;
      for (int l = 0; l < LANES; l++) {
        int i = cell * CELL + l;
        double kRe = e.kernel[kernelAt + i];
        double kIm = e.kernel[kernelAt + i + LANES];
        double uRe = u[uAt + i];
        double uIm = u[uAt + i + LANES];
        double inverse =
            1 / (g.blur * (kRe * kRe + kIm * kIm) + g.gradient * e.across[strip * CELL + l] + base);
        double re = (g.direct * r[i] + g.adjoint * (kRe * uRe + kIm * uIm)) * inverse;
        double im = (g.direct * r[i + LANES] + g.adjoint * (kRe * uIm - kIm * uRe)) * inverse;
        r[i] = re;
        r[i + LANES] = im;
        blurred[i] = kRe * re - kIm * im;
        blurred[i + LANES] = kRe * im + kIm * re;
      }
    }
  }
}
