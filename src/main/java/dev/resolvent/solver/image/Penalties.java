package dev.resolvent.solver.image;

import dev.resolvent.solver.engine.NamedState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses ADMM's penalties. Each follows its own {@link AdmmSplit#movement}, ever more seldom,
 * which suits x. The bound needs something else, a dual residual A* y + K* p + q close to zero, and
 * that is proportional to the penalties. So in a dual phase they all shrink at every step: x is
 * lost, but the duals are soon feasible.
 */
final class Penalties {
  /**
   * Penalties over movements. These took the fewest steps at weights from 1e-6 to 1, by a little.
   */
  private static final double REGULARISER_FACTOR = 1.2;

  private static final double BOX_FACTOR = 1.5;
  private static final double MISFIT_FACTOR = 0.5;

  /**
   * How far the misfit's penalty is drawn from its movement to {@link #balanced}. Unobserved pixels
   * move with no dual at all, and by its movement alone it swings a hundredfold.
   */
  private static final double STEADINESS = 0.6;

  /** A box that holds many pixels still would else grow until the others could not move either. */
  private static final double MOST_BOX_OVER_MISFIT = 3;

  /** In curvatures: counts have steep misfits near zero, which a small penalty would overshoot. */
  private static final double LEAST_FOR_COUNTS = 0.1;

  /** The box shrinks by this power of the others' factor, as its dual is the first to settle. */
  private static final double BOX_SHRINK_POWER = 1.3;

  final List<AdmmSplit> splits = new ArrayList<>();

  private final List<RegulariserSplit> regularisers;
  private final AdmmSplit box;
  private final @Nullable AdmmSplit misfit;
  private final boolean mirrored;
  private final boolean unknowns;
  private final boolean poisson;
  private final double contrast;

  /** The typical second derivative of the misfit, which is the unit of a penalty. */
  private final double curvature;

  private final double[] beforeDualPhase;
  private long steps;
  private long nextSketch;
  private boolean sketched;

  /** What each step multiplies the penalties by; 1 outside a dual phase. */
  private double shrink = 1;

  Penalties(
      ModelSetup setup,
      List<RegulariserSplit> regularisers,
      AdmmSplit box,
      @Nullable AdmmSplit misfit) {
    this.regularisers = regularisers;
    this.box = box;
    this.misfit = misfit;
    splits.addAll(regularisers);
    splits.addAll(misfit == null ? List.of(box) : List.of(box, misfit));
    beforeDualPhase = new double[splits.size()];
    mirrored = setup.ties.size() > 0;
    unknowns = setup.hasUnknowns;
    poisson = setup.misfit == Misfit.POISSON && setup.mean > 0;
    contrast = setup.deviation > 1e-6 * Math.abs(setup.mean) ? setup.deviation / setup.unit : 1;
    curvature = setup.meanWeight * (poisson ? setup.unit / setup.mean : 2);
  }

  /** A regulariser's dual is about its weight, and the differences a quarter of the contrast. */
  void start(ImageModel model) {
    double rho = 0;
    for (RegulariserSplit split : regularisers) {
      split.setPenalty(Math.max(1e-8, 4 * split.weight(model) / contrast));
      rho += split.penalty();
    }
    double fit = poisson ? curvature : Math.min(curvature, balanced(rho));
    // Counts are zero wherever the scene is dark, and there the box holds x from the first step.
    double busy = (poisson ? 0.05 : 1e-5) * curvature;
    box.setPenalty(Math.max(0.3 * rho + busy, leastForBox(rho, fit)));
    if (misfit != null) {
      misfit.setPenalty(fit);
    }
    restartCount();
  }

  /** Counts steps from zero again, so that the penalties adapt as often as at a start. */
  void restartCount() {
    steps = 0;
    forgetSketches();
  }

  private void forgetSketches() {
    shrink = 1;
    sketched = false;
    nextSketch = steps + 2;
  }

