package dev.resolvent.operator;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.support.Lazy;
import dev.resolvent.operator.support.NormBound;
import dev.resolvent.operator.support.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Several operators on one x, with their outputs joined. */
final class Stack implements Compound {
  static final Variant<int[], LinearOperator> VARIANT =
      new Variant<>(
          "stack",
          "Each of the operators applied to the same input, with the outputs joined in order.",
          List.of(
              required(
                  "operators",
                  new Schema.ArrayOf(new Schema.Ref(() -> Operators.CATALOG)),
                  "At least one.")),
          """
          {"type": "stack", "operators": [{"type": "identity"}, {"type": "gradient"}]}\
          """,
          (input, shape) -> read(input, item -> Operators.CATALOG.read(item, shape)));

  private final List<LinearOperator> parts;
  private final int outputSize;
  private final Lazy<double[][]> pieces;
  private final Lazy<double[]> adjointScratch;
  private final Lazy<Double> norm = new Lazy<>(this::findNorm);

  Stack(List<LinearOperator> parts) {
    this.parts = parts;
    outputSize = parts.stream().mapToInt(LinearOperator::outputSize).reduce(0, Math::addExact);
    pieces =
        new Lazy<>(
            () -> parts.stream().map(p -> new double[p.outputSize()]).toArray(double[][]::new));
    // A stack of small parts never writes to the scratch, and must not hold an array as long as x.
    adjointScratch = Lazy.array(Footprint.needsScratch(this) ? parts.get(0).inputSize() : 0);
  }

  static Stack read(Input input, Function<Input, LinearOperator> reader) {
    List<LinearOperator> parts = input.get("operators").items().stream().map(reader).toList();
    Shapes.requireFits(input, parts.stream().mapToLong(LinearOperator::outputSize).sum());
    return new Stack(parts);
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
    return outputSize;
  }

  @Override
  public void apply(double[] x, double[] out) {
    int offset = 0;
    for (int i = 0; i < parts.size(); i++) {
      double[] piece = pieces.get()[i];
      parts.get(i).apply(x, piece);
      System.arraycopy(piece, 0, out, offset, piece.length);
      offset += piece.length;
    }
  }

  @Override
  public void adjoint(double[] y, double[] out) {
    Arrays.fill(out, 0);
    addAdjoint(1, y, out, adjointScratch.get());
  }

  @Override
  public void addAdjoint(double scale, double[] y, double[] sum, double[] scratch) {
    int offset = 0;
    for (int i = 0; i < parts.size(); i++) {
      double[] piece = pieces.get()[i];
      System.arraycopy(y, offset, piece, 0, piece.length);
      parts.get(i).addAdjoint(scale, piece, sum, scratch);
      offset += piece.length;
    }
  }

  @Override
  public double normBound() {
    return norm.get();
  }

  /** K* K = Σ Kᵢ* Kᵢ, and an orthonormal part adds exactly 1 to every eigenvalue. */
  private double findNorm() {
    double ceiling = Vectors.norm(parts.stream().mapToDouble(LinearOperator::normBound).toArray());
    boolean exact = parts.stream().filter(part -> !part.isOrthonormal()).count() <= 1;
    return exact ? ceiling : NormBound.below(ceiling, this);
  }

  @Override
  public boolean isOrthonormal() {
    return parts.size() == 1 && parts.get(0).isOrthonormal();
  }

  @Override
  public void forEachEntry(EntryVisitor visitor) {
    int offset = 0;
    for (LinearOperator part : parts) {
      int first = offset;
      part.forEachEntry((row, column, value) -> visitor.visit(first + row, column, value));
      offset += part.outputSize();
    }
  }
}
