package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;

/** h(v) = Σ max(0, |vᵢ| − ε). Its conjugate is ε |y| on [−1, 1]. */
record EpsilonInsensitive(double epsilon) implements Loss, PiecewiseQuadratic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "epsilon-insensitive",
          "sum of max(0, abs(v) - epsilon)",
          "\"epsilon\": 0.5",
          (input, size) -> new EpsilonInsensitive(input.get("epsilon").nonNegative()),
          required("epsilon", Schema.NUMBER, "Half the width of the free tube; at least 0."));

  @Override
  public double valueAt(int i, double v) {
    return Math.max(0, Math.abs(v) - epsilon);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Math.abs(v) <= epsilon ? v : Math.copySign(Math.max(epsilon, Math.abs(v) - step), v);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return Math.abs(v) < epsilon || Math.abs(v) > epsilon + step ? 1 : 0;
  }

  @Override
  public double conjugateInside(double y) {
    return epsilon * Math.abs(y);
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Scalars.clamp(Scalars.shrink(v, step * epsilon), -1, 1);
  }

  @Override
  public double conjugateLower(int i) {
    return -1;
  }

  @Override
  public double conjugateUpper(int i) {
    return 1;
  }

  @Override
  public double flatFrom(int i) {
    return -epsilon;
  }

  @Override
  public double flatTo(int i) {
    return epsilon;
  }
}
