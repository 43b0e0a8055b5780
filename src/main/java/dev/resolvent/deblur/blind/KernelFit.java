package dev.resolvent.deblur.blind;

import dev.resolvent.runtime.Stop;
import dev.resolvent.transform.Fft;
import dev.resolvent.transform.RealFft;
import dev.resolvent.transform.RealFft.Coefficients;
import java.util.Arrays;

/**
 * Minimises Σ H |K|² / 2 − Re(B K̄) over the frequencies, for the coefficients K of a kernel k ≥ 0,
 * by a fixed number of accelerated projected gradient steps (Beck and Teboulle, 2009). A kernel
 * meets only the small lags of H, so the steps run on a grid of twice its size.
 *
 * <p>The sum of k is left free. Holding it at 1 would subtract a constant from every tap whenever
 * the scene's contrast is underestimated, and so erase the faint parts of a trail.
 */
final class KernelFit {
  /** Each fit starts from the last one, so it need not converge. */
  private static final int STEPS = 36;

  private KernelFit() {}

  /** The taps that are allowed to be positive move; the rest are zero. */
  static double[] solve(
      Canvas canvas, double[] h, Coefficients b, FreeKernel start, boolean[] allowed) {
    int rows = Math.min(canvas.rows, Fft.fastLength(2 * start.rows()));
    int cols = Math.min(canvas.cols, Fft.fastLength(2 * start.cols()));
    double[] lags = canvas.inverse(new Coefficients(h, new double[h.length]));
    double[] near = new double[rows * cols];
    Arrays.setAll(
        near,
        i ->
            lags[
                lag(i / cols, rows, canvas.rows) * canvas.cols + lag(i % cols, cols, canvas.cols)]);
    RealFft fft = new RealFft(rows, cols);
    double[] curvature = fft.forward(near).re();
    double largest = Arrays.stream(curvature).max().orElseThrow();
    double[] slope = canvas.inverse(b);
    double[] k = start.taps().clone();
    double[] target = new double[k.length];
    Arrays.setAll(target, i -> slope[start.place(i, canvas.rows, canvas.cols)]);
    int[] places = new int[k.length];
    Arrays.setAll(places, i -> start.place(i, rows, cols));
    double[] ahead = start.wrapped(rows, cols);
    for (int step = 0; step < STEPS && largest > 0; step++) {
      Stop.check();
      Coefficients product = fft.forward(ahead);
      for (int f = 0; f < curvature.length; f++) {
        product.re()[f] *= curvature[f];
        product.im()[f] *= curvature[f];
      }
      double[] pull = fft.inverse(product);
      double momentum = step / (step + 3.0);
      for (int i = 0; i < k.length; i++) {
        int place = places[i];
        double next =
            allowed[i] ? Math.max(0, ahead[place] + (target[i] - pull[place]) / largest) : 0;
        ahead[place] = next + momentum * (next - k[i]);
        k[i] = next;
      }
    }
    return k;
  }

  /** The place on a large periodic axis of a lag on a small one. */
  private static int lag(int place, int small, int large) {
    return 2 * place <= small ? place : large - (small - place);
  }
}
