package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/** The set ‖v‖ ≤ radius. Its support function is radius ‖y‖. */
@Internal
public record L2Ball(double radius) implements ConvexSet, Semismooth, Conic {
  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "l2-ball",
          "the Euclidean norm of v <= radius",
          "\"radius\": 1.5",
          (input, size) -> new L2Ball(input.get("radius").nonNegative()),
          required("radius", Schema.NUMBER, "At least 0."));

  @Override
  public void project(double[] v) {
    L2.projectOnBall(radius, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    L2.shrink(step * radius, v);
  }

  @Override
  public double conjugate(double[] y) {
    return radius * Vectors.norm(y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    double norm = L2.direction(v, u[0]);
    Arrays.fill(d, norm > radius ? (norm - radius) / norm : radius == 0 ? 1 : 0);
    c[0] = norm > radius ? radius / norm : 0;
  }

  @Override
  public void describe(int length, Form form) {
    form.boundsNorm(radius, supports(length)[0]);
  }
}
