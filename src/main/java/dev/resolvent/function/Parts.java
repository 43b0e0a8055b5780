package dev.resolvent.function;

import dev.resolvent.kernel.Internal;

/**
 * A function seen as weight × base(v − center), for a solver that recognises the base. The weight
 * is uniform unless the base is {@link Separable}. A centred {@link Box} is a box with moved
 * bounds, and a coupled function of weight 0 is a {@link Linear} one with no slope.
 */
@Internal
public record Parts(ConvexFunction base, PerEntry weight, PerEntry center) {
  public static Parts of(ConvexFunction function) {
    if (function instanceof Centered centered) {
      Parts inner = of(centered.base);
      return new Parts(
          inner.base, inner.weight, inner.center.combine(centered.center, Double::sum));
    }
    if (function instanceof Weighted weighted) {
      return of(weighted.base()).times(PerEntry.of(weighted.weight()));
    }
    if (function instanceof WeightedSum weighted) {
      return of(weighted.base()).times(weighted.weights());
    }
    return new Parts(function, PerEntry.ONE, PerEntry.ZERO);
  }

  private Parts times(PerEntry factor) {
    return new Parts(base, weight.combine(factor, (a, b) -> a * b), center);
  }
}
