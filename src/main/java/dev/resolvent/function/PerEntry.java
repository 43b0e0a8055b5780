package dev.resolvent.function;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A parameter with a number for each entry. One number for all of them takes no room. */
@Internal
public final class PerEntry {
  static final PerEntry ZERO = of(0);
  static final PerEntry ONE = of(1);

  /** A number, or an array with one for each entry. */
  static final Schema SCHEMA = new Schema.NumberOr(Schema.NUMBERS);

  private final double[] values;

  /** All ones for an array, and zero to send every index to the single value. */
  private final int mask;

  private final boolean uniform;

  private PerEntry(double[] values, int mask) {
    this.values = values;
    this.mask = mask;
    uniform = Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  static PerEntry of(double value) {
    return new PerEntry(new double[] {value}, 0);
  }

  static PerEntry of(double[] values) {
    return new PerEntry(values, -1);
  }

  static PerEntry read(Input input, int length) {
    return input.isArray()
        ? of(input.numbers(length, CatalogueEntries.ARGUMENT))
        : of(input.number());
  }

  public double at(int i) {
    return values[i & mask];
  }

  /** Whether every entry has the value {@code at(0)}. */
  public boolean isUniform() {
    return uniform;
  }

  /** Whether every entry has this value. */
  public boolean is(double value) {
    return uniform && values[0] == value;
  }

  public double[] toArray(int length) {
    return IntStream.range(0, length).mapToDouble(this::at).toArray();
  }

  boolean accepts(int length) {
    return mask == 0 || values.length == length;
  }

  double maxAbs() {
    return Vectors.maxAbs(values);
  }

  /** A parameter with as many numbers as this one. */
  PerEntry tabulate(IntToDoubleFunction rule) {
    return new PerEntry(IntStream.range(0, values.length).mapToDouble(rule).toArray(), mask);
  }

  PerEntry combine(PerEntry other, DoubleBinaryOperator rule) {
    double[] combined = new double[Math.max(values.length, other.values.length)];
    Arrays.setAll(combined, i -> rule.applyAsDouble(at(i), other.at(i)));
    return new PerEntry(combined, mask | other.mask);
  }

  /** v = v + factor × this. */
  void addTo(double factor, double[] v) {
    if (mask != 0) {
      Vectors.addScaled(factor, values, v);
      return;
    }
    double shift = factor * values[0];
    for (int i = 0; i < v.length; i++) {
      v[i] += shift;
    }
  }

  double dot(double[] v) {
    return mask != 0 ? Vectors.dot(values, v) : values[0] * Arrays.stream(v).sum();
  }
}
