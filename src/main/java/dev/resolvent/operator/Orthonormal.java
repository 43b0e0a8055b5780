package dev.resolvent.operator;

import dev.resolvent.operator.support.Shapes;

/** A change of orthonormal basis that keeps the shape. */
interface Orthonormal extends LinearOperator {
  @Override
  int[] outputShape();

  @Override
  default int inputSize() {
    return Shapes.size(outputShape());
  }

  @Override
  default int outputSize() {
    return inputSize();
  }

  @Override
  default double normBound() {
    return 1;
  }

  @Override
  default boolean isOrthonormal() {
    return true;
  }
}
