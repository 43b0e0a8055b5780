package dev.resolvent.solver.auto;

import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.engine.NamedState;
import dev.resolvent.solver.flat.FlatProblem;
import org.jspecify.annotations.Nullable;

/**
 * The factored iteration, broken off now and then for {@link SemismoothNewton} to try to finish
 * from its point. If an attempt falls short, the iteration goes on from the better point, and the
 * next attempt gets more effort.
 */
final class Polished implements Algorithm {
  /** Steps that find the balance before the first attempt. */
  private static final int FIRST_ATTEMPT = 32;

  /** An attempt may cost this many times the steps before it, and these flops in any case. */
  private static final int SHARE = 6;

  private static final double FREE_FLOPS = 1e8;

  /** A Newton step's products and line search, in steps of the iteration. */
  private static final int SEARCH_COST = 10;

  private final FlatProblem flat;
  private final Halpern iteration;
  private final NormalEquations equations;
  private final Curvature curvature;
  private final double stepFlops;

  /** One factorisation, in steps of the iteration. */
  private final double factorCost;

  private double firstOrderSteps;

  /** The count of those steps at which the next attempt starts. */
  private double nextAttempt;

  private @Nullable SemismoothNewton newton;
  private double stepsLeft;
  private boolean roundFinished;

  Polished(FlatProblem flat, FillPattern pattern, Options options) {
    this.flat = flat;
    curvature = pattern.curvature();
    iteration = new Halpern(flat, new FactoredMetric(flat, pattern), options);
    equations = new NormalEquations(flat, pattern);
    stepFlops =
        2 * (pattern.ordering().factorEntries() + flat.matrix().entries())
            + 10.0 * (flat.rows() + flat.columns());
    factorCost = pattern.flops() / stepFlops;
    nextAttempt = FIRST_ATTEMPT + 4 * factorCost;
  }

  @Override
  public String name() {
    return "auto/newton";
  }

  @Override
  public void step() {
    roundFinished = false;
    if (newton != null && (newton.isStuck() || stepsLeft <= 0)) {
      iteration.offer(newton.point, newton.dual);
      newton = null;
      nextAttempt *= 4;
    } else if (newton == null && firstOrderSteps >= nextAttempt) {
      newton =
          new SemismoothNewton(
              flat,
              curvature,
              equations,
              iteration.x(),
              iteration.stackedDual(),
              iteration.balance());
      stepsLeft = (SHARE * nextAttempt + FREE_FLOPS / stepFlops) / (factorCost + SEARCH_COST);
    }
    if (newton == null) {
      iteration.step();
      firstOrderSteps++;
    } else {
      roundFinished = newton.step();
      stepsLeft--;
    }
  }

  @Override
  public boolean isWorthALook() {
    return roundFinished;
  }

  @Override
  public double[] x() {
    return newton == null ? iteration.x() : newton.point;
  }

  @Override
  public double[][] duals() {
    return newton == null ? iteration.duals() : flat.unstack(newton.dual, newton.point);
  }

  /** An attempt under way is not saved: it starts again. */
  @Override
  public double[][] state() {
    return NamedState.of(iteration.state())
        .put("firstOrderSteps", firstOrderSteps)
        .put("nextAttempt", nextAttempt)
        .arrays();
  }

  @Override
  public void restore(double[][] saved) {
    iteration.restore(saved);
    firstOrderSteps = NamedState.of(saved).number("firstOrderSteps");
    nextAttempt = NamedState.of(saved).number("nextAttempt");
  }

  @Override
  public @Nullable Status ended() {
    return iteration.ended();
  }
}
