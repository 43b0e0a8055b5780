package dev.resolvent.function.support;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;

/** A work array that is made once, when its length is first known. */
@Internal
public final class Scratch {
  private double[] array = {};

  public double[] ofLength(int length) {
    if (array.length != length) {
      array = new double[length];
    }
    return array;
  }

  public double[] copyOf(double[] v) {
    Vectors.copy(v, ofLength(v.length));
    return array;
  }
}
