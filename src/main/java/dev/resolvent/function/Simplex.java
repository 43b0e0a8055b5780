package dev.resolvent.function;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.runtime.Internal;

/** The set v ≥ 0, Σ v = total. Its support function is total × the largest entry. */
@Internal
public record Simplex(double total) implements ConvexSet, Semismooth, Conic {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "simplex",
          "v >= 0 and sum of v = total",
          "\"total\": 1",
          (input, size) -> new Simplex(input.get("total").or(1).nonNegative()),
          optional("total", Schema.NUMBER, "At least 0. Default 1."));

  @Override
  public void project(double[] v) {
    Threshold.keepTop(total, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    Threshold.removeTop(step * total, v);
  }

  @Override
  public double conjugate(double[] y) {
    return total * Threshold.max(y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    Threshold.derivative(false, total, v, d, c, u[0]);
    Threshold.complement(d, c);
  }

  @Override
  public void describe(int length, Form form) {
    for (int i = 0; i < length; i++) {
      form.entry(i, -1).atMost(0);
    }
    for (int i = 0; i < length; i++) {
      form.entry(i, 1);
    }
    form.between(total, total);
  }
}
