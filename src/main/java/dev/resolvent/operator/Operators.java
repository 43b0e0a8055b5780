package dev.resolvent.operator;

import dev.resolvent.input.Input;
import dev.resolvent.input.InvalidInputException;
import dev.resolvent.input.Union;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SparseRows;
import dev.resolvent.operator.support.Shapes;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * The catalogue of linear operators. Arrays are not copied, so leave them unchanged while the
 * operator is in use. Arguments that do not fit are an {@link IllegalArgumentException}.
 */
public final class Operators {
  /** Reads an operator for an input of a given shape, and allocates nothing of that size. */
  @Internal
  public static final Union<int[], LinearOperator> CATALOG =
      new Union<>(
          "Operator",
          Stream.of(
                  Identity.VARIANT,
                  Diagonal.VARIANT,
                  Select.VARIANT,
                  Dense.VARIANT,
                  Sparse.VARIANT,
                  Gradient.VARIANT,
                  AxisMaps.DIFFERENCE,
                  Convolution.VARIANT,
                  Haar.VARIANT,
                  Daubechies.VARIANT,
                  Dct.VARIANT,
                  Fourier.VARIANT,
                  Radon.VARIANT,
                  Along.VARIANT,
                  AxisMaps.AXIS_SUM,
                  AxisMaps.BROADCAST,
                  Transpose.VARIANT,
                  Transpose.RESHAPE,
                  Chain.VARIANT,
                  Stack.VARIANT,
                  Sum.VARIANT)
              .map(Variables::withOf)
              .toList());

  /** The operators that are given entry by entry. */
  @Internal
  public static final Union<int[], LinearOperator> MATRICES =
      new Union<>("Matrix", List.of(Dense.VARIANT, Sparse.VARIANT));

  private Operators() {}

  public static LinearOperator identity(int... shape) {
    return build(Identity.VARIANT, Map.of(), shape);
  }

  public static LinearOperator diagonal(double... values) {
    return build(Diagonal.VARIANT, Map.of("values", values), values.length);
  }

  /** Takes these entries from an x of this size. */
  public static LinearOperator select(int size, int[] indices) {
    return build(Select.VARIANT, Map.of("indices", numbers(indices)), size);
  }

  public static LinearOperator dense(double[][] rows) {
    int width = rows.length == 0 ? 1 : Math.max(1, rows[0].length);
    return build(Dense.VARIANT, Map.of("rows", List.of(rows)), width);
  }

  /** A matrix from triplets; repeats add up. */
  public static LinearOperator sparse(
      int rowCount, int columnCount, int[] row, int[] column, double[] value) {
    return build(
        Sparse.VARIANT,
        Map.of(
            "rowCount", rowCount, "row", numbers(row), "column", numbers(column), "value", value),
        columnCount);
  }

  /** One plane of forward differences for each axis, first axis first, zero at the far edge. */
  public static LinearOperator gradient(int... shape) {
    return build(Gradient.VARIANT, Map.of(), shape);
  }

  /** Convolution over the last two axes. Past its edge x is periodic, or else mirrored. */
  public static LinearOperator convolution(double[][] kernel, boolean periodic, int... shape) {
    String boundary = periodic ? "periodic" : "symmetric";
    return build(
        Convolution.VARIANT, Map.of("kernel", List.of(kernel), "boundary", boundary), shape);
  }

  /** The orthonormal Haar wavelet transform, coarsest coefficients first. */
  public static LinearOperator haar(int levels, int[] shape) {
    return build(Haar.VARIANT, Map.of("levels", levels), shape);
  }

  /** The orthonormal discrete cosine transform of type II. */
  public static LinearOperator dct(int... shape) {
    return build(Dct.VARIANT, Map.of(), shape);
  }

  /** The operators applied first to last. */
  public static LinearOperator chain(LinearOperator... operators) {
    requireInputs(operators, i -> operators[i - 1].outputSize());
    return Chain.of(List.of(operators));
  }

  /** The operators applied to one x, with their outputs joined. */
  public static LinearOperator stack(LinearOperator... operators) {
    requireInputs(operators, i -> operators[0].inputSize());
    return new Stack(List.of(operators));
  }

  private static void requireInputs(LinearOperator[] operators, IntUnaryOperator wanted) {
    if (operators.length == 0) {
      throw new InvalidInputException("operators", "is empty. Give at least one.");
    }
    for (int i = 1; i < operators.length; i++) {
      if (operators[i].inputSize() != wanted.applyAsInt(i)) {
        throw new InvalidInputException(
            "operators[" + i + "]",
            "takes %d entries, but is given %d. Make the sizes agree."
                .formatted(operators[i].inputSize(), wanted.applyAsInt(i)));
      }
    }
  }

  /** Java's arguments pass the same checks as a request's fields. */
  private static LinearOperator build(
      Variant<int[], LinearOperator> variant, Map<String, Object> fields, int... shape) {
    Input sizes = new Input("shape", numbers(shape));
    sizes.items().forEach(size -> size.integer(1, Integer.MAX_VALUE));
    Shapes.requireFits(sizes, (long) Arrays.stream(numbers(shape)).reduce(1, (a, b) -> a * b));
    return variant.reader().apply(Input.of(fields), shape.clone());
  }

  private static double[] numbers(int[] whole) {
    return Arrays.stream(whole).asDoubleStream().toArray();
  }

  @Internal
  public static LinearOperator sparse(SparseRows rows, int columnCount) {
    return new Sparse(rows.rows(), columnCount, rows.entries(), rows, () -> rows);
  }
}
