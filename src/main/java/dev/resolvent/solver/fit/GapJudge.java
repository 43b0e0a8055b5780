package dev.resolvent.solver.fit;

import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Judges by the duality gap alone, and keeps the lowest point. It is exhausted when the gap has
 * ceased to close, which leaves the problem to the general methods and their judge.
 */
final class GapJudge implements Judge {
  /** Assessments in a row that may pass without the gap halving. */
  private static final int PATIENCE = 40;

  /** One in which the objective did not fall either counts as this many. */
  private static final int STANDSTILL = 10;

  /** The rounding in an objective or a bound, relative to it. */
  private static final double ROUNDING = 1e-13;

  /** A costly bound is wanted once it could come within this many tolerances of the objective. */
  private static final double WITHIN_REACH = 10;

  /** The two sides of a duality gap. */
  interface Gap {
    double objective(double[] x);

    /** The bound from y = 0, or −∞. */
    double trivialBound();

    /** A proven bound from near y, or −∞. Less than is needed need not be worked out. */
    double lowerBound(double[] x, double[] y, double needed);

    double dualResidual(double[] x, double[] y);

    /** One array for each term. */
    double[][] duals(double[] x, double[] y);
  }

  private final Gap gap;
  private final FitMethod method;
  private final double tolerance;
  private double @Nullable [] bestX;
  private double[] bestY = {};
  private double objective = Double.POSITIVE_INFINITY;
  private double bound;
  private double lastHalved = Double.POSITIVE_INFINITY;
  private int idle;
  private Assessment assessment = Assessment.UNKNOWN;

  GapJudge(Gap gap, FitMethod method, double tolerance) {
    this.gap = gap;
    this.method = method;
    this.tolerance = tolerance;
    bound = withMargin(gap.trivialBound());
  }

  private static double withMargin(double bound) {
    return Double.isFinite(bound)
        ? bound - ROUNDING * Math.abs(bound) + 0.0
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    double[] x = method.x().clone();
    double[] y = method.stackedDual().clone();
    double value = gap.objective(x);
    double before = objective - bound;
    boolean fell = value < objective - ROUNDING * Math.abs(value);
    double least = Math.min(value, objective);
    bound =
        Math.max(
            bound,
            withMargin(gap.lowerBound(x, y, least - WITHIN_REACH * tolerance * Math.abs(least))));
    // Of two points that rounding cannot tell apart, the later is the more accurate.
    if (bestX == null || value <= objective + ROUNDING * Math.abs(objective)) {
      assessment = assessment.withResiduals(0, gap.dualResidual(x, y));
      objective = value;
      bestX = x;
      bestY = y;
    }
    if (bound - objective > tolerance * Math.abs(objective)) {
      // Rounding in the objective outweighs the tolerance, so the gap says nothing.
      bound = withMargin(gap.trivialBound());
    }
    idle += fell || objective - bound < 0.99 * before ? 1 : STANDSTILL;
    if (objective - bound < lastHalved / 2) {
      lastHalved = objective - bound;
      idle = 0;
    }
    double proven = Double.isFinite(bound) ? Math.min(bound, objective) : Double.NaN;
    double relative = Assessment.relativeGap(objective, proven, 0);
    assessment =
        assessment
            .withObjective(objective)
            .withBound(proven, relative)
            .withViolation(0)
            .withError(
                Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative, Certificate.GAP);
    return assessment;
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    double[] x = Objects.requireNonNull(bestX);
    return new Answer(x, gap.duals(x, bestY), assessment);
  }

  /** The method says when there is something to judge. */
  @Override
  public boolean isDue(long iteration) {
    return false;
  }

  @Override
  public boolean isExhausted() {
    return idle >= PATIENCE || !Double.isFinite(objective);
  }
}
