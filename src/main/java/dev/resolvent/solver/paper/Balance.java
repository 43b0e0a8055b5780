package dev.resolvent.solver.paper;

import dev.resolvent.kernel.Internal;
import dev.resolvent.kernel.Stop;
import dev.resolvent.kernel.Vectors;
import dev.resolvent.solver.Options;

/**
 * Chooses σ / τ. For a given product of the steps, the bound (8) is least at σ / τ = ω², with ω =
 * ‖y⁰ − ŷ‖ / ‖x⁰ − x̂‖. Short trial runs of Algorithm 1 estimate ω, so the steps follow the units.
 */
@Internal
public final class Balance {
  private static final int TRIAL_STEPS = 20;

  /** A trial corrects ω by up to about its length, so this many span 15 orders of magnitude. */
  private static final int MOST_TRIALS = 12;

  private static final double CLOSE_ENOUGH = 2;

  private Balance() {}

  /** σ / τ for the methods that average over the k terms, whose primal step is τ / k. */
  public static double ofAverage(Start start) {
    Split split = Split.stacked(start.problem());
    return of(split, start) / split.termCount();
  }

  /** σ / τ for Algorithm 1. */
  static double of(Split split, Start start) {
    double step = Steps.MARGIN / Math.sqrt(Steps.orOne(split.squaredNormBound()));
    double omega = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      double seen = trial(split, start, step * omega, step / omega);
      if (!(seen > 0 && Double.isFinite(seen * seen))) {
        break;
      }
      double change = Math.max(seen / omega, omega / seen);
      omega = seen;
      if (change < CLOSE_ENOUGH) {
        break;
      }
    }
    return omega * omega;
  }

  /** How far y gets from its start over how far x does, in the second half of a short run. */
  private static double trial(Split split, Start start, double sigma, double tau) {
    Steps steps = new Steps(Options.defaults().withSteps(sigma, tau), () -> 1, () -> 1);
    PrimalDual run = new PrimalDual(split, start, steps, 1);
    double[] x0 = start.x();
    double[][] y0 = start.y();
    double primal = 0;
    double dual = 0;
    for (int n = 0; n < TRIAL_STEPS; n++) {
      Stop.check();
      run.step();
      if (2 * n >= TRIAL_STEPS) {
        primal += squaredDistance(run.x(), x0, split.primalScratch());
        for (int i = split.first(); i < y0.length; i++) {
          dual += squaredDistance(run.duals()[i], y0[i], split.scratch(i));
        }
      }
    }
    return Math.sqrt(dual / primal);
  }

  private static double squaredDistance(double[] a, double[] b, double[] scratch) {
    Vectors.combine(1, a, -1, b, scratch);
    return Vectors.dot(scratch, scratch);
  }
}
