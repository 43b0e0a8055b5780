package dev.resolvent.function;

import static dev.resolvent.input.Field.optional;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;
import dev.resolvent.linalg.Vectors;
import dev.resolvent.runtime.Internal;
import java.util.Arrays;

/** The set lower ≤ v ≤ upper. An infinite end is no bound. */
@Internal
public record Box(PerEntry lower, PerEntry upper) implements ConvexSet, PiecewiseQuadratic {
  private static final Schema BOUND =
      new Schema.OrNull(new Schema.NumberOr(new Schema.ArrayOf(new Schema.OrNull(Schema.NUMBER))));

  static final Variant<Integer, ConvexSet> VARIANT =
      CatalogueEntries.set(
          "box",
          "lower <= v <= upper",
          "\"lower\": 0, \"upper\": [1, 1, null, 2]",
          Box::read,
          optional("lower", BOUND, "A number, or one for each entry. Null is no bound."),
          optional("upper", BOUND, "A number, or one for each entry. Null is no bound."));

  private static Box read(Input input, int size) {
    Input low = input.get("lower");
    Input high = input.get("upper");
    Box box =
        new Box(
            bound(low, size, Double.NEGATIVE_INFINITY),
            bound(high, size, Double.POSITIVE_INFINITY));
    for (int i = 0; i < (low.isArray() || high.isArray() ? size : 1); i++) {
      if (box.lower.at(i) > box.upper.at(i)) {
        throw (low.isArray() ? low.at(i) : low)
            .mustBe(
                "a number no larger than %s, which is %s"
                    .formatted(
                        (high.isArray() ? high.at(i) : high).path(),
                        Names.number(box.upper.at(i))));
      }
    }
    return box;
  }

  /** JSON has no infinity, and says null for no bound; a file has no null. */
  private static PerEntry bound(Input input, int size, double none) {
    if (!input.isArray()) {
      return PerEntry.of(end(input, none));
    }
    input.requireSize(size, CatalogueEntries.ARGUMENT);
    double[] ends = new double[size];
    Arrays.setAll(ends, i -> end(input.at(i), none));
    return PerEntry.of(ends);
  }

  private static double end(Input input, double none) {
    return !input.isPresent() || Double.valueOf(none).equals(input.value()) ? none : input.number();
  }

  /** Moved bounds are rounded inwards, so that v − center is within the given ones exactly. */
  Box movedBy(PerEntry center) {
    PerEntry low =
        lower.combine(center, (end, c) -> end + c - c < end ? Math.nextUp(end + c) : end + c);
    PerEntry high =
        upper.combine(center, (end, c) -> end + c - c > end ? Math.nextDown(end + c) : end + c);
    // A box narrower than rounding has no inside to round towards.
    return new Box(low.combine(high, Math::min), high);
  }

  @Override
  public void project(double[] v) {
    if (lower.isUniform() && upper.isUniform()) {
      Vectors.clamp(lower.at(0), upper.at(0), v);
      return;
    }
    for (int i = 0; i < v.length; i++) {
      v[i] = Scalars.clamp(v[i], lower.at(i), upper.at(i));
    }
  }

  @Override
  public double value(double[] v) {
    return PiecewiseQuadratic.super.value(v);
  }

  @Override
  public void prox(double step, double[] v) {
    project(v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    for (int i = 0; i < v.length; i++) {
      v[i] = conjugateProxAt(i, step, v[i]);
    }
  }

  @Override
  public void projectOnDomain(double[] v) {
    project(v);
  }

  @Override
  public double domainSupport(double[] y) {
    return PiecewiseQuadratic.super.domainSupport(y);
  }

  @Override
  public double valueAt(int i, double v) {
    return Scalars.indicator(v, lower.at(i), upper.at(i));
  }

  @Override
  public double proxAt(int i, double step, double v) {
    return Scalars.clamp(v, lower.at(i), upper.at(i));
  }

  @Override
  public double proxSlopeAt(int i, double step, double v) {
    return v > lower.at(i) && v < upper.at(i) ? 1 : 0;
  }

  @Override
  public double conjugateAt(int i, double y) {
    return y == 0 ? 0 : y * (y > 0 ? upper.at(i) : lower.at(i));
  }

  @Override
  public double conjugateProxAt(int i, double step, double v) {
    return v - Scalars.clamp(v, step * lower.at(i), step * upper.at(i));
  }

  @Override
  public double domainLower(int i) {
    return lower.at(i);
  }

  @Override
  public double domainUpper(int i) {
    return upper.at(i);
  }

  @Override
  public double conjugateLower(int i) {
    return Double.isInfinite(lower.at(i)) ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double conjugateUpper(int i) {
    return Double.isInfinite(upper.at(i)) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean accepts(int length) {
    return lower.accepts(length) && upper.accepts(length);
  }

  @Override
  public double flatFrom(int i) {
    return lower.at(i);
  }

  @Override
  public double flatTo(int i) {
    return upper.at(i);
  }
}
