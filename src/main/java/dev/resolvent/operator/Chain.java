package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Operators applied one after another, first to last. */
final class Chain implements Compound {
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
          (input, shape) -> read(input, first -> Operators.CATALOG.read(first, shape)));

  /** The square of K x must stay inside the range of a double. */
  private static final double LARGEST_GAIN = 1e150;

  /** How much fuller than its parts a chain's matrix may be and still be listed. */
  private static final int FILL = 4;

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

  static LinearOperator read(Input input, Function<Input, LinearOperator> first) {
    List<LinearOperator> parts = new ArrayList<>();
    for (Input item : input.get("operators").items()) {
      parts.add(
          parts.isEmpty()
              ? first.apply(item)
              : Operators.CATALOG.read(item, parts.get(parts.size() - 1).outputShape()));
    }
    if (gain(input.value()) > LARGEST_GAIN) {
      throw input.invalid(
          "multiplies entries whose product passes 1e150. Use units that keep it smaller.");
    }
    return of(parts);
  }

  /** How far an operator's entries can magnify, roughly: a chain multiplies its parts' gains. */
  private static double gain(@Nullable Object given) {
    if (given instanceof Map<?, ?> fields) {
      if ("chain".equals(fields.get("type")) && fields.get("operators") instanceof List<?> parts) {
        return parts.stream().mapToDouble(Chain::gain).reduce(1, (a, b) -> a * b);
      }
      return gain(
          Stream.of("operators", "operator", "rows", "value", "values", "kernel", "slices")
              .map(fields::get)
              .toList());
    }
    if (given instanceof List<?> items) {
      return items.stream().mapToDouble(Chain::gain).reduce(1, Math::max);
    }
    return given instanceof double[] numbers ? Math.max(1, Vectors.maxAbs(numbers)) : 1;
  }

  @Override
  public List<LinearOperator> parts() {
    return parts;
  }

  @Override
  public long mostEntries(long ofParts) {
    long full = (long) inputSize() * outputSize();
    return ofParts + Math.min(full, Math.min(FILL * ofParts, 2_000_000));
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
