package dev.resolvent.transform;

import dev.resolvent.transform.StripLoops.Mix;

/** Fills a {@link Mix}, whose rows begin as zeros. */
final class MixBuilder {
  private final Mix mix;

  MixBuilder(int rows) {
    mix = new Mix(new int[2 * rows], new double[4 * rows]);
  }

  /** Sets the row's entry 0 or 1: it takes the cell at this offset times size × exp(i angle). */
  void put(int row, int entry, int offset, double size, double angle) {
    mix.sources()[2 * row + entry] = offset;
    mix.weights()[4 * row + 2 * entry] = size * Math.cos(angle);
    mix.weights()[4 * row + 2 * entry + 1] = size * Math.sin(angle);
  }

  Mix build() {
    return mix;
  }
}
