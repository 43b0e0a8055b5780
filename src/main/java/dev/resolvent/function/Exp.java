package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;

/** h(v) = Σ exp vᵢ. Its conjugate is Σ yᵢ log yᵢ − yᵢ on y ≥ 0. */
record Exp() implements Separable, Differentiable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum("exp", "sum of exp(v)", "", (input, size) -> new Exp());

  @Override
  public double valueAt(int i, double v) {
    return Math.exp(v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Scalars.proxOfExp(Math.log(step), v);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return 1 / (1 + Scalars.omega(v + Math.log(step)));
  }

  @Override
  public double conjugateAt(int i, double y) {
    return y >= 0 ? Scalars.xLogX(y) - y : Double.POSITIVE_INFINITY;
  }

  /** The y with y + step log y = v. */
  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return step * Scalars.omega(v / step - Math.log(step));
  }

  @Override
  public double conjugateLower(int i) {
    return 0;
  }

  @Override
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    Arrays.setAll(gradient, i -> Math.exp(v[i]));
    Vectors.copy(gradient, d);
  }
}
