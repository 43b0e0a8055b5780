package dev.resolvent.solver.proof;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Answer;
import dev.resolvent.solver.Assessment;
import dev.resolvent.solver.Assessment.Ray;
import dev.resolvent.solver.Certificate;
import dev.resolvent.solver.Problem;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.Judge;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Judges a composite problem or an inclusion, whichever algorithm is running. */
@Internal
public final class ProblemJudge implements Judge {
  /** While a proof is in reach, residuals must be this much smaller to end the run unproven. */
  private static final double PREFER_PROOF = 1e3;

  /** Residuals this small will not improve, and no more will the proof. */
  private static final double ROUNDING = 1e-12;

  /**
   * An x that has shrunk to this share of its largest size, or the data's, is also tried as exactly
   * zero.
   */
  private static final double VANISHED = 1e-9;

  private static final double FLATTENED = 1e-15;

  private final FlatProblem flat;
  private final double tolerance;
  private final boolean chosenByAuto;
  private final @Nullable DualBound bounds;
  private final Rays rays;
  private final boolean constrained;
  private final double atOrigin;
  private final double boundShare;
  private final Stall stall = new Stall();
  private boolean exhausted;

  private double lowerBound;
  private double largestX;
  private double[] lastX;
  private double[] lastY;
  private @Nullable Judged kept;

  /** The kind of run that is judged. */
  public enum Kind {
    /** The answer is the last iterate. */
    NAMED,
    /**
     * The answer is the best point. A ray of descent comes before x is feasible, for the caller to
     * settle.
     */
    AUTO,
    /**
     * The same, and digits are cheap: rows are held 1,000 times closer, as bounds far from the
     * origin need.
     */
    POLISHING
  }

  private record Judged(double[] x, double[] y, Assessment assessment) {}

  public ProblemJudge(Problem problem, double tolerance) {
    this(new FlatProblem(problem), tolerance, Kind.NAMED);
  }

  public ProblemJudge(FlatProblem flat, double tolerance, Kind kind) {
    this.tolerance = tolerance;
    this.flat = flat;
    chosenByAuto = kind != Kind.NAMED;
    boundShare = kind == Kind.POLISHING ? 1e-3 : 1;
    bounds = flat.problem().isMinimisation() ? new DualBound(flat) : null;
    lowerBound = bounds == null ? Double.NEGATIVE_INFINITY : bounds.trivial;
    rays = new Rays(flat);
    constrained = flat.blocks().stream().anyMatch(Block::isSet);
    atOrigin = new PrimalValue(flat, new double[flat.columns()], 1).objective;

    largestX = flat.scales().primal();
    lastX = new double[flat.columns()];
    lastY = new double[flat.rows()];
  }

  @Override
  public Assessment assess(Algorithm algorithm) {
    double[] x = algorithm.x().clone();
    double[] y = flat.stack(algorithm.duals());
    if (kept != null && !Double.isFinite(Vectors.maxAbs(x))) {
      exhausted = true;
      return kept.assessment;
    }
    double bound = bounds == null ? Double.NEGATIVE_INFINITY : bounds.of(x, y);
    lowerBound = Math.max(lowerBound, bound);
    boolean provable = !constrained || bound > Double.NEGATIVE_INFINITY;
    double patience = provable ? PREFER_PROOF : 1;
    Judged now = judge(x, y, patience);
    double size = flat.scales().sizeOfX(x);
    largestX = Math.max(largestX, size);
    if (size > 0 && size < VANISHED * largestX) {
      Judged zero = judge(new double[x.length], y, patience);
      now = zero.assessment.error() < now.assessment.error() ? zero : now;
    }
    lastX = x;
    lastY = y;
    if (kept == null || replaces(now.assessment, kept.assessment)) {
      kept = now;
    }
    boolean stalled = stall.isStalled();
    stall.observe(now.assessment.error());
    exhausted =
        stalled
            && tolerance > 0
            && Math.max(kept.assessment.primalResidual(), kept.assessment.dualResidual())
                <= ROUNDING;
    return now.assessment;
  }

