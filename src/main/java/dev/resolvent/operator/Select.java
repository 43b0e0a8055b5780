package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;

/** (K x)ᵢ = x[indicesᵢ]. An index may repeat. */
record Select(int inputSize, int[] indices) implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "select",
          "(K x)[i] = x[indices[i]].",
          List.of(required("indices", Schema.INTEGERS, "Flat positions, from 0. They may repeat.")),
          "{\"type\": \"select\", \"indices\": [0, 5, 10, 15]}",
          (input, shape) -> read(input.get("indices"), Shapes.size(shape)));

  private static Select read(Input indices, int size) {
    if (indices.size() == 0) {
      throw indices.invalid("is empty. Give at least one index.");
    }
    return new Select(size, indices.integers(0, size - 1));
  }

  @Override
  public int outputSize() {
    return indices.length;
  }

  @Override
  public void apply(double[] x, double[] out) {
    for (int i = 0; i < indices.length; i++) {
      out[i] = x[indices[i]];
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, out);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    for (int i = 0; i < indices.length; i++) {
      sum[indices[i]] += scale * y[i];
    }
  }

  /** K* K is diagonal, and counts how often each index is taken. */
  @Override
  public double normBound() {
    int[] sorted = indices.clone();
    Arrays.sort(sorted);
    int most = 1;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - most]) {
        most++;
      }
    }
    return Math.sqrt(most);
  }

  @Override
  public boolean isOrthonormal() {
    return indices.length == inputSize && normBound() == 1;
  }

  @Override
  public long entryCount() {
    return indices.length;
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    for (int i = 0; i < indices.length; i++) {
      visitor.visit(i, indices[i], 1);
    }
  }
}
