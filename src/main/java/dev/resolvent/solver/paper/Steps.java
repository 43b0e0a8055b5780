package dev.resolvent.solver.paper;

import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Names;
import dev.resolvent.kernel.Internal;
import dev.resolvent.solver.Options;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleSupplier;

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

  /** Steps with σ τ N &lt; 1; the norm's name is how a refusal writes N, and is empty for 1. */
  static Steps below(Options options, String normName, DoubleSupplier norm, DoubleSupplier ratio) {
    Double sigma = options.sigma();
    Double tau = options.tau();
    if (sigma != null && tau != null && !(sigma * tau * norm.getAsDouble() < 1)) {
      double bound = norm.getAsDouble();
      throw new InvalidInputException(
          "solver.sigma",
          "is %s and solver.tau is %s, but \"%s\" needs sigma * tau%s. Keep sigma below %s with this tau, or leave a step out to have it chosen."
              .formatted(
                  Names.number(sigma),
                  Names.number(tau),
                  options.algorithm(),
                  normName.isEmpty()
                      ? " < 1"
                      : " * %1$s < 1, and %1$s is about %2$s".formatted(normName, brief(bound)),
                  brief(1 / (tau * bound))));
    }
    return new Steps(options, () -> MARGIN / orOne(norm.getAsDouble()), ratio);
  }

  /** A norm of zero sets no condition, and one is as good a scale as any. */
  public static double orOne(double norm) {
    return norm > 0 ? norm : 1;
  }

  /** Four digits for a message, rounded down so that a suggested step is allowed. */
  public static String brief(double value) {
    return Names.number(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(4, RoundingMode.DOWN)).doubleValue()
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
