package dev.resolvent.solver.proof;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;

/** What x alone says: its objective, and how far it is from every domain. */
final class PrimalValue {
  /**
   * A row is measured against its bound, plus this share of the terms that it sums. They may be
   * large and cancel, as far from the origin, so the whole of them would forgive too much.
   */
  private static final double SUMMAND_SHARE = 1e-3;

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

  /** The share of its bound that a row is measured against. */
  private final double boundShare;

  PrimalValue(FlatProblem flat, double[] x, double boundShare) {
    this.boundShare = boundShare;
    this.flat = flat;
    this.x = x;
    kx = flat.apply(x, new double[flat.rows()]);
    summands = flat.applyAbsolute(x);
    typical = flat.scales().primalSize(summands);
    inside = kx.clone();
    values = new double[flat.blocks().size()];

    for (int b = 0; b < values.length; b++) {
      Block block = flat.blocks().get(b);
      if (block.term().monotone() instanceof ConvexFunction function) {
        block.update(inside, function::projectOnDomain);
        if (!block.isSet()) {
          values[b] = function.value(block.read(inside));
        }
      }
    }
    objective = flat.smooth().value(x) + Arrays.stream(values).sum();
    double[] outside = new double[kx.length];
    Vectors.combine(1, kx, -1, inside, outside);
    violation = Vectors.maxAbs(outside);
    relativeViolation = violation == 0 ? 0 : relative(outside);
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
            boundShare * bound
                + SUMMAND_SHARE * (summands[i] + (bound <= NO_SIZE * others ? others : 0));
        worst = Math.max(worst, outside[i] == 0 ? 0 : Math.abs(outside[i]) / size);
      }
    }
    return worst;
  }
}