  /** The iterates have overflowed, or have stalled at rounding error short of the tolerance. */
  @Override
  public boolean isExhausted() {
    return exhausted;
  }

  private boolean replaces(Assessment now, Assessment before) {
    return !chosenByAuto
        || now.ray() != null
        || now.error() <= before.error()
        || Double.isNaN(before.error());
  }

  private Judged judge(double[] iterate, double[] y, double patience) {
    double[] x = flat.confined(iterate);
    PrimalValue point = new PrimalValue(flat, x, boundShare);
    Residuals residuals =
        new Residuals(
            flat,
            point,
            y,
            bounds == null
                || (bounds.trivial == Double.NEGATIVE_INFINITY && flat.smooth().isConstant()));
    double error = Math.max(residuals.primal, residuals.dual);
    double gap = Double.NaN;
    double byGap = Double.NaN;
    if (bounds != null) {
      double negligible = stall.isStalled() && hasFlattened(point) ? point.objective : 0;
      ObjectiveScale scale = new ObjectiveScale(flat, point, lowerBound, negligible);
      double factor = error > ROUNDING ? patience : 1;
      error = factor * Math.max(error, scale.relative(residuals.difference));
      if (lowerBound > Double.NEGATIVE_INFINITY) {
        gap = scale.relative(point.objective - lowerBound);
        // A point outside a set can be below the optimum, by about what the duals charge for it.
        double charge = flat.scales().hasObjective() ? scale.relative(residuals.charge) : 0;
        byGap = Math.max(Math.abs(gap) + charge, point.relativeViolation);
      }
    }
    boolean proven = byGap <= Math.max(error, tolerance);
    Assessment assessment =
        Assessment.UNKNOWN
            .withObjective(bounds == null ? Double.NaN : point.objective)
            .withBound(Double.isNaN(gap) ? Double.NaN : lowerBound, gap)
            .withResiduals(residuals.primal, residuals.dual)
            .withViolation(point.violation)
            .withError(proven ? byGap : error, proven ? Certificate.GAP : Certificate.RESIDUALS);
    return new Judged(x, residuals.y, assessment.withRay(ray(iterate, y, point)));
  }

  /** A loss like the logistic only tends to zero, as x runs off and its slope dies away. */
  private boolean hasFlattened(PrimalValue point) {
    double[] doubled = point.x.clone();
    Vectors.scale(2, doubled);
    return lowerBound == 0
        && point.objective < FLATTENED * atOrigin
        && Double.isFinite(atOrigin)
        && new PrimalValue(flat, doubled, 1).objective < point.objective / 1e6;
  }

  private @Nullable Ray ray(double[] x, double[] y, PrimalValue point) {
    boolean feasible = point.relativeViolation <= 1e-12;
    Ray ray = feasible ? null : rays.infeasible(drift(y, lastY), point);
    boolean mayFall = bounds != null && lowerBound == Double.NEGATIVE_INFINITY;
    return ray == null && mayFall && (feasible || chosenByAuto)
        ? rays.descent(drift(x, lastX))
        : ray;
  }

  private static double[] drift(double[] now, double[] before) {
    double[] drift = new double[now.length];
    Vectors.combine(1, now, -1, before, drift);
    return drift;
  }

  @Override
  public Answer answer(Algorithm algorithm) {
    Judged judged = Objects.requireNonNull(kept);
    return new Answer(judged.x, flat.unstack(judged.y, judged.x), judged.assessment);
  }

  /** The answer at a point found by other means, with the ray that goes with it. */
  public Answer answerAt(double[] x, double @Nullable [] direction, Status status) {
    Judged judged = judge(x, new double[flat.rows()], 1);
    Ray ray = direction == null ? null : new Ray(status, direction);
    return new Answer(judged.x, flat.unstack(judged.y, judged.x), judged.assessment.withRay(ray));
  }

  /** A look costs some twenty steps, so looks thin out until they are 5% of the run apart. */
  @Override
  public boolean isDue(long iteration) {
    return iteration % Math.min(1024, Math.max(8, Long.highestOneBit(iteration) / 16)) == 0;
  }

  @Override
  public boolean keepsBest() {
    return chosenByAuto;
  }
}
