package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Unread;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Entries;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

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
  private final Entries entries;
  private final Lazy<SparseRows> rows;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  Sparse(int rowCount, int columnCount, Triplets entries) {
    this(
        rowCount,
        columnCount,
        entries.count(),
        entries,
        () -> SparseRows.of(entries, rowCount, columnCount));
  }

  /** The rows are compressed only for a product; a solver that lists the entries has its own. */
  Sparse(
      int rowCount, int columnCount, int entryCount, Entries entries, Supplier<SparseRows> rows) {
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.entryCount = entryCount;
    this.entries = entries;
    this.rows = new Lazy<>(rows);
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
    rows.get().apply(x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, out);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    SparseRows matrix = rows.get();
    for (int i = 0; i < rowCount; i++) {
      matrix.addRow(i, scale * y[i], sum);
    }
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  private double findNorm() {
    SparseRows matrix = rows.get();
    if (matrix.entries() < columnCount / 2) {
      // Empty columns do not change the norm, and a small term must not pay for all of x.
      int[] used =
          IntStream.range(0, matrix.entries()).map(matrix::column).sorted().distinct().toArray();
      Triplets narrow = new Triplets();
      matrix.forEach((i, j, value) -> narrow.add(i, Arrays.binarySearch(used, j), value));
      return used.length == 0 ? 0 : new Sparse(rowCount, used.length, narrow).normBound();
    }
    double[] rowSums = new double[rowCount];
    double[] columnSums = new double[columnCount];
    matrix.forEach(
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
    entries.forEach(visitor::visit);
  }
}
