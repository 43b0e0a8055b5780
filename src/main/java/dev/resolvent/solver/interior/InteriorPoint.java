package dev.resolvent.solver.interior;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.interior.Lowering.Goal;
import dev.resolvent.solver.interior.PathRun.Attempt;
import dev.resolvent.solver.proof.ProofHints;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves linear, quadratic and second-order cone programs with a {@link PathFollower}. Near the end
 * it moves x exactly onto the bounds and corners that the path is heading for. If the path stalls
 * with a residual left, it turns aside to a program whose solution is a ray of infeasibility or of
 * descent. The judge ends the run; if the path ends first, another method takes over.
 */
@Internal
public final class InteriorPoint implements Algorithm, ProofHints {
  /** Steps without progress after which rays are sought, and the path starts again. */
  private static final int SUSPICIOUS = 4;

  private static final int STALLED = 6;

  /** A relative gap this small is rounding error. */
  private static final double ROUNDING = 1e-12;

  /** A relative residual above this, on a path that has stalled, suggests that it cannot vanish. */
  private static final double STUCK_RESIDUAL = 1e-9;

  /** From this relative gap on, a search for a ray has found the sign of its optimum. */
  private static final double RAY_GAP = 1e-2;

  /** An optimum of such a search that is this small, in the problem's own units, is zero. */
  private static final double NO_RAY = 1e-11;

  /**
   * Within this multiple of the tolerance, and in any case below the next error, a path is near its
   * end.
   */
  private static final double NEAR = 100;

  private static final double ALWAYS_NEAR = 1e-9;

  /** Exact zeros are insisted on for this many steps within the tolerance; then at every other. */
  private static final int STRICT_STEPS = 4;

  /** From this tolerance up, a first-order method finishes a large fit before an ordering would. */
  private static final double LOOSE = 1e-4;

  private static final int LARGE = 50_000;

  private final FlatProblem flat;
  private final Options options;
  private final Function<Options, Algorithm> fallback;
  private final PathRun main;

  /**
   * The search for a ray that is under way. It is not saved: after a checkpoint it starts again.
   */
  private @Nullable PathRun search;

  private boolean soughtInfeasibility;
  private boolean soughtDescent;
  private int nearSteps;

  private double[] x;
  private double[] y;
  private List<DualPoint> dualPoints;

  /**
   * The method at its start, or null if the problem is of another kind or too dear to factor.
   *
   * @param fallback makes the method that takes over, from options that hold its start
   */
  public static @Nullable InteriorPoint plan(
      FlatProblem flat, Options options, Function<Options, Algorithm> fallback) {
    if (!Lowering.takes(flat)
        || (options.tolerance() >= LOOSE
            && PathRun.entries(flat) > LARGE
            && !PathRun.isProgram(flat))) {
      return null;
    }
    PathRun main = PathRun.plan(flat, Goal.OPTIMUM);
    return main == null ? null : new InteriorPoint(flat, options, fallback, main);
  }

  private InteriorPoint(
      FlatProblem flat, Options options, Function<Options, Algorithm> fallback, PathRun main) {
    this.flat = flat;
    this.options = options;
    this.fallback = fallback;
    this.main = main;
    double[] x0 = options.x0();
    double[][] y0 = options.y0();
    x = x0 == null ? flat.confined(new double[flat.columns()]) : x0.clone();
    y = y0 == null ? new double[flat.rows()] : flat.stack(y0);
    dualPoints = List.of(new DualPoint(x, y));
  }

  /** The multiplications in one factorisation, for each entry of the problem's matrices. */
  public double flopsPerMatrixEntry() {
    return main.flops / PathRun.entries(flat);
  }

  @Override
  public String name() {
    return "auto/interior-point";
  }

  @Override
  public void step() {
    if (search != null && (search.hasEnded() || isFruitless(search))) {
      soughtInfeasibility |= search.goal == Goal.FEASIBILITY;
      soughtDescent |= search.goal == Goal.RECESSION;
      search = null;
    }
    Goal doubt = search == null ? doubt() : null;
    if (doubt != null) {
      search = PathRun.plan(flat, doubt);
      soughtInfeasibility |= search == null && doubt == Goal.FEASIBILITY;
      soughtDescent |= search == null && doubt == Goal.RECESSION;
    }
    if (search != null) {
      search.step();
    } else if (mayRestart()) {
      main.attempt = main.attempt == Attempt.FIRST ? Attempt.FURTHER_OUT : Attempt.FEASIBLE_FIRST;
      main.steps = 0;
      nearSteps = 0;
      main.step();
      publish();
    } else if (!main.hasEnded()) {
      stepMain();
    }
  }

