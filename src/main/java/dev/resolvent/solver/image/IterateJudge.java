package dev.resolvent.solver.image;

import static dev.resolvent.solver.image.loops.SplitLoops.MARGIN;

import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.transform.Reals;

/**
 * Judges an algorithm on the split (40) by its last iterate, clipped, and its best bound so far.
 */
final class IterateJudge implements Judge {
  private final Grid grid;
  private final GapBounds bounds;
  private final double[] clipped;
  private double objective = Double.NaN;

  /** No term is ever negative. */
  private double bound = 0;

  /** A point held in flat arrays, its duals laid out as {@link ImageModel#dualSizes} says. */
  record ArrayPoint(Grid grid, double[] x, double[][] duals) implements GapBounds.Point {
    @Override
    public void primal(int channel, int row, Reals out, int at) {
      Reals.of(x).copyTo(grid.sceneAt(channel, row), out, at, grid.cols.scene());
    }

    @Override
    public void misfitDual(int channel, Reals plane) {
      grid.putFrame(duals[ImageModel.MISFIT_DUAL], channel, 1, plane);
    }

    @Override
    public void regulariserDual(
        Differences differences, int component, int channel, int row, Reals out) {
      int at = differences.dualIndex(component) * x.length + grid.sceneAt(channel, row);
      Reals.of(duals[ImageModel.REGULARISER_DUAL]).copyTo(at, out, MARGIN, grid.cols.scene());
    }
  }

  IterateJudge(ImageModel model) {
    ModelSetup setup = new ModelSetup(model, null);
    grid = setup.grid;
    bounds = new GapBounds(setup, model);
    clipped = new double[model.size()];
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    GapBounds.Point point = new ArrayPoint(grid, algorithm.x(), algorithm.duals());
    objective = bounds.objective(point);
    bounds.copyClipped(point, clipped);
    double proven = bounds.lowerBound(point);
    bound = proven > bound ? proven : bound;
    return bounds.assessment(objective, bound);
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    return new Answer(clipped, algorithm.duals(), bounds.assessment(objective, bound));
  }
}
