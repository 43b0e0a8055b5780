package dev.resolvent.function;

import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/** h(v) = Σ vᵢ², with no half. Its conjugate is Σ yᵢ² / 4. */
@Internal
public record SquaredL2() implements Separable, Differentiable, PiecewiseQuadratic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "squared-l2",
          "sum of v^2, with no half",
          "\"center\": [1, 0, 2, -1]",
          (input, size) -> new SquaredL2());

  @Override
  public double value(double[] v) {
    return Vectors.dot(v, v);
  }

  @Override
  public void prox(double step, double[] v) {
    Vectors.scale(1 / (1 + 2 * step), v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    Vectors.scale(1 / (1 + step / 2), v);
  }

  @Override
  public double conjugate(double[] y) {
    return Vectors.dot(y, y) / 4;
  }

  @Override
  public double valueAt(int i, double v) {
    return v * v;
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return v / (1 + 2 * step);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return 1 / (1 + 2 * step);
  }

  @Override
  public double conjugateAt(int i, double y) {
    return y * y / 4;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return v / (1 + step / 2);
  }

  @Override
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    Vectors.combine(2, v, 0, v, gradient);
    Arrays.fill(d, 2);
  }

  @Override
  public double softness() {
    return 0.5;
  }
}
