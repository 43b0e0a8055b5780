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

  /** A bound below this share of the other rows is zero. */
  private static final double NO_SIZE = 1e-9;

  /**
   * A row with a bound of zero may have no terms to be measured against, so this share of the other
   * rows is added. It is so small that only their rounding errors are forgiven.
   */
  private static final double OTHER_ROWS = 1e-6;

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

  /** The same, relative to the whole of each row's bound and terms. */
  final double plainViolation;

  private final FlatProblem flat;

  /** A row is measured against this share of its bound. */
  PrimalValue(FlatProblem flat, double[] x, double boundShare) {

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
    relativeViolation = violation == 0 ? 0 : relative(outside, boundShare, SUMMAND_SHARE);
    plainViolation = violation == 0 ? 0 : relative(outside, 1, 1);
  }

  private double relative(double[] outside, double boundShare, double summandShare) {
    double[] rowScale = flat.scales().row();

    double worst = 0;
    for (Block block : flat.blocks()) {
      double shared = block.separable() == null ? Vectors.maxAbs(block.read(inside)) : 0;
      for (int i = block.from(); i < block.to(); i++) {
        double bound = Math.max(shared, Math.abs(inside[i]));

        double others = Math.min(typical, flat.scales().primal()) / rowScale[i];
        double size =
            boundShare * bound
                + summandShare * summands[i]
                + (bound <= NO_SIZE * others ? OTHER_ROWS * others : 0);
        worst = Math.max(worst, outside[i] == 0 ? 0 : Math.abs(outside[i]) / size);
      }
    }
    return worst;
  }
}
