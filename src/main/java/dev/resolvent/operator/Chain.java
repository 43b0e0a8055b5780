package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Operators applied one after another, first to last. */
final class Chain implements LinearOperator {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "chain",
          "The operators applied first to last: each takes the shape that the one before gives.",
          List.of(
              required(
                  "operators",
                  new Schema.ArrayOf(new Schema.Ref(() -> Operators.CATALOG)),
                  "At least one.")),
          """
          {"type": "chain", "operators": [
            {"type": "dct"}, {"type": "select", "indices": [0, 1, 4, 5]}]}\
          """,
          Chain::read);

  private final List<LinearOperator> parts;
  private final Lazy<double[][]> between;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);
  private final Lazy<Optional<LinearOperator>> product;

  private Chain(List<LinearOperator> parts) {
    this.parts = parts;
    between =
        new Lazy<>(
            () ->
                parts.stream()
                    .skip(1)
                    .map(p -> new double[p.inputSize()])
                    .toArray(double[][]::new));
    product = new Lazy<>(() -> MatrixProduct.of(parts, Footprint.of(this).entries()));
  }

  static LinearOperator of(List<LinearOperator> parts) {
    return parts.size() == 1 ? parts.get(0) : new Chain(parts);
  }

  private static LinearOperator read(Input input, int[] shape) {
    List<LinearOperator> parts = new ArrayList<>();
    int[] next = shape;
    for (Input item : input.get("operators").items()) {
      LinearOperator part = Operators.CATALOG.read(item, next);
      parts.add(part);
      next = part.outputShape();
    }
    return of(parts);
  }

  List<LinearOperator> parts() {
    return parts;
  }

  @Override
  public int inputSize() {
    return parts.get(0).inputSize();
  }

  @Override
  public int outputSize() {
    return parts.get(parts.size() - 1).outputSize();
  }

  @Override
  public int[] outputShape() {
    return parts.get(parts.size() - 1).outputShape();
  }

  @Override
  public void apply(double[] x, double[] out) {
    double[][] stages = between.get();
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).apply(i == 0 ? x : stages[i - 1], i == stages.length ? out : stages[i]);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    parts.get(0).adjoint(backToFirst(y), out);
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    parts.get(0).addAdjoint(scale, backToFirst(y), sum, scratch);
  }

  private double[] backToFirst(double[] y) {
    double[][] stages = between.get();
    for (int i = stages.length; i > 0; i--) {
      parts.get(i).adjoint(i == stages.length ? y : stages[i], stages[i - 1]);
    }
    return stages[0];
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  private double findNorm() {
    double ceiling =
        parts.stream().mapToDouble(LinearOperator::normBound).reduce(1, (a, b) -> a * b);
    boolean exact = parts.stream().filter(part -> !part.isOrthonormal()).count() <= 1;
    return exact ? ceiling : NormBound.below(ceiling, this);
  }

  @Override
  public boolean isIdentity() {
    return parts.stream().allMatch(LinearOperator::isIdentity);
  }

  @Override
  public boolean isOrthonormal() {
    return parts.stream().allMatch(LinearOperator::isOrthonormal);
  }

  @Override
  public long entryCount() {
    return product.get().map(LinearOperator::entryCount).orElse(-1L);
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    product.get().orElseThrow(UnsupportedOperationException::new).forEachEntry(visitor);
  }
}
