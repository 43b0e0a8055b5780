package dev.resolvent.operator.support;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Stop;
import java.util.Random;
import java.util.stream.DoubleStream;

/**
 * An upper bound on ‖K‖ from the Lanczos process on the smaller of K* K and K K*.
 *
 * <p>The k-th Lanczos vector is pₖ(K* K) v and has length 1. So if the start v has the component γ
 * along the top eigenvector, |γ pₖ(‖K‖²)| ≤ 1, and ‖K‖² is below the point where pₖ rises through 1
 * / |γ|. Unlike a power iteration's estimate, this is a bound from above after any number of steps.
 * It needs only that a pseudo-random v has |γ| ≥ {@link #RISK} / √n, which fails with a chance
 * below that risk whatever the structure of K.
 */
@Internal
public final class NormBound {
  private static final double RISK = 1e-10;
  private static final int MOST_STEPS = 600;

  /** Multiplications that may be spent on more digits than {@link #CLOSE}. */
  private static final double CHEAP = 2e7;

  private static final double CLOSE = 4e-3;
  private static final double ROUNDING = 1e-12;

  private final double[] alpha = new double[MOST_STEPS];
  private final double[] beta = new double[MOST_STEPS];
  private int steps;

  private NormBound() {}

  /** Tightens a bound that is known to hold. */
  public static double below(double ceiling, LinearOperator operator) {
    if (ceiling == 0 || !Double.isFinite(ceiling)) {
      return ceiling;
    }
    return ceiling * Math.sqrt(new NormBound().topEigenvalue(operator, ceiling));
  }

  /** Of the Gram matrix of K / ceiling, whose spectrum lies in [0, 1]. */
  private double topEigenvalue(LinearOperator operator, double ceiling) {
    boolean wide = operator.outputSize() < operator.inputSize();
    int size = Math.min(operator.inputSize(), operator.outputSize());
    double[] image = new double[Math.max(operator.inputSize(), operator.outputSize())];
    double work = Math.max((double) operator.entryCount(), 10.0 * image.length);
    Random random = new Random(size);
    double[] v = DoubleStream.generate(random::nextGaussian).limit(size).toArray();
    Vectors.scale(1 / Vectors.norm(v), v);
    double[] previous = new double[size];
    double[] next = new double[size];
    while (true) {
      Stop.check();
      multiply(operator, wide, v, image, ceiling);
      multiply(operator, !wide, image, next, ceiling);
      Vectors.addScaled(steps == 0 ? 0 : -beta[steps - 1], previous, next);
      alpha[steps] = Vectors.dot(v, next);
      Vectors.addScaled(-alpha[steps], v, next);
      double length = Vectors.norm(next);
      beta[steps++] = length;
      boolean last = length < Double.MIN_NORMAL || steps == MOST_STEPS;
      if (last || steps < 8 || steps % 8 == 0) {
        double upper = crossing(Math.sqrt(size) / RISK);
        double slack = steps * work < CHEAP ? ROUNDING : CLOSE;
        if (last || upper <= crossing(0) * (1 + slack)) {
          return Math.min(1, upper * (1 + ROUNDING));
        }
      }
      Vectors.copy(v, previous);
      Vectors.combine(1 / length, next, 0, next, v);
    }
  }

  private static void multiply(
      LinearOperator operator, boolean adjoint, double[] in, double[] out, double ceiling) {
    if (adjoint) {
      operator.adjoint(in, out);
    } else {
      operator.apply(in, out);
    }
    Vectors.scale(1 / Math.max(ceiling, Double.MIN_NORMAL), out);
  }

  /** Where in [0, 1] pₖ rises through a level for good. At level 0 it is the top Ritz value. */
  private double crossing(double level) {
    double low = 0;
    double high = 1;
    while (high - low > 1e-14 * high && high > 1e-300) {
      double middle = (low + high) / 2;
      if (exceeds(middle, level)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Whether t is above all roots of pₖ, by Sturm's rule, and pₖ(t) is above the level. */
  private boolean exceeds(double t, double level) {
    double pivot = 1;
    double value = 1;
    for (int j = 0; j < steps; j++) {
      pivot = t - alpha[j] - (j == 0 ? 0 : beta[j - 1] * beta[j - 1] / pivot);
      if (pivot <= 0) {
        return false;
      }
      value *= pivot / beta[j];
    }
    return value >= level;
  }
}
