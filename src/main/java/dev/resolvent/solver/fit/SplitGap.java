package dev.resolvent.solver.fit;

import dev.resolvent.function.Norm;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Term;
import java.util.stream.IntStream;

/**
 * The duality gap of a {@link Splitting}. If g has a ridge on every entry, each y gives a bound.
 * Otherwise y needs a repair that costs many steps, by {@link DualPolish} or by a dual norm. That
 * waits until an estimate of the gap, which leaves out the duals' residual, is within the
 * tolerance.
 */
final class SplitGap implements GapJudge.Gap {
  /** The error in an entry of K′ y, as a share of the most that its summands could be. */
  private static final double ROUNDING = 64 * Math.ulp(1.0);

  /**
   * Polishing waits until the estimate is this share of the tolerance, since it adds to the gap.
   */
  private static final double READY = 0.6;

  /** The first polish fades the objective in this many steps; one that fell short, more slowly. */
  private static final double FIRST_FADE = 12;

  private static final double SLOWEST_FADE = 100;

  /** The gap falls about as 1 / k², so this many tolerances are a doubling of the run away. */
  private static final double FAR = 4;

  private final FitModel model;
  private final Couplings k;
  private final DualValue dual;
  private final boolean alwaysFinite;
  private double estimate = Double.POSITIVE_INFINITY;

  /** The estimate that a polish must wait for, after one that fell short. */
  private double retryBelow = Double.POSITIVE_INFINITY;

  private double fade = FIRST_FADE;
  private boolean far;

  /** At the point that was last evaluated: K x, the losses and the norm on x. */
  private final double[] kx;

  private double loss;
  private double normValue;

  SplitGap(FitModel model, Couplings k) {
    this.model = model;
    this.k = k;
    dual = new DualValue(model);
    kx = new double[k.flat.rows()];
    Penalty g = model.penalty;
    alwaysFinite =
        IntStream.range(0, k.tau.length)
            .allMatch(
                j ->
                    Double.isInfinite(g.slopeLimit(j, false))
                        && Double.isInfinite(g.slopeLimit(j, true)));
  }

  @Override
  public double objective(double[] x) {
    Term norm = model.primalNorm;
    loss = model.losses.value(k.flat.apply(x, kx));
    normValue = norm == null ? 0 : norm.function().value(x);
    return loss + normValue + model.penalty.value(x);
  }

  @Override
  public double trivialBound() {
    return dual.trivial;
  }

  /** Whether the last assessment was so far from the end that the next can wait. */
  boolean isFar() {
    return far;
  }

  @Override
  public double estimate() {
    return estimate;
  }

  @Override
  public double lowerBound(double[] x, double[] y, double objective, double slack) {
    estimate = loss + model.losses.conjugate(y) - Vectors.dot(y, kx);
    far = estimate > FAR * slack;
    if (estimate > slack) {
      return DualValue.NONE;
    }
    double[] product = k.flat.adjoint(y, new double[x.length]);
    Term norm = model.primalNorm;
    if (norm != null) {
      estimate += Math.abs(normValue + Vectors.dot(product, x));
      return estimate <= slack ? shrunkIntoNorm(norm, x, y, product) : DualValue.NONE;
    }
    if (alwaysFinite) {
      return dual.of(x, y, product, errors(y), 1, j -> false);
    }
    if (!(estimate <= Math.min(READY * slack, retryBelow))) {
      return DualValue.NONE;
    }
    retryBelow = estimate / 2;
    DualPolish polish = new DualPolish(model.penalty, k, x, y);
    polish.approach(slack - estimate, fade);
    fade = Math.min(SLOWEST_FADE, 2 * fade);
    double[] solution = x.clone();
    double[] errors = errors(polish.y);
    if (!polish.pinFreeColumns(errors, solution)) {
      return DualValue.NONE;
    }
    return dual.of(
        solution,
        polish.y,
        k.flat.adjoint(polish.y, product),
        errors,
        model.losses.mostShare(polish.y),
        polish::isFree);
  }

  private double shrunkIntoNorm(Term norm, double[] x, double[] y, double[] product) {
    Unwrapped parts = Unwrapped.of(norm.function());
    double[] errors = errors(y);
    double size = ((Norm) parts.base()).dualNorm(product) * (1 + 1e-12) + Vectors.norm(errors);
    double share = Math.min(1, parts.weight().at(0) / size);
    return dual.of(x, y, new double[x.length], errors, share, j -> true);
  }

  private double[] errors(double[] y) {
    double[] errors = new double[k.tau.length];
    for (int b = 0; b < k.bounds.length; b++) {
      double most = ROUNDING * Vectors.maxAbs(k.flat.blocks().get(b).read(y));
      for (int j = 0; j < errors.length; j++) {
        errors[j] += most * Math.sqrt(k.bounds[b][j]);
      }
    }
    return errors;
  }

  /**
   * The dual residual is the norm of Σ K′ y over all terms, beside the most that its summands could
   * be.
   */
  @Override
  public Answer answer(double[] x, double[] y, Assessment assessment) {
    double[][] duals = duals(x, y);
    double[] sum = new double[x.length];
    double[] scratch = new double[x.length];
    k.flat.adjoint(y, sum);
    for (int i = 0; i < duals.length; i++) {
      int index = i;
      if (model.losses.parts.stream().noneMatch(part -> part.index() == index)) {
        model.problem.terms().get(i).operator().addAdjoint(1, duals[i], sum, scratch);
      }
    }
    return new Answer(
        x,
        duals,
        assessment.withResiduals(
            model.losses.mismatch(k.flat.apply(x, kx), y, assessment.objective()),
            Vectors.norm(sum) / Math.max(Double.MIN_NORMAL, Vectors.norm(errors(y)) / ROUNDING)));
  }

  double[][] duals(double[] x, double[] y) {
    return model.duals(x, y, k.flat.adjoint(y, new double[x.length]));
  }
}
