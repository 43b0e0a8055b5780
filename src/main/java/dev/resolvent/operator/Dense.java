package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Unread;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.DenseRows;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import org.ojalgo.matrix.store.RawStore;

/** A matrix given row by row. */
final class Dense implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "dense",
          "A matrix times the flat input.",
          List.of(required("rows", Schema.MATRIX, "Each has one number for each input entry.")),
          """
          {"type": "dense", "rows": [
            [1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
            [1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4, 0, 0, 0]]}\
          """,
          (input, shape) -> read(input.get("rows"), Shapes.size(shape)));

  private final RawStore matrix;
  private final Lazy<Double> norm = new Lazy<>(() -> NormBound.below(frobeniusNorm(), this));

  private Dense(double[][] rows) {
    matrix = RawStore.wrap(rows);
  }

  private static LinearOperator read(Input rows, int width) {
    if (rows.value() instanceof Unread array && array.size(1) == width && array.count() > 0) {
      return new Outline(width, array.size(0), array.count());
    }
    if (rows.value() instanceof Unread array) {
      throw rows.invalid(
          "has the shape [%d, %d], but the operator's input has %d entries. Give a column for each."
              .formatted(array.size(0), array.size(1), width));
    }
    for (int i = 0; i < rows.size(); i++) {
      Input row = rows.at(i);
      if (row.size() != width) {
        throw row.invalid(
            "has %d %s, but the operator's input has %d. Each row needs one for each variable."
                .formatted(row.size(), row.size() == 1 ? "entry" : "entries", width));
      }
    }
    return new Dense(rows.matrix());
  }

  @Override
  public int inputSize() {
    return matrix.getColDim();
  }

  @Override
  public int outputSize() {
    return matrix.getRowDim();
  }

  @Override
  public void apply(double[] x, double[] out) {
    DenseRows.apply(matrix.data, x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, out);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    DenseRows.addAdjoint(matrix.data, scale, y, sum);
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  private double frobeniusNorm() {
    return Vectors.norm(Arrays.stream(matrix.data).mapToDouble(Vectors::norm).toArray());
  }

  @Override
  public long entryCount() {
    return matrix.count();
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    for (int i = 0; i < matrix.data.length; i++) {
      double[] row = matrix.data[i];
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          visitor.visit(i, j, row[j]);
        }
      }
    }
  }

  @Override
  public double[][] denseRows() {
    return matrix.data;
  }
}
