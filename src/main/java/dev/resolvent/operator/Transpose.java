package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Swaps the last two axes, whose lengths are given. A vector stays as it is. */
record Transpose(int rows, int columns, int[] outputShape) implements Orthonormal {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "transpose",
          "Swaps the last two axes.",
          List.of(),
          "{\"type\": \"transpose\"}",
          (input, shape) -> {
            int last = shape.length - 1;
            if (last == 0) {
              return new Identity(shape);
            }
            int[] swapped = shape.clone();
            swapped[last] = shape[last - 1];
            swapped[last - 1] = shape[last];
            return new Transpose(shape[last - 1], shape[last], swapped);
          });

  static final Variant<int[], LinearOperator> RESHAPE =
      new Variant<>(
          "reshape",
          "The same entries in another shape, for the next operator of a chain.",
          List.of(required("shape", Schema.INTEGERS, "Sizes whose product is the input's size.")),
          "{\"type\": \"reshape\", \"shape\": [2, 8]}",
          (input, shape) -> {
            int size = Shapes.size(shape);
            int[] sizes = input.get("shape").integers(1, size);
            double product = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
            if (sizes.length < 1 || sizes.length > 4 || product != size) {
              throw input.get("shape").mustBe("one to four sizes whose product is " + size);
            }
            return new Identity(sizes);
          });

  /** Where entry i goes. */
  private int target(int i) {
    int within = i % (rows * columns);
    return i - within + within % columns * rows + within / columns;
  }

  @Override
  public void apply(double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[target(i)] = x[i];
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.setAll(out, i -> y[target(i)]);
  }

  @Override
  public long entryCount() {
    return inputSize();
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    IntStream.range(0, inputSize()).forEach(i -> visitor.visit(target(i), i, 1));
  }
}
