package dev.resolvent.solver.image.loops;

import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Internal;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;

/** A linear system that a transform has made diagonal, solved on one block of frequencies. */
@Internal
public class SpectrumLoops {
  SpectrumLoops() {}

  public static SpectrumLoops create(Precision precision) {
    return precision.loops(SpectrumLoops.class, new SpectrumLoops());
  }

  /**
   * A system's factors. With the Laplacian Λ, R = identity + gradient Λ + hessian Λ², and M = blur
   * A* A + R, its solution is x = M⁻¹ (direct r + adjoint A* u).
   */
  public record Gains(
      double blur,
      double identity,
      double gradient,
      double hessian,
      double direct,
      double adjoint) {}

  /**
   * A second result, M⁻¹ (direct A r + (blur A* A + rest R) u). It can be A x, or a multiple of A x
   * − u that is computed without that subtraction, which would cancel most digits.
   */
  public record Second(double direct, double blur, double rest) {}

  /**
   * The operators' eigenvalues on a block of so many numbers. Λ is the sum of a part for each of
   * the block's lanes, which are {@code width} in all, and a part for each sample along it.
   */
  public record Eigenvalues(
      Reals kernel, int kernelAt, Reals lanes, Reals along, int width, int length) {}

  /** Replaces r by x and then writes the second result, where each number is a frequency. */
  public void solveReal(Gains g, Second s, Eigenvalues e, Reals r, Reals u, int uAt, Reals second) {
    int shift = Integer.numberOfTrailingZeros(e.width);
    for (int i = 0; i < e.length; i++) {
      double k = e.kernel.get(e.kernelAt + i);
      double laplacian = e.lanes.get(i & (e.width - 1)) + e.along.get(i >> shift);
      double rest = g.identity + laplacian * (g.gradient + laplacian * g.hessian);
      double inverse = 1 / (g.blur * k * k + rest);
      double own = r.get(i) * inverse;
      double data = u.get(uAt + i) * inverse;
      r.set(i, g.direct * own + g.adjoint * k * data);
      second.set(i, s.direct * k * own + (s.blur * k * k + s.rest * rest) * data);
    }
  }

  /** As {@link #solveReal}, where each lane of a cell is one complex frequency. */
  public void solveComplex(
      Gains g, Second s, Eigenvalues e, Reals r, Reals u, int uAt, Reals second) {
    int shift = Integer.numberOfTrailingZeros(e.width);
    for (int j = 0; j < e.length / 2; j++) {
      int i = j + (j & -LANES);
      double kRe = e.kernel.get(e.kernelAt + i);
      double kIm = e.kernel.get(e.kernelAt + i + LANES);
      double power = kRe * kRe + kIm * kIm;
      double laplacian = e.lanes.get(i & (e.width - 1)) + e.along.get(i >> shift);
      double rest = g.identity + laplacian * (g.gradient + laplacian * g.hessian);
      double inverse = 1 / (g.blur * power + rest);
      double re = r.get(i) * inverse;
      double im = r.get(i + LANES) * inverse;
      double uRe = u.get(uAt + i) * inverse;
      double uIm = u.get(uAt + i + LANES) * inverse;
      double share = s.blur * power + s.rest * rest;
      r.set(i, g.direct * re + g.adjoint * (kRe * uRe + kIm * uIm));
      r.set(i + LANES, g.direct * im + g.adjoint * (kRe * uIm - kIm * uRe));
      second.set(i, s.direct * (kRe * re - kIm * im) + share * uRe);
      second.set(i + LANES, s.direct * (kRe * im + kIm * re) + share * uIm);
    }
  }
}
