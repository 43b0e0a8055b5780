package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.function.support.Scratch;
import dev.resolvent.function.support.Threshold;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import java.util.Arrays;

/** The sum of the k largest entries. Its conjugate is the indicator of 0 ≤ y ≤ 1, Σ y = k. */
final class SumLargest implements SupportFunction, Semismooth, Conic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "sum-largest",
          "the sum of the count largest entries of v",
          "\"count\": 2",
          (input, size) -> new SumLargest(input.get("count").integer(1, size)),
          required("count", Schema.INTEGER, "From 1 to the number of entries."));

  private final int count;
  private final Scratch scratch = new Scratch();

  private SumLargest(int count) {
    this.count = count;
  }

  /** Whether the entries lie in [0, 1] and add up to the total, up to rounding. */
  static boolean areShares(double[] y, int total) {
    double outside = Arrays.stream(y).map(v -> Math.abs(v - Scalars.clamp(v, 0, 1))).sum();
    return outside + Math.abs(Arrays.stream(y).sum() - total) <= Scalars.ROUNDING * total;
  }

  private double[] sorted(double[] v) {
    double[] sorted = scratch.copyOf(v);
    Arrays.sort(sorted);
    return sorted;
  }

  @Override
  public double value(double[] v) {
    return Arrays.stream(sorted(v), v.length - count, v.length).sum();
  }

  @Override
  public void prox(double step, double[] v) {
    double[] sorted = sorted(v);
    double level = sorted[v.length - count] - depth(sorted, step);
    for (int i = 0; i < v.length; i++) {
      v[i] = Scalars.clamp(level, v[i] - step, v[i]);
    }
  }

  @Override
  public boolean holdsDual(double[] y) {
    return areShares(y, count);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    double[] sorted = sorted(y);
    double kth = sorted[y.length - count];
    double depth = depth(sorted, 1);
    for (int i = 0; i < y.length; i++) {
      y[i] = Scalars.clamp(y[i] - kth + depth, 0, 1);
    }
  }

  /**
   * How far below the k-th largest entry the level is at which Σ clamp(v − level, 0, cap) = k cap.
   * The level sinks past one corner at a time; the entries from low to high are the partial ones.
   */
  private double depth(double[] sorted, double cap) {
    int place = sorted.length - count;
    double kth = sorted[place];
    int low = place;
    int high = place;
    double sum = 0;
    while (high < sorted.length && sorted[high] - kth <= cap) {
      sum += sorted[high++] - kth;
    }
    while (true) {
      double depth = ((high - place) * cap - sum) / (high - low);
      double enters = low > 0 ? kth - sorted[low - 1] : Double.POSITIVE_INFINITY;
      double fills = high - 1 > place ? cap - (sorted[high - 1] - kth) : Double.POSITIVE_INFINITY;
      if (!(depth > Math.min(enters, fills))) {
        return depth;
      }
      sum += enters < fills ? sorted[--low] - kth : kth - sorted[--high];
    }
  }

  @Override
  public boolean accepts(int length) {
    return length >= count;
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    double[] sorted = sorted(v);
    double kth = sorted[v.length - count];
    double depth = depth(sorted, step);
    for (int i = 0; i < v.length; i++) {
      double move = v[i] - kth + depth;
      u[0][i] = move > 0 && move < step ? 1 : 0;
    }
    Threshold.sharing(u[0], d, c);
  }

  /** The least k t + Σ max(0, vᵢ − t). */
  @Override
  public void describe(int length, Form form) {
    int t = form.newVariable(count);
    for (int i = 0; i < length; i++) {
      form.entry(i, 1).variable(t, -1).positivePart();
    }
  }
}
