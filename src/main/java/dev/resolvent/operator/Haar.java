package dev.resolvent.operator;

import dev.resolvent.input.Input;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The Haar wavelet transform, which turns each pair into (a + b) / √2 and (a − b) / √2. */
final class Haar extends Pyramid {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "haar",
          "The orthonormal Haar wavelet transform along every axis, coarsest coefficients first.",
          List.of(LEVELS),
          "{\"type\": \"haar\", \"levels\": 2}",
          Haar::new);

  private static final double HALF_ROOT = Math.sqrt(0.5);

  private Haar(Input input, int[] shape) {
    super(input, shape);
  }

  @Override
  void filter(
      boolean forward, double[] old, int pairs, int sums, double[] v, int start, int stride) {
    for (int i = 0; i < pairs; i++) {
      double a = old[forward ? 2 * i : i];
      double b = old[forward ? 2 * i + 1 : sums + i];
      v[start + (forward ? i : 2 * i) * stride] = (a + b) * HALF_ROOT;
      v[start + (forward ? sums + i : 2 * i + 1) * stride] = (a - b) * HALF_ROOT;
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
