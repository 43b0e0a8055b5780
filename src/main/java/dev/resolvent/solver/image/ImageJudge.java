package dev.resolvent.solver.image;

import dev.resolvent.kernel.Stop;
import dev.resolvent.solver.Algorithm;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Judge;

/** Judges by the proven gap alone. Every lower bound holds for good, so the best one is kept. */
final class ImageJudge implements Judge {
  /** The steps that cost as much as a look or two, and the most to wait early in a run. */
  private static final int SHORTEST_WAIT = 4;

  private static final int LONGEST_WAIT = 16;

  private final ImageModel model;
  private final Grid grid;
  private final Bounds bounds;
  private final double[] kept;
  private final double tolerance;
  private final double scale;
  private double objective = Double.NaN;

  /** No term is ever negative. */
  private double bound = 0;

  private long now;
  private long lastLook;
  private long nextLook;
  private double lastGap = Double.NaN;

  /** A judge for one run, which keeps the point that it answers with in this array. */
  ImageJudge(Domain domain, ImageModel model, double[] kept, double tolerance) {
    this.model = model;
    this.grid = domain.grid;
    this.bounds = new Bounds(domain, model);
    this.kept = kept;
    this.tolerance = tolerance;
    this.scale = scale(model);
  }

  /** The misfit of a black image, or about that. */
  private static double scale(ImageModel model) {
    boolean[] known = model.known();
    double[] observed = model.observed();
    boolean squared = model.noise() == ImageModel.Noise.GAUSSIAN;
    double sum = 0;
    for (int i = 0; i < observed.length; i++) {
      if (known == null || known[i % known.length]) {
        sum += squared ? observed[i] * observed[i] : observed[i];
      }
    }
    return sum > 0 ? sum : observed.length;
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    Point point =
        algorithm instanceof Point own
            ? own
            : new ArrayPoint(grid, algorithm.x(), algorithm.duals());
    double value = bounds.objective(point);
    // A named algorithm answers with its last iterate, as the paper has it.
    if (!(algorithm instanceof Point) || !(value >= objective)) {
      Stop.shielded(() -> keep(point, value));
    }
    double proven = bounds.lowerBound(point);
    bound = proven > bound ? proven : bound;
    Assessment assessment = assessment();
    schedule(assessment.gap());
    return assessment;
  }

  private boolean keep(Point point, double value) {
    grid.forRows(
        grid.rows.scene(),
        (from, to) -> {
          for (int channel = 0; channel < model.channels(); channel++) {
            for (int row = from; row < to; row++) {
              bounds.clipped(point, channel, row, kept, grid.sceneAt(channel, row));
            }
          }
        });
    objective = value;
    return true;
  }

  private Assessment assessment() {
    return Assessment.ofGap(objective, bound, scale);
  }

  /** Looks next when the gap, falling at its last rate, should reach the tolerance. */
  private void schedule(double gap) {
    double needed = (now - lastLook) * Math.log(gap / tolerance) / Math.log(lastGap / gap);
    long longest = now == 0 ? LONGEST_WAIT / 2 : Math.max(LONGEST_WAIT, Math.min(now / 8, 100));
    long wait = needed >= 0 && needed < longest ? (long) needed + 2 : longest;
    lastLook = now;
    lastGap = gap;
    nextLook = now + Math.max(SHORTEST_WAIT, wait);
  }

  @Override
  public boolean isDue(long iteration) {
    now = iteration;
    return iteration >= nextLook;
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    return new Answer(
        kept, algorithm instanceof Point ? new double[0][] : algorithm.duals(), assessment());
  }

  @Override
  public boolean keepsBest() {
    return true;
  }
}
