package dev.resolvent.transform;

import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * An array of floats or of doubles, so that all but the vector loops is written once for both. The
 * array of the other type is empty.
 */
@Internal
public final class Reals {
  private static final float[] NO_FLOATS = {};
  private static final double[] NO_DOUBLES = {};

  private final boolean single;
  private final float[] floats;
  private final double[] doubles;

  private Reals(boolean single, float[] floats, double[] doubles) {
    this.single = single;
    this.floats = floats;
    this.doubles = doubles;
  }

  public static Reals of(float[] values) {
    return new Reals(true, values, NO_DOUBLES);
  }

  public static Reals of(double[] values) {
    return new Reals(false, NO_FLOATS, values);
  }

  public float[] floats() {
    return floats;
  }

  public double[] doubles() {
    return doubles;
  }

  public int length() {
    return floats.length + doubles.length;
  }

  public double get(int i) {
    return single ? floats[i] : doubles[i];
  }

  public void set(int i, double value) {
    if (single) {
      floats[i] = (float) value;
    } else {
      doubles[i] = value;
    }
  }

  public void add(int i, double value) {
    set(i, get(i) + value);
  }

  public void fill(int from, int to, double value) {
    if (single) {
      Arrays.fill(floats, from, to, (float) value);
    } else {
      Arrays.fill(doubles, from, to, value);
    }
  }

  public void clear() {
    fill(0, length(), 0);
  }

  /** Copies so many values to an array of either type. */
  public void copyTo(int at, Reals to, int toAt, int count) {
    copyTo(at, to, toAt, count, 1);
  }

  /** Copies so many values, times a factor, to an array of either type. */
  public void copyTo(int at, Reals to, int toAt, int count, double factor) {
    if (single == to.single && factor == 1) {
      System.arraycopy(single ? floats : doubles, at, single ? to.floats : to.doubles, toAt, count);
    } else if (single && !to.single) {
      widen(floats, at, to.doubles, toAt, count, factor);
    } else if (!single && to.single) {
      narrow(doubles, at, to.floats, toAt, count, factor);
    } else {
      for (int j = 0; j < count; j++) {
        to.set(toAt + j, factor * get(at + j));
      }
    }
  }

  private static void widen(float[] in, int at, double[] out, int outAt, int count, double factor) {
    for (int j = 0; j < count; j++) {
      out[outAt + j] = factor * in[at + j];
    }
  }

  private static void narrow(
      double[] in, int at, float[] out, int outAt, int count, double factor) {
    for (int j = 0; j < count; j++) {
      out[outAt + j] = (float) (factor * in[at + j]);
    }
  }

  /** The values as doubles: the live array if they are doubles, and else a copy. */
  public double[] toDoubles() {
    if (!single) {
      return doubles;
    }
    double[] copy = new double[floats.length];
    widen(floats, 0, copy, 0, copy.length, 1);
    return copy;
  }
}
