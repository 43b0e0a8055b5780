package dev.resolvent.solver.fit;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.fit.Losses.Derivatives;
import java.util.Arrays;

/** A fit's current point, which only ever moves downhill. */
final class Descent {
  /** Armijo's share of the predicted fall that a step must achieve; the customary value. */
  private static final double SUFFICIENT = 1e-4;

  /** A change below this share of the objective's parts is rounding, and does not refuse a step. */
  private static final double ROUNDING = 1e-13;

  /** Flat losses get at least this much {@link Losses#derivatives damping}, and at most 1. */
  private static final double LEAST_DAMPING = 1e-9;

  final FitModel model;
  final double[] x;
  double damping = 0.1;
  private double[] v;
  private double loss;
  private Derivatives derivatives;

  Descent(FitModel model, double[] start) {
    this.model = model;
    x = new double[start.length];
    Arrays.setAll(x, j -> Scalars.clamp(start[j], model.penalty.lower[j], model.penalty.upper[j]));
    v = model.design().apply(x);
    loss = model.losses.value(v);
    derivatives = model.losses.derivatives(v, damping);
  }

  /** Computes A x afresh, which the moves have only updated. */
  void refresh() {
    v = model.design().apply(x);
    loss = model.losses.value(v);
    derivatives = model.losses.derivatives(v, damping);
  }

  Derivatives derivatives() {
    return derivatives;
  }

  /** Levenberg and Marquardt's rule: trust the model more after a full step, else less. */
  void adaptDamping(boolean fullStep) {
    damping = Scalars.clamp(damping * (fullStep ? 0.1 : 10), LEAST_DAMPING, 1);
  }

  /** Gives these entries, whole groups only, new values, if that lowers the objective enough. */
  boolean tryMove(int[] entries, double[] values) {
    double[] change = new double[v.length];
    double[] before = new double[entries.length];
    double penaltyChange = 0;
    double size = Math.abs(loss);
    for (int j : entries) {
      double own = model.penalty.value(j, x);
      penaltyChange -= own;
      size += Math.abs(own);
    }
    for (int k = 0; k < entries.length; k++) {
      before[k] = x[entries[k]];
      if (values[k] != before[k]) {
        model.design().column(entries[k]).addTo(values[k] - before[k], change);
      }
      x[entries[k]] = values[k];
    }
    for (int j : entries) {
      penaltyChange += model.penalty.value(j, x);
    }
    double predicted = Math.min(0, Vectors.dot(derivatives.y(), change) + penaltyChange);
    Vectors.addScaled(1, v, change);
    double nextLoss = model.losses.value(change);
    if (!(nextLoss - loss + penaltyChange <= SUFFICIENT * predicted + ROUNDING * size)) {
      for (int k = 0; k < entries.length; k++) {
        x[entries[k]] = before[k];
      }
      return false;
    }
    v = change;
    loss = nextLoss;
    derivatives = model.losses.derivatives(v, damping);
    return true;
  }
}
