package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.Scratch;
import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;

/** h(v) = log Σ exp vᵢ. Its conjugate is Σ yᵢ log yᵢ on the unit simplex. */
final class LogSumExp implements Differentiable, Semismooth {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "log-sum-exp", "log of the sum of exp(v)", "", (input, size) -> new LogSumExp());

  private final Scratch moves = new Scratch();

  @Override
  public double value(double[] v) {
    double top = Threshold.max(v);
    return top + Math.log(sumOfExp(v, top));
  }

  @Override
  public void prox(double step, double[] v) {
    double[] gradient = moves.ofLength(v.length);
    gradientAtProx(step, v, gradient);
    Vectors.addScaled(-step, gradient, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    Vectors.combine(1 / step, v, 0, v, scratch);
    gradientAtProx(1 / step, scratch, v);
  }

  /**
   * The prox moves each entry down by wᵢ with wᵢ + log wᵢ = vᵢ − max v + μ, where μ makes them add
   * up to the step. That sum is convex and rising in μ, so Newton's method converges. It starts
   * where short moves would put μ, and stays below where the top entry alone moves the whole step.
   */
  private static void gradientAtProx(double step, double[] v, double[] gradient) {
    double top = Threshold.max(v);
    double mu = Math.log(step / sumOfExp(v, top));
    double change = Double.POSITIVE_INFINITY;
    for (int k = 0; k < 100 && Math.abs(change) > 1e-8 + 1e-14 * Math.abs(mu); k++) {
      double sum = 0;
      double slope = 0;
      for (int i = 0; i < v.length; i++) {
        gradient[i] = Scalars.omega(v[i] - top + mu);
        sum += gradient[i];
        slope += gradient[i] / (1 + gradient[i]);
      }
      change = Math.min((step - sum) / slope, step + Math.log(step) - mu);
      mu += change;
    }
    // The last change is so small that its first-order effect is exact.
    for (int i = 0; i < v.length; i++) {
      gradient[i] *= Math.max(0, 1 + change / (1 + gradient[i]));
    }
    Vectors.scale(1 / Vectors.sumAbs(gradient), gradient);
  }

  private static double sumOfExp(double[] v, double top) {
    double sum = 0;
    for (double entry : v) {
      sum += Math.exp(entry - top);
    }
    return sum;
  }

  @Override
  public double conjugate(double[] y) {
    return SumLargest.areShares(y, 1)
        ? Arrays.stream(y).map(entry -> Scalars.xLogX(Math.max(0, entry))).sum()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    Threshold.keepTop(1, y);
  }

  @Override
  public double recession(double[] d) {
    return Threshold.max(d);
  }

  /** J is the inverse of Id + step (diag(y) − y y′) at the gradient y, by Sherman and Morrison. */
  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    gradientAtProx(step, v, d);
    Arrays.setAll(d, i -> step * d[i] / (1 + step * d[i]));
    Vectors.copy(d, u[0]);
    c[0] = -1 / Vectors.sumAbs(d);
  }

  /** The gradient y is the softmax of v, and the Hessian is diag(y) − y y′. */
  @Override
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    double top = Threshold.max(v);
    Arrays.setAll(gradient, i -> Math.exp(v[i] - top));
    Vectors.scale(1 / Vectors.sumAbs(gradient), gradient);
    Vectors.copy(gradient, d);
    Vectors.copy(gradient, u);
  }

  @Override
  public int coupledRun(int length) {
    return length;
  }
}
