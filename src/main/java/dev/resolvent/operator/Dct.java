package dev.resolvent.operator;

import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Probing;
import dev.resolvent.operator.support.Shapes;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.dct.DoubleDCT_1D;

/** The orthonormal discrete cosine transform of type II, along every axis. */
final class Dct implements Orthonormal {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "dct",
          "The orthonormal discrete cosine transform (type II) along every axis.",
          List.of(),
          "{\"type\": \"dct\"}",
          (input, shape) -> new Dct(shape));

  private record Axis(int index, DoubleDCT_1D transform, double[] line) {}

  private final int[] shape;
  private final Lazy<List<Axis>> axes = new Lazy<>(this::plan);

  private Dct(int[] shape) {
    this.shape = shape;
  }

  private List<Axis> plan() {
    return IntStream.range(0, shape.length)
        .filter(axis -> shape[axis] > 1)
        .mapToObj(axis -> new Axis(axis, new DoubleDCT_1D(shape[axis]), new double[shape[axis]]))
        .toList();
  }

  @Override
  public int[] outputShape() {
    return shape;
  }

  @Override
  public void apply(double[] x, double[] out) {
    transform(x, true, out);
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    transform(y, false, out);
  }

  private void transform(double[] in, boolean forward, double[] out) {
    Vectors.copy(in, out);
    for (Axis axis : axes.get()) {
      int stride = Shapes.stride(shape, axis.index());
      double[] line = axis.line();
      Shapes.forEachLine(
          shape,
          shape,
          axis.index(),
          start -> {
            for (int i = 0; i < line.length; i++) {
              line[i] = out[start + i * stride];
            }
            if (forward) {
              axis.transform().forward(line, true);
            } else {
              axis.transform().inverse(line, true);
            }
            for (int i = 0; i < line.length; i++) {
              out[start + i * stride] = line[i];
            }
          });
    }
  }

  @Override
  public long entryCount() {
    return Probing.entryCount(this);
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    Probing.forEachEntry(this, visitor);
  }
}
