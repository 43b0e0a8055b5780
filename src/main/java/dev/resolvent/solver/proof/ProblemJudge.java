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
import dev.resolvent.solver.proof.ProofHints.DualPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Judges a composite problem or an inclusion, whichever algorithm is running. A point is optimal if
 * a proven bound closes the gap. Failing that, its residuals must be small, and so must the Newton
 * step that would remove them: small residuals alone depend on the basis of the columns.
 */
@Internal
public final class ProblemJudge implements Judge {
  /** While a proof is in reach, residuals must be this much smaller to end the run unproven. */
  private static final double PREFER_PROOF = 1e3;

  /** Residuals this small will not improve, and no more will the proof. */
  private static final double ROUNDING = 1e-12;

  /**
   * An x that has shrunk to this share of its largest size, or the data's, is also tried as zero.
   */
  private static final double VANISHED = 1e-9;

  /** A loss below this share of its value at the origin may be one that only tends to zero. */
  private static final double FLATTENED = 1e-15;

  private static final String UNCONFIRMED =
      "The residuals are small, but no bound proves the point optimal and no Newton step confirms"
          + " it. Columns that are nearly parallel, as timestamps are to an intercept, can hide a far"
          + " better point. Centre and scale such columns.";

  private final FlatProblem flat;
  private final double tolerance;
  private final boolean chosenByAuto;
  private final boolean polishing;
  private final SingleRows singles;
  private final @Nullable DualBound bounds;
  private final Rays rays;
  private final boolean constrained;
  private final double atOrigin;
  private final double boundShare;
  private final Stall stall = new Stall();
  private final Effort repairs = new Effort();
  private final Effort confirmations = new Effort();
  private boolean exhausted;
  private boolean unconfirmed;

  /** Whether the last repair of the duals gave a bound. */
  private boolean repaired;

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

  /** A point with its duals, and whether it meets the constraints within the tolerance. */
  private record Judged(
      double[] x, double[] y, Residuals residuals, boolean feasible, Assessment assessment) {
    Judged with(Assessment other) {
      return new Judged(x, y, residuals, feasible, other);
    }
  }

  public ProblemJudge(Problem problem, double tolerance) {
    this(new FlatProblem(problem), tolerance, Kind.NAMED);
  }

  public ProblemJudge(FlatProblem flat, double tolerance, Kind kind) {
    this.tolerance = tolerance;
    this.flat = flat;
    chosenByAuto = kind != Kind.NAMED;
    polishing = kind == Kind.POLISHING;
    boundShare = polishing ? 1e-3 : 1;
    singles = new SingleRows(flat);
    bounds = flat.problem().isMinimisation() ? new DualBound(flat, singles) : null;
    lowerBound = bounds == null ? Double.NEGATIVE_INFINITY : bounds.trivial;
    rays = new Rays(flat, singles);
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
    ProofHints hints = algorithm instanceof ProofHints offered ? offered : null;
    boolean provable = !constrained || repaired;
    for (DualPoint dual : hints == null ? List.of(new DualPoint(x, y)) : hints.dualPoints()) {
      provable |= bounds != null && raiseBound(bounds.of(dual.x(), dual.y()));
    }
    double patience = provable ? PREFER_PROOF : 1;
    Judged now = judge(x, y, patience);
    double size = flat.scales().sizeOfX(x);
    largestX = Math.max(largestX, size);
    if (size > 0 && size < VANISHED * largestX) {
      Judged zero = judge(new double[x.length], y, patience);
      now = zero.assessment.error() < now.assessment.error() ? zero : now;
    }
    if (hints != null) {
      now = now.with(now.assessment.withRay(offeredRay(hints)));
    }
    if (chosenByAuto && bounds != null && now.assessment.error() <= tolerance) {
      now = withExactZeros(now, patience);
    }
    lastX = x;
    lastY = y;
    if (kept == null || replaces(now, kept)) {
      kept = now;
    }
    boolean stalled = stall.isStalled();
    stall.observe(now.assessment.error());
    exhausted =
        stalled
            && tolerance > 0
            && Math.max(now.assessment.primalResidual(), now.assessment.dualResidual()) <= ROUNDING;
    return now.assessment;
  }

