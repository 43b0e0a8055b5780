package dev.resolvent.function;

import dev.resolvent.runtime.Internal;

/**
 * A function seen as weight × base(v − center), for a solver that recognises the base. The weight
 * is uniform unless the base is {@link Separable}. A centred {@link Box} is a box with moved
 * bounds, and a coupled function of weight 0 is a {@link Linear} one with no slope.
 */
@Internal
public record Unwrapped(ConvexFunction base, PerEntry weight, PerEntry center) {
  public static Unwrapped of(ConvexFunction function) {
    if (function instanceof Centered centered) {
      Unwrapped inner = of(centered.base);
      return new Unwrapped(
          inner.base, inner.weight, inner.center.combine(centered.center, Double::sum));
    }
    if (function instanceof Weighted weighted) {
      return of(weighted.base()).times(PerEntry.of(weighted.weight()));
    }
    if (function instanceof WeightedSum weighted) {
      return of(weighted.base()).times(weighted.weights());
    }
    return new Unwrapped(function, PerEntry.ONE, PerEntry.ZERO);
  }

  private Unwrapped times(PerEntry factor) {
    return new Unwrapped(base, weight.combine(factor, (a, b) -> a * b), center);
  }
}
