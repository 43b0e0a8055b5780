package dev.resolvent.solver.proof;

import dev.resolvent.function.Affine;
import dev.resolvent.function.ConvexFunction;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.flat.Scales;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far (x, y) is from the conditions (35). One resolvent step turns (K x, y) into a pair (z, y)
 * that is exactly on the operators' graphs. What is left is K x − z and r = ∇f(x) + K* y.
 */
final class Residuals {
  /** A column's residual is measured against its own summands, plus this share of the others'. */
  private static final double OTHER_COLUMNS = 1e-3;

  /** Where the solution is zero, this share of the data's size stands in for its own. */
  private static final double DATA_SHARE = 1e-6;

  final double[] z;
  final double[] y;

  /** The resolvent's step for each row. */
  final double[] steps;

  final double primal;
  final double dual;

  /** The primal minus the dual objective, with every part counted as positive so none cancels. */
  final double difference;

  /** The part of that which y charges for K x being outside the domains. */
  final double charge;

  /** What the rounding of K x could add to the functions' values, at their slopes y. */
  final double rounding;

  /** Where y = 0 may be the solution and no bound would show it, r needs a scale besides y. */
  Residuals(FlatProblem flat, PrimalValue point, double[] guess, boolean dualsMayVanish) {
    Scales scales = flat.scales();
    double[] rowScale = scales.row();
    double primalSize = Math.max(point.typical, DATA_SHARE * scales.primal());
    double least = dualsMayVanish ? leastDual(flat, primalSize) : 0;
    double known = Math.max(scales.dualSize(guess), least);
    double dualSize = known > 0 ? known : DATA_SHARE * scales.dual();
    // Powers of 16 let a resolvent that factors a matrix for its step keep the factors.
    double step = Math.pow(16, Math.rint(Math.log(primalSize / dualSize) / Math.log(16)));
    steps = new double[guess.length];
    Arrays.setAll(steps, i -> step / (rowScale[i] * rowScale[i]));
    z = new double[guess.length];
    Arrays.setAll(z, i -> point.kx[i] + steps[i] * guess[i]);
    flat.blocks().forEach(block -> block.resolvent(steps, z));
    y = new double[guess.length];
    Arrays.setAll(y, i -> guess[i] + (point.kx[i] - z[i]) / steps[i]);

    primal = Math.max(relativePrimal(flat, point), point.relativeViolation);

    double[] r = flat.adjoint(y, new double[flat.columns()]);
    flat.smooth().addGradient(point.x, r);
    double[] summands = flat.adjointAbsolute(y);
    flat.smooth().addAbsoluteGradient(point.x, summands);
    // A step too short for the numbers at hand leaves y as it was, which must not pass for a proof.
    double blur = flat.rows() == 0 ? 0 : Math.ulp(Math.max(point.typical, scales.primal())) / step;
    dual =
        DualBound.hidesTheCosts(flat, point.x, summands)
            ? 1
            : relativeDual(flat, r, summands, least, blur);

    charge =
        IntStream.range(0, y.length)
            .mapToDouble(i -> Math.abs(y[i] * (point.kx[i] - point.inside[i])))
            .sum();
    double leverage = 0;
    for (Block block : flat.blocks()) {
      for (int i = block.from(); !block.isSet() && i < block.to(); i++) {
        leverage += Math.abs(y[i] * point.kx[i]);
      }
    }
    rounding = DualBound.ROUNDING * leverage;
    double sum = flat.problem().isMinimisation() ? charge + subgradientError(flat, point) : 0;
    for (int j = 0; j < r.length; j++) {
      sum += Math.max(0, Math.abs(r[j]) - DualBound.ROUNDING * summands[j]) * Math.abs(point.x[j]);
    }
    difference = sum;
  }

  /**
   * A size for y that does not vanish with it. It comes from the data and never grows with x, which
   * runs off where there is no solution.
   */
  private static double leastDual(FlatProblem flat, double primalSize) {
    Scales scales = flat.scales();
    double[] offsets = new double[flat.rows()];
    for (Block block : flat.blocks()) {
      if (block.term().monotone() instanceof Affine affine) {
        block.write(affine.offset().toArray(block.size()), offsets);
      }
    }
    double offset = OTHER_COLUMNS * scales.dualSize(offsets);
    return offset > 0
        ? offset
        : DATA_SHARE * Scales.slopes(flat, scales.row(), Math.min(primalSize, scales.primal()));
  }

  /** An inclusion has no objective to betray an entry that runs off, so none may set the scale. */
  private double relativePrimal(FlatProblem flat, PrimalValue point) {
    Scales scales = flat.scales();
    double size =
        Math.max(
            Math.max(point.typical, scales.primalSize(z)),
            DATA_SHARE * DATA_SHARE * scales.primal());
    double others = flat.problem().isMinimisation() ? size : Math.min(size, scales.primal());
    double worst = 0;
    for (int i = 0; i < z.length; i++) {
      double own = Math.max(point.summands[i], Math.abs(z[i]));
      worst =
          Math.max(worst, Math.abs(point.kx[i] - z[i]) / Math.max(own, others / scales.row()[i]));
    }
    return worst;
  }

  private static double relativeDual(
      FlatProblem flat, double[] r, double[] summands, double least, double blur) {
    double[] columnScale = flat.scales().column();
    double squares = 0;
    for (int j = 0; j < r.length; j++) {
      squares += Math.pow(columnScale[j] * summands[j], 2);
    }
    double typical = Math.sqrt(squares / r.length);
    double others =
        flat.problem().isMinimisation() ? typical : Math.min(typical, flat.scales().dual());
    double worst = blur == 0 ? 0 : blur / (typical + least);
    for (int j = 0; j < r.length; j++) {
      // A column with a cost has a size of its own, however small.
      double share = flat.smooth().linear()[j] == 0 ? OTHER_COLUMNS : OTHER_COLUMNS * DATA_SHARE;
      double size = summands[j] + (share * others + least) / columnScale[j];
      worst = Math.max(worst, r[j] == 0 ? 0 : Math.abs(r[j]) / size);
    }
    return worst;
  }

  /** The ε for which y is an ε-subgradient at K x. */
  private double subgradientError(FlatProblem flat, PrimalValue point) {
    double sum = 0;
    for (int b = 0; b < point.values.length; b++) {
      Block block = flat.blocks().get(b);
      ConvexFunction function = block.function();
      double bregman = 0;
      if (!block.isSet()) {
        double[] rows = block.read(z);
        function.projectOnDomain(rows);
        bregman = point.values[b] - function.value(rows);
      }
      for (int i = block.from(); i < block.to(); i++) {
        bregman -= y[i] * (point.inside[i] - z[i]);
      }
      sum += Math.abs(bregman);
    }
    return sum;
  }
}
