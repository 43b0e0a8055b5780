package dev.resolvent.function;

import static dev.resolvent.input.Field.optional;
import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Field;
import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/**
 * The set lower ≤ ⟨normal, v⟩ ≤ upper, with a normal of length 1: a one-entry {@link Box} along the
 * normal, and free across it. Its support function is finite only on multiples of the normal.
 */
@Internal
public record Slab(double[] normal, Box along) implements ConvexSet, Semismooth, Conic {
  static final Field NORMAL = required("normal", Schema.NUMBERS, "One for each entry; not all 0.");
  static final Field OFFSET = optional("offset", Schema.NUMBER, "Default 0.");

  static Slab read(Input input, int size, boolean oneSided) {
    double[] given = input.get("normal").numbers(size, CatalogueEntries.ARGUMENT);
    double length = Vectors.norm(given);
    double offset = input.get("offset").or(0).number() / length;
    if (!(Math.abs(offset) < 1e150)) {
      throw input
          .get("normal")
          .invalid("has length %s. Give a longer vector.".formatted(Names.number(length)));
    }
    PerEntry lower = PerEntry.of(oneSided ? Double.NEGATIVE_INFINITY : offset);
    double[] normal = Arrays.stream(given).map(entry -> entry / length).toArray();
    return new Slab(normal, new Box(lower, PerEntry.of(offset)));
  }

  @Override
  public void project(double[] v) {
    confine(along.domainLower(0), along.domainUpper(0), v);
  }

  /** The second pass removes the rounding that the first leaves after a long way. */
  private void confine(double lower, double upper, double[] v) {
    for (int pass = 0; pass < 2; pass++) {
      double height = Vectors.dot(normal, v);
      Vectors.addScaled(Scalars.clamp(height, lower, upper) - height, normal, v);
    }
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    Vectors.combine(along.conjugateProxAt(0, step, Vectors.dot(normal, v)), normal, 0, normal, v);
  }

  @Override
  public double conjugate(double[] y) {
    double height = Vectors.dot(normal, y);
    double[] across = y.clone();
    Vectors.addScaled(-height, normal, across);
    return along.conjugateAt(0, height)
        + Scalars.indicator(Vectors.norm(across) <= Scalars.ROUNDING * Math.abs(height));
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    double height = Math.max(along.conjugateLower(0), Vectors.dot(normal, y));
    Vectors.combine(height, normal, 0, normal, y);
  }

  @Override
  public double recession(double[] d) {
    confine(Double.isInfinite(along.domainLower(0)) ? Double.NEGATIVE_INFINITY : 0, 0, d);
    return 0;
  }

  @Override
  public boolean accepts(int length) {
    return length == normal.length;
  }

  @Override
  public void proxDerivative(double step, double[] v, double[] d, double[] c, double[][] u) {
    Arrays.fill(d, 0);
    Vectors.copy(normal, u[0]);
    c[0] = 1 - along.proxSlopeAt(0, step, Vectors.dot(normal, v));
  }

  @Override
  public void describe(int length, Form form) {
    for (int i = 0; i < length; i++) {
      form.entry(i, normal[i]);
    }
    form.between(along.domainLower(0), along.domainUpper(0));
  }
}
