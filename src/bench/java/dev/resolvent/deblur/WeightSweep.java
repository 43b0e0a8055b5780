package dev.resolvent.deblur;

import dev.resolvent.deblur.weight.Spectra;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.engine.Monitor;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.util.Comparator;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Solves at weights a factor of two apart, until the best PSNR and the choices of the two rival
 * rules lie inside the range. Between those weights, each measure is taken to be a parabola.
 */
final class WeightSweep {
  private static final Options SOLVE = Options.defaults().withTolerance(1e-2);
  private static final int FARTHEST = 6;
  private static final int FINE = 16;

  private final ImageModel model;
  private final Reference reference;
  private final double variance;
  private final ImageSolver solver;
  private final TreeMap<Integer, Point> points = new TreeMap<>();

  /** The discrepancy is log(‖A x − b‖² / Nσ²), and the colour is zero for a white residual. */
  private record Point(double psnr, double discrepancy, double logColour) {}

  /** Sweeps around the model's weight. */
  WeightSweep(ImageModel model, Reference reference, double sigma) {
    this.model = model;
    this.reference = reference;
    variance = sigma * sigma;
    solver = new ImageSolver(model);
    IntStream.of(1, 0, -1).forEach(this::solve);

    while (points.firstKey() > -FARTHEST && leadsOn(points.firstKey(), -1)) {
      solve(points.firstKey() - 1);
    }
    while (points.lastKey() < FARTHEST && leadsOn(points.lastKey(), 1)) {
      solve(points.lastKey() + 1);
    }
  }

  double bestPsnr() {
    return psnrAtLeast(power -> -at(power, Point::psnr));
  }

  /** The discrepancy principle: the residual is as large as the noise. */
  double discrepancyPsnr() {
    return psnrAtLeast(power -> Math.abs(at(power, Point::discrepancy)));
  }

  /** Residual whiteness: the residual has the least autocorrelation. */
  double whitenessPsnr() {
    return psnrAtLeast(power -> at(power, Point::logColour));
  }

  private boolean leadsOn(int end, int direction) {
    Point last = points.get(end);
    Point before = points.get(end - direction);
    return last.psnr > before.psnr
        || last.logColour < before.logColour
        || direction * last.discrepancy < 0;
  }

  private double psnrAtLeast(ToDoubleFunction<Double> cost) {
    double power =
        IntStream.rangeClosed(FINE * points.firstKey(), FINE * points.lastKey())
            .mapToObj(i -> i / (double) FINE)
            .min(Comparator.comparingDouble(cost))
            .orElseThrow();
    return at(power, Point::psnr);
  }

  private double at(double power, ToDoubleFunction<Point> measure) {
    int middle =
        Math.max(points.firstKey() + 1, Math.min(points.lastKey() - 1, (int) Math.round(power)));
    double low = measure.applyAsDouble(points.get(middle - 1));
    double mid = measure.applyAsDouble(points.get(middle));
    double high = measure.applyAsDouble(points.get(middle + 1));
    double t = power - middle;
    return mid + t * (high - low) / 2 + t * t * (high - 2 * mid + low) / 2;
  }

  private void solve(int power) {
    solver.setTvWeight(Math.scalb(model.tvWeight(), power));
    double[] x = solver.solve(SOLVE, Monitor.NONE).x();
    double[] residual = solver.blur(x);
    Vectors.addScaled(-1, model.observed(), residual);
    Spectra spectra = new Spectra(model.rows(), model.cols(), false);
    double[] spectrum = new double[spectra.size()];
    for (int block : spectra.blocks(model.channels(), Integer.MAX_VALUE)) {
      Vectors.addScaled(1, spectra.power(residual, block), spectrum);
    }
    Vectors.scale(1 / Vectors.sumAbs(spectrum), spectrum);
    points.put(
        power,
        new Point(
            (double) reference.measure(x).get("psnr"),
            Math.log(Vectors.dot(residual, residual) / residual.length / variance),
            Math.log(spectrum.length * Vectors.dot(spectrum, spectrum) - 1)));
  }
}
