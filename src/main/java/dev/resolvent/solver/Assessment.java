package dev.resolvent.solver;

import dev.resolvent.runtime.Internal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How good one point is. A number that is not known is NaN, which reaches a client as null.
 *
 * @param lowerBound a proven bound on the optimum, never an estimate
 * @param error the number that must reach the tolerance for the point to be called optimal
 * @param certificate what the error rests on
 * @param ray the proof that there is no solution, if one was found
 * @param extras further fields of the history sample and the result, such as {@code isnr}
 */
@Internal
public record Assessment(
    double objective,
    double lowerBound,
    double gap,
    double primalResidual,
    double dualResidual,
    double constraintViolation,
    double error,
    Certificate certificate,
    @Nullable Ray ray,
    Map<String, Object> extras) {

  /** Below this share of the data's own scale, an objective cannot be told from zero. */
  private static final double ZERO = 1e-9;

  /** A feasible point judged by its gap alone; the scale is a typical size of the objective. */
  public static Assessment ofGap(double objective, double lowerBound, double scale) {
    double bound = Math.min(lowerBound, objective);
    double gap = relativeGap(objective, bound, scale);
    return new Assessment(
        objective, bound, gap, Double.NaN, Double.NaN, 0, gap, Certificate.GAP, null, Map.of());
  }

  /** (objective − bound) / |objective|; an optimum of zero is judged against the data's scale. */
  public static double relativeGap(double objective, double bound, double scale) {
    return objective == bound
        ? 0
        : (objective - bound) / Math.max(Math.abs(objective), ZERO * scale);
  }

  public Assessment withResiduals(double primal, double dual) {
    return new Assessment(
        objective,
        lowerBound,
        gap,
        primal,
        dual,
        constraintViolation,
        error,
        certificate,
        ray,
        extras);
  }

  /** A ray says that there is no optimum, so no bound or gap goes with one. */
  public Assessment withRay(@Nullable Ray proof) {
    return proof == null
        ? this
        : new Assessment(
            objective,
            Double.NaN,
            Double.NaN,
            primalResidual,
            dualResidual,
            constraintViolation,
            error,
            certificate,
            proof,
            extras);
  }

  public Assessment withExtras(Map<String, Object> fields) {
    return new Assessment(
        objective,
        lowerBound,
        gap,
        primalResidual,
        dualResidual,
        constraintViolation,
        error,
        certificate,
        ray,
        fields);
  }

  /** A direction that proves INFEASIBLE (the terms' duals, joined) or UNBOUNDED (in x). */
  public record Ray(Status status, double[] direction) {}
}
