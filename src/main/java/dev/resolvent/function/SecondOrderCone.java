package dev.resolvent.function;

import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The set ‖(v₁, v₂, …)‖ ≤ v₀. Its polar is its negative. */
record SecondOrderCone() implements Cone, Semismooth, Conic {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "second-order-cone",
          "the Euclidean norm of v[1:] <= v[0]",
          "",
          (input, size) -> new SecondOrderCone());

  @Override
  public void project(double[] v) {
    project(1, v);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    project(-1, y);
  }

  private static void project(int sign, double[] v) {
    double height = sign * v[0];
    v[0] = 0;
    double radius = Vectors.norm(v);
    if (radius > height) {
      height = Math.max(0, (height + radius) / 2);
      Vectors.scale(height == 0 ? 0 : height / radius, v);
    }
    v[0] = sign * height;
  }

  @Override
  public int[][] supports(int length) {
    int[] all = IntStream.range(0, length).toArray();
    return new int[][] {all, all};
  }

  /** Between the cones, J is 1 along the nearest ray of the cone and 0 along the polar's. */
  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    double[] along = u[0];
    double[] normal = u[1];
    Vectors.copy(v, along);
    along[0] = 0;
    double radius = L2.direction(along, along);
    Vectors.copy(along, normal);
    along[0] = 1;
    normal[0] = -1;
    boolean between = radius > Math.abs(v[0]);
    Arrays.fill(d, between ? (radius - v[0]) / (2 * radius) : v[0] > 0 ? 0 : 1);
    c[0] = between ? -d[0] / 2 : 0;
    c[1] = between ? (radius + v[0]) / (4 * radius) : 0;
  }

  @Override
  public void describe(int length, Form form) {
    form.entry(0, 1).boundsNorm(0, IntStream.range(1, length).toArray());
  }
}
