package dev.resolvent.location.plan;

import dev.resolvent.runtime.Internal;

/**
 * Where a facility stands.
 *
 * @param site its index among the existing sites and candidates, or −1 if it was placed freely
 * @param at its coordinates in the {@link Travel}'s space; none if distances come from a matrix
 */
@Internal
public record Place(int site, double[] at) {
  static Place free(double[] at) {
    return new Place(-1, at);
  }
}
