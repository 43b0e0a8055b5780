package dev.resolvent.deblur.blind;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Stop;
import dev.resolvent.transform.Fft;
import dev.resolvent.transform.RealFft;
import dev.resolvent.transform.RealFft.Coefficients;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * How well a blur explains a picture's power spectrum: Whittle's (1953) likelihood, in nats for
 * each frequency. The power is |K|² × a scene's spectrum + that of the noise. Both of those are
 * fitted for each blur, from shapes too smooth to imitate its zeros or its steep fall. Every octave
 * of frequencies counts the same, and the law has a heavy tail, for the peaks of regular patterns.
 */
final class SpectralEvidence {
  /** All frequencies within this many cycles across the patch are used, and ever fewer beyond. */
  private static final double DENSE = 32;

  /** Lower frequencies are shading, and are smeared by the taper. */
  private static final double LEAST_CYCLES = 5;

  /** The shape of the Lomax law that replaces the periodogram's exponential one. */
  private static final double TAIL = 4;

  /** The fit takes so many steps, each lengthened by this power. */
  private static final int FIT_STEPS = 20;

  private static final double OVERRELAXATION = 1.5;

  /** The nats that a parameter gains by chance, on average. */
  private static final double TAP_CHARGE = 0.5;

  /** Scenes have spectra between about these powers of 1 / |ω|², in any direction. */
  private static final double[] SLOPES = {0.7, 1.5};

  private static final int DIRECTIONS = 4;

  private final int rows;
  private final int cols;
  private final RealFft fft;
  private final int[] places;
  private final double[] power;
  private final double[][] scene;
  private final double[][] noise;

  SpectralEvidence(Patch patch) {
    rows = Fft.fastLength(patch.rows());
    cols = Fft.fastLength(patch.cols());
    fft = new RealFft(rows, cols);
    places = choosePlaces();
    Coefficients y = fft.forward(taperedLaplacian(patch));
    double[] squared = sample((u, v) -> 4 - 2 * Math.cos(u) - 2 * Math.cos(v));
    power = powerOf(y);
    Arrays.setAll(power, i -> power[i] / (squared[i] * squared[i]));
    List<double[]> shapes = new ArrayList<>();
    for (double slope : SLOPES) {
      for (int d = 0; d < DIRECTIONS; d++) {
        double angle = Math.PI * d / DIRECTIONS;
        double[] shape = sample((u, v) -> 0.3 + Math.pow(Math.cos(Math.atan2(u, v) - angle), 4));
        Arrays.setAll(shape, i -> shape[i] * Math.pow(squared[i], -slope));
        shapes.add(shape);
      }
    }
    // Every lens softens a little, and cameras smooth their noise.
    double[] smoothed = Arrays.stream(squared).map(w -> Math.exp(-w)).toArray();
    shapes.add(Arrays.stream(squared).map(w -> Math.exp(-w) / w).toArray());
    shapes.add(smoothed);
    scene = shapes.toArray(double[][]::new);
    // What a slightly wrong kernel leaves over looks like the scene itself.
    double[] leftOver = Arrays.stream(squared).map(w -> 1 / w).toArray();
    noise = new double[][] {sample((u, v) -> 1), smoothed, leftOver};
  }

