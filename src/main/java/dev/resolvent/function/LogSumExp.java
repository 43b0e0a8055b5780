package dev.resolvent.function;

import dev.resolvent.input.Variant;
import dev.resolvent.kernel.Vectors;
import java.util.Arrays;

/** h(v) = log Σ exp vᵢ. Its conjugate is Σ yᵢ log yᵢ on the unit simplex. */
final class LogSumExp implements ConvexFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      Entries.function(
          "log-sum-exp", "log of the sum of exp(v)", "", (input, size) -> new LogSumExp());

  private final Scratch moves = new Scratch();

  private LogSumExp() {}

  @Override
  public double value(double[] v) {
    double top = Cut.max(v);
    return top + Math.log(Arrays.stream(v).map(entry -> Math.exp(entry - top)).sum());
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
   * up to the step. That sum is convex and rising in μ, so Newton's method descends to μ from the
   * value at which the top entry alone moves the whole step.
   */
  private static void gradientAtProx(double step, double[] v, double[] gradient) {
    double top = Cut.max(v);
    double mu = step + Math.log(step);
    double sum = step;
    for (int k = 0; k < 100; k++) {
      double slope = 0;
      sum = 0;
      for (int i = 0; i < v.length; i++) {
        gradient[i] = Scalars.omega(v[i] - top + mu);
        sum += gradient[i];
        slope += gradient[i] / (1 + gradient[i]);
      }
      double next = mu - (sum - step) / slope;
      if (!(next < mu) || sum - step < 1e-15 * step) {
        break;
      }
      mu = next;
    }
    Vectors.scale(1 / sum, gradient);
  }

  @Override
  public double conjugate(double[] y) {
    return SumLargest.areShares(y, 1)
        ? Arrays.stream(y).map(entry -> Scalars.xLogX(Math.max(0, entry))).sum()
        : Double.POSITIVE_INFINITY;
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    Cut.keepTop(1, y);
  }

  @Override
  public double recession(double[] d) {
    return Cut.max(d);
  }
}
