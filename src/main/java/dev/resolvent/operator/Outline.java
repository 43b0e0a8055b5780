package dev.resolvent.operator;

/** The sizes of a matrix that is still in its file, for a memory estimate. It cannot be applied. */
record Outline(int inputSize, int outputSize, long entryCount) implements LinearOperator {
  @Override
  public void apply(double[] x, double[] out) {
    throw new IllegalStateException("This matrix has not been read.");
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    throw new IllegalStateException("This matrix has not been read.");
  }

  @Override
  public double normBound() {
    return Double.POSITIVE_INFINITY;
  }
}
