package dev.resolvent.function;

import dev.resolvent.kernel.Vectors;

/** A work array that is made once, when its length is first known. */
final class Scratch {
  private double[] array = {};

  double[] ofLength(int length) {
    if (array.length != length) {
      array = new double[length];
    }
    return array;
  }

  double[] copyOf(double[] v) {
    Vectors.copy(v, ofLength(v.length));
    return array;
  }
}
