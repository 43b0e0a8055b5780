package dev.resolvent.function;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.StepCache;
import dev.resolvent.input.Input;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.List;

/** The map v ↦ M v + offset, where M + M′ is positive semidefinite. M need not be symmetric. */
@Internal
public final class Affine implements MonotoneOperator {
  static final Variant<Integer, MonotoneOperator> VARIANT =
      new Variant<>(
          "affine",
          "The map from v to matrix v + offset. A skew matrix is the subdifferential of nothing.",
          List.of(
              required("matrix", Operators.MATRICES, "Square, with M + M' positive semidefinite."),
              optional("offset", PerEntry.SCHEMA, "A number, or one for each entry. Default 0.")),
          """
          {"type": "affine", "offset": [1, 0, -1, 2], "matrix": {"type": "dense",
            "rows": [[0, 1, 0, 0], [-1, 0, 0, 0], [0, 0, 1, 2], [0, 0, -2, 1]]}}\
          """,
          (input, size) -> of(Definiteness.readSquare(input.get("matrix"), size), input));

  private final LinearOperator matrix;
  private final PerEntry offset;
  private final StepCache solvers;

  private Affine(LinearOperator matrix, PerEntry offset) {
    this.matrix = matrix;
    this.offset = offset;
    solvers = new StepCache(new AffineSystem(matrix)::solver);
  }

  static Affine of(LinearOperator matrix, Input input) {
    PerEntry offset = PerEntry.read(input.get("offset").or(0), matrix.inputSize());
    SymmetricMatrix part = Definiteness.symmetricPart(matrix);
    double slack = Definiteness.slack(part.size());
    double[] shift = Arrays.stream(part.diagonal()).map(d -> slack * d).toArray();
    // The symmetric part of a computed skew matrix is rounding of the skew entries' size.
    matrix.forEachEntry(
        (i, j, value) -> {
          shift[i] += 1e-14 * Math.abs(value);
          shift[j] += 1e-14 * Math.abs(value);
        });
    Definiteness.of(part, shift)
        .require(input.get("matrix"), "is not monotone: M + M' is not positive semidefinite.");
    return new Affine(matrix, offset);
  }

  public LinearOperator matrix() {
    return matrix;
  }

  public PerEntry offset() {
    return offset;
  }

  @Override
  public void resolvent(double step, double[] v) {
    offset.addTo(-step, v);
    solvers.solve(step, v);
  }

  @Override
  public boolean accepts(int length) {
    return length == matrix.inputSize();
  }
}
