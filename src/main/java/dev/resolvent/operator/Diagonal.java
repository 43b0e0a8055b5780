package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;

/** (K x)ᵢ = valuesᵢ xᵢ. */
record Diagonal(double[] values, int[] outputShape) implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "diagonal",
          "(K x)[i] = values[i] * x[i]. The shape stays.",
          List.of(required("values", Schema.NUMBERS, "One factor for each entry of the input.")),
          """
          {"type": "diagonal", "values": [1, 2, 3, 4, 2, 3, 4, 5, 3, 4, 5, 6, 4, 5, 6, 7]}\
          """,
          (input, shape) ->
              new Diagonal(
                  input.get("values").numbers(Shapes.size(shape), "the operator's input"), shape));

  @Override
  public int inputSize() {
    return values.length;
  }

  @Override
  public int outputSize() {
    return values.length;
  }

  @Override
  public void apply(double[] x, double[] out) {
    for (int i = 0; i < values.length; i++) {
      out[i] = values[i] * x[i];
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    apply(y, out);
  }

  @Override
  public double normBound() {
    return Vectors.maxAbs(values);
  }

  @Override
  public boolean isOrthonormal() {
    return Arrays.stream(values).allMatch(value -> Math.abs(value) == 1);
  }

  @Override
  public long entryCount() {
    return values.length;
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] != 0) {
        visitor.visit(i, i, values[i]);
      }
    }
  }
}
