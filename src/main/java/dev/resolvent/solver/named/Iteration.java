package dev.resolvent.solver.named;

import dev.resolvent.function.ConvexFunction;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.Term;
import dev.resolvent.solver.engine.Algorithm;

/**
 * What every named algorithm has: the name it was asked for by, a primal and a dual point, and a
 * step that is taken whole or not at all.
 */
@Internal
public abstract class Iteration implements Algorithm {
  protected final double[] x;
  protected final double[][] y;
  private final String name;
  private final boolean closedForm;
  private double[][] live = {};
  private double[][] before = {};

  protected Iteration(Start start) {
    this.name = start.options().algorithm();
    this.x = start.x();
    this.y = start.y();
    this.closedForm = start.problem().terms().stream().allMatch(Iteration::isClosedForm);
  }

  private static boolean isClosedForm(Term term) {
    return term.monotone() instanceof ConvexFunction function
        && Unwrapped.of(function).base().hasClosedFormProx();
  }

  /** One iteration, in place. */
  protected abstract void iterate();

  /** Whether a stop can come while the state is half changed, as in an iterative resolvent. */
  protected boolean stopsMidway() {
    return !closedForm;
  }

  @Override
  public final void step() {
    if (live.length == 0 && stopsMidway()) {
      live = state();
      before = Blocks.copyOf(live);
    }
    for (int i = 0; i < live.length; i++) {
      Vectors.copy(live[i], before[i]);
    }
    try {
      iterate();
    } catch (Stop.Stopped stop) {
      if (stopsMidway()) {
        restore(before);
      }
      throw stop;
    }
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final double[] x() {
    return x;
  }

  @Override
  public double[][] duals() {
    return y;
  }
}
