package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.weight.Outliers;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageModel.Noise;
import dev.resolvent.solver.image.ImageModel.Tv;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The convex problem that a model's fields make of a picture, in the solver's units. */
record PosedModel(ImageModel model, Units units) {
  /** Data that spans between this and its inverse is left in its own units. */
  private static final double SMALLEST_SPAN = 0.25;

  /**
   * The weights in linear light stop growing in the deepest shadows, where they slow the solver.
   */
  private static final double LEAST_SLOPE = 0.25;

  static Outliers outliers(ImageModel picture, ModelFields fields) {
    return Outliers.of(picture, fields.number(Key.HOT_THRESHOLD), fields.number(Key.CLIP_LEVEL));
  }

  /**
   * Poses the problem, and converts the picture's samples in place.
   *
   * @param picture its samples in their own units, what is known of them, its blur and its spacing
   */
  static PosedModel of(ImageModel picture, ModelFields fields) {
    double[] b = picture.observed();
    boolean poisson = fields.is(Key.NOISE, "poisson");
    Units units = units(b, fields);
    for (int i = 0; i < b.length && (poisson || !units.isIdentity()); i++) {
      b[i] = poisson ? Math.max(0, units.toSolver(b[i])) : units.toSolver(b[i]);
    }
    double lower = units.toSolver(fields.lowest());
    // Least squares grows with the square of the scale; every other term with the scale itself.
    double factor = poisson ? 1 : 1 / units.scale();
    ImageModel model =
        picture
            .withBoundary(fields.constant(Key.BOUNDARY, Boundary.class))
            .withNoise(fields.constant(Key.NOISE, Noise.class))
            .withTv(fields.constant(Key.TV, Tv.class))
            .withTvWeight(factor * fields.number(Key.TV_WEIGHT))
            .withHessianWeight(factor * fields.number(Key.HESSIAN_WEIGHT))
            .withL1Weight(factor * fields.number(Key.L1_WEIGHT))
            .withBounds(poisson ? Math.max(0, lower) : lower, units.toSolver(fields.highest()));
    return new PosedModel(
        units.linear() && !poisson ? model.withWeights(evenWeights(model, units)) : model, units);
  }

  private static Units units(double[] samples, ModelFields fields) {
    Units light = new Units(fields.is(Key.LIGHT, "linear"), 0, 1);
    double black = light.toSolver(fields.number(Key.OFFSET));
    if (fields.lowest() == 0 && fields.highest() == 1 && black == 0) {
      return light;
    }
    DoubleSummaryStatistics range = Arrays.stream(samples).summaryStatistics();
    double least = light.toSolver(range.getMin());
    double most = light.toSolver(range.getMax());
    boolean fromBlack = fields.is(Key.NOISE, "poisson") || fields.number(Key.L1_WEIGHT) > 0;
    double origin = fromBlack ? black : Math.abs(least) < most - least ? 0 : least;
    double span = Math.max(Math.abs(most - origin), Math.abs(least - origin));
    boolean suits = span == 0 || (span >= SMALLEST_SPAN && span <= 1 / SMALLEST_SPAN);
    return new Units(light.linear(), origin, suits ? 1 : Math.scalb(2.0, Math.getExponent(span)));
  }

  /**
   * In linear light, total variation is that of the stored values times sRGB's slope, and the
   * misfit is theirs times its square. Dividing the misfit by the slope smooths shadows and lights
   * alike.
   */
  private static float[] evenWeights(ImageModel model, Units units) {
    double[] b = model.observed();
    float[] weights = new float[b.length / model.channels()];
    for (int pixel = 0; pixel < weights.length; pixel++) {
      double sum = 0;
      for (int i = pixel; i < b.length; i += weights.length) {
        sum += b[i];
      }
      double light = units.origin() + units.scale() * sum / model.channels();
      weights[pixel] = (float) (1 / Math.max(LEAST_SLOPE, Units.slope(light)));
    }
    return weights;
  }

  /** A point of the solver, within its bounds and in the picture's own units. It may be written. */
  double[] toStored(double[] x, double[] into) {
    for (int i = 0; i < x.length; i++) {
      into[i] = units.toStored(Math.max(model.lower(), Math.min(model.upper(), x[i])));
    }
    return into;
  }

  /** What a dual of the solver is multiplied by in the picture's own units. */
  double dualUnit() {
    return model.noise() == Noise.POISSON ? 1 : units.scale();
  }

  Assessment toStored(Assessment inner) {
    double unit = units.scale() * dualUnit();
    return inner
        .withObjective(unit * inner.objective())
        .withBound(unit * inner.lowerBound(), inner.gap());
  }
}
