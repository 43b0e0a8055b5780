package dev.resolvent.solver.image;

import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;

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

  IterateJudge(ImageModel model) {
    ModelSetup domain = new ModelSetup(model);
    grid = domain.grid;
    bounds = new GapBounds(domain, model);

    clipped = new double[model.size()];
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    ImagePoint point = new ArrayPoint(grid, algorithm.x(), algorithm.duals());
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
