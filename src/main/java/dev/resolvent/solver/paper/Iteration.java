package dev.resolvent.solver.paper;

import dev.resolvent.kernel.Internal;
import dev.resolvent.solver.Algorithm;

/** What every named algorithm has: the name it was asked for by, a primal and a dual point. */
@Internal
public abstract class Iteration implements Algorithm {
  protected final double[] x;
  protected final double[][] y;
  private final String name;

  protected Iteration(Start start) {
    this.name = start.options().algorithm();
    this.x = start.x();
    this.y = start.y();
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
