package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.runtime.Internal;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** h(v) = Σ g(row of v). Every part of h is that of g, row by row. */
@Internal
public class EachRow implements ConvexFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "each-row",
          "the sum of a function over the rows of v; for a set, every row is in it",
          "\"width\": 2, \"function\": {\"type\": \"l2\"}",
          EachRow::read,
          required("width", Schema.INTEGER, "The entries in a row."),
          required("function", new Schema.Ref(() -> Functions.CATALOG), "Acts on one row."));

  private final ConvexFunction function;
  private final double[] row;
  private final double[] rowScratch;

  EachRow(ConvexFunction function, int width) {
    this.function = function;
    row = new double[width];
    rowScratch = new double[width];
  }

  /** The row's weight and centre move outside, where solvers look for them. */
  private static ConvexFunction read(Input input, int size) {
    int width = input.get("width").integer(1, size);
    if (size % width != 0) {
      throw input
          .get("width")
          .mustBe(
              "a number that divides the %d entries of %s"
                  .formatted(size, CatalogueEntries.ARGUMENT));
    }
    ConvexFunction given = Functions.CATALOG.read(input.get("function"), width);
    Unwrapped parts = Unwrapped.of(given);
    if (parts.base() instanceof Box box) {
      return new Box(tiled(box.lower(), width, size), tiled(box.upper(), width, size));
    }
    if (!parts.weight().isUniform() || parts.weight().is(0)) {
      return new EachRow(given, width);
    }
    ConvexFunction rows = RowTraits.of(parts.base(), width);
    return Centered.of(
        parts.weight().is(1) ? rows : new Weighted(rows, parts.weight().at(0)),
        tiled(parts.center(), width, size));
  }

  private static PerEntry tiled(PerEntry row, int width, int size) {
    return row.isUniform()
        ? PerEntry.of(row.at(0))
        : PerEntry.of(IntStream.range(0, size).mapToDouble(i -> row.at(i % width)).toArray());
  }

  public ConvexFunction function() {
    return function;
  }

  public int width() {
    return row.length;
  }

  /** Sums a number over the rows, and writes each row back if it may have changed. */
  private double sum(double[] v, boolean changes, ToDoubleFunction<double[]> ofRow) {
    double sum = 0;
    for (int start = 0; start < v.length; start += row.length) {
      System.arraycopy(v, start, row, 0, row.length);
      sum += ofRow.applyAsDouble(row);
      if (changes) {
        System.arraycopy(row, 0, v, start, row.length);
      }
    }
    return sum;
  }

  private void change(double[] v, Consumer<double[]> ofRow) {
    sum(
        v,
        true,
        each -> {
          ofRow.accept(each);
          return 0;
        });
  }

  @Override
  public double value(double[] v) {
    return sum(v, false, function::value);
  }

  @Override
  public void prox(double step, double[] v) {
    change(v, each -> function.prox(step, each));
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    change(v, each -> function.inverseResolvent(step, each, rowScratch));
  }

  @Override
  public double conjugate(double[] y) {
    return sum(y, false, function::conjugate);
  }

  @Override
  public void projectOnDomain(double[] v) {
    change(v, function::projectOnDomain);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    change(y, function::projectOnConjugateDomain);
  }

  @Override
  public double recession(double[] d) {
    return sum(d, true, function::recession);
  }

  @Override
  public double domainSupport(double[] y) {
    return sum(y, true, function::domainSupport);
  }

  @Override
  public boolean isHomogeneous() {
    return function.isHomogeneous();
  }

  @Override
  public boolean accepts(int length) {
    return length % row.length == 0;
  }
}
