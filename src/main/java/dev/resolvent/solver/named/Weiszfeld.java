package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Weiszfeld's method, x⁺ = Σ (λᵢ/dᵢ) cᵢ / Σ (λᵢ/dᵢ) with dᵢ = ‖x − cᵢ‖. It is lost at dᵢ = 0. */
final class Weiszfeld extends Iteration {
  /** An x within this many rounding errors of a point has landed on it. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final WeberTerms sites;
  private final double spread;
  private final double[] offset;
  private final double[] sum;
  private boolean landed;

  Weiszfeld(Start start) {
    super(start);
    this.sites = new WeberTerms(start.problem());
    this.spread = sites.spread();
    this.offset = new double[x.length];
    this.sum = new double[x.length];
    land();
  }

  /** Taken as a move from x, so that far from the origin it loses no digits. */
  @Override
  protected void iterate() {
    Arrays.fill(sum, 0);
    double stiffness = 0;
    for (int i = 0; i < y.length; i++) {
      if (sites.weight(i) > 0) {
        double share = sites.weight(i) / sites.offset(i, x, offset);
        Vectors.addScaled(share, offset, sum);
        stiffness += share;
      }
    }
    Vectors.addScaled(-1 / stiffness, sum, x);
    land();
  }

  private void land() {
    double within = ROUNDING * (Vectors.maxAbs(x) + spread);
    landed = sites.totalWeight() == 0;
    for (int i = 0; i < y.length && !landed; i++) {
      if (sites.weight(i) > 0 && sites.offset(i, x, offset) <= within) {
        Vectors.copy(sites.point(i), x);
        landed = true;
      }
    }
  }

  /** The terms' gradients. Points under x share the pull of the others, as far as they can. */
  @Override
  public double[][] duals() {
    Arrays.fill(sum, 0);
    double held = 0;
    for (int i = 0; i < y.length; i++) {
      double distance = sites.offset(i, x, y[i]);
      if (distance == 0) {
        held += sites.weight(i);
      } else {
        Vectors.scale(sites.weight(i) / distance, y[i]);
        Vectors.addScaled(1, y[i], sum);
      }
    }
    for (int i = 0; held > 0 && i < y.length; i++) {
      if (sites.offset(i, x, offset) == 0) {
        Vectors.addScaled(-sites.weight(i) / Math.max(held, Vectors.norm(sum)), sum, y[i]);
      }
    }
    return y;
  }

  @Override
  public double[][] state() {
    return new double[][] {x};
  }

  @Override
  public void restore(double[][] saved) {
    super.restore(saved);
    land();
  }

  @Override
  public @Nullable Status ended() {
    return landed ? Status.BREAKDOWN : null;
  }
}
