package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;

/**
 * Tseng's method on the monotone + skew form (22), as Briceño-Arias and Combettes give it.
 *
 * <pre>
 * x = J_{γA}(p − γ K* q)     y = J_{γB⁻¹}(q + γ K p)
 * p⁺ = x − γ K* (y − q)      q⁺ = y + γ K (x − p)
 * </pre>
 *
 * <p>Both pairs converge. It reports (x, y), which lies in the domains of A and B⁻¹.
 */
final class ForwardBackwardForward extends Iteration {
  private final TwoTermForm split;
  private final Steps steps;
  private final double[] p;
  private final double[][] q;
  private final double[] move;

  ForwardBackwardForward(TwoTermForm split, Start start, Steps steps) {
    super(start);
    this.split = split;
    this.steps = steps;
    this.p = start.x();
    this.q = start.y();
    this.move = new double[x.length];
  }

  @Override
  protected void iterate() {
    double gamma = steps.tau();
    Vectors.copy(p, x);
    split.addAdjoint(-gamma, q, x);
    split.primalResolvent(gamma, x, y);
    takeDuals(q, y);
    split.addForward(gamma, p, y);
    split.dualResolvent(gamma, y);

    Vectors.combine(1, x, -1, p, move);
    for (int i = split.first(); i < y.length; i++) {
      Vectors.addScaled(-1, y[i], q[i]);
    }
    Vectors.copy(x, p);
    split.addAdjoint(gamma, q, p);
    takeDuals(y, q);
    split.addForward(gamma, move, q);
  }

  private void takeDuals(double[][] from, double[][] to) {
    for (int i = split.first(); i < from.length; i++) {
      Vectors.copy(from[i], to[i]);
    }
  }

  @Override
  public double[][] state() {
    return Blocks.join(Blocks.join(y, q), x, p);
  }
}
