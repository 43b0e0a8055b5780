package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;

/** h(v) = Σ vᵢ² / 2 within δ, and δ (|vᵢ| − δ / 2) beyond. Its conjugate is y² / 2 on [−δ, δ]. */
record Huber(double delta) implements Loss, Differentiable, PiecewiseQuadratic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "huber",
          "sum of v^2 / 2 within delta, else delta * (abs(v) - delta / 2)",
          "\"delta\": 0.5",
          (input, size) -> new Huber(input.get("delta").positive()),
          required("delta", Schema.NUMBER, "Where the square turns into a line; above 0."));

  @Override
  public double valueAt(int i, double v) {
    return Math.abs(v) <= delta ? v * v / 2 : delta * (Math.abs(v) - delta / 2);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Math.abs(v) <= delta * (1 + step) ? v / (1 + step) : v - Math.copySign(step * delta, v);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return Math.abs(v) <= delta * (1 + step) ? 1 / (1 + step) : 1;
  }

  @Override
  public double conjugateInside(double y) {
    return y * y / 2;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Scalars.clamp(v / (1 + step), -delta, delta);
  }

  @Override
  public double conjugateLower(int i) {
    return -delta;
  }

  @Override
  public double conjugateUpper(int i) {
    return delta;
  }

  @Override
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    for (int i = 0; i < v.length; i++) {
      gradient[i] = Scalars.clamp(v[i], -delta, delta);
      d[i] = Math.abs(v[i]) <= delta ? 1 : 0;
    }
  }

  @Override
  public double softness() {
    return 1;
  }
}
