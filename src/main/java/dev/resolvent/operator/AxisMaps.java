package dev.resolvent.operator;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.linalg.Triplets;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sums, repeats and differences along an axis: each is a band matrix applied to every line. */
final class AxisMaps {
  static final Variant<int[], LinearOperator> AXIS_SUM =
      new Variant<>(
          "axis-sum",
          "The sums along one axis, which leaves the shape. Axis 0 of a matrix gives column sums.",
          List.of(Along.AXIS),
          "{\"type\": \"axis-sum\", \"axis\": 1}",
          (input, shape) -> sum(shape, Along.axis(input, shape.length)));

  static final Variant<int[], LinearOperator> BROADCAST =
      new Variant<>(
          "broadcast",
          "The input repeated along a new axis. On axis 0, a vector becomes each row of a matrix.",
          List.of(required("size", Schema.INTEGER, "The length of the new axis."), Along.AXIS),
          "{\"type\": \"broadcast\", \"size\": 3}",
          (input, shape) -> {
            int size = input.get("size").integer(1, Integer.MAX_VALUE);
            Shapes.requireFits(input, (long) size * Shapes.size(shape));
            return broadcast(shape, Along.axis(input, shape.length + 1), size);
          });

  static final Variant<int[], LinearOperator> DIFFERENCE =
      new Variant<>(
          "difference",
          "x[i + 1] - x[i] along one axis, taken order times. The axis gets that much shorter.",
          List.of(optional("order", Schema.INTEGER, "Default 1."), Along.AXIS),
          "{\"type\": \"difference\", \"order\": 2}",
          AxisMaps::difference);

  /** Up to here, the binomial coefficients are exact. */
  private static final int HIGHEST_ORDER = 50;

  private AxisMaps() {}

  private static LinearOperator sum(int[] shape, int axis) {
    int length = shape[axis];
    int[] rest =
        IntStream.range(0, shape.length).filter(a -> a != axis).map(a -> shape[a]).toArray();
    LinearOperator ones =
        matrix(
            1, length, length, into -> IntStream.range(0, length).forEach(j -> into.add(0, j, 1)));
    return new Along(
        ones,
        Shapes.size(rest),
        Shapes.stride(shape, axis),
        rest.length == 0 ? new int[] {1} : rest);
  }

  static LinearOperator broadcast(int[] shape, int axis, int size) {
    int[] output = new int[shape.length + 1];
    Arrays.setAll(output, a -> a == axis ? size : shape[a < axis ? a : a - 1]);
    LinearOperator ones =
        matrix(size, 1, size, into -> IntStream.range(0, size).forEach(i -> into.add(i, 0, 1)));
    return new Along(ones, Shapes.size(shape), Shapes.stride(output, axis), output);
  }

  /** Row i has (−1)^(order − k) C(order, k) in column i + k. */
  private static LinearOperator difference(Input input, int[] shape) {
    int axis = Along.axis(input, shape.length);
    int order = input.get("order").or(1).integer(1, HIGHEST_ORDER);
    int rows = shape[axis] - order;
    if (rows < 1) {
      throw input.get("order").or(1).mustBe("less than the axis's length, which is " + shape[axis]);
    }
    Shapes.requireFits(input, (order + 1L) * rows);
    Consumer<Triplets> band =
        into -> {
          long weight = order % 2 == 0 ? 1 : -1;
          for (int k = 0; k <= order; k++) {
            for (int i = 0; i < rows; i++) {
              into.add(i, i + k, (double) weight);
            }
            weight = -weight * (order - k) / (k + 1);
          }
        };
    return Along.of(matrix(rows, shape[axis], (order + 1) * rows, band), shape, axis);
  }

  /** Its entries are made at first use. */
  private static LinearOperator matrix(int rows, int columns, int count, Consumer<Triplets> maker) {
    Lazy<SparseRows> matrix =
        new Lazy<>(
            () -> {
              Triplets entries = new Triplets();
              maker.accept(entries);
              return SparseRows.of(entries, rows, columns);
            });
    return new Sparse(rows, columns, count, visitor -> matrix.get().forEach(visitor), matrix::get);
  }
}
