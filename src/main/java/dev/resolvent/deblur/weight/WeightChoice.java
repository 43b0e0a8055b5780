package dev.resolvent.deblur.weight;

import dev.resolvent.deblur.weight.Periodogram.Cell;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import java.util.List;

/**
 * The weight of total variation beside a least-squares misfit, from the picture's spectrum alone.
 *
 * <p>The spectra of the scene and of the noise give the μ for which minimising ‖A x − b‖² + μ ‖∇x‖²
 * has the least expected error. Total variation pulls as hard on a slope of size g when its weight
 * is 2 μ g, so the weight is a fixed multiple of μ and of that picture's typical slope.
 *
 * @param mismatch by what share the picture departs from any scene under this kernel
 * @param points the share of the scene's slopes that is due to points, such as stars
 */
@Internal
public record WeightChoice(double weight, double mismatch, double points) {
  /** Fitted to the best weights of sweeps on photographs, which lie between 2 and 6. */
  private static final double SLOPE_FACTOR = 3.9;

  /** A kernel's transform is taken to be wrong by this much, and more if the picture shows it. */
  private static final double LEAST_KERNEL_ERROR = 0.012;

  /** The mismatch of a photograph with its exact kernel, and the error for each unit beyond it. */
  private static final double USUAL_MISMATCH = 0.02;

  private static final double ERROR_PER_MISMATCH = 0.4;

  /** Kernels are wrong in their outline, not tap by tap, so the error fades past this frequency. */
  private static final double KERNEL_ERROR_RADIUS = 0.2;

  private static final int FEWEST_CELLS = 16;

  /**
   * Chooses for the picture that the tiles stand for.
   *
   * @param clipLevel samples at or above it are passed over
   * @param points whether the scene may be of points, such as stars
   * @param leastNoise a standard deviation above zero that the noise has at least
   * @param calmNoise its standard deviation in the calmest parts
   */
  public static WeightChoice of(
      List<ImageModel> tiles,
      double clipLevel,
      boolean points,
      double leastNoise,
      double calmNoise) {
    ImageModel first = tiles.get(0);
    List<Cell> cells = new Periodogram(tiles, clipLevel).cells();
    // The blur lets noise through at σ ‖k‖, which is about the weight that would remove it.
    double passed = Vectors.norm(first.blur().taps());
    if (cells.size() < FEWEST_CELLS) {
      return new WeightChoice(passed * Math.max(leastNoise, calmNoise), 0, 0);
    }
    SpectrumFit fit =
        new SpectrumFit(cells, points, leastNoise * leastNoise, calmNoise * calmNoise);
    double mismatch = fit.mismatch();
    double kernelError =
        LEAST_KERNEL_ERROR + ERROR_PER_MISMATCH * Math.max(0, mismatch - USUAL_MISMATCH);
    double mu = bestMu(cells, fit, kernelError);
    double slopes = 0;
    double count = 0;
    for (Cell cell : cells) {
      double divisor = cell.gain + mu * cell.roughness;
      slopes += cell.count * cell.roughness * cell.gain * cell.power / (divisor * divisor);
      count += cell.count;
    }
    // The channels share one norm, so their slopes add in squares.
    double slope = Math.sqrt(first.channels() * slopes / count);
    double weight = SLOPE_FACTOR * mu * slope;
    return new WeightChoice(Math.max(weight, passed * leastNoise / 10), mismatch, fit.points(mu));
  }

  public WeightChoice atLeast(double least) {
    return new WeightChoice(Math.max(weight, least), mismatch, points);
  }

  /** Minimises the detail that is lost plus the noise that is let through, over a fine grid. */
  private static double bestMu(List<Cell> cells, SpectrumFit fit, double kernelError) {
    double[] noise = fit.noise.clone();
    for (int i = 0; i < noise.length; i++) {
      double fading = SpectrumFit.fading(cells.get(i), KERNEL_ERROR_RADIUS);
      noise[i] += kernelError * kernelError * fading * fit.scene[i];
    }
    double best = 1;
    double lowest = Double.POSITIVE_INFINITY;
    for (double mu = 1e-7; mu < 100; mu *= 1.1) {
      double error = 0;
      for (int i = 0; i < noise.length; i++) {
        Cell cell = cells.get(i);
        double damping = mu * cell.roughness;
        double divisor = cell.gain + damping;
        error +=
            cell.count
                * (fit.scene[i] * damping * damping + cell.gain * noise[i])
                / (divisor * divisor);
      }
      if (error < lowest) {
        lowest = error;
        best = mu;
      }
    }
    return best;
  }
}
