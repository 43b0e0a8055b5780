package dev.resolvent.function;

import dev.resolvent.input.Variant;
import dev.resolvent.kernel.Vectors;

/** The set ‖(v₁, v₂, …)‖ ≤ v₀. Its polar is its negative. */
record SecondOrderCone() implements Cone {
  static final Variant<Integer, ConvexSet> VARIANT =
      Entries.set(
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
}
