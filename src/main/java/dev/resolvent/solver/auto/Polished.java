package dev.resolvent.solver.auto;

import dev.resolvent.solver.Options;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.engine.Algorithm;
import dev.resolvent.solver.flat.FlatProblem;
import java.util.Arrays;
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

  /** The iteration's steps so far, and the step at which the next attempt starts. */
  private final double[] schedule;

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
    schedule = new double[] {0, FIRST_ATTEMPT + 4 * factorCost};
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
      schedule[1] *= 4;
    } else if (newton == null && schedule[0] >= schedule[1]) {
      newton =
          new SemismoothNewton(
              flat,
              curvature,
              equations,
              iteration.x(),
              iteration.stackedDual(),
              iteration.balance());
      stepsLeft = (SHARE * schedule[1] + FREE_FLOPS / stepFlops) / (factorCost + SEARCH_COST);
    }
    if (newton == null) {
      iteration.step();
      schedule[0]++;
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
    double[][] inner = iteration.state();
    double[][] state = Arrays.copyOf(inner, inner.length + 1);
    state[inner.length] = schedule;
    return state;
  }

  @Override
  public void restore(double[][] saved) {
    iteration.restore(saved);
    System.arraycopy(saved[saved.length - 1], 0, schedule, 0, schedule.length);
  }

  @Override
  public @Nullable Status ended() {
    return iteration.ended();
  }
}
