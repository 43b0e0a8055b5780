package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An orthonormal wavelet transform (Mallat, 1989). A level splits each line along each axis into a
 * smooth half and then a half of details; the next level works on the smooth corner. The last
 * sample of an odd line joins the smooth half unchanged, so every size is allowed.
 */
abstract class Pyramid implements Orthonormal {
  static final Field LEVELS =
      optional("levels", Schema.INTEGER, "How often to halve. By default, down to one.");

  final int[] shape;

  /** The corner that each level transforms. */
  final List<int[]> corners = new ArrayList<>();

  private final Lazy<double[]> line;

  Pyramid(Input input, int[] shape) {
    this.shape = shape;
    int levels = input.get("levels").or(31).integer(1, 31);
    int[] corner = shape;
    while (corners.size() < levels && Shapes.size(corner) > 1) {
      corners.add(corner);
      corner = Arrays.stream(corner).map(length -> length - length / 2).toArray();
    }
    line = Lazy.array(Arrays.stream(shape).max().orElseThrow());
  }

  /**
   * Splits a line's pairs, or joins them again, from its old values into v[start + i stride]. The
   * details start at this index of the line.
   */
  abstract void filter(
      boolean forward, double[] old, int pairs, int details, double[] v, int start, int stride);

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
      Shapes.forEachLine(shape, corner, axis, start -> split(v, start, stride, length, forward));
    }
  }

  private void split(double[] v, int start, int stride, int length, boolean forward) {
    double[] old = line.get();
    for (int i = 0; i < length; i++) {
      old[i] = v[start + i * stride];
    }
    int pairs = length / 2;
    filter(forward, old, pairs, length - pairs, v, start, stride);
    if (length % 2 == 1) {
      v[start + (forward ? pairs : length - 1) * stride] = old[forward ? length - 1 : pairs];
    }
  }
}
