package dev.resolvent.solver.proof;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.kernel.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;

/** What x alone says: its objective, and how far it is from every domain. */
final class Point {
  /** An objective that this relative change in x could account for cannot be told from zero. */
  private static final double ZERO = 1e-11;

  /** At the default tolerance, this asks for differences of 1e-13 of the scale and no finer. */
  private static final double RESOLUTION = 1e-7;

  /**
   * A row is measured against its bound, plus this share of the terms that it sums. They may be
   * large and cancel, as far from the origin, so the whole of them would forgive too much.
   */
  private static final double SUMMAND_SHARE = 1e-3;

  /** Small, since data far from the origin makes the objective there huge. */
  private static final double ORIGIN_SHARE = 1e-7;

  private static final double NO_SIZE = 1e-9;

  final double[] x;
  final double[] kx;

  /** |K| |x|. */
  final double[] summands;

  /** A typical entry of that, in scaled units. */
  final double typical;

  /** K x moved into the domains, which is where the functions are evaluated. */
  final double[] inside;

  /** Each block's value. */
  final double[] values;

  final double objective;

  /** The largest entry of K x − inside, as it is and relative to its row. */
  final double violation;

  final double relativeViolation;

  private final FlatProblem flat;

  /** The objective's change for each unit of relative change in x. */
  private final double scale;

  /** The same, with what is left to go by where the objective is flat. */
  private final double dataScale;

  /** The objective at the origin is the scale of a loss that only tends to zero, as x runs off. */
  Point(FlatProblem flat, double[] x, double atOrigin) {
    this.flat = flat;
    this.x = x;
    kx = flat.apply(x, new double[flat.rows()]);
    summands = flat.applyAbsolute(x);
    typical = flat.scales().primalSize(summands);
    inside = kx.clone();
    values = new double[flat.blocks().size()];
    double[] nudged = new double[kx.length];
    double change = 0;
    for (int b = 0; b < values.length; b++) {
      Block block = flat.blocks().get(b);
      if (block.term().monotone() instanceof ConvexFunction function) {
        block.update(inside, function::projectOnDomain);
        if (!block.isSet()) {
          values[b] = function.value(block.read(inside));
          change += Math.abs(nudgedValue(block, nudged) - values[b]);
        }
      }
    }
    objective = flat.smooth().value(x) + Arrays.stream(values).sum();
    scale = (Double.isFinite(change) ? change / ZERO : 0) + flat.smooth().sensitivity(x);
    dataScale =
        scale
            + flat.scales().cheapest() * typical
            + (Double.isFinite(atOrigin) ? ORIGIN_SHARE * Math.abs(atOrigin) : 0);
    double[] outside = new double[kx.length];
    Vectors.combine(1, kx, -1, inside, outside);
    violation = Vectors.maxAbs(outside);
    relativeViolation = violation == 0 ? 0 : relative(outside);
  }

  private double nudgedValue(Block block, double[] nudged) {
    for (int i = block.from(); i < block.to(); i++) {
      nudged[i] = inside[i] + ZERO * summands[i];
    }
    double[] rows = block.read(nudged);
    block.function().projectOnDomain(rows);
    return block.function().value(rows);
  }

  private double relative(double[] outside) {
    double[] rowScale = flat.scales().row();

    double worst = 0;
    for (Block block : flat.blocks()) {
      double shared = block.separable() == null ? Vectors.maxAbs(block.read(inside)) : 0;
      for (int i = block.from(); i < block.to(); i++) {
        double bound = Math.max(shared, Math.abs(inside[i]));
        // A bound of zero has no size of its own, so it borrows that of the other rows.
        double others = Math.min(typical, flat.scales().primal()) / rowScale[i];
        double size =
            bound + SUMMAND_SHARE * (summands[i] + (bound <= NO_SIZE * others ? others : 0));
        worst = Math.max(worst, outside[i] == 0 ? 0 : Math.abs(outside[i]) / size);
      }
    }
    return worst;
  }

  /** A difference of objectives, relative to this one; zero is judged against the data's scale. */
  double relativeToObjective(double difference) {
    double size = Math.abs(objective);

    if (difference == 0) {
      return 0;
    }
    if (Math.max(size, Math.abs(difference)) <= ZERO * dataScale) {
      return difference / dataScale;
    }
    return difference / Math.max(size, RESOLUTION * scale);
  }
}
