package dev.resolvent.operator;

import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Shapes;
import java.util.List;

/** K x = x. */
record Identity(int[] outputShape) implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "identity",
          "K x = x. A term with no operator has this one.",
          List.of(),
          "{\"type\": \"identity\"}",
          (input, shape) -> new Identity(shape));

  @Override
  public int inputSize() {
    return Shapes.size(outputShape);
  }

  @Override
  public int outputSize() {
    return inputSize();
  }

  @Override
  public void apply(double[] x, double[] out) {
    Vectors.copy(x, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.copy(y, out);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    Vectors.addScaled(scale, y, sum);
  }

  @Override
  public double normBound() {
    return 1;
  }

  @Override
  public boolean isIdentity() {
    return true;
  }

  @Override
  public long entryCount() {
    return inputSize();
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    for (int i = 0, size = inputSize(); i < size; i++) {
      visitor.visit(i, i, 1);
    }
  }
}
