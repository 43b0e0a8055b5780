package dev.resolvent.solver.interior;

import dev.resolvent.linalg.SparseRows;
import dev.resolvent.solver.flat.Block;
import dev.resolvent.solver.flat.FlatProblem;
import dev.resolvent.solver.interior.Lowering.Goal;
import dev.resolvent.solver.proof.ProofHints.DualPoint;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One program, the path through it, and what that path says about the problem. */
final class PathRun {
  /** No path that ends well was seen to need half as many. */
  private static final int MOST_STEPS = 400;

  /** Steps without progress after which a path has ended. */
  private static final int HOPELESS = 20;

  /** A search for a ray gets no second start, so it is given longer. */
  private static final int HOPELESS_SEARCH = 60;

  /** At this relative gap a path has nothing left to give. */
  private static final double LEAST_GAP = 1e-20;

  /**
   * A factorisation may take this many multiplications for each entry of the matrix. Methods that
   * only multiply need some thousands of steps on a fit, and on a program often never finish.
   */
  private static final double FLOPS_FOR_FIT = 500;

  private static final double FLOPS_FOR_PROGRAM = 2e5;
  private static final double FREE_FLOPS = 1e8;

  /** The paths that are tried in turn, each when the one before has stalled. */
  enum Attempt {
    /** Residuals fall in step with the gap. */
    FIRST,
    /** A start that is far short of the solution makes for short steps. */
    FURTHER_OUT,
    /** From the first start, with residuals that fall as fast as they can. */
    FEASIBLE_FIRST
  }

  final Goal goal;
  final Lowering lowering;
  final PathFollower path;
  int steps;
  final double flops;
  private boolean broken;
  Attempt attempt = Attempt.FIRST;

  /** Whether the factors are whole; a stop may break into a step. */
  boolean factored;

  PathRun(Goal goal, Lowering lowering, SaddleSystem system) {
    this.goal = goal;
    flops = system.flops;
    this.lowering = lowering;
    path = new PathFollower(lowering.program, system);
  }

  static @Nullable PathRun plan(FlatProblem flat, Goal goal) {
    double entries = entries(flat);
    double flops = FREE_FLOPS + entries * (isProgram(flat) ? FLOPS_FOR_PROGRAM : FLOPS_FOR_FIT);
    Lowering lowering = new Lowering(flat, goal);
    SaddleSystem system = SaddleSystem.plan(lowering.program, flops, mostFactorEntries(entries));
    return system == null ? null : new PathRun(goal, lowering, system);
  }

  double error() {
    return Math.max(path.gap, Math.max(path.primalError, path.dualError));
  }

  boolean hasEnded() {
    return broken
        || steps >= MOST_STEPS
        || path.idleSteps >= (goal == Goal.OPTIMUM ? HOPELESS : HOPELESS_SEARCH);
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
   * The first stays strictly inside the duals' domain. The second serves where that has no inside.
   */
  List<DualPoint> dualPoints() {
    double[] atX = path.x.clone();
    double[] duals = path.y.clone();
    path.balance(atX, duals);
    return List.of(
        new DualPoint(lowering.point(atX), lowering.duals(duals)),
        new DualPoint(lowering.point(path.extrapolatedX()), lowering.duals(path.extrapolatedY())));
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

  /** The largest factor that is tried for a problem with this many matrix entries. */
  private static double mostFactorEntries(double entries) {
    return 3e6 + 30 * entries;
  }

  static double entries(FlatProblem flat) {
    return (double) flat.matrix().entries() + flat.smooth().hessian().entries() + flat.columns();
  }

  /** Whether there are constraints besides bounds on single entries of x. */
  static boolean isProgram(FlatProblem flat) {
    SparseRows k = flat.matrix();
    for (Block block : flat.blocks()) {
      if (block.isSet() && k.start(block.to()) - k.start(block.from()) > block.size()) {
        return true;
      }
    }
    return false;
  }
}
