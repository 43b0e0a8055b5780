package dev.resolvent.imaging;

import dev.resolvent.kernel.Vectors;
import dev.resolvent.solver.image.ImageModel;
import java.util.Arrays;

/**
 * How unlike white noise the residual A x − b is. Too large a weight leaves the scene in it, and
 * too small a weight takes the noise's low frequencies out of it.
 */
final class Whiteness {
  private static final int MOST_BLOCKS = 1024;

  private double[] power = {};

  /** Adds the residual of one image or tile, all of one size. It overwrites the blurred x. */
  void add(ImageModel model, double[] blurred) {
    double[] b = model.observed();
    boolean poisson = model.noise() == ImageModel.Noise.POISSON;
    double dark = poisson ? 0.05 * NoiseLevel.mean(model) + Double.MIN_NORMAL : 0;
    for (int i = 0; i < b.length; i++) {
      double spread = poisson ? Math.sqrt(Math.max(blurred[i], dark)) : 1;
      blurred[i] = NoiseLevel.isKnown(model, i) ? (blurred[i] - b[i]) / spread : 0;
    }
    Spectra spectra = new Spectra(model.rows(), model.cols(), false);
    power = Arrays.copyOf(power, spectra.size());
    for (int block : spectra.blocks(model.channels(), MOST_BLOCKS)) {
      Vectors.addScaled(1, spectra.power(blurred, block), power);
    }
  }

  /** The energy of the normalised autocorrelation away from lag zero, by Parseval's identity. */
  double colour() {
    double total = Vectors.sumAbs(power);
    return power.length * Vectors.dot(power, power) / (total * total) - 1;
  }
}
