package dev.resolvent.linalg;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Loops} on the Vector API. Lanes are added up from an array, because the order in which
 * {@code reduceLanes} adds them changes when the JIT compiles it, and runs must repeat exactly.
 */
final class VectorLoops extends Loops {
  private static final VectorSpecies<Double> WIDE = DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = WIDE.length();

  @Override
  public double dot(double[] a, int aAt, double[] b, int bAt, int n) {
    if (n < 4 * STEP) {
      return super.dot(a, aAt, b, bAt, n);
    }
    var even = zero(WIDE);
    var odd = zero(WIDE);
    int i = 0;
    for (int end = n & -2 * STEP; i < end; i += 2 * STEP) {
      even = even.add(fromArray(WIDE, a, aAt + i).mul(fromArray(WIDE, b, bAt + i)));
      odd = odd.add(fromArray(WIDE, a, aAt + i + STEP).mul(fromArray(WIDE, b, bAt + i + STEP)));
    }
    double[] lanes = new double[STEP];
    even.add(odd).intoArray(lanes, 0);
    return total(lanes, 0) + super.dot(a, aAt + i, b, bAt + i, n - i);
  }

  private static double total(double[] lanes, int vector) {
    double sum = 0;
    for (int lane = 0; lane < STEP; lane++) {
      sum += lanes[vector * STEP + lane];
    }
    return sum;
  }

  @Override
  public void addScaled(double factor, double[] x, int xAt, double[] y, int yAt, int n) {
    int i = 0;
    for (int end = n & -STEP; i < end; i += STEP) {
      fromArray(WIDE, x, xAt + i)
          .mul(factor)
          .add(fromArray(WIDE, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    super.addScaled(factor, x, xAt + i, y, yAt + i, n - i);
  }

  @Override
  public void addFour(double[] factors, double[][] rows, int first, double[] y, int from, int to) {
    double[] r0 = rows[first];
    double[] r1 = rows[first + 1];
    double[] r2 = rows[first + 2];
    double[] r3 = rows[first + 3];
    var f0 = DoubleVector.broadcast(WIDE, factors[first]);
    var f1 = DoubleVector.broadcast(WIDE, factors[first + 1]);
    var f2 = DoubleVector.broadcast(WIDE, factors[first + 2]);
    var f3 = DoubleVector.broadcast(WIDE, factors[first + 3]);
    int i = from;
    for (int end = from + ((to - from) & -STEP); i < end; i += STEP) {
      fromArray(WIDE, y, i)
          .add(fromArray(WIDE, r0, i).mul(f0))
          .add(fromArray(WIDE, r1, i).mul(f1))
          .add(fromArray(WIDE, r2, i).mul(f2))
          .add(fromArray(WIDE, r3, i).mul(f3))
          .intoArray(y, i);
    }
    for (; i < to; i++) {
      y[i] =
          y[i]
              + r0[i] * factors[first]
              + r1[i] * factors[first + 1]
              + r2[i] * factors[first + 2]
              + r3[i] * factors[first + 3];
    }
  }

  @Override
  public void dots(double[][] a, int i, double[][] b, int j, int n, double[] out) {
    double[] r0 = a[i];
    double[] r1 = a[i + 1];
    double[] r2 = a[i + 2];
    double[] r3 = a[i + 3];
    double[] first = b[j];
    double[] second = b[j + 1];
    var s00 = zero(WIDE);
    var s01 = zero(WIDE);
    var s10 = zero(WIDE);
    var s11 = zero(WIDE);
    var s20 = zero(WIDE);
    var s21 = zero(WIDE);
    var s30 = zero(WIDE);
    var s31 = zero(WIDE);
    int k = 0;
    for (int end = n & -STEP; k < end; k += STEP) {
      var b0 = fromArray(WIDE, first, k);
      var b1 = fromArray(WIDE, second, k);
      var a0 = fromArray(WIDE, r0, k);
      s00 = s00.add(a0.mul(b0));
      s01 = s01.add(a0.mul(b1));
      var a1 = fromArray(WIDE, r1, k);
      s10 = s10.add(a1.mul(b0));
      s11 = s11.add(a1.mul(b1));
      var a2 = fromArray(WIDE, r2, k);
      s20 = s20.add(a2.mul(b0));
      s21 = s21.add(a2.mul(b1));
      var a3 = fromArray(WIDE, r3, k);
      s30 = s30.add(a3.mul(b0));
      s31 = s31.add(a3.mul(b1));
    }
    double[] lanes = new double[8 * STEP];
    s00.intoArray(lanes, 0);
    s01.intoArray(lanes, STEP);
    s10.intoArray(lanes, 2 * STEP);
    s11.intoArray(lanes, 3 * STEP);
    s20.intoArray(lanes, 4 * STEP);
    s21.intoArray(lanes, 5 * STEP);
    s30.intoArray(lanes, 6 * STEP);
    s31.intoArray(lanes, 7 * STEP);
    for (int p = 0; p < 8; p++) {
      out[p] = total(lanes, p) + super.dot(a[i + p / 2], k, b[j + p % 2], k, n - k);
    }
  }

  /**
   * The last four vectors may overlap the ones before, which only writes the same results again.
   */
  @Override
  void stencil(
      double[] values, int[] columns, int from, int to, double[] x, double[] out, int at, int n) {
    if (n < 4 * STEP) {
      super.stencil(values, columns, from, to, x, out, at, n);
      return;
    }
    for (int start = 0; start < n; start += 4 * STEP) {
      int i = Math.min(start, n - 4 * STEP);
      var s0 = zero(WIDE);
      var s1 = zero(WIDE);
      var s2 = zero(WIDE);
      var s3 = zero(WIDE);
      for (int p = from; p < to; p++) {
        var value = DoubleVector.broadcast(WIDE, values[p]);
        int first = columns[p] + i;
        s0 = s0.add(fromArray(WIDE, x, first).mul(value));
        s1 = s1.add(fromArray(WIDE, x, first + STEP).mul(value));
        s2 = s2.add(fromArray(WIDE, x, first + 2 * STEP).mul(value));
        s3 = s3.add(fromArray(WIDE, x, first + 3 * STEP).mul(value));
      }
      s0.intoArray(out, at + i);
      s1.intoArray(out, at + i + STEP);
      s2.intoArray(out, at + i + 2 * STEP);
      s3.intoArray(out, at + i + 3 * STEP);
    }
  }

  @Override
  public void projectOnBalls(Planes planes, double[] v, int from, int to) {
    int whole = (to - from) & -STEP;
    double[] factors = new double[whole];
    for (int c = 0, at = planes.first() + from; c < planes.count(); c++, at += planes.length()) {
      for (int g = 0; g < whole; g += STEP) {
        var entry = fromArray(WIDE, v, at + g);
        entry.mul(entry).add(fromArray(WIDE, factors, g)).intoArray(factors, g);
      }
    }
    var radius = DoubleVector.broadcast(WIDE, planes.radius());
    for (int g = 0; g < whole; g += STEP) {
      var norm = fromArray(WIDE, factors, g).sqrt();
      radius.div(norm.blend(radius, norm.lt(radius))).intoArray(factors, g);
    }
    for (int c = 0, at = planes.first() + from; c < planes.count(); c++, at += planes.length()) {
      for (int g = 0; g < whole; g += STEP) {
        fromArray(WIDE, v, at + g).mul(fromArray(WIDE, factors, g)).intoArray(v, at + g);
      }
    }
    super.projectOnBalls(planes, v, from + whole, to);
  }
}
