package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Shapes;
import java.util.List;

/**
 * An operator applied to each line along one axis. On axis 0 of a matrix W, a matrix X gives X W.
 */
final class Along implements Compound {
  static final Field AXIS =
      optional("axis", Schema.INTEGER, "From 0, the default; or from -1 for the last.");

  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "along",
          "An operator applied to each line along one axis. On axis 0 of W, a matrix X gives X W.",
          List.of(
              required(
                  "operator",
                  new Schema.Ref(() -> Operators.CATALOG),
                  "Takes one line. Its output, flat, takes the line's place."),
              AXIS),
          """
          {"type": "along", "axis": 0,
           "operator": {"type": "dense", "rows": [[1, 2, 0, 0], [0, 1, -1, 3]]}}\
          """,
          Along::read);

  /** Past this, listing the operator once for each line costs a solver more than it gives. */
  private static final long MOST_LISTED = 4_000_000;

  private final LinearOperator line;
  private final int[] outputShape;
  private final int lines;

  /** The distance between neighbours on a line, in the input and in the output. */
  private final int stride;

  private final Lazy<double[]> before;
  private final Lazy<double[]> after;

  Along(LinearOperator line, int lines, int stride, int[] outputShape) {
    this.line = line;
    this.lines = lines;
    this.stride = stride;
    this.outputShape = outputShape;
    before = Lazy.array(line.inputSize());
    after = Lazy.array(line.outputSize());
  }

  static int axis(Input input, int axes) {
    return Math.floorMod(input.get("axis").or(0).integer(-axes, axes - 1), axes);
  }

  private static LinearOperator read(Input input, int[] shape) {
    int axis = axis(input, shape.length);
    LinearOperator line = Operators.CATALOG.read(input.get("operator"), new int[] {shape[axis]});
    Shapes.requireFits(input, (long) (Shapes.size(shape) / shape[axis]) * line.outputSize());
    return of(line, shape, axis);
  }

  static Along of(LinearOperator line, int[] shape, int axis) {
    int[] output = shape.clone();
    output[axis] = line.outputSize();
    return new Along(line, Shapes.size(shape) / shape[axis], Shapes.stride(shape, axis), output);
  }

  @Override
  public List<LinearOperator> parts() {
    return List.of(line);
  }

  @Override
  public int inputSize() {
    return lines * line.inputSize();
  }

  @Override
  public int outputSize() {
    return lines * line.outputSize();
  }

  @Override
  public int[] outputShape() {
    return outputShape;
  }

  @Override
  public void apply(double[] x, double[] out) {
    for (int k = 0; k < lines; k++) {
      gather(x, k, before.get());
      line.apply(before.get(), after.get());
      scatter(after.get(), k, out);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    for (int k = 0; k < lines; k++) {
      gather(y, k, after.get());
      line.adjoint(after.get(), before.get());
      scatter(before.get(), k, out);
    }
  }

  /** Where entry i of line k is, in an array whose lines have this length. */
  private int place(int k, int i, int length) {
    return (k / stride * length + i) * stride + k % stride;
  }

  private void gather(double[] array, int k, double[] values) {
    for (int i = 0, at = place(k, 0, values.length); i < values.length; i++, at += stride) {
      values[i] = array[at];
    }
  }

  private void scatter(double[] values, int k, double[] array) {
    for (int i = 0, at = place(k, 0, values.length); i < values.length; i++, at += stride) {
      array[at] = values[i];
    }
  }

  @Override
  public double normBound() {
    return line.normBound();
  }

  @Override
  public boolean isOrthonormal() {
    return line.isOrthonormal();
  }

  private long mostListed() {
    return lines == 1
        ? Long.MAX_VALUE
        : Math.max(MOST_LISTED, 8L * Math.max(inputSize(), outputSize()));
  }

  @Override
  public long mostEntries(long ofParts) {
    return Math.max(ofParts, Math.min(lines * ofParts, mostListed()));
  }

  @Override
  public long entryCount() {
    long count = lines * line.entryCount();
    return count < 0 || count > mostListed() ? -1 : count;
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    int from = line.inputSize();
    int to = line.outputSize();
    line.forEachEntry(
        (row, column, value) -> {
          for (int k = 0; k < lines; k++) {
            visitor.visit(place(k, row, to), place(k, column, from), value);
          }
        });
  }
}
