package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;

/** The set Σ |vᵢ| ≤ radius. Its support function is radius × the largest magnitude. */
record L1Ball(double radius) implements ConvexSet, Semismooth, Conic {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "l1-ball",
          "sum of abs(v) <= radius",
          "\"radius\": 1.5",
          (input, size) -> new L1Ball(input.get("radius").nonNegative()),
          required("radius", Schema.NUMBER, "At least 0."));

  @Override
  public void project(double[] v) {
    Threshold.keepLargest(radius, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    Threshold.removeLargest(step * radius, v);
  }

  @Override
  public double conjugate(double[] y) {
    return radius * Vectors.maxAbs(y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    Threshold.derivative(true, radius, v, d, c, u[0]);
    Threshold.complement(d, c);
  }

  /** ±vᵢ ≤ tᵢ and Σ tᵢ ≤ radius. */
  @Override
  public void describe(int length, Form form) {
    int[] t = new int[length];
    for (int i = 0; i < length; i++) {
      t[i] = form.newVariable(0);
      form.entry(i, 1).variable(t[i], -1).atMost(0);
      form.entry(i, -1).variable(t[i], -1).atMost(0);
    }
    for (int size : t) {
      form.variable(size, 1);
    }
    form.atMost(radius);
  }
}
