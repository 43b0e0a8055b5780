package dev.resolvent.solver.fit;

import dev.resolvent.linalg.DenseCholesky;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.fit.Losses.Derivatives;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The duality gap of a fit, from its {@link DualValue}. The columns whose slopes end at zero, as
 * for an intercept or x ≥ 0, are first pinned to that end by Newton steps in y.
 */
final class FitGap implements GapJudge.Gap {
  /** Pinned columns closer than 1e-5 radians to each other's span could hide a far better point. */
  private static final double LEAST_PIVOT = 1e-10;

  /** Each pass gains at least two digits at that pivot. */
  private static final int MOST_PASSES = 6;

  /** Pinning costs a factorisation, so it waits until the gap seems within this many tolerances. */
  private static final double WITHIN_REACH = 10;

  private static final double NONE = DualValue.NONE;

  private final FitModel model;
  private final Penalty penalty;
  private final Design design;

  private final DualValue dual;
  private boolean first = true;

  FitGap(FitModel model) {
    this.model = model;
    penalty = model.penalty;
    design = model.design();
    dual = new DualValue(model);
  }

  @Override
  public double objective(double[] x) {
    return model.objective(x);
  }

  @Override
  public double trivialBound() {
    return dual.trivial;
  }

  @Override
  public double lowerBound(double[] x, double[] given, double objective, double slack) {
    double[] product = design.adjoint(given);
    double noise = design.rounding(given);
    int[] pinned =
        IntStream.range(0, x.length)
            .filter(j -> !Double.isNaN(pin(j, x, -product[j], noise)))
            .toArray();
    if (pinned.length == 0) {
      return dualValue(x, given, product, noise, pinned);
    }
    // At a cold start of zero the gap seems closed, since no miss costs anything there.
    boolean cold = first && Vectors.maxAbs(x) == 0;
    first = false;
    if (cold
        || pinned.length > Gram.MOST_COLUMNS
        || dualValue(x, given, product, noise, pinned) < objective - WITHIN_REACH * slack) {
      return NONE;
    }
    Derivatives loss = model.losses.derivatives(design.apply(x), 0);
    Gram gram = new Gram(design, pinned, loss);
    DenseCholesky factor = new DenseCholesky(gram.form());
    // A softmax ignores a shift of all its inputs. That is no fault of the columns.
    double pivot =
        (loss.runs() == 0
                ? factor
                : new DenseCholesky(new Gram(design, pinned, loss.diagonal()).form()))
            .leastPivot();
    double[] y = given.clone();
    // What is left of a miss costs its product with the solution, so x takes the same steps.
    double[] solution = x.clone();
    for (int pass = 0; pass < MOST_PASSES && pivot >= LEAST_PIVOT; pass++) {
      double[] miss =
          Arrays.stream(pinned)
              .mapToDouble(j -> design.column(j).dot(y) + pin(j, x, -product[j], noise))
              .toArray();
      double left = design.rounding(y);
      if (IntStream.range(0, miss.length)
          .allMatch(k -> Math.abs(miss[k]) <= left * design.norms[pinned[k]])) {
        // Removing the last of the miss would move y by about this much more.
        return dualValue(solution, y, design.adjoint(y), left / Math.sqrt(pivot), pinned);
      }
      factor.solve(miss);
      Vectors.addScaled(-1, gram.response(miss), y);
      for (int k = 0; k < pinned.length; k++) {
        solution[pinned[k]] -= miss[k];
      }
    }
    return NONE;
  }

  /** The end of gⱼ's slopes to which s must be pinned, or NaN. */
  private double pin(int j, double[] x, double s, double noise) {
    double least = penalty.slopeLimit(j, false);
    double most = penalty.slopeLimit(j, true);
    double error = noise * design.norms[j];
    if (penalty.groups[j] != null || design.norms[j] == 0) {
      return Double.NaN;
    }
    if (!(dual.shrinks && most > 0)
        && (s + error >= most || penalty.slope(j, x[j], false) == most)) {
      return most;
    }
    boolean low = s - error <= least || penalty.slope(j, x[j], true) == least;
    return low && !(dual.shrinks && least < 0) ? least : Double.NaN;
  }

  private double dualValue(double[] x, double[] y, double[] product, double noise, int[] pinned) {
    double[] errors = design.norms.clone();
    Vectors.scale(noise, errors);
    return dual.of(x, y, product, errors, 1, j -> Arrays.binarySearch(pinned, j) >= 0);
  }

  /**
   * The dual residual is the worst violation of optimality, beside the most that a column's product
   * with y could be.
   */
  @Override
  public Answer answer(double[] x, double[] y, Assessment assessment) {
    double[] product = design.adjoint(y);
    double size = Vectors.norm(y);
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      double violation = penalty.leads(j) ? penalty.violation(j, x, product) : 0;
      worst =
          violation > 0 ? Math.max(worst, violation / (violation + design.norms[j] * size)) : worst;
    }
    return new Answer(
        x,
        model.duals(x, y, product),
        assessment.withResiduals(
            model.losses.mismatch(design.apply(x), y, assessment.objective()), worst));
  }
}