  private int[] choosePlaces() {
    int half = cols / 2 + 1;
    double side = Math.sqrt((double) rows * cols);
    int[] chosen = new int[rows * half];
    int count = 0;
    double owed = 0;
    for (int f = 0; f < chosen.length; f++) {
      double cycles = Math.hypot(down(f), right(f)) * side / (2 * Math.PI);
      if (cycles >= LEAST_CYCLES && cycles < 0.45 * side && (f % half > 0 || down(f) > 0)) {
        owed += Math.min(1, DENSE * DENSE / (cycles * cycles));
      }
      if (owed >= 1) {
        owed--;
        chosen[count++] = f;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  private double down(int place) {
    return 2 * Math.PI * Math.IEEEremainder(place / (cols / 2 + 1), rows) / rows;
  }

  private double right(int place) {
    return 2 * Math.PI * (place % (cols / 2 + 1)) / cols;
  }

  /** The Laplacian flattens the spectrum and the taper hides the frame, so no power leaks. */
  private double[] taperedLaplacian(Patch y) {
    double[] grid = new double[rows * cols];
    double[] across = new double[y.cols()];
    Arrays.setAll(across, j -> taper(j, y.cols()));
    for (int i = 1; i < y.rows() - 1; i++) {
      double weight = taper(i, y.rows());
      for (int j = 1; j < y.cols() - 1; j++) {
        double around = y.at(i - 1, j) + y.at(i + 1, j) + y.at(i, j - 1) + y.at(i, j + 1);
        grid[i * cols + j] = weight * across[j] * (4 * y.at(i, j) - around);
      }
    }
    return grid;
  }

  private static double taper(int place, int length) {
    return Math.sin(Math.PI / 2 * Math.min(1, 8.0 * Math.min(place, length - 1 - place) / length));
  }

  private double[] powerOf(Coefficients z) {
    return Arrays.stream(places)
        .mapToDouble(f -> z.re()[f] * z.re()[f] + z.im()[f] * z.im()[f])
        .toArray();
  }

  /** A function of the radians a pixel down and right, at each frequency that is used. */
  private double[] sample(DoubleBinaryOperator function) {
    return Arrays.stream(places)
        .mapToDouble(f -> function.applyAsDouble(down(f), right(f)))
        .toArray();
  }

  int frequencies() {
    return places.length;
  }

  /** Each tap is a parameter that was fitted to this picture, and is charged for. */
  double of(FreeKernel kernel) {
    double charge = TAP_CHARGE * (kernel.tapCount() - 1) / places.length;
    return likelihood(powerOf(fft.forward(kernel.wrapped(rows, cols)))) - charge;
  }

  /** For a blur with this real transfer function. */
  double of(DoubleBinaryOperator transfer) {
    return likelihood(sample((u, v) -> Math.pow(transfer.applyAsDouble(u, v), 2)));
  }

  /** Fits the shapes' weights by multiplicative updates (Févotte, Bertin and Durrieu, 2009). */
  private double likelihood(double[] gain) {
    Stop.check();
    int n = power.length;
    // Each part is held as a multiple of the observed power, so a perfect fit sums to 1.
    double[][] parts = new double[scene.length + noise.length][n];
    double[] weights = new double[parts.length];
    for (int p = 0; p < parts.length; p++) {
      double sum = 0;
      for (int i = 0; i < n; i++) {
        double shape = p < scene.length ? gain[i] * scene[p][i] : noise[p - scene.length][i];
        parts[p][i] = shape / (power[i] + 1e-30);
        sum += Math.sqrt(parts[p][i]);
      }
      weights[p] = sum > 0 ? Math.pow(n / sum, 2) / 4 : 0;
    }
    double[] ratio = new double[n];
    double[] rise = new double[n];
    double[] fall = new double[n];
    for (int step = 0; ; step++) {
      Arrays.fill(ratio, 0);
      for (int p = 0; p < parts.length; p++) {
        Vectors.addScaled(weights[p], parts[p], ratio);
      }
      if (step == FIT_STEPS) {
        break;
      }
      for (int i = 0; i < n; i++) {
        fall[i] = 1 / ratio[i];
        rise[i] = fall[i] * (TAIL + 1) / (TAIL * ratio[i] + 1);
      }
      for (int p = 0; p < parts.length; p++) {
        if (weights[p] > 0) {
          weights[p] *=
              Math.pow(Vectors.dot(parts[p], rise) / Vectors.dot(parts[p], fall), OVERRELAXATION);
        }
      }
    }
    return -Arrays.stream(ratio)
        .map(r -> Math.log(r * Math.pow(1 + 1 / (TAIL * r), TAIL + 1)))
        .average()
        .orElse(0);
  }
}
