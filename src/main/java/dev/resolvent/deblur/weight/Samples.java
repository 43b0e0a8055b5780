package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.image.ImageModel;
import java.util.stream.IntStream;

/** Statistics of a model's known samples, at a cost that does not grow with the image. */
@Internal
public final class Samples {
  private static final int MOST = 20_000;
  private static final double GOLDEN = 0.6180339887498949;

  private Samples() {}

  public static boolean isKnown(ImageModel model, int sample) {
    boolean[] known = model.known();
    return known == null || known[sample % known.length];
  }

  static boolean arePoisson(ImageModel model) {
    return model.noise() == ImageModel.Noise.POISSON;
  }

  /** Known samples, spread over the image by the golden ratio, which follows no grid. */
  public static IntStream spread(ImageModel model) {
    int size = model.observed().length;
    return IntStream.range(0, Math.min(size, MOST))
        .map(i -> size <= MOST ? i : (int) (i * GOLDEN % 1 * size))
        .filter(i -> isKnown(model, i));
  }

  public static double mean(ImageModel model) {
    double[] b = model.observed();
    return spread(model).mapToDouble(i -> b[i]).average().orElse(0);
  }
}
