package dev.resolvent.solver.named;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.solver.Status;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Goldfarb and Ma's smoothing methods. Each λᵢ ‖x − cᵢ‖ becomes Huber's function, whose gradient is
 * λᵢ (x − cᵢ) / max(ρ, ‖x − cᵢ‖). No step is refused: the paper's are far above the safe ρ / Σ λᵢ.
 */
final class Smoothed extends Iteration {
  /** How the smooth sum is minimised. */
  enum Scheme {
    GRADIENT,
    NESTEROV,
    FAMSA
  }

  private static final double SHARE_OF_SPREAD = 1e-3;
  private static final int COUNT = 0;
  private static final int FISTA_T = 1;
  private static final int STEPS_AT_REST = 2;

  private final Scheme scheme;
  private final WeberTerms sites;
  private final double rho;
  private final double tau;
  private final boolean mayGiveUp;
  private final double[] ahead;
  private final double[] scalars = {0, 1, 0};
  private final double[] next;
  private final double[] gradient;
  private final double[] offset;

  Smoothed(Start start, Scheme scheme) {
    super(start);
    this.scheme = scheme;
    this.sites = new WeberTerms(start.problem());
    this.rho =
        Objects.requireNonNullElseGet(
            start.options().smoothing(), () -> SHARE_OF_SPREAD * Steps.orOne(sites.spread()));
    this.tau =
        Objects.requireNonNullElse(start.options().tau(), rho / Steps.orOne(sites.totalWeight()));
    this.mayGiveUp = start.options().tolerance() > 0;
    this.ahead = start.x();
    this.next = new double[x.length];
    this.gradient = new double[x.length];
    this.offset = new double[x.length];
  }

  @Override
  protected void iterate() {
    Vectors.copy(ahead, next);
    Arrays.fill(gradient, 0);
    for (int i = 0; i < y.length; i++) {
      Vectors.addScaled(1, termGradient(i, ahead), gradient);
    }
    if (scheme == Scheme.FAMSA) {
      splitGradient();
    }
    Vectors.addScaled(-tau, gradient, next);
    Vectors.combine(1, next, -1, x, offset);
    boolean atRest = Vectors.maxAbs(offset) <= Math.ulp(Math.max(rho, Vectors.maxAbs(x)));
    scalars[STEPS_AT_REST] = atRest ? scalars[STEPS_AT_REST] + 1 : 0;
    Vectors.combine(1, next, momentum(), offset, ahead);
    Vectors.copy(next, x);
  }

  private double[] termGradient(int i, double[] at) {
    double distance = sites.offset(i, at, y[i]);
    Vectors.scale(sites.weight(i) / Math.max(rho, distance), y[i]);
    return y[i];
  }

  /**
   * Turns the gradient step into the mean over i of prox_{τfᵢ}(zᵢ), where zᵢ is a gradient step on
   * all terms but i. That prox is zᵢ − τ λᵢ (zᵢ − cᵢ) / max(ρ + τ λᵢ, ‖zᵢ − cᵢ‖).
   */
  private void splitGradient() {
    for (int i = 0; i < y.length; i++) {
      double weight = sites.weight(i);
      Vectors.addScaled(-1, gradient, y[i]);
      Vectors.combine(1, ahead, tau, y[i], offset);
      double distance = sites.offset(i, offset, offset);
      Vectors.combine(-1, y[i], weight / Math.max(rho + tau * weight, distance), offset, y[i]);
    }
    Blocks.mean(y, gradient);
  }

  private double momentum() {
    double n = ++scalars[COUNT];
    double t = scalars[FISTA_T];
    scalars[FISTA_T] = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    return switch (scheme) {
      case GRADIENT -> 0;
      case NESTEROV -> (n - 1) / (n + 2);
      case FAMSA -> (t - 1) / scalars[FISTA_T];
    };
  }

  /** The smoothed terms' gradients at x. */
  @Override
  public double[][] duals() {
    for (int i = 0; i < y.length; i++) {
      termGradient(i, x);
    }
    return y;
  }

  @Override
  public double[][] state() {
    return new double[][] {x, ahead, scalars};
  }

  /** Two steps at rest leave no momentum: x has gone as far as this smoothing can take it. */
  @Override
  public @Nullable Status ended() {
    return mayGiveUp && scalars[STEPS_AT_REST] >= 2 ? Status.BREAKDOWN : null;
  }
}
