package dev.resolvent.solver.proof;

import dev.resolvent.function.Separable;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;

/** What differences of objectives are relative to: the objective, unless that is zero. */
final class ObjectiveScale {
  /** A value that this relative change in x could account for cannot be told from zero. */
  private static final double NUDGE = 1e-13;

  private final double objective;

  /** The part of the objective that the nudge could account for. */
  private final double blur;

  /**
   * No term's blur exceeds its own value, or a steep term that is at rest would hide the others.
   *
   * @param negligible an objective this small is zero whatever its terms say
   */
  ObjectiveScale(FlatProblem flat, PrimalValue point, double lowerBound, double negligible) {
    objective = Math.abs(point.objective);
    double[] rowScale = flat.scales().row();
    double[] nudged = point.inside.clone();
    double size = point.typical > 0 ? point.typical : flat.scales().primal();
    double sum = NUDGE * (flat.smooth().sensitivity(point.x) + flat.scales().cheapest() * size);
    for (int b = 0; b < point.values.length; b++) {
      Block block = flat.blocks().get(b);
      if (point.values[b] != 0) {
        for (int i = block.from(); i < block.to(); i++) {
          double change = NUDGE * (point.summands[i] + point.typical / rowScale[i]);
          nudged[i] += i % 2 == 0 ? change : -change;
        }
        block.update(nudged, block.function()::projectOnDomain);
        sum += blur(block, point, nudged, point.values[b]);
      }
    }
    // A bound above zero has shown that the optimum is not zero.
    blur = lowerBound > 0 || !Double.isFinite(sum) ? 0 : 2 * sum + negligible;
  }

  private static double blur(Block block, PrimalValue point, double[] nudged, double value) {
    Separable sum = block.separable();
    if (sum == null) {
      return Math.min(
          Math.abs(value), Math.abs(block.function().value(block.read(nudged)) - value));
    }
    double total = 0;
    for (int i = 0; i < block.size(); i++) {
      double own = sum.valueAt(i, point.inside[block.from() + i]);
      total += Math.min(Math.abs(own), Math.abs(sum.valueAt(i, nudged[block.from() + i]) - own));
    }
    return total;
  }

  double relative(double difference) {
    if (difference == 0) {
      return 0;
    }
    boolean zero = Math.max(objective, Math.abs(difference)) <= blur;
    return difference / (zero ? blur / NUDGE : objective);
  }
}
