package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** K = Σ Kᵢ. */
final class Sum implements Compound {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "sum",
          "The outputs of the operators, added. An output of one entry, or with the shape of the"
              + " others' last axes, is repeated to fit.",
          List.of(
              required(
                  "operators",
                  new Schema.ArrayOf(new Schema.Ref(() -> Operators.CATALOG)),
                  "At least one. Each may act on a variable of its own.")),
          "{\"type\": \"sum\", \"operators\": [{\"type\": \"identity\"}, {\"type\": \"transpose\"}]}",
          (input, shape) -> read(input, item -> Operators.CATALOG.read(item, shape)));

  private final List<LinearOperator> parts;
  private final int[] outputShape;
  private final Lazy<double[]> summand;
  private final Lazy<double[]> adjointScratch;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  private Sum(List<LinearOperator> parts, int[] outputShape) {
    this.parts = parts;
    this.outputShape = outputShape;
    summand = Lazy.array(Shapes.size(outputShape));
    adjointScratch = Lazy.array(Footprint.needsScratch(this) ? parts.get(0).inputSize() : 0);
  }

  static Sum read(Input input, Function<Input, LinearOperator> reader) {
    List<Input> items = input.get("operators").items();
    List<LinearOperator> parts = new ArrayList<>(items.stream().map(reader).toList());
    int[] shape =
        Collections.max(
            parts.stream().map(LinearOperator::outputShape).toList(),
            Comparator.comparingInt(Shapes::size).thenComparingInt(axes -> axes.length));
    for (int i = 0; i < parts.size(); i++) {
      parts.set(i, fitted(parts.get(i), shape, items.get(i)));
    }
    return new Sum(parts, shape);
  }

  /** A flat output, such as a matrix's, fits any shape of its size. */
  private static LinearOperator fitted(LinearOperator part, int[] shape, Input item) {
    int[] own = part.outputShape();
    int[] last = Arrays.copyOfRange(shape, Math.max(0, shape.length - own.length), shape.length);
    int size = part.outputSize();
    if (size == Shapes.size(shape) && !Shapes.conflict(own, shape)) {
      return part;
    }
    if (size > 1 && !Arrays.equals(own, last)) {
      throw item.invalid(
          "gives the shape %s, but the sum has %s. Make them agree."
              .formatted(Arrays.toString(own), Arrays.toString(shape)));
    }
    return Chain.of(
        List.of(part, AxisMaps.broadcast(new int[] {size}, 0, Shapes.size(shape) / size)));
  }

  @Override
  public List<LinearOperator> parts() {
    return parts;
  }

  @Override
  public int inputSize() {
    return parts.get(0).inputSize();
  }

  @Override
  public int outputSize() {
    return Shapes.size(outputShape);
  }

  @Override
  public int[] outputShape() {
    return outputShape;
  }

  @Override
  public void apply(double[] x, double[] out) {
    parts.get(0).apply(x, out);
    for (LinearOperator part : parts.subList(1, parts.size())) {
      part.apply(x, summand.get());
      Vectors.addScaled(1, summand.get(), out);
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, adjointScratch.get());
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    parts.forEach(part -> part.addAdjoint(scale, y, sum, scratch));
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  private double findNorm() {
    return NormBound.below(parts.stream().mapToDouble(LinearOperator::normBound).sum(), this);
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    parts.forEach(part -> part.forEachEntry(visitor));
  }
}
