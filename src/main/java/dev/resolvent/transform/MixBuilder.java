package dev.resolvent.transform;

import dev.resolvent.transform.StripLoops.Mix;

/** Fills a {@link Mix}, whose rows begin as zeros. */
final class MixBuilder {
  private final int[] sources;
  private final double[] weights;

  MixBuilder(int rows) {
    sources = new int[2 * rows];
    weights = new double[4 * rows];
  }

  /** Sets the row's entry 0 or 1: it takes this sample times size × exp(i angle). */
  void put(int row, int entry, int sample, double size, double angle) {
    sources[2 * row + entry] = sample;
    weights[4 * row + 2 * entry] = size * Math.cos(angle);
    weights[4 * row + 2 * entry + 1] = size * Math.sin(angle);
  }

  Mix build(Precision precision) {
    return new Mix(sources, precision.round(weights));
  }
}
