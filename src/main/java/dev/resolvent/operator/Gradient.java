package dev.resolvent.operator;

import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The paper's L: a plane of forward differences for each axis, zero at the far edge. */
@Internal
public record Gradient(int[] shape) implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "gradient",
          "One plane of forward differences for each axis, first axis first, zero at the far edge.",
          List.of(),
          "{\"type\": \"gradient\"}",
          (input, shape) -> {
            Shapes.requireFits(input, (long) shape.length * Shapes.size(shape));
            return new Gradient(shape);
          });

  @Override
  public int inputSize() {
    return Shapes.size(shape);
  }

  @Override
  public int outputSize() {
    return shape.length * inputSize();
  }

  @Override
  public int[] outputShape() {
    return IntStream.concat(IntStream.of(shape.length), Arrays.stream(shape)).toArray();
  }

  @Override
  public void apply(double[] x, double[] out) {
    int block = x.length;
    for (int axis = 0; axis < shape.length; axis++) {
      int stride = block / shape[axis];
      int plane = axis * x.length;
      for (int start = 0; start < x.length; start += block) {
        int edge = start + block - stride;
        for (int i = start; i < edge; i++) {
          out[plane + i] = x[i + stride] - x[i];
        }
        Arrays.fill(out, plane + edge, plane + edge + stride, 0);
      }
      block = stride;
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    int block = out.length;
    for (int axis = 0; axis < shape.length; axis++) {
      int stride = block / shape[axis];
      int plane = axis * out.length;
      for (int start = 0; start < out.length; start += block) {
        int edge = start + block - stride;
        for (int i = start; i < edge; i++) {
          out[i] -= y[plane + i];
        }
        for (int i = start; i < edge; i++) {
          out[i + stride] += y[plane + i];
        }
      }
      block = stride;
    }
  }

  /** Along an axis of n points, the top eigenvalue of L* L is 4 sin²(π (n − 1) / 2n). */
  @Override
  public double normBound() {
    double sum = 0;
    for (int length : shape) {
      double sine = Math.min(1, Math.sin(Math.PI * (length - 1) / (2.0 * length)) * (1 + 1e-15));
      sum += 4 * sine * sine;
    }
    return Math.sqrt(sum);
  }

  @Override
  public long entryCount() {
    return 2L * outputSize();
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    int size = inputSize();
    for (int axis = 0; axis < shape.length; axis++) {
      int stride = Shapes.stride(shape, axis);
      for (int i = 0; i < size; i++) {
        if (i / stride % shape[axis] < shape[axis] - 1) {
          visitor.visit(axis * size + i, i, -1);
          visitor.visit(axis * size + i, i + stride, 1);
        }
      }
    }
  }
}
