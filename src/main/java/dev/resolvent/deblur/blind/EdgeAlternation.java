package dev.resolvent.deblur.blind;

import dev.resolvent.transform.RealFft.Coefficients;
import java.util.Arrays;

/**
 * Improves a kernel by turns (Xu, Zheng and Jia, 2013). The scene x minimises ‖k ∗ x − y‖² + λ ×
 * the number of pixels with a gradient, which keeps only sharp steps. The kernel then best blurs
 * those steps into the gradient of y. It finds a trail from far away, but loses its faint parts.
 */
final class EdgeAlternation {
  /** λ on a clean picture, at the first turn. Larger values lose more of the faint parts. */
  private static final double EDGE_PRICE = 2e-3;

  /** λ is at least this many variances of the noise, so that noise buys no steps. */
  private static final double PRICE_IN_VARIANCES = 12;

  /** λ shrinks by this at each turn, to let weaker edges have their say. */
  private static final double PRICE_DECAY = 1.15;

  /** The half-quadratic penalty grows by this factor, from 2 λ until it ties x to its steps. */
  private static final double PENALTY_GROWTH = 2.5;

  private static final double LAST_PENALTY = 20;

  /** Damps the kernel's fit, as a share of its mean curvature. */
  private static final double RIDGE = 0.02;

  /** A tap counts if it is this share of the peak, and this many of its standard errors. */
  private static final double LEAST_SHARE = 0.03;

  private static final double LEAST_ERRORS = 2.5;

  /** The kernel may grow by this many pixels on each side at a turn. */
  private static final int MARGIN = 4;

  private EdgeAlternation() {}

  static FreeKernel improve(Patch y, double noise, FreeKernel start, int turns, int mostReach) {
    FreeKernel kernel = start.framed(MARGIN, mostReach);
    Canvas canvas = new Canvas(y, kernel);
    double price = Math.max(EDGE_PRICE, PRICE_IN_VARIANCES * noise * noise);
    for (int turn = 0; turn < turns; turn++) {
      Coefficients transfer = canvas.transfer(kernel);
      Coefficients scene = steps(canvas, transfer, price);
      canvas.predictMargin(transfer, scene);
      kernel = fit(canvas, transfer, scene, kernel).framed(MARGIN, mostReach);
      price /= PRICE_DECAY;
    }
    return kernel;
  }

  /** Half-quadratic splitting: keep the gradients with |g|² > λ / β, and fit x to them and to y. */
  private static Coefficients steps(Canvas canvas, Coefficients k, double price) {
    Coefficients y = canvas.observed();
    Coefficients x = y;
    double[] down = new double[canvas.size()];
    double[] right = new double[canvas.size()];
    // No gradient passes the first threshold of 1/2, so the first x is a smoothed inverse.
    for (double penalty = 2 * price; penalty < LAST_PENALTY; penalty *= PENALTY_GROWTH) {
      if (penalty > 2 * price) {
        canvas.gradient(canvas.inverse(x), down, right);
      }
      double least = price / penalty;
      for (int i = 0; i < down.length; i++) {
        if (down[i] * down[i] + right[i] * right[i] <= least) {
          down[i] = 0;
          right[i] = 0;
        }
      }
      x = canvas.adjointGradient(down, right);
      for (int f = 0; f < canvas.laplacian.length; f++) {
        double re = k.re()[f];
        double im = k.im()[f];
        double scale = 1 / (re * re + im * im + penalty * canvas.laplacian[f]);
        x.re()[f] = scale * (re * y.re()[f] + im * y.im()[f] + penalty * x.re()[f]);
        x.im()[f] = scale * (re * y.im()[f] - im * y.re()[f] + penalty * x.im()[f]);
      }
    }
    return x;
  }

  /** Least squares on ‖k ∗ D x − D y‖², less the taps that chance could explain. */
  private static FreeKernel fit(Canvas canvas, Coefficients k, Coefficients x, FreeKernel kernel) {
    Coefficients y = canvas.observed();
    Coefficients b = canvas.blank();
    double[] h = new double[canvas.laplacian.length];
    double[] misfit = new double[h.length];
    for (int f = 0; f < h.length; f++) {
      double re = x.re()[f];
      double im = x.im()[f];
      double weight = canvas.laplacian[f];
      h[f] = weight * (re * re + im * im);
      b.re()[f] = weight * (re * y.re()[f] + im * y.im()[f]);
      b.im()[f] = weight * (re * y.im()[f] - im * y.re()[f]);
      double offRe = y.re()[f] - k.re()[f] * re + k.im()[f] * im;
      double offIm = y.im()[f] - k.re()[f] * im - k.im()[f] * re;
      misfit[f] = weight * (offRe * offRe + offIm * offIm);
    }
    double energy = canvas.mean(f -> h[f]);
    double error = Math.sqrt(canvas.mean(f -> misfit[f]) / energy / canvas.size());
    Arrays.setAll(h, f -> h[f] + RIDGE * energy);
    boolean[] all = new boolean[kernel.taps().length];
    Arrays.fill(all, true);
    FreeKernel next = kernel.with(KernelFit.solve(canvas, h, b, kernel, all));
    double peak = next.peak();
    return next.cleaned(Math.min(peak / 2, Math.max(LEAST_SHARE * peak, LEAST_ERRORS * error)));
  }
}
