package dev.resolvent.deblur;

import dev.resolvent.deblur.ModelFields.Key;
import dev.resolvent.deblur.weight.Grids;
import dev.resolvent.deblur.weight.Samples;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageModel.Boundary;
import dev.resolvent.solver.image.ImageSolver;
import java.util.Arrays;
import java.util.List;

/**
 * Says how well a model explains a picture. Under a wrong model the scene either fits the picture
 * badly or rings, so every model is charged alike: ‖A x − b‖² + weight × TV(x), in the stored
 * values and within the frame, after a short solve of a few tiles.
 *
 * @param afterRound is called after every few steps
 */
record Evidence(double weight, Runnable afterRound) {
  private static final int ROUNDS = 4;
  private static final int STEPS_IN_ROUND = 10;

  /** The tiles are left as they are. One that was cut from a larger picture keeps its boundary. */
  double cost(List<ImageModel> tiles, ModelFields fields) {
    ModelFields plain =
        fields
            .with(Key.TV_WEIGHT, weight)
            .with(Key.HESSIAN_WEIGHT, 0.0)
            .with(Key.L1_WEIGHT, 0.0)
            .with(Key.NOISE, "gaussian");
    return tiles.stream().mapToDouble(tile -> cost(tile, plain)).sum();
  }

  private double cost(ImageModel tile, ModelFields fields) {
    ImageModel known = PosedModel.outliers(tile, fields).hiddenIn(tile);
    PosedModel posed =
        PosedModel.of(
            known.withObserved(tile.observed().clone()),
            tile.boundary() == Boundary.UNKNOWN ? fields.with(Key.BOUNDARY, "unknown") : fields);
    ImageSolver solver = new ImageSolver(posed.model());
    for (int round = 0; round < ROUNDS; round++) {
      solver.advance(STEPS_IN_ROUND);
      afterRound.run();
    }
    double[] fit = solver.blur(solver.x());
    double misfit = 0;
    for (int i = 0; i < fit.length; i++) {
      double miss = posed.units().toStored(fit[i]) - tile.observed()[i];
      // A clipped sample still says that the scene was at least so bright.
      boolean counts = Samples.isKnown(known, i) || (miss < 0 && isClipped(tile, fields, i));
      misfit += counts ? miss * miss : 0;
    }
    double[] frame = posed.model().crop(solver.x());
    double[] slopes =
        Grids.squaredSlopes(posed.toStored(frame, frame), tile.shape(), tile.spacing());
    return misfit + weight * Arrays.stream(slopes).map(Math::sqrt).sum();
  }

  private static boolean isClipped(ImageModel tile, ModelFields fields, int sample) {
    double level = fields.number(Key.CLIP_LEVEL);
    return level > 0 && tile.observed()[sample] >= level && Samples.isKnown(tile, sample);
  }
}
