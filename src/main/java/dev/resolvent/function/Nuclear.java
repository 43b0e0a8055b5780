package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.LeadingSubspace;
import dev.resolvent.linalg.SpectralDecomposition;
import dev.resolvent.linalg.Vectors;

/** The sum of singular values. Its conjugate is the indicator of the spectral norm's unit ball. */
record Nuclear(int rows, int columns) implements SupportFunction, Norm {
  static final Field SHAPE = required("shape", Schema.INTEGERS, "The matrix's rows and columns.");

  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.function(
          "nuclear",
          "the sum of the singular values of v as a matrix",
          "\"shape\": [2, 2]",
          (input, size) -> read(input.get("shape"), size),
          SHAPE);

  static Nuclear read(Input shape, int size) {
    shape.requireSize(2, "a matrix's shape");
    int[] sides = shape.integers(1, Integer.MAX_VALUE);
    if ((long) sides[0] * sides[1] != size) {
      throw shape.invalid(
          "is [%d, %d], but %s has %d entries. Give rows and columns whose product is that."
              .formatted(sides[0], sides[1], CatalogueEntries.ARGUMENT, size));
    }
    return new Nuclear(sides[0], sides[1]);
  }

  @Override
  public double value(double[] v) {
    return Vectors.sumAbs(SpectralDecomposition.singularValues(v, rows));
  }

  @Override
  public void prox(double step, double[] v) {
    SpectralDecomposition.above(step, 0, v, rows).rebuild(sigma -> Math.max(0, sigma - step), v);
  }

  @Override
  public MonotoneOperator proxOfIterates() {
    LeadingSubspace subspace = new LeadingSubspace();
    return (step, v) ->
        subspace.above(step, v, rows).rebuild(sigma -> Math.max(0, sigma - step), v);
  }

  @Override
  public double dualNorm(double[] y) {
    return SpectralDecomposition.largestSingularValue(y, rows);
  }

  @Override
  public boolean holdsDual(double[] y) {
    return dualNorm(y) <= 1 + Scalars.ROUNDING;
  }

  /** Taking off a large excess leaves its rounding behind, so then the rest is projected again. */
  @Override
  public void projectOnConjugateDomain(double[] y) {
    SpectralDecomposition excess = SpectralDecomposition.above(1, 0, y, rows);
    excess.addTo(sigma -> Math.min(0, 1 - sigma), y);
    if (Vectors.maxAbs(excess.values()) > 4) {
      projectOnConjugateDomain(y);
    }
  }

  @Override
  public boolean accepts(int length) {
    return length == rows * columns;
  }
}
