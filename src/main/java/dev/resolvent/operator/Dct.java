package dev.resolvent.operator;

import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Probing;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.transform.LineFft;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The orthonormal discrete cosine transform of type II, along every axis. By Makhoul (1980), it is
 * the real part of a Fourier transform of the reordered samples, with coefficient k turned by −π k
 * / 2n.
 */
final class Dct implements Orthonormal {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "dct",
          "The orthonormal discrete cosine transform (type II) along every axis.",
          List.of(),
          "{\"type\": \"dct\"}",
          (input, shape) -> new Dct(shape));

  /** The turns include the factors that make the transform orthonormal. */
  private record Axis(int stride, LineFft fft, double[] cosines, double[] sines) {}

  private final int[] shape;
  private final Lazy<List<Axis>> axes = new Lazy<>(this::plan);
  private final Lazy<double[]> planes;

  private Dct(int[] shape) {
    this.shape = shape;
    planes = Lazy.array(2 * Shapes.size(shape));
  }

  private List<Axis> plan() {
    return IntStream.range(0, shape.length)
        .filter(axis -> shape[axis] > 1)
        .mapToObj(axis -> plan(shape[axis], Shapes.stride(shape, axis)))
        .toList();
  }

  private Axis plan(int n, int stride) {
    double[] cosines = new double[n];
    double[] sines = new double[n];
    for (int k = 0; k < n; k++) {
      double factor = Math.sqrt((k == 0 ? 1.0 : 2.0) / n);
      cosines[k] = factor * Math.cos(Math.PI * k / (2.0 * n));
      sines[k] = factor * Math.sin(Math.PI * k / (2.0 * n));
    }
    return new Axis(stride, new LineFft(n, stride, inputSize() / n), cosines, sines);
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
    double[] z = planes.get();
    int size = out.length;
    for (Axis axis : axes.get()) {
      if (forward) {
        forEachSample(axis, (i, k, moved) -> z[moved] = out[i]);
        Arrays.fill(z, size, 2 * size, 0);
        axis.fft.run(z, 0, size);
        forEachSample(
            axis, (i, k, moved) -> out[i] = axis.cosines[k] * z[i] + axis.sines[k] * z[size + i]);
      } else {
        forEachSample(
            axis,
            (i, k, moved) -> {
              z[i] = axis.cosines[k] * out[i];
              z[size + i] = -axis.sines[k] * out[i];
            });
        axis.fft.run(z, 0, size);
        forEachSample(axis, (i, k, moved) -> out[i] = z[moved]);
      }
    }
  }

  /**
   * Entry i is sample k of its line; with even samples first and odd ones reversed, it is moved.
   */
  private interface Sample {
    void visit(int i, int k, int moved);
  }

  private void forEachSample(Axis axis, Sample sample) {
    int n = axis.cosines.length;
    for (int i = 0, size = inputSize(); i < size; ) {
      for (int k = 0; k < n; k++) {
        int shift = ((k % 2 == 0 ? k / 2 : n - 1 - k / 2) - k) * axis.stride;
        for (int end = i + axis.stride; i < end; i++) {
          sample.visit(i, k, i + shift);
        }
      }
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
