package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scratch;
import dev.resolvent.input.Input;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.SymmetricMatrix;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.operator.LinearOperator;
import dev.resolvent.operator.Operators;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * h(v) = v′ Q v / 2 for a positive semidefinite Q. Its conjugate is y′ Q⁺ y / 2 on the range of Q.
 * A diagonal Q is read as a weighted {@link SquaredL2}.
 */
@Internal
public final class Quadratic implements ConvexFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "quadratic",
          "v' Q v / 2",
          """
          "matrix": {"type": "dense",
            "rows": [[2, -1, 0, 0], [-1, 2, -1, 0], [0, -1, 2, -1], [0, 0, -1, 2]]}\
          """,
          (input, size) -> {
            Input matrix = input.get("matrix");
            return of(Definiteness.readSquare(matrix, size), matrix);
          },
          required("matrix", Operators.MATRICES, "Q: square and positive semidefinite."));

  /** All that needs more of Q than its product with a vector. */
  interface Inverses {
    /** Replaces v by (Id + step Q)⁻¹ v. */
    void prox(double step, double[] v);

    double conjugate(double[] y);

    void projectOnRange(double[] y);

    void projectOnKernel(double[] d);
  }

  /** Up to this many coupled entries, eigenvectors take well under a second. */
  private static final int SMALL = 400;

  private final SymmetricMatrix matrix;
  private final Scratch image = new Scratch();
  private @Nullable Inverses inverses;

  private Quadratic(SymmetricMatrix matrix) {
    this.matrix = matrix;
  }

  static ConvexFunction of(LinearOperator given, Input where) {
    SymmetricMatrix matrix = Definiteness.symmetricPart(given);
    double slack = Definiteness.slack(matrix.size());
    Definiteness.of(matrix, Arrays.stream(matrix.diagonal()).map(d -> slack * d).toArray())
        .require(where, "is not positive semidefinite, so the function is not convex.");
    if (matrix.isDiagonal()) {
      double[] weights = Arrays.stream(matrix.diagonal()).map(d -> d / 2).toArray();
      return new WeightedSum(new SquaredL2(), PerEntry.of(weights));
    }
    return new Quadratic(matrix);
  }

  /** Q, made symmetric. */
  public LinearOperator matrix() {
    return Operators.sparse(matrix.compressed(), matrix.size());
  }

  private Inverses inverses() {
    if (inverses == null) {
      double[] diagonal = matrix.diagonal();
      int[] used = IntStream.range(0, diagonal.length).filter(i -> diagonal[i] > 0).toArray();
      inverses =
          used.length <= SMALL ? new SmallQuadratic(matrix, used) : new LargeQuadratic(matrix);
    }
    return inverses;
  }

  @Override
  public double value(double[] v) {
    double[] product = image.ofLength(v.length);
    matrix.multiply(v, product);
    return Math.max(0, Vectors.dot(v, product) / 2);
  }

  @Override
  public void prox(double step, double[] v) {
    inverses().prox(step, v);
  }

  @Override
  public double conjugate(double[] y) {
    return inverses().conjugate(y);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    inverses().projectOnRange(y);
  }

  @Override
  public double recession(double[] d) {
    inverses().projectOnKernel(d);
    return 0;
  }

  @Override
  public boolean accepts(int length) {
    return length == matrix.size();
  }
}
