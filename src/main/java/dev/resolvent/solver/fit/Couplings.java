package dev.resolvent.solver.fit;

import dev.resolvent.function.Norm;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.PowerIteration;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The losses' operators Kᵢ, stacked, and steps that suit them: one σᵢ for each term, and τⱼ with Σ
 * σᵢ Kᵢ′ Kᵢ ⪯ diag(1 / τ), after Pock and Chambolle (2011).
 */
final class Couplings {
  /** Rows longer than this may cancel so much that sums of absolute values overrate them. */
  private static final int LONG_ROW = 8;

  final FlatProblem flat;
  final List<DualStep> steps;

  /** For each term, a diagonal that bounds K′ K. */
  final double[][] bounds;

  final double[] sigma;
  final double[] tau;
  private final FitModel model;

  Couplings(FitModel model) {
    this.model = model;
    flat =
        FlatProblem.keepingDense(
            new Problem(model.losses.parts.stream().map(Losses.Part::term).toList()));
    steps = flat.blocks().stream().map(DualStep::new).toList();
    bounds = flat.blocks().stream().map(this::bound).toArray(double[][]::new);
    if (model.primalNorm != null) {
      // Its prox takes one τ for all entries.
      Arrays.stream(bounds).forEach(bound -> Arrays.fill(bound, Vectors.maxAbs(bound)));
    }
    tau = new double[flat.columns()];
    sigma = new double[bounds.length];
    double step = firstStep();
    Arrays.setAll(sigma, b -> 1 / (step * sigma.length * gain(b) * gain(b)));
    findTau();
  }

  private double[] bound(Block block) {
    double[] bound = new double[flat.columns()];
    if (block.isMatrixFree()) {
      Arrays.fill(bound, Math.pow(block.term().operator().normBound(), 2));
      return bound;
    }
    SparseRows k = flat.matrix();
    boolean mixed = false;
    for (int i = block.from(); i < block.to(); i++) {
      double sum = 0;
      for (int p = k.start(i); p < k.start(i + 1); p++) {
        sum += Math.abs(k.value(p));
        mixed |= k.value(p) < 0 && k.length(i) > LONG_ROW;
      }
      for (int p = k.start(i); p < k.start(i + 1); p++) {
        bound[k.column(p)] += sum * Math.abs(k.value(p));
      }
    }
    if (mixed) {
      double[] image = new double[flat.rows()];
      PowerIteration.tighten(
          bound,
          v -> {
            flat.apply(v, image);
            Arrays.fill(image, 0, block.from(), 0);
            Arrays.fill(image, block.to(), image.length, 0);
            return flat.adjoint(image, new double[v.length]);
          });
    }
    return bound;
  }

  /** About ‖Kᵢ‖. */
  private double gain(int b) {
    double most = Vectors.maxAbs(bounds[b]);
    return most > 0 ? Math.sqrt(most) : 1;
  }

  /** A typical entry of x, from the data, over the least force that a term can exert on it. */
  private double firstStep() {
    double size = rms(model.penalty.centre);
    double force = Double.POSITIVE_INFINITY;
    for (int b = 0; b < sigma.length; b++) {
      Losses.Part part = model.losses.parts.get(b);
      size = Math.max(size, rms(part.parts().center().toArray(part.size())) / gain(b));
      force = Math.min(force, slope(part.term()) * gain(b));
    }
    Term norm = model.primalNorm;
    force = Math.min(force, norm == null ? Double.POSITIVE_INFINITY : slope(norm));
    double step = size / force;
    return step > 0 && Double.isFinite(step)
        ? step
        : 1
            / (model.losses.parts.get(0).parts().weight().at(0) * gain(0) * gain(0)
                + Double.MIN_NORMAL);
  }

  /** The typical entry of the largest duals that a term has; +∞ if they have no bound. */
  private static double slope(Term term) {
    Unwrapped parts = Unwrapped.of(term.function());
    double slope = 0;
    if (parts.base() instanceof Norm norm) {
      double[] probe =
          new SplittableRandom(1).doubles(term.operator().outputSize(), -1, 1).toArray();
      slope = parts.weight().at(0) / norm.dualNorm(probe);
    } else if (term.function() instanceof Separable sum) {
      slope = (sum.conjugateUpper(0) - sum.conjugateLower(0)) / 2;
    }
    return slope > 0 ? slope : Double.POSITIVE_INFINITY;
  }

  private static double rms(double[] v) {
    return Vectors.norm(v) / Math.sqrt(v.length);
  }

  /** A column that no row holds takes the shortest step of the others. */
  void findTau() {
    Arrays.fill(tau, 0);
    for (int b = 0; b < sigma.length; b++) {
      Vectors.addScaled(sigma[b], bounds[b], tau);
    }
    double most = Vectors.maxAbs(tau);
    for (int j = 0; j < tau.length; j++) {
      tau[j] = 1 / (tau[j] > 0 ? tau[j] : most);
    }
  }
}
