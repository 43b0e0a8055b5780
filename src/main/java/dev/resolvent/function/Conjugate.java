package dev.resolvent.function;

import static dev.resolvent.input.Field.required;

import dev.resolvent.function.support.Scratch;
import dev.resolvent.input.Schema;
import dev.resolvent.input.Variant;

/** The conjugate h* of a function h. Since h** = h, each method is its counterpart in h. */
class Conjugate implements ConvexFunction {
  static final Variant<Integer, ConvexFunction> VARIANT =
      CatalogueEntries.sum(
          "conjugate",
          "the largest value of u . v - function(u) over all u",
          "\"function\": {\"type\": \"huber\", \"delta\": 2}",
          (input, size) -> of(Functions.CATALOG.read(input.get("function"), size)),
          required("function", new Schema.Ref(() -> Functions.CATALOG), "Any function or set."));

  private final ConvexFunction base;
  private final Scratch work = new Scratch();

  private Conjugate(ConvexFunction base) {
    this.base = base;
  }

  /** The conjugate of a cone, or of a norm or other positively homogeneous function, is a set. */
  static ConvexFunction of(ConvexFunction base) {
    if (base instanceof Conjugate conjugate) {
      return conjugate.base;
    }
    Unwrapped parts = Unwrapped.of(base);
    if (parts.base().isHomogeneous() && parts.center().is(0)) {
      return base instanceof Separable sum ? slopes(sum, parts) : new OfHomogeneous(base);
    }
    return base instanceof Separable sum ? new OfSum(sum) : new Conjugate(base);
  }

  private static Box slopes(Separable sum, Unwrapped parts) {
    PerEntry sized = parts.base() instanceof Linear linear ? linear.coefficients() : PerEntry.ONE;
    PerEntry layout = sized.combine(parts.weight(), Double::sum);
    return new Box(layout.tabulate(sum::conjugateLower), layout.tabulate(sum::conjugateUpper));
  }

  @Override
  public double value(double[] v) {
    return base.conjugate(v);
  }

  @Override
  public void prox(double step, double[] v) {
    base.inverseResolvent(step, v, work.ofLength(v.length));
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    base.prox(step, v);
  }

  @Override
  public double conjugate(double[] y) {
    return base.value(y);
  }

  @Override
  public void projectOnDomain(double[] v) {
    base.projectOnConjugateDomain(v);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    base.projectOnDomain(y);
  }

  @Override
  public double recession(double[] d) {
    return base.domainSupport(d);
  }

  @Override
  public double domainSupport(double[] y) {
    return base.recession(y);
  }

  @Override
  public boolean accepts(int length) {
    return base.accepts(length);
  }

  private static final class OfHomogeneous extends Conjugate implements ConvexSet {
    OfHomogeneous(ConvexFunction base) {
      super(base);
    }

    @Override
    public void project(double[] v) {
      projectOnDomain(v);
    }
  }

  private static final class OfSum extends Conjugate implements Separable {
    private final Separable sum;

    OfSum(Separable sum) {
      super(sum);
      this.sum = sum;
    }

    @Override
    public double valueAt(int i, double v) {
      return sum.conjugateAt(i, v);
    }

    @Override
    public double proxAt(int i, double step, double v) {
      return sum.conjugateProxAt(i, step, v);
    }

    @Override
    public double proxSlopeAt(int i, double step, double v) {
      return 1 - sum.proxSlopeAt(i, 1 / step, v / step);
    }

    @Override
    public double conjugateAt(int i, double y) {
      return sum.valueAt(i, y);
    }

    @Override
    public double conjugateProxAt(int i, double step, double v) {
      return sum.proxAt(i, step, v);
    }

    @Override
    public double domainLower(int i) {
      return sum.conjugateLower(i);
    }

    @Override
    public double domainUpper(int i) {
      return sum.conjugateUpper(i);
    }

    @Override
    public double conjugateLower(int i) {
      return sum.domainLower(i);
    }

    @Override
    public double conjugateUpper(int i) {
      return sum.domainUpper(i);
    }
  }
}
