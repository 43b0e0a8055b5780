package dev.resolvent.deblur.weight;

import dev.resolvent.deblur.weight.Periodogram.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Splits a picture's power into scene × |K|² + noise. Power that the kernel cannot have passed is
 * noise, whether it came from the sensor, from compression or from a wrong kernel.
 *
 * <p>Scene and noise are sums of fixed falling curves, and the scene has a factor for each
 * direction. The factors maximise Whittle's likelihood (1953), by a fixed number of the
 * multiplicative updates of Févotte, Bertin and Durrieu (2009).
 */
final class SpectrumFit {
  private static final int ROUNDS = 60;

  /** A scene's power falls as 1 / f², and faster past one of these radii, in cycles per pixel. */
  private static final double[] EDGE_RADII = {0.03, 0.06, 0.12, 0.25, 0.5, 9};

  /** Small things make it level up to some radius: any radius for points, else only a low one. */
  private static final double[] POINT_RADII = {0.06, 0.12, 0.25, 9};

  /** Noise is white, plus parts that fade past these radii. */
  private static final double[] NOISE_RADII = {99, 0.4, 0.28, 0.2, 0.14, 0.1};

  /**
   * Where either would explain the power, the scene does: coloured noise must do so much better.
   */
  private static final double COLOUR_PENALTY = 1.15;

  /** A regular texture puts a spike in the spectrum. Power counts up to so many times the fit. */
  private static final double SPIKE = 2.5;

  /**
   * This share of the mean power is added as white noise, to cover what leaks through the window.
   */
  private static final double TRACE = 1e-5;

  /** A kernel that hardly anywhere passes less than this leaves no frequency to the noise alone. */
  private static final double STOPPED = 0.003;

  private final List<Cell> cells;
  private final double[][] sceneCurves;
  private final double[][] noiseCurves;
  private final double[] sceneFactors;
  private final double[] noiseFactors;
  private final double[] sectors = new double[Periodogram.SECTORS];
  private final double trace;

  /** The power of the scene before the blur, and of the noise, in each cell. */
  final double[] scene;

  final double[] noise;

  /**
   * Fits the cells.
   *
   * @param points whether the scene may be of points, such as stars
   * @param least a variance above zero that the noise has at least
   * @param calm the variance in the picture's calmest parts
   */
  SpectrumFit(List<Cell> cells, boolean points, double least, double calm) {
    this.cells = cells;
    double count = sum(cell -> cell.count);
    trace = TRACE * sum(cell -> cell.count * cell.power) / count + 1e-4 * least;
    boolean stops = sum(cell -> cell.seenGain < STOPPED ? cell.count : 0) > count / 20;
    List<double[]> curves = new ArrayList<>();
    for (double radius : EDGE_RADII) {
      curves.add(each(cell -> fading(cell, radius) / cell.roughness));
    }
    for (double radius : Arrays.copyOf(POINT_RADII, points ? POINT_RADII.length : 1)) {
      curves.add(each(cell -> fading(cell, radius)));
    }
    sceneCurves = curves.toArray(double[][]::new);
    noiseCurves =
        Arrays.stream(NOISE_RADII)
            .mapToObj(radius -> each(cell -> fading(cell, radius)))
            .toArray(double[][]::new);
    sceneFactors = new double[sceneCurves.length];
    noiseFactors = new double[noiseCurves.length];
    scene = new double[cells.size()];
    noise = new double[cells.size()];
    fit(stops ? Double.NaN : calm + trace);
    Arrays.setAll(noise, i -> Math.max(noise[i], least));
  }

  /**
   * By what share the picture's amplitude departs from the fit, beyond chance, at the frequencies
   * where scene and noise are alike in size. A kernel whose zeros are in the wrong place shows
   * here.
   */
  double mismatch() {
    Map<Integer, double[]> countAndSum = new HashMap<>();
    for (int i = 0; i < scene.length; i++) {
      double[] band = countAndSum.computeIfAbsent(cells.get(i).band, unused -> new double[2]);
      band[0] += cells.get(i).count;
      band[1] += cells.get(i).count * ratio(i);
    }
    double sum = 0;
    double weights = Double.MIN_NORMAL;
    for (int i = 0; i < scene.length; i++) {
      Cell cell = cells.get(i);
      double[] band = countAndSum.getOrDefault(cell.band, new double[] {1, 1});
      double share = noise[i] / fitted(i);
      double weight = cell.count * share * (1 - share) / (cell.radius * cell.radius);
      double departure = Math.sqrt(band[1] / band[0]) - 1;
      sum += weight * Math.sqrt(Math.max(0, departure * departure - 1 / band[0]));
      weights += weight;
    }
    return sum / weights;
  }

