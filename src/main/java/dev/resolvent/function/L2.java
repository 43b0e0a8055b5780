package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/** The Euclidean norm. Its conjugate is the indicator of the unit ball. */
@Internal
public record L2() implements SupportFunction, Semismooth, Norm, Conic {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function("l2", "the Euclidean norm of v", "", (input, size) -> new L2());

  static void shrink(double length, double[] v) {
    double norm = Vectors.norm(v);
    Vectors.scale(norm <= length ? 0 : (norm - length) / norm, v);
  }

  static void projectOnBall(double radius, double[] v) {
    double norm = Vectors.norm(v);
    if (norm > radius) {
      Vectors.scale(radius / norm, v);
    }
  }

  /** Writes v / ‖v‖, or zeros for a v of zeros, and returns the norm. */
  static double direction(double[] v, double[] unit) {
    double norm = Vectors.norm(v);
    Vectors.combine(1 / Math.max(norm, Double.MIN_NORMAL), v, 0, v, unit);
    return norm;
  }

  static boolean inUnitBall(double[] v) {
    return Vectors.norm(v) <= 1 + Scalars.ROUNDING;
  }

  @Override
  public double value(double[] v) {
    return Vectors.norm(v);
  }

  @Override
  public void prox(double step, double[] v) {
    shrink(step, v);
  }

  @Override
  public boolean holdsDual(double[] y) {
    return inUnitBall(y);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    projectOnBall(1, y);
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    double norm = direction(v, u[0]);
    Arrays.fill(d, norm > step ? step / norm : 1);
    c[0] = norm > step ? -step / norm : 0;
  }

  @Override
  public boolean hasClosedFormProx() {
    return true;
  }

  @Override
  public void describe(int length, Form form) {
    form.variable(form.newVariable(1), 1).boundsNorm(0, supports(length)[0]);
  }

  @Override
  public double dualNorm(double[] y) {
    return Vectors.norm(y);
  }
}
