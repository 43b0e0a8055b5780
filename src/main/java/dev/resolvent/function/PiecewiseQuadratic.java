package dev.resolvent.function;

import dev.resolvent.runtime.Internal;

/**
 * A sum over entries of functions that are zero on an interval, and bend away from it as a parabola
 * until their slope reaches an end of the conjugate's domain. So on that domain,
 *
 * <p>hᵢ*(y) = max(flatFrom y, flatTo y) + softness y² / 2.
 *
 * <p>An interior-point method takes these as they are. This belongs to a {@link Unwrapped#base
 * base}: the caller applies weight and centre.
 */
@Internal
public interface PiecewiseQuadratic extends Separable {
  default double flatFrom(int i) {
    return 0;
  }

  default double flatTo(int i) {
    return 0;
  }

  /** One over the parabola's curvature; zero for a corner or a wall. */
  default double softness() {
    return 0;
  }
}
