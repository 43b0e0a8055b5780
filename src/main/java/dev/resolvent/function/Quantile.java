package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;

/** h(v) = Σ max(level vᵢ, (level − 1) vᵢ). Its conjugate is the indicator of [level − 1, level]. */
record Quantile(double level) implements Loss, PiecewiseQuadratic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "quantile",
          "sum of max(level * v, (level - 1) * v)",
          "\"level\": 0.9",
          (input, size) -> new Quantile(input.get("level").between(0, 1)),
          required(
              "level",
              Schema.NUMBER,
              "From 0 to 1. With the observations as center it fits the quantile 1 - level: give 0.1 for the 90th percentile."));

  @Override
  public double valueAt(int i, double v) {
    return Math.max(level * v, (level - 1) * v);
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return v - Scalars.clamp(v, step * (level - 1), step * level);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return v > step * level || v < step * (level - 1) ? 1 : 0;
  }

  @Override
  public double conjugateInside(double y) {
    return 0;
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return Scalars.clamp(v, level - 1, level);
  }

  @Override
  public double conjugateLower(int i) {
    return level - 1;
  }

  @Override
  public double conjugateUpper(int i) {
    return level;
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
