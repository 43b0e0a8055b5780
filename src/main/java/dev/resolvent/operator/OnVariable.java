package dev.resolvent.operator;

import dev.resolvent.operator.support.Lazy;
import java.util.Arrays;
import java.util.List;

/**
 * An operator on the entries of x from a start on, which are one variable.
 *
 * @param piece as long as the variable, and shared by all operators on it
 */
record OnVariable(LinearOperator inner, int start, int inputSize, Lazy<double[]> piece)
    implements Compound {
  @Override
  public List<LinearOperator> parts() {
    return List.of(inner);
  }

  @Override
  public int outputSize() {
    return inner.outputSize();
  }

  @Override
  public int[] outputShape() {
    return inner.outputShape();
  }

  @Override
  public void apply(double[] x, double[] out) {
    double[] variable = piece.get();
    System.arraycopy(x, start, variable, 0, variable.length);
    inner.apply(variable, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, out);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    double[] variable = piece.get();
    inner.adjoint(y, variable);
    for (int i = 0; i < variable.length; i++) {
      sum[start + i] += scale * variable[i];
    }
  }

  @Override
  public double normBound() {
    return inner.normBound();
  }

  @Override
  public int sliceStart() {
    return inner.isIdentity() ? start : -1;
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    inner.forEachEntry((row, column, value) -> visitor.visit(row, start + column, value));
  }
}
