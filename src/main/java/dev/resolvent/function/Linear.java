package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;
import dev.resolvent.runtime.Internal;

/** h(v) = ⟨coefficients, v⟩. Its conjugate is the indicator of that one point. */
@Internal
public record Linear(PerEntry coefficients) implements Separable {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "linear",
          "the dot product of coefficients and v",
          "\"coefficients\": [1, -2, 0, 0.5]",
          (input, size) -> new Linear(PerEntry.read(input.get("coefficients"), size)),
          required("coefficients", PerEntry.SCHEMA, "The cost of each entry."));

  @Override
  public double value(double[] v) {
    return coefficients.dot(v);
  }

  @Override
  public void prox(double step, double[] v) {
    coefficients.addTo(-step, v);
  }

  @Override
  public double valueAt(int i, double v) {
    return coefficients.at(i) * v;
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return v - step * coefficients.at(i);
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return 1;
  }

  @Override
  public double conjugateAt(int i, double y) {
    return Scalars.indicator(y, coefficients.at(i), coefficients.at(i));
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return coefficients.at(i);
  }

  @Override
  public double conjugateLower(int i) {
    return coefficients.at(i);
  }

  @Override
  public double conjugateUpper(int i) {
    return coefficients.at(i);
  }

  @Override
  public boolean accepts(int length) {
    return coefficients.accepts(length);
  }

  @Override
  public boolean isHomogeneous() {
    return true;
  }
}