  /** The share of points in the slopes of the picture that is restored with this μ. */
  double points(double mu) {
    double ofPoints = 0;
    double all = Double.MIN_NORMAL;
    for (int i = 0; i < scene.length; i++) {
      Cell cell = cells.get(i);
      double kept = cell.gain / (cell.gain + mu * cell.roughness);
      double slopes = cell.count * cell.roughness * kept * kept;
      all += slopes * scene[i];
      for (int j = EDGE_RADII.length + 1; j < sceneCurves.length; j++) {
        ofPoints += slopes * sceneFactors[j] * sceneCurves[j][i] * sectors[cell.sector];
      }
    }
    return ofPoints / all;
  }

  static double fading(Cell cell, double radius) {
    return Math.exp(-Math.pow(cell.radius / radius, 2));
  }

  /** The white part of the noise is fitted only if it is NaN. */
  private void fit(double white) {
    double slopes = sum(cell -> cell.count * cell.power * cell.roughness);
    Arrays.fill(sceneFactors, slopes / sum(cell -> cell.count * cell.seenGain) / 4);
    double[] powers = each(cell -> cell.power);
    Arrays.sort(powers);
    Arrays.fill(noiseFactors, powers[powers.length / 8] / 2 + trace);
    Arrays.fill(sectors, 1);
    double[] ones = each(cell -> 1);
    for (int round = 0; round < ROUNDS; round++) {
      evaluate();
      double[] passed = each(cell -> sectors[cell.sector] * cell.seenGain);
      double[] pull = new double[scene.length];
      double[] ratios = new double[scene.length];
      Arrays.setAll(pull, i -> cells.get(i).count / fitted(i));
      Arrays.setAll(ratios, this::ratio);
      for (int j = 0; j < sceneFactors.length; j++) {
        sceneFactors[j] *= meanRatio(sceneCurves[j], passed, pull, ratios);
      }
      for (int j = 0; j < noiseFactors.length; j++) {
        noiseFactors[j] *= meanRatio(noiseCurves[j], ones, pull, ratios);
        noiseFactors[j] /= j == 0 ? 1 : COLOUR_PENALTY;
      }
      noiseFactors[0] = Double.isNaN(white) ? noiseFactors[0] : white;
      evaluate();
      updateSectors();
    }
    evaluate();
  }

  /** The mean of observed over fitted power, where a curve has its say in the fit. */
  private static double meanRatio(double[] curve, double[] passed, double[] pull, double[] ratios) {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < curve.length; i++) {
      double weight = curve[i] * passed[i] * pull[i];
      sum += weight * ratios[i];
      weights += weight;
    }
    return weights > 0 ? sum / weights : 0;
  }

  private void updateSectors() {
    double[] sums = new double[sectors.length];
    double[] weights = new double[sectors.length];
    for (int i = 0; i < scene.length; i++) {
      Cell cell = cells.get(i);
      double weight = cell.count * scene[i] * cell.seenGain / fitted(i);
      sums[cell.sector] += weight * ratio(i);
      weights[cell.sector] += weight;
    }
    Arrays.setAll(sectors, s -> sectors[s] * (sums[s] + 1) / (weights[s] + 1));
  }

  private void evaluate() {
    for (int i = 0; i < scene.length; i++) {
      scene[i] = 0;
      for (int j = 0; j < sceneFactors.length; j++) {
        scene[i] += sceneFactors[j] * sceneCurves[j][i];
      }
      scene[i] *= sectors[cells.get(i).sector];
      noise[i] = 0;
      for (int j = 0; j < noiseFactors.length; j++) {
        noise[i] += noiseFactors[j] * noiseCurves[j][i];
      }
    }
  }

  private double fitted(int i) {
    return scene[i] * cells.get(i).seenGain + noise[i];
  }

  /** The power of a cell of few frequencies may be larger by chance. */
  private double ratio(int i) {
    Cell cell = cells.get(i);
    return Math.min((cell.power + trace) / fitted(i), SPIKE + 4 / cell.count);
  }

  private double[] each(ToDoubleFunction<Cell> value) {
    return cells.stream().mapToDouble(value).toArray();
  }

  private double sum(ToDoubleFunction<Cell> value) {
    return Arrays.stream(each(value)).sum();
  }
}