  private boolean mayRestart() {
    return main.attempt != Attempt.FEASIBLE_FIRST
        && main.path.idleSteps >= STALLED
        && main.path.gap > ROUNDING;
  }

  private void stepMain() {
    Lowering lowering = main.lowering;
    if (main.steps == 0
        && options.x0() != null
        && options.y0() != null
        && lowering.isInvertible()) {
      main.path.startWarm(lowering.scaledPoint(x), lowering.scaledDuals(y));
      main.advance();
    } else {
      main.step();
    }
    nearSteps += main.error() <= options.tolerance() ? 1 : 0;
    publish();
  }

  private void publish() {
    if (!Double.isFinite(Vectors.norm(main.path.x) + Vectors.norm(main.path.y))) {
      return;
    }
    x = main.lowering.point(main.path.x);
    y = main.lowering.duals(main.path.y);
    dualPoints = main.factored && isNear(main) ? main.dualPoints() : List.of(new DualPoint(x, y));
    if (isNear(main) && (nearSteps <= STRICT_STEPS || nearSteps % 2 == 0)) {
      x = main.pinned(main.lowering.point(main.path.extrapolatedX()));
      y = dualPoints.get(0).y();
    }
  }

  private boolean isNear(PathRun run) {
    return run.steps > 0 && run.error() <= Math.max(ALWAYS_NEAR, NEAR * options.tolerance());
  }

  /** The ray that is worth seeking now, if any. */
  private @Nullable Goal doubt() {
    if (main.steps == 0 || (main.path.idleSteps < SUSPICIOUS && !main.hasEnded())) {
      return null;
    }
    if (!soughtInfeasibility && (main.hasEnded() || main.path.leastPrimalError > STUCK_RESIDUAL)) {
      return Goal.FEASIBILITY;
    }
    boolean stuck = main.hasEnded() || main.path.dualError > STUCK_RESIDUAL;
    return !soughtDescent && stuck ? Goal.RECESSION : null;
  }

  /** Whether a search has shown its optimum to be zero, so that there is no ray. */
  private static boolean isFruitless(PathRun run) {
    return run.steps > 0 && Math.abs(run.path.objective) < NO_RAY && run.path.gap < RAY_GAP;
  }

  @Override
  public boolean isWorthALook() {
    return search != null ? search.path.gap < RAY_GAP : isNear(main) || main.path.hasDearSteps();
  }

  @Override
  public double[] x() {
    return x;
  }

  @Override
  public double[][] duals() {
    return flat.unstack(y, x);
  }

  @Override
  public List<DualPoint> dualPoints() {
    return search == null ? dualPoints : List.of();
  }

  @Override
  public List<double[]> infeasibilityRays() {
    if (search == null || search.goal != Goal.FEASIBILITY || !search.factored) {
      return List.of();
    }
    return search.dualPoints().stream().map(DualPoint::y).toList();
  }

  @Override
  public List<double[]> descentRays() {
    if (search == null || search.goal != Goal.RECESSION) {
      return List.of();
    }
    return List.of(search.pinned(search.lowering.point(search.path.extrapolatedX())));
  }

  @Override
  public double[][] state() {
    return main.path
        .state()
        .put("steps", main.steps)
        .put("nearSteps", nearSteps)
        .put("attempt", List.of(Attempt.values()).indexOf(main.attempt))
        .put("soughtInfeasibility", soughtInfeasibility ? 1 : 0)
        .put("soughtDescent", soughtDescent ? 1 : 0)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    NamedState state = NamedState.of(saved);
    main.path.restore(state);
    main.steps = (int) state.number("steps");
    main.attempt = List.of(Attempt.values()).get((int) state.number("attempt"));
    nearSteps = (int) state.number("nearSteps");
    soughtInfeasibility = state.number("soughtInfeasibility") > 0;
    soughtDescent = state.number("soughtDescent") > 0;
    if (main.steps > 0) {
      publish();
    }
  }

  @Override
  public @Nullable Status ended() {
    return main.hasEnded() && search == null && doubt() == null && !mayRestart()
        ? Status.BREAKDOWN
        : null;
  }

  /** The next method starts from here if the path came near a solution, and afresh if not. */
  @Override
  public @Nullable Algorithm successor() {
    return fallback.apply(isNear(main) ? options.withStart(x, duals()) : options);
  }
}
