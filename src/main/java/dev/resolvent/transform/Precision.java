package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;

/** The type of the numbers in {@link Reals}. Floats take half the memory and half the time. */
@Internal
public enum Precision {
  SINGLE,
  DOUBLE;

  public Reals zeros(int length) {
    return this == SINGLE ? Reals.of(new float[length]) : Reals.of(new double[length]);
  }

  /** A positive number that is as good as zero, and safe to divide by. */
  public double tiny() {
    return this == SINGLE ? Float.MIN_NORMAL : Double.MIN_NORMAL;
  }

  /** These values, rounded; in double precision they are not copied. */
  public Reals round(double[] values) {
    if (this == DOUBLE) {
      return Reals.of(values);
    }
    Reals rounded = zeros(values.length);
    Reals.of(values).copyTo(0, rounded, 0, values.length);
    return rounded;
  }

  /** These scalar loops, or their vector twin: the same name after Float or Double. */
  public <T> T loops(Class<T> type, T scalar) {
    return this == SINGLE
        ? Kernels.choose(type, scalar, "Float", Float.SIZE)
        : Kernels.choose(type, scalar, "Double", Double.SIZE);
  }
}
