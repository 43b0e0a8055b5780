package dev.resolvent.solver;

import dev.resolvent.runtime.Internal;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How good one point is. Immutable: start from {@link #UNKNOWN} and add what is known. A number
 * that is not known is NaN, which reaches a client as null.
 */
@Internal
public final class Assessment {
  /** Of a point about which nothing is known. */
  public static final Assessment UNKNOWN = new Assessment();

  /** Below this share of the data's own scale, an objective cannot be told from zero. */
  private static final double ZERO = 1e-9;

  private double objective = Double.NaN;
  private double lowerBound = Double.NaN;
  private double gap = Double.NaN;
  private double primalResidual = Double.NaN;
  private double dualResidual = Double.NaN;
  private double constraintViolation = Double.NaN;
  private double error = Double.NaN;
  private Certificate certificate = Certificate.RESIDUALS;
  private @Nullable Ray ray;
  private @Nullable String warning;
  private Map<String, Object> extras = Map.of();

  /** A direction that proves INFEASIBLE (the terms' duals, joined) or UNBOUNDED (in x). */
  public record Ray(Status status, double[] direction) {}

  private Assessment() {}

  /** A feasible point judged by its gap alone; the scale is a typical size of the objective. */
  public static Assessment ofGap(double objective, double lowerBound, double scale) {
    double bound = Math.min(lowerBound, objective);
    double gap = relativeGap(objective, bound, scale);
    return UNKNOWN
        .withObjective(objective)
        .withBound(bound, gap)
        .withViolation(0)
        .withError(gap, Certificate.GAP);
  }

  /** (objective − bound) / |objective|; an optimum of zero is judged against the data's scale. */
  public static double relativeGap(double objective, double bound, double scale) {
    return objective == bound
        ? 0
        : (objective - bound) / Math.max(Math.abs(objective), ZERO * scale);
  }

  public Assessment withObjective(double value) {
    return with(copy -> copy.objective = value);
  }

  /** A proven bound on the optimum, never an estimate, and the relative gap that it leaves. */
  public Assessment withBound(double bound, double relativeGap) {
    return with(copy -> copy.lowerBound = bound).with(copy -> copy.gap = relativeGap);
  }

  public Assessment withResiduals(double primal, double dual) {
    return with(copy -> copy.primalResidual = primal).with(copy -> copy.dualResidual = dual);
  }

  public Assessment withViolation(double violation) {
    return with(copy -> copy.constraintViolation = violation);
  }

  /** The number that must reach the tolerance for the point to be optimal, and what it rests on. */
  public Assessment withError(double value, Certificate restsOn) {
    return with(copy -> copy.error = value).with(copy -> copy.certificate = restsOn);
  }

  /** A ray says that there is no optimum, so no bound or gap goes with one. */
  public Assessment withRay(@Nullable Ray proof) {
    return proof == null ? this : withBound(Double.NaN, Double.NaN).with(copy -> copy.ray = proof);
  }

  /** A sentence for the result's warnings, should the run end on this point. */
  public Assessment withWarning(@Nullable String sentence) {
    return with(copy -> copy.warning = sentence);
  }

  /** Further fields of the history sample and the result, such as {@code isnr}. */
  public Assessment withExtras(Map<String, Object> fields) {
    return with(copy -> copy.extras = fields);
  }

  public double objective() {
    return objective;
  }

  public double lowerBound() {
    return lowerBound;
  }

  public double gap() {
    return gap;
  }

  public double primalResidual() {
    return primalResidual;
  }

  public double dualResidual() {
    return dualResidual;
  }

  public double constraintViolation() {
    return constraintViolation;
  }

  public double error() {
    return error;
  }

  public Certificate certificate() {
    return certificate;
  }

  public @Nullable Ray ray() {
    return ray;
  }

  public @Nullable String warning() {
    return warning;
  }

  public Map<String, Object> extras() {
    return extras;
  }

  private Assessment with(Consumer<Assessment> change) {
    Assessment copy = new Assessment();
    copy.objective = objective;
    copy.lowerBound = lowerBound;
    copy.gap = gap;
    copy.primalResidual = primalResidual;
    copy.dualResidual = dualResidual;
    copy.constraintViolation = constraintViolation;
    copy.error = error;
    copy.certificate = certificate;
    copy.ray = ray;
    copy.warning = warning;
    copy.extras = extras;
    change.accept(copy);
    return copy;
  }
}
