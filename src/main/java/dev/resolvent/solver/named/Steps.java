package dev.resolvent.solver.named;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.runtime.Internal;
import dev.resolvent.solver.Options;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/**
 * The steps σ and τ, under a condition σ τ N &lt; 1. Those left out are chosen at their first use,
 * inside the first step, where a run can already be stopped and still has a point to return.
 */
@Internal
public final class Steps {
  /** The share of the longest allowed step, or product of steps, that chosen ones take. */
  public static final double MARGIN = 0.99;

  private final DoubleSupplier product;
  private final DoubleSupplier ratio;
  private double sigma;
  private double tau;

  /** The product is σ τ if either step is left out, and the ratio is σ / τ if both are. */
  public Steps(Options options, DoubleSupplier product, DoubleSupplier ratio) {
    Double givenSigma = options.sigma();
    Double givenTau = options.tau();
    this.sigma = givenSigma == null ? 0 : givenSigma;
    this.tau = givenTau == null ? 0 : givenTau;
    this.product = product;
    this.ratio = ratio;
  }

  /**
   * Steps with σ τ N &lt; 1.
   *
   * @param normName how a refusal writes N; empty where N is 1
   * @param norm a bound on N, which need be no tighter than the number that it is given
   */
  static Steps below(
      Options options, String normName, DoubleUnaryOperator norm, DoubleSupplier ratio) {
    Double sigma = options.sigma();
    Double tau = options.tau();
    if (sigma != null && tau != null) {
      double bound = norm.applyAsDouble(1 / (sigma * tau));
      if (!(sigma * tau * bound < 1)) {
        String condition =
            normName.isEmpty()
                ? "sigma * tau < 1"
                : "sigma * tau * %1$s < 1, with %1$s taken as %2$s"
                    .formatted(normName, brief(bound));
        throw new InvalidInputException(
            "solver.sigma",
            "is %s and solver.tau is %s, but \"%s\" needs %s. Keep sigma below %s with this tau, or leave a step out to have it chosen."
                .formatted(
                    Names.number(sigma),
                    Names.number(tau),
                    options.algorithm(),
                    condition,
                    brief(1 / (tau * bound))));
      }
    }
    return new Steps(options, () -> MARGIN / orOne(norm.applyAsDouble(0)), ratio);
  }

  /** A norm of zero sets no condition, and one is as good a scale as any. */
  public static double orOne(double norm) {
    return norm > 0 ? norm : 1;
  }

  /** Four digits for a message, rounded down so that any step below a suggested one is allowed. */
  public static String brief(double value) {
    return Names.number(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value * (1 + 1e-12))
                .round(new MathContext(4, RoundingMode.DOWN))
                .doubleValue()
            : value);
  }

  public double sigma() {
    choose();
    return sigma;
  }

  public double tau() {
    choose();
    return tau;
  }

  private void choose() {
    if (sigma == 0 && tau == 0) {
      sigma = Math.sqrt(product.getAsDouble() * ratio.getAsDouble());
    }
    if (tau == 0) {
      tau = product.getAsDouble() / sigma;
    } else if (sigma == 0) {
      sigma = product.getAsDouble() / tau;
    }
  }
}
