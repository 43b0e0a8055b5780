package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Options;

/**
 * Chooses σ / τ. For a given product of the steps, the bound (8) is least at σ / τ = ω², where ω is
 * how far y has to go over how far x has. Short trial runs of Algorithm 1 search for the ω at which
 * they move in that proportion, so the steps follow the problem's units.
 */
@Internal
public final class Balance {
  private static final int TRIAL_STEPS = 20;
  private static final int MOST_TRIALS = 12;

  /** Where only one side moves, a trial shows the way but not how far to go. */
  private static final double LONGEST_JUMP = Math.log(100);

  private static final double CLOSE_ENOUGH = Math.log(1.5);

  private Balance() {}

  /** σ / τ for the methods that average over the k terms, whose primal step is τ / k. */
  public static double ofAverage(Start start) {
    TwoTermForm split = TwoTermForm.stacked(start.problem());
    return of(split, start) / split.termCount();
  }

  /** σ / τ for Algorithm 1. The search is on log ω, and bisects once it has overshot. */
  static double of(TwoTermForm split, Start start) {
    double step = Steps.MARGIN / Math.sqrt(Steps.orOne(split.squaredNormBound(0)));
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double log = 0;
    for (int trial = 0; trial < MOST_TRIALS && high - low > CLOSE_ENOUGH; trial++) {
      double jump = Math.log(trial(split, start, step * Math.exp(log), step / Math.exp(log))) - log;
      if (!(Math.abs(jump) > CLOSE_ENOUGH)) {
        break;
      }
      if (jump > 0) {
        low = log;
      } else {
        high = log;
      }
      log =
          Double.isFinite(high - low)
              ? (low + high) / 2
              : log + Math.max(-LONGEST_JUMP, Math.min(LONGEST_JUMP, jump));
    }
    return Math.exp(2 * log);
  }

  /** How far y moves over how far x does, in the second half of a short run. */
  private static double trial(TwoTermForm split, Start start, double sigma, double tau) {
    Steps steps = new Steps(Options.defaults().withSteps(sigma, tau), () -> 1, () -> 1);
    PrimalDual run = new PrimalDual(split, start, steps, 1);
    advance(run);
    double[] x = run.x().clone();
    double[][] y = Blocks.copyOf(run.duals());
    advance(run);
    Vectors.addScaled(-1, run.x(), x);
    double dual = 0;
    for (int i = split.first(); i < y.length; i++) {
      Vectors.addScaled(-1, run.duals()[i], y[i]);
      dual += Vectors.dot(y[i], y[i]);
    }
    return Math.sqrt(dual) / Vectors.norm(x);
  }

  private static void advance(PrimalDual run) {
    for (int n = 0; n < TRIAL_STEPS / 2; n++) {
      Stop.check();
      run.step();
    }
  }
}
