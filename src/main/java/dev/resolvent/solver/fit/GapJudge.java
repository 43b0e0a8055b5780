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
  private static final int PATIENCE = 60;

  /** One in which the objective did not fall either counts as this many. */
  private static final int STANDSTILL = 10;

  /** The rounding in an objective or a bound, relative to it. */
  private static final double ROUNDING = 1e-13;

  /** The two sides of a duality gap. */
  interface Gap {
    double objective(double[] x);

    /** The bound from y = 0, or −∞. */
    double trivialBound();

    /**
     * A proven bound from near y, or −∞; x is the point last evaluated. A costly bound need not be
     * worked out unless it may come within the slack of the objective.
     */
    double lowerBound(double[] x, double[] y, double objective, double slack);

    /** What the gap was thought to be when the last bound was not worked out. */
    default double estimate() {
      return Double.POSITIVE_INFINITY;
    }

    /** With one dual for each term, and the relative residuals added to the assessment. */
    Answer answer(double[] x, double[] y, Assessment assessment);
  }

  private final Gap gap;
  private final FitMethod method;
  private final double tolerance;
  private double @Nullable [] bestX;
  private double[] bestY = {};
  private double objective = Double.POSITIVE_INFINITY;
  private double bound;
  private double lastHalved = Double.POSITIVE_INFINITY;
  private double lastLeft = Double.POSITIVE_INFINITY;
  private int idle;

  /** A bound that a stop broke off is not begun again, since the run must end promptly. */
  private boolean stoppedInBound;

  GapJudge(FitMethod method, double tolerance) {
    gap = method.gap();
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
    boolean fell = value < objective - ROUNDING * Math.abs(value);
    // Of two points that rounding cannot tell apart, the later is the more accurate.
    if (bestX == null || value <= objective + ROUNDING * Math.abs(objective)) {
      objective = value;
      bestX = x;
      bestY = y;
    }
    double slack = tolerance * Math.abs(objective);
    if (!stoppedInBound) {
      stoppedInBound = true;
      bound = Math.max(bound, withMargin(gap.lowerBound(x, y, objective, slack)));
      stoppedInBound = false;
    }
    if (bound - objective > slack) {
      // Rounding in the objective outweighs the tolerance, so the gap says nothing.
      bound = withMargin(gap.trivialBound());
    }
    // An estimate far below the tolerance that has led to no proof is no progress.
    double left = Math.min(objective - bound, Math.max(gap.estimate(), slack / 16));
    idle += fell || left < 0.99 * lastLeft ? 1 : STANDSTILL;
    lastLeft = left;
    if (left < lastHalved / 2) {
      lastHalved = left;
      idle = 0;
    }
    return assessment();
  }

  private Assessment assessment() {
    double proven = Double.isFinite(bound) ? Math.min(bound, objective) : Double.NaN;
    double relative = Assessment.relativeGap(objective, proven, 0);
    return Assessment.UNKNOWN
        .withObjective(objective)
        .withBound(proven, relative)
        .withViolation(0)
        .withError(Double.isNaN(relative) ? Double.POSITIVE_INFINITY : relative, Certificate.GAP);
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    return gap.answer(Objects.requireNonNull(bestX), bestY, assessment());
  }

  /** The method says when there is something to judge. */
  @Override
  public boolean isDue(long iteration) {
    return false;
  }

  @Override
  public boolean keepsBest() {
    return true;
  }

  @Override
  public boolean isExhausted() {
    return idle >= PATIENCE || !Double.isFinite(objective);
  }
}
