package dev.resolvent.deblur.weight;

import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.ImageModel;
import dev.resolvent.solver.image.ImageSolver;
import java.awt.Rectangle;
import java.util.Random;

/**
 * Estimates the predicted risk ‖A x − A truth‖² of one image or tile at one weight after another.
 *
 * <p>By Stein's lemma it is ‖A x − b‖² + 2 Σ σᵢ² ∂(A x)ᵢ/∂bᵢ less a constant. The sum is measured
 * by a twin solve of b + δ, where δᵢ = ±ησᵢ at random: it is ⟨δ, A x′ − A x⟩ / η² on average.
 */
final class RiskEstimate {
  /** η: small enough to be a derivative, and large enough to outweigh the solver's own jitter. */
  private static final double NUDGE = 0.25;

  private final ImageModel model;
  private final double[] nudged;
  private final ImageSolver solver;
  private final ImageSolver twin;

  /** For Poisson noise, the variance is that of a sample of 1, and else that of every sample. */
  RiskEstimate(ImageModel model, double variance) {
    this.model = model;
    boolean poisson = Samples.arePoisson(model);
    nudged = model.observed().clone();
    Random signs = new Random(nudged.length);
    for (int i = 0; i < nudged.length; i++) {
      double nudge = NUDGE * Math.sqrt(poisson ? variance * nudged[i] : variance);
      nudged[i] += (signs.nextBoolean() ? 1 : -1) * (poisson ? Math.min(nudge, nudged[i]) : nudge);
    }
    solver = new ImageSolver(model);
    twin =
        new ImageSolver(
            new ImageModel(
                model.channels(),
                model.rows(),
                model.cols(),
                nudged,
                model.kernel(),
                model.boundary(),
                model.tv(),
                model.tvWeight(),
                model.l1Weight(),
                model.known(),
                model.noise()));
  }

  ImageSolver solver() {
    return solver;
  }

  /** Takes so many more steps at this weight, and calls back after each. */
  void advance(double weight, int steps, Runnable afterStep) {
    solver.setTvWeight(weight);
    twin.setTvWeight(weight);
    for (int i = 0; i < steps; i++) {
      Stop.check();
      solver.algorithm().step();
      twin.algorithm().step();
      afterStep.run();
    }
    // A solver's x is the best that its judge has seen, so a new judge makes it the latest.
    solver.judge(0).assess(solver.algorithm());
    twin.judge(0).assess(twin.algorithm());
  }

  /** The lemma holds for any estimator, so the solves need not have converged. */
  double risk() {
    double[] b = model.observed();
    double[] fit = solver.blur(solver.algorithm().x());
    double[] twinFit = twin.blur(twin.algorithm().x());
    // The frame's edge is left out: it converges last, and the boundary rule may be wrong there.
    int top = Math.min(model.kernel().length - 1, model.rows() / 8);
    int left = Math.min(model.kernel()[0].length - 1, model.cols() / 8);
    Rectangle inside = new Rectangle(left, top, model.cols() - 2 * left, model.rows() - 2 * top);
    double risk = 0;
    for (int i = 0; i < b.length; i++) {
      if (Samples.isKnown(model, i)
          && inside.contains(i % model.cols(), i / model.cols() % model.rows())) {
        risk += (fit[i] - b[i]) * (fit[i] - b[i]);
        risk += 2 * (nudged[i] - b[i]) * (twinFit[i] - fit[i]) / (NUDGE * NUDGE);
      }
    }
    return risk;
  }
}