  /** The optimal point with its zeros and active bounds made exact, if that is optimal too. */
  private Judged withExactZeros(Judged optimal, double patience) {
    double[] snapped = singles.snapped(optimal.x, optimal.residuals);
    Judged exact = snapped == optimal.x ? optimal : judge(snapped, optimal.y, patience);
    return exact.assessment.error() <= tolerance ? exact : optimal;
  }

  /** Keeps the better bound, and says whether this is one at all. */
  private boolean raiseBound(double bound) {
    lowerBound = Math.max(lowerBound, bound);
    return bound > Double.NEGATIVE_INFINITY;
  }

  private @Nullable Ray offeredRay(ProofHints hints) {
    return Stream.<@Nullable Ray>concat(
            hints.infeasibilityRays().stream().map(rays::infeasible),
            hints.descentRays().stream().map(rays::descent))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** The iterates have overflowed, or have stalled at rounding error short of the tolerance. */
  @Override
  public boolean isExhausted() {
    return exhausted;
  }

  /** The best point is the feasible one of least objective; with none, the one of least error. */
  private boolean replaces(Judged now, Judged before) {
    Assessment next = now.assessment;
    Assessment last = before.assessment;
    if (!chosenByAuto || next.ray() != null || next.error() <= tolerance) {
      return true;
    }
    if (now.feasible != before.feasible) {
      return now.feasible;
    }
    double change = next.objective() - last.objective();
    return now.feasible && Math.abs(change) > ROUNDING * Math.abs(next.objective())
        ? change < 0
        : next.error() <= last.error() || Double.isNaN(last.error());
  }

  private Judged judge(double[] iterate, double[] y, double patience) {
    double[] x = flat.confined(iterate);
    PrimalValue point = new PrimalValue(flat, x, boundShare);
    boolean dualsMayVanish =
        bounds == null
            || (bounds.trivial == Double.NEGATIVE_INFINITY && flat.smooth().isConstant());
    Residuals residuals = new Residuals(flat, point, y, dualsMayVanish);
    Assessment assessment =
        Assessment.UNKNOWN
            .withResiduals(residuals.primal, residuals.dual)
            .withViolation(point.violation)
            .withError(Math.max(residuals.primal, residuals.dual), Certificate.RESIDUALS);
    if (bounds != null) {
      assessment = withObjective(assessment, point, residuals, patience);
    }
    boolean feasible =
        bounds != null
            && Double.isFinite(point.objective)
            && point.plainViolation <= Math.max(tolerance, ROUNDING);
    // Duals that prove the gap are better left as they are than moved to suit a nearly optimal x.
    double[] duals = residuals.y.clone();
    if (polishing && assessment.certificate() == Certificate.GAP) {
      Arrays.setAll(duals, i -> duals[i] == 0 ? 0 : y[i]);
    }
    return new Judged(x, duals, residuals, feasible, assessment.withRay(ray(iterate, y, point)));
  }

  /** Adds what only a minimisation has: the objective, the gap, and the error that they leave. */
  private Assessment withObjective(
      Assessment plain, PrimalValue point, Residuals residuals, double patience) {
    double negligible =
        stall.isStalled() && hasFlattened(point) ? point.objective : residuals.rounding;
    ObjectiveScale scale = new ObjectiveScale(flat, point, lowerBound, negligible);
    double estimate = scale.relative(residuals.difference);
    if (Math.max(estimate, point.relativeViolation) <= tolerance
        && !(errorByGap(point, residuals, scale) <= tolerance)) {
      int steps = repairs.grant();
      if (steps > 0) {
        DualPoint dual = new DualRepair(flat, singles, point, residuals.y).forBound(steps);
        repaired = raiseBound(Objects.requireNonNull(bounds).ofBalanced(dual.x(), dual.y()));
        scale = new ObjectiveScale(flat, point, lowerBound, negligible);
      }
    }
    Assessment assessment = plain.withObjective(point.objective);
    if (lowerBound > Double.NEGATIVE_INFINITY) {
      assessment = assessment.withBound(lowerBound, scale.relative(point.objective - lowerBound));
    }
    double factor = repaired ? PREFER_PROOF : patience;
    double error = (plain.error() > ROUNDING ? factor : 1) * Math.max(plain.error(), estimate);
    double byGap = errorByGap(point, residuals, scale);
    if (byGap <= Math.max(error, tolerance)) {
      return assessment.withError(byGap, Certificate.GAP);
    }
    if (error <= tolerance && !isConfirmed(point, residuals, scale)) {
      unconfirmed = true;
      error = 2 * tolerance;
    }
    return assessment.withError(error, Certificate.RESIDUALS);
  }

  /** A point outside a set can be below the optimum, by about what the duals charge for it. */
  private double errorByGap(PrimalValue point, Residuals residuals, ObjectiveScale scale) {
    if (lowerBound == Double.NEGATIVE_INFINITY) {
      return Double.NaN;
    }
    double gap = Math.abs(scale.relative(point.objective - lowerBound));
    double charge = flat.scales().hasObjective() ? scale.relative(residuals.charge) : 0;
    return Math.max(gap + charge, point.relativeViolation);
  }

  /** Whether the dual residual is mere rounding, or a short Newton step would make it so. */
  private boolean isConfirmed(PrimalValue point, Residuals residuals, ObjectiveScale scale) {
    if (residuals.dual <= DualBound.ROUNDING) {
      return true;
    }
    int steps = confirmations.grant();
    if (steps == 0) {
      return false;
    }
    DualRepair.Step step =
        new DualRepair(flat, singles, point, residuals.y)
            .newtonStep(DualBound.ROUNDING / residuals.dual, steps);
    return scale.relative(step.decrement()) <= tolerance && step.move() <= Math.sqrt(tolerance);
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
    boolean feasible = point.relativeViolation <= ROUNDING;
    Ray ray = feasible ? null : rays.infeasible(drift(y, lastY));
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

  /** The best point may be older than the best bound. */
  @Override
  public Answer answer(Algorithm algorithm) {
    Judged judged = Objects.requireNonNull(kept);
    Assessment assessment = judged.assessment;
    if (assessment.ray() == null && !(assessment.error() <= tolerance)) {
      if (lowerBound > Double.NEGATIVE_INFINITY && assessment.lowerBound() != lowerBound) {
        PrimalValue point = new PrimalValue(flat, judged.x, boundShare);
        double gap =
            new ObjectiveScale(flat, point, lowerBound, 0).relative(point.objective - lowerBound);
        assessment = assessment.withBound(lowerBound, gap);
      }
      assessment = assessment.withWarning(unconfirmed ? UNCONFIRMED : null);
    }
    return new Answer(judged.x, flat.unstack(judged.y, judged.x), assessment);
  }

  /** The answer at a point found by other means, with the ray that goes with it. */
  public Answer answerAt(double[] x, double @Nullable [] direction, Status status) {
    Judged judged = judge(x, new double[flat.rows()], 1);
    Ray ray = direction == null ? null : new Ray(status, direction);
    return new Answer(judged.x, flat.unstack(judged.y, judged.x), judged.assessment.withRay(ray));
  }

  /** An assessment costs some twenty steps, so they thin out until they are 5% of the run apart. */
  @Override
  public boolean isDue(long iteration) {
    return iteration % Math.min(1024, Math.max(8, Long.highestOneBit(iteration) / 16)) == 0;
  }

  @Override
  public boolean keepsBest() {
    return chosenByAuto;
  }
}
