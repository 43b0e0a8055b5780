package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.weight.Grids;
import dev.resolvent.deblur.weight.Samples;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Says how well a model explains a picture, from short solves of a few tiles. The tiles are left as
 * they are, and one whose own boundary is unknown keeps it.
 *
 * @param weight that of total variation beside least squares in the stored values
 * @param afterRound is called after every few steps
 */
record Evidence(double weight, Runnable afterRound) {
  private static final int ROUNDS = 4;
  private static final int STEPS_IN_ROUND = 10;

  /** The share of the pixels that cross-validation hides. */
  private static final double HIDDEN = 0.25;

  /** A sample that clipping hides is charged for a miss of at most this share of the level. */
  private static final double WORST_MISS = 0.05;

  /** A tile's scene within its frame, and that scene blurred, both in the stored values. */
  private record Trial(double[] scene, double[] blurred) {}

  /**
   * Under a wrong model of the camera, the scene either fits the picture badly or rings. So every
   * model is charged alike: ‖A x − b‖² + weight × TV(x), in the stored values.
   */
  double cost(List<ImageModel> tiles, ModelFields fields) {
    ModelFields plain =
        fields
            .with(Key.TV_WEIGHT, weight)
            .with(Key.HESSIAN_WEIGHT, 0.0)
            .with(Key.L1_WEIGHT, 0.0)
            .with(Key.NOISE, "gaussian");
    double level = fields.number(Key.CLIP_LEVEL);
    double cost = 0;
    for (ImageModel tile : tiles) {
      ImageModel known = PosedModel.outliers(tile, fields).hiddenIn(tile);
      Trial trial = solve(known, plain);
      for (int i = 0; i < trial.blurred.length; i++) {
        double miss = trial.blurred[i] - tile.observed()[i];
        if (Samples.isKnown(known, i)) {
          cost += miss * miss;
        } else if (Samples.isKnown(tile, i) && (miss < 0 || tile.observed()[i] < level)) {
          // Or a white page would gain by being taken for unknown.
          cost += Math.min(miss * miss, Math.pow(WORST_MISS * level, 2));
        }
      }
      double[] slopes = Grids.squaredSlopes(trial.scene, tile.shape(), tile.spacing());
      cost += weight * Arrays.stream(slopes).map(Math::sqrt).sum();
    }
    return cost;
  }

  /**
   * Regularisers cannot be compared by their own values, so they are cross-validated: this is the
   * squared error with which the model predicts pixels that were hidden from it, always the same.
   *
   * @param share of the fields' weights, for tiles that have fewer channels than the picture
   */
  double predictionError(List<ImageModel> tiles, ModelFields fields, double share) {
    ModelFields lighter = fields;
    for (Key key : List.of(Key.TV_WEIGHT, Key.HESSIAN_WEIGHT)) {
      lighter = lighter.with(key, share * (1 - HIDDEN) * fields.number(key));
    }
    double error = 0;
    for (ImageModel tile : tiles) {
      ImageModel known = PosedModel.outliers(tile, fields).hiddenIn(tile);
      double[] draws = new Random(1).doubles(Grids.size(tile.shape())).toArray();
      boolean[] shown = new boolean[tile.observed().length];
      for (int i = 0; i < shown.length; i++) {
        shown[i] = Samples.isKnown(known, i) && draws[i % draws.length] >= HIDDEN;
      }
      double[] predicted = solve(tile.withKnown(shown), lighter).blurred;
      for (int i = 0; i < shown.length; i++) {
        double miss = predicted[i] - tile.observed()[i];
        error += Samples.isKnown(known, i) && !shown[i] ? miss * miss : 0;
      }
    }
    return error;
  }

  private Trial solve(ImageModel tile, ModelFields fields) {
    PosedModel posed =
        PosedModel.of(
            tile.withObserved(tile.observed().clone()),
            tile.boundary() == Boundary.UNKNOWN ? fields.with(Key.BOUNDARY, "unknown") : fields);
    ImageSolver solver = new ImageSolver(posed.model());
    for (int round = 0; round < ROUNDS; round++) {
      solver.advance(STEPS_IN_ROUND);
      afterRound.run();
    }
    double[] blurred =
        Arrays.stream(solver.blur(solver.x())).map(posed.units()::toStored).toArray();
    double[] frame = posed.model().crop(solver.x());
    return new Trial(posed.toStored(frame, frame), blurred);
  }
}
