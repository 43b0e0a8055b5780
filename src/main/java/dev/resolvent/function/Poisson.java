package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;

/** h(v) = Σ vᵢ − cᵢ + cᵢ log(cᵢ / vᵢ) on v ≥ 0. Its conjugate is −c log(1 − y) on y ≤ 1. */
record Poisson(PerEntry counts) implements Separable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "poisson",
          "sum of v - counts + counts * log(counts / v), for v >= 0",
          "\"counts\": [3, 0, 1, 7]",
          (input, size) -> new Poisson(PerEntry.read(input.get("counts").allNonNegative(), size)),
          required("counts", PerEntry.SCHEMA, "What was observed in each entry; at least 0."));

  @Override
  public double valueAt(int i, double v) {
    double count = counts.at(i);
    if (v < 0 || count == 0) {
      return v + Scalars.indicator(v >= 0);
    }
    double excess = v - count;
    boolean near = Math.abs(excess) < count / 2;
    return excess - count * (near ? Math.log1p(excess / count) : Math.log(v) - Math.log(count));
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Scalars.largerRoot(v - step, step * counts.at(i));
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return Scalars.largerRootSlope(v - step, step * counts.at(i));
  }

  @Override
  public double conjugateAt(int i, double y) {
    if (counts.at(i) == 0) {
      return Scalars.indicator(y, Double.NEGATIVE_INFINITY, 1);
    }
    return y < 1 ? -counts.at(i) * Math.log1p(-y) : Double.POSITIVE_INFINITY;
  }

  /** 1 − y is a root of a quadratic; near y = 0, the product of y's two roots avoids 1 − 1. */
  @Override
  public double conjugateProxAt(int i, double step, double v) {
    double pull = step * counts.at(i);
    double room = Scalars.largerRoot(1 - v, pull);
    return Math.abs(1 - room) < 0.5 ? (v - pull) / (v + room) : 1 - room;
  }

  @Override
  public double domainLower(int i) {
    return 0;
  }

  @Override
  public double conjugateUpper(int i) {
    return 1;
  }

  @Override
  public boolean accepts(int length) {
    return counts.accepts(length);
  }
}
