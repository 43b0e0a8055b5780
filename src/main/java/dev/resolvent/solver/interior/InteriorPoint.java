package dev.resolvent.solver.interior;

import dev.resolvent.linalg.SparseRows;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.interior.Lowering.Goal;
import dev.resolvent.solver.proof.Evidence;
import java.util.BitSet;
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
public final class InteriorPoint implements Algorithm, Evidence {
  /**
   * Steps without progress after which rays are sought, the path starts again, and it has ended.
   */
  private static final int SUSPICIOUS = 4;

  private static final int STALLED = 6;

  private static final int HOPELESS = 20;

  /** No path that ends well was seen to need half as many. */
  private static final int MOST_STEPS = 400;

  /**
   * A relative gap this small is rounding error, and at the next a path has nothing left to give.
   */
  private static final double ROUNDING = 1e-12;

  private static final double LEAST_GAP = 1e-20;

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

  /**
   * A factorisation may take this many multiplications for each entry of the matrix. Methods that
   * only multiply need some thousands of steps on a fit, and on a program often never finish.
   */
  private static final double FLOPS_FOR_FIT = 500;

  private static final double FLOPS_FOR_PROGRAM = 2e5;
  private static final double FREE_FLOPS = 1e8;

  /** From this tolerance up, a first-order method finishes a large fit before an ordering would. */
  private static final double LOOSE = 1e-4;

  private static final int LARGE = 50_000;

  private final FlatProblem flat;
  private final Options options;
  private final Function<Options, Algorithm> fallback;
  private final Run main;

  /**
   * The search for a ray that is under way. It is not saved: after a checkpoint it starts again.
   */
  private @Nullable Run search;

  private boolean soughtInfeasibility;
  private boolean soughtDescent;
  private int nearSteps;

  private double[] x;
  private double[] y;
  private List<DualPoint> dualPoints;

  /** The paths that are tried in turn, each when the one before has stalled. */
  private enum Attempt {
    /** Residuals fall in step with the gap. */
    FIRST,
    /** A start that is far short of the solution makes for short steps. */
    FURTHER_OUT,
    /** From the first start, with residuals that fall as fast as they can. */
    FEASIBLE_FIRST
  }

  /** One program and the path through it. */
  private static final class Run {
    final Goal goal;
    final Lowering lowering;
    final PathFollower path;
    int steps;
    boolean broken;
    Attempt attempt = Attempt.FIRST;

    /** Whether the factors are whole; a stop may break into a step. */
    boolean factored;

    Run(Goal goal, Lowering lowering, SaddleSystem system) {
      this.goal = goal;
      this.lowering = lowering;
      path = new PathFollower(lowering.program, system);
    }

    static @Nullable Run plan(FlatProblem flat, Goal goal) {
      double entries = entries(flat);
      double flops = FREE_FLOPS + entries * (isProgram(flat) ? FLOPS_FOR_PROGRAM : FLOPS_FOR_FIT);
      Lowering lowering = new Lowering(flat, goal);
      SaddleSystem system = SaddleSystem.plan(lowering.program, flops, mostFactorEntries(entries));
      return system == null ? null : new Run(goal, lowering, system);
    }

    double error() {
      return Math.max(path.gap, Math.max(path.primalError, path.dualError));
    }

    boolean hasEnded() {
      return broken || steps >= MOST_STEPS || path.idleSteps >= HOPELESS;
    }

    void step() {
      if (steps == 0) {
        path.startCold(attempt == Attempt.FURTHER_OUT);
      }
      advance();
    }

    void advance() {
      factored = false;
      factored = path.step(goal == Goal.OPTIMUM && attempt == Attempt.FIRST);
      broken = !factored || (path.gap > 0 && path.gap < LEAST_GAP);
      steps++;
    }

    /**
     * The first stays strictly inside the duals' domain. The second serves where that has no
     * inside.
     */
    List<DualPoint> dualPoints() {
      double[] atX = path.x.clone();
      double[] duals = path.y.clone();
      path.balance(atX, duals);
      return List.of(
          new DualPoint(lowering.point(atX), lowering.duals(duals)),
          new DualPoint(
              lowering.point(path.extrapolatedX()), lowering.duals(path.extrapolatedY())));
    }

    /** The point with every entry that is heading for a bound or a corner put exactly there. */
    double[] pinned(double[] point) {
      BitSet waiting = new BitSet();
      boolean[] active = path.activeRows();
      for (Lowering.Pin pin : lowering.pins) {
        if (active[pin.row()]) {
          if (!pin.needsPartner() || waiting.get(pin.column())) {
            point[pin.column()] = pin.value();
          }
          waiting.set(pin.column(), pin.needsPartner());
        }
      }
      return point;
    }
  }

  /**
   * The method at its start, or null if the problem is of another kind or too dear to factor.
   *
   * @param fallback makes the method that takes over, from options that hold its start
   */
  public static @Nullable InteriorPoint plan(
      FlatProblem flat, Options options, Function<Options, Algorithm> fallback) {
    if (!Lowering.takes(flat)
        || (options.tolerance() >= LOOSE && entries(flat) > LARGE && !isProgram(flat))) {
      return null;
    }
    Run main = Run.plan(flat, Goal.OPTIMUM);
    return main == null ? null : new InteriorPoint(flat, options, fallback, main);
  }

  /** The largest factor that is tried for a problem with this many matrix entries. */
  public static double mostFactorEntries(double entries) {
    return 3e6 + 30 * entries;
  }

  private static double entries(FlatProblem flat) {
    return (double) flat.matrix().entries() + flat.smooth().hessian().entries() + flat.columns();
  }

  /** Whether there are constraints besides bounds on single entries of x. */
  private static boolean isProgram(FlatProblem flat) {
    SparseRows k = flat.matrix();
    for (Block block : flat.blocks()) {
      if (block.isSet() && k.start(block.to()) - k.start(block.from()) > block.size()) {
        return true;
      }
    }
    return false;
  }

  private InteriorPoint(
      FlatProblem flat, Options options, Function<Options, Algorithm> fallback, Run main) {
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
      search = Run.plan(flat, doubt);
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
    x = main.lowering.point(main.path.x);
    y = main.lowering.duals(main.path.y);
    dualPoints = main.factored && isNear(main) ? main.dualPoints() : List.of(new DualPoint(x, y));
    if (isNear(main) && (nearSteps <= STRICT_STEPS || nearSteps % 2 == 0)) {
      x = main.pinned(main.lowering.point(main.path.extrapolatedX()));
      y = dualPoints.get(0).y();
    }
  }

  private boolean isNear(Run run) {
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
  private static boolean isFruitless(Run run) {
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
