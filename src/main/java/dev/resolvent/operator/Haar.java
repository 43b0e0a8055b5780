package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The orthonormal Haar wavelet transform. A level turns each pair along each axis into (a + b) / √2
 * and (a − b) / √2, sums first; the next level works on the corner of sums. A sample with no
 * partner joins the sums unchanged, so every size is allowed.
 */
final class Haar implements Orthonormal {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "haar",
          "The orthonormal Haar wavelet transform along every axis, coarsest coefficients first.",
          List.of(
              optional("levels", Schema.INTEGER, "How often to halve. By default, down to one.")),
          "{\"type\": \"haar\", \"levels\": 2}",
          (input, shape) -> new Haar(shape, input.get("levels").or(31).integer(1, 31)));

  private static final double HALF_ROOT = Math.sqrt(0.5);

  private final int[] shape;

  /** The corner that each level transforms. */
  private final List<int[]> corners = new ArrayList<>();

  private final Lazy<double[]> line;

  private Haar(int[] shape, int levels) {
    this.shape = shape;
    int[] corner = shape;
    while (corners.size() < levels && Shapes.size(corner) > 1) {
      corners.add(corner);
      corner = Arrays.stream(corner).map(length -> length - length / 2).toArray();
    }
    line = Lazy.array(Arrays.stream(shape).max().orElseThrow());
  }

  @Override
  public int[] outputShape() {
    return shape;
  }

  @Override
  public void apply(double[] x, double[] out) {
    Vectors.copy(x, out);
    for (int[] corner : corners) {
      transform(corner, true, out);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Vectors.copy(y, out);
    for (int level = corners.size() - 1; level >= 0; level--) {
      transform(corners.get(level), false, out);
    }
  }

  private void transform(int[] corner, boolean forward, double[] v) {
    for (int axis = 0; axis < shape.length; axis++) {
      int length = corner[axis];
      int stride = Shapes.stride(shape, axis);
      Shapes.forEachLine(
          shape, corner, axis, start -> butterflies(v, start, stride, length, forward));
    }
  }

  private void butterflies(double[] v, int start, int stride, int length, boolean forward) {
    double[] old = line.get();
    for (int i = 0; i < length; i++) {
      old[i] = v[start + i * stride];
    }
    int pairs = length / 2;
    int sums = length - pairs;
    for (int i = 0; i < pairs; i++) {
      double a = old[forward ? 2 * i : i];
      double b = old[forward ? 2 * i + 1 : sums + i];
      v[start + (forward ? i : 2 * i) * stride] = (a + b) * HALF_ROOT;
      v[start + (forward ? sums + i : 2 * i + 1) * stride] = (a - b) * HALF_ROOT;
    }
    if (sums > pairs) {
      v[start + (forward ? pairs : length - 1) * stride] = old[forward ? length - 1 : pairs];
    }
  }

  /** At each level a sample feeds one coefficient of each of the 2ᵈ − 1 bands of differences. */
  @Override
  public long entryCount() {
    long perSample = 1;
    for (int[] corner : corners) {
      perSample += (1L << Arrays.stream(corner).filter(length -> length > 1).count()) - 1;
    }
    return Shapes.listable(perSample * inputSize(), inputSize());
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    int[] strides = IntStream.range(0, shape.length).map(a -> Shapes.stride(shape, a)).toArray();
    for (int column = 0, size = inputSize(); column < size; column++) {
      follow(new Sample(column, strides, visitor), 0, 0, column, 1, true);
    }
  }

  private record Sample(int column, int[] strides, EntryVisitor visitor) {}

  /** Follows one sample's share through the butterflies, from this level and axis on. */
  private void follow(Sample sample, int level, int axis, int index, double share, boolean sums) {
    if (level == corners.size() || (axis == shape.length && !sums)) {
      sample.visitor().visit(index, sample.column(), share);
    } else if (axis == shape.length) {
      follow(sample, level + 1, 0, index, share, true);
    } else {
      int length = corners.get(level)[axis];
      int stride = sample.strides()[axis];
      int place = index / stride % shape[axis];
      int sum = index + (place / 2 - place) * stride;
      boolean paired = place / 2 < length / 2;
      follow(sample, level, axis + 1, sum, paired ? share * HALF_ROOT : share, sums);
      if (paired) {
        double signed = share * (place % 2 == 0 ? HALF_ROOT : -HALF_ROOT);
        follow(sample, level, axis + 1, sum + (length - length / 2) * stride, signed, false);
      }
    }
  }
}
