package dev.resolvent.solver.image;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses ADMM's penalties. Each follows its own {@link AdmmSplit#movement}, ever more seldom,
 * which suits x. The bound needs something else, A* y + L* p close to zero, and that residual is
 * proportional to the penalties. So in a dive they all shrink at every step: x is lost, but the
 * duals are soon feasible.
 */
final class Penalties {
  // Indices of the clock, which is an array so that it is in checkpoints.
  private static final int STEPS = 0;

  private static final int NEXT_SKETCH = 1;
  private static final int SKETCHES = 2;
  private static final int SHRINK = 3;

  private final AdmmSplit tv;
  private final AdmmSplit box;
  private final @Nullable AdmmSplit misfit;
  private final List<AdmmSplit> splits;
  private final boolean tied;
  private final boolean poisson;
  private final double contrast;

  /** The typical second derivative of the misfit, which is the unit of a penalty. */
  private final double curvature;

  private final double[] clock = new double[4];
  private final double[] beforeDive = new double[3];

  Penalties(ModelSetup domain, AdmmSplit tv, AdmmSplit box, @Nullable AdmmSplit misfit) {
    this.tv = tv;
    this.box = box;
    this.misfit = misfit;
    splits = misfit == null ? List.of(tv, box) : List.of(tv, box, misfit);
    tied = domain.ties.size() > 0;
    poisson = domain.misfit == Misfit.POISSON && domain.mean > 0;
    contrast = domain.deviation > 1e-6 * Math.abs(domain.mean) ? domain.deviation : 1;
    curvature = poisson ? 1 / domain.mean : 2;
  }

  List<AdmmSplit> splits() {
    return splits;
  }

  /** TV's dual is about its weight, and the differences that it acts on a fifth of the contrast. */
  void start(double tvWeight) {
    double rho = Math.max(1e-8, 4 * tvWeight / contrast);
    double fit = poisson ? curvature : Math.min(curvature, Math.sqrt(rho));
    tv.setPenalty(rho);
    // Counts are zero wherever the scene is dark, and there the box holds x from the first step.
    double busy = (poisson ? 0.05 : 1e-5) * curvature;
    box.setPenalty(Math.max(0.3 * rho + busy, leastForBox(rho, fit)));
    if (misfit != null) {
      misfit.setPenalty(fit);
    }
    clock[STEPS] = 0;
    forget();
  }

  /** Scales TV's penalty, and so its dual, along with its weight. */
  void reweigh(double ratio) {
    tv.setPenalty(tv.penalty() * ratio);
    clock[STEPS] = 0;
    forget();
  }

  private void forget() {
    clock[SHRINK] = 1;
    clock[SKETCHES] = 0;
    clock[NEXT_SKETCH] = clock[STEPS] + 2;
  }

  /** The steps since the start, or since the weight changed. */
  double steps() {
    return clock[STEPS];
  }

  /** Begins to shrink the penalties, a hundred thousandfold in this many steps. */
  void dive(double length) {
    for (int i = 0; i < splits.size(); i++) {
      beforeDive[i] = splits.get(i).penalty();
    }
    clock[SHRINK] = Math.pow(1e-5, 1 / length);
    shrink();
  }

  boolean isDiving() {
    return clock[SHRINK] < 1;
  }

  void surface() {
    for (int i = 0; i < splits.size(); i++) {
      splits.get(i).planPenalty(beforeDive[i]);
    }
    forget();
  }

  /** Whether the next step is to be sketched. */
  boolean isDue() {
    return !isDiving() && clock[STEPS] >= clock[NEXT_SKETCH];
  }

  void afterStep() {
    if (isDiving()) {
      shrink();
    } else if (isDue()) {
      adapt();
      clock[NEXT_SKETCH] = clock[STEPS] + Math.max(4, Math.floor(clock[STEPS] / 5));
    }
    clock[STEPS]++;
  }

  private void shrink() {
    for (AdmmSplit split : splits) {
      split.planPenalty(clock[SHRINK] * split.penalty());
    }
  }

  /** The factors took the fewest steps over photographs at weights from 1e-6 to 1, by a little. */
  private void adapt() {
    double tvWanted = 1.2 * tv.movement(1);
    double boxWanted = 1.5 * box.movement(box.penalty());
    double fitWanted = misfit == null ? 0 : 0.5 * misfit.movement(1);
    if (clock[SKETCHES]++ > 0) {
      double rho = approach(tv, tvWanted, 0);
      double fit =
          misfit == null ? curvature : approach(misfit, fitWanted, poisson ? 0.1 * curvature : 0);
      approach(box, boxWanted, leastForBox(rho, fit));
    }
  }

  /** An idle box wants no penalty at all. Ties are never idle, and must hold against both terms. */
  private double leastForBox(double tvPenalty, double fitPenalty) {
    return tied ? Math.sqrt(tvPenalty * fitPenalty) : 0.03 * tvPenalty;
  }

  /** Goes most of the way on a logarithmic scale, as a movement is a noisy measure. */
  private double approach(AdmmSplit split, double wanted, double least) {
    double ratio = Math.pow(wanted / split.penalty(), 0.7);
    double next = split.penalty() * (Double.isNaN(ratio) ? 1 : Math.max(0.25, Math.min(4, ratio)));
    next = Math.min(1e9 * curvature, Math.max(Math.max(least, 1e-12 * curvature), next));
    split.planPenalty(next);
    return next;
  }

  void addState(List<double[]> state) {
    state.addAll(List.of(clock, beforeDive));
    splits.forEach(split -> split.addState(state));
  }
}
