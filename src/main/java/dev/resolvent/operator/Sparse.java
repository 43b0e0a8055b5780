package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Unread;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ojalgo.matrix.store.R064CSC;

/** A matrix given by its nonzero entries. */
final class Sparse implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "sparse",
          "A matrix times the flat input, as triplets. Repeats add up.",
          List.of(
              required("rowCount", Schema.INTEGER, "The number of rows."),
              optional("columnCount", Schema.INTEGER, "If given, it is checked."),
              required("row", Schema.INTEGERS, "Each entry's row, from 0."),
              required("column", Schema.INTEGERS, "Each entry's column, from 0."),
              required("value", Schema.NUMBERS, "Each entry's value.")),
          """
          {"type": "sparse", "rowCount": 2,
           "row": [0, 0, 1, 1], "column": [0, 15, 3, 12], "value": [1, -1, 2, 0.5]}\
          """,
          (input, shape) -> read(input, Shapes.size(shape)));

  private final int rowCount;
  private final int columnCount;
  private final int entryCount;
  private final Lazy<R064CSC> transposed;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  Sparse(int rowCount, int columnCount, Triplets entries) {
    this(rowCount, columnCount, entries.count(), () -> entries.transposed(rowCount, columnCount));
  }

  Sparse(int rowCount, int columnCount, int entryCount, Supplier<R064CSC> transposed) {
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.entryCount = entryCount;
    this.transposed = new Lazy<>(transposed);
  }

  private static LinearOperator read(Input input, int width) {
    long rows = input.get("rowCount").wholeNumber(1, Long.MAX_VALUE);
    Shapes.requireFits(input, rows);
    Input columns = input.get("columnCount").or(width);
    if (columns.number() != width) {
      throw columns.mustBe("a column for each entry of the operator's input, which has " + width);
    }
    if (input.get("value").value() instanceof Unread values) {
      return new Outline(width, (int) rows, values.count());
    }
    int[] row = input.get("row").integers(0, (int) rows - 1);
    input.get("column").requireSize(row.length, "row");
    int[] column = input.get("column").integers(0, width - 1);
    double[] value = input.get("value").numbers(row.length, "row");
    return new Sparse((int) rows, width, new Triplets(row, column, value));
  }

  @Override
  public int inputSize() {
    return columnCount;
  }

  @Override
  public int outputSize() {
    return rowCount;
  }

  @Override
  public void apply(double[] x, double[] out) {
    R064CSC.multiply(out, x, transposed.get());
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    R064CSC.multiply(out, transposed.get(), y);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    R064CSC rows = transposed.get();
    for (int i = 0; i < rowCount; i++) {
      rows.axpy(i, scale * y[i], sum);
    }
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  private double findNorm() {
    R064CSC rows = transposed.get();
    if (rows.indices.length < columnCount / 2) {
      // Empty columns do not change the norm, and a small term must not pay for all of x.
      int[] used = Arrays.stream(rows.indices).sorted().distinct().toArray();
      Triplets narrow = new Triplets();
      forEachEntry((i, j, value) -> narrow.add(i, Arrays.binarySearch(used, j), value));
      return used.length == 0 ? 0 : new Sparse(rowCount, used.length, narrow).normBound();
    }
    double[] rowSums = new double[rowCount];
    double[] columnSums = new double[columnCount];
    forEachEntry(
        (i, j, value) -> {
          rowSums[i] += Math.abs(value);
          columnSums[j] += Math.abs(value);
        });
    double schur = Math.sqrt(Vectors.maxAbs(rowSums)) * Math.sqrt(Vectors.maxAbs(columnSums));
    return NormBound.below(schur, this);
  }

  @Override
  public long entryCount() {
    return entryCount;
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    R064CSC rows = transposed.get();
    for (int i = 0; i < rowCount; i++) {
      for (int k = rows.pointers[i]; k < rows.pointers[i + 1]; k++) {
        visitor.visit(i, rows.indices[k], rows.values[k]);
      }
    }
  }
}