  /** The steps since the start, or since the model changed. */
  long steps() {
    return steps;
  }

  /** Begins to shrink the penalties, a hundred thousandfold in this many steps. */
  void beginDualPhase(double length) {
    for (int i = 0; i < splits.size(); i++) {
      beforeDualPhase[i] = splits.get(i).penalty();
    }
    shrink = Math.pow(1e-5, 1 / length);
    shrinkAll();
  }

  boolean isInDualPhase() {
    return shrink < 1;
  }

  /** Plans the penalties that were in force before it. */
  void endDualPhase() {
    for (int i = 0; i < splits.size(); i++) {
      splits.get(i).planPenalty(beforeDualPhase[i]);
    }
    forgetSketches();
  }

  /** Whether the next step is to be sketched. */
  boolean isSketchDue() {
    return !isInDualPhase() && steps >= nextSketch;
  }

  void afterStep() {
    if (isInDualPhase()) {
      shrinkAll();
    } else if (isSketchDue()) {
      adapt();
      nextSketch = steps + Math.max(4, steps / 5);
    }
    steps++;
  }

  private void shrinkAll() {
    for (AdmmSplit split : splits) {
      split.planPenalty(
          Math.pow(shrink, split.equals(box) ? BOX_SHRINK_POWER : 1) * split.penalty());
    }
  }

  private void adapt() {
    double rho = 0;
    for (RegulariserSplit split : regularisers) {
      rho += approach(split, REGULARISER_FACTOR * split.movement(1), 0);
    }
    double fit = curvature;
    if (misfit != null) {
      double moved = MISFIT_FACTOR * misfit.movement(1);
      double wanted = moved * Math.pow(balanced(rho) / moved, unknowns ? STEADINESS : 0);
      fit = approach(misfit, wanted, poisson ? LEAST_FOR_COUNTS * curvature : 0);
    }
    double held = BOX_FACTOR * box.movement(box.penalty());
    approach(
        box, poisson ? Math.min(held, MOST_BOX_OVER_MISFIT * fit) : held, leastForBox(rho, fit));
    sketched = true;
  }

  /**
   * A misfit's penalty halfway, on a logarithmic scale, from the regularisers' to its curvature.
   */
  private double balanced(double regulariserPenalty) {
    return Math.sqrt(regulariserPenalty * curvature * (poisson ? 2 : 0.5));
  }

  /**
   * While no pixel touches its bounds, the box's penalty only slows the iteration, so it may be
   * small. Mirror images always pull apart, and it must hold them against both other terms.
   */
  private double leastForBox(double regulariserPenalty, double fitPenalty) {
    return mirrored ? Math.sqrt(regulariserPenalty * fitPenalty) : 0.03 * regulariserPenalty;
  }

  /** Goes most of the way on a logarithmic scale, as a movement is a noisy measure. */
  private double approach(AdmmSplit split, double wanted, double least) {
    if (!sketched) {
      return split.penalty();
    }
    double ratio = Math.pow(wanted / split.penalty(), 0.7);
    double next = split.penalty() * (Double.isNaN(ratio) ? 1 : Math.max(0.25, Math.min(4, ratio)));
    next = Math.min(1e9 * curvature, Math.max(Math.max(least, 1e-12 * curvature), next));
    split.planPenalty(next);
    return next;
  }

  void save(NamedState state) {
    state
        .put("steps", (double) steps)
        .put("nextSketch", (double) nextSketch)
        .put("sketched", sketched ? 1 : 0);
    state.put("shrink", shrink).put("beforeDualPhase", beforeDualPhase);
    splits.forEach(split -> split.save(state));
  }

  void restore(NamedState state) {
    steps = (long) state.number("steps");
    nextSketch = (long) state.number("nextSketch");
    sketched = state.number("sketched") == 1;
    shrink = state.number("shrink");
    state.copy("beforeDualPhase", beforeDualPhase);
    splits.forEach(split -> split.restore(state));
  }
}
