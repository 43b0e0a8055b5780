package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scratch;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import java.util.Arrays;

/**
 * h(v) = Σ over rows of log Σ exp(row) − row[label]: the rows' log-sum-exp, less ⟨e, v⟩ for the e
 * that is 1 at each label. That moves the prox's argument by step e, and the conjugate's by e.
 */
final class Multinomial extends RowTraits.SmoothRows {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "multinomial",
          "sum over the rows of v of log(sum(exp(row))) - row[label]",
          "\"labels\": [1, 0]",
          (input, size) -> read(input.get("labels"), size),
          required(
              "labels",
              Schema.INTEGERS,
              "Each row's class, from 0. A row has one score for each."));

  private final int[] labels;
  private final Scratch moved = new Scratch();

  private Multinomial(int[] labels, int classes) {
    super(new LogSumExp(), classes);
    this.labels = labels;
  }

  private static Multinomial read(Input labels, int size) {
    if (labels.size() == 0 || size % labels.size() != 0) {
      throw labels.invalid(
          "has %d entries, which does not divide the %d of %s. Give one for each row."
              .formatted(labels.size(), size, CatalogueEntries.ARGUMENT));
    }
    int classes = size / labels.size();
    return new Multinomial(labels.integers(0, classes - 1), classes);
  }

  /** Adds amount × e to v, and returns it. */
  private double[] shift(double amount, double[] v) {
    for (int i = 0; i < labels.length; i++) {
      v[i * width() + labels[i]] += amount;
    }
    return v;
  }

  /** Each row less its label's entry, so that a small loss is not lost in a difference of sums. */
  private double[] relative(double[] v) {
    double[] relative = moved.ofLength(v.length);
    Arrays.setAll(relative, i -> v[i] - v[i - i % width() + labels[i / width()]]);
    return relative;
  }

  @Override
  public double value(double[] v) {
    return super.value(relative(v));
  }

  @Override
  public double recession(double[] d) {
    return super.recession(relative(d));
  }

  @Override
  public void prox(double step, double[] v) {
    super.prox(step, shift(step, v));
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    super.inverseResolvent(step, shift(1, v), scratch);
    shift(-1, v);
  }

  @Override
  public double conjugate(double[] y) {
    return super.conjugate(shift(1, moved.copyOf(y)));
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    super.projectOnConjugateDomain(shift(1, y));
    shift(-1, y);
  }

  @Override
  public void derivatives(double[] v, double[] gradient, double[] d, double[] u) {
    super.derivatives(v, gradient, d, u);
    shift(-1, gradient);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    super.proxDerivative(step, shift(step, moved.copyOf(v)), d, c, u);
  }

  @Override
  public boolean accepts(int length) {
    return length == labels.length * width();
  }
}
