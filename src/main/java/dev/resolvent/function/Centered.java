package dev.resolvent.function;

import dev.resolvent.function.support.Scratch;

/** h(v − center). Its conjugate is h*(y) + ⟨center, y⟩. */
class Centered implements ConvexFunction {
  final ConvexFunction base;
  final PerEntry center;
  private final Scratch moved = new Scratch();

  Centered(ConvexFunction base, PerEntry center) {
    this.base = base;
    this.center = center;
  }

  /** A set stays a set, and a sum over entries stays one. */
  static ConvexFunction of(ConvexFunction base, PerEntry center) {
    if (base instanceof ConvexSet set) {
      return ofSet(set, center);
    }
    if (center.is(0)) {
      return base;
    }
    return base instanceof Separable sum
        ? new CenteredSum(sum, center)
        : new Centered(base, center);
  }

  static ConvexSet ofSet(ConvexSet base, PerEntry center) {
    if (center.is(0)) {
      return base;
    }
    return base instanceof Box box ? box.movedBy(center) : new CenteredSet(base, center);
  }

  /** v − center, in this function's scratch. */
  final double[] relative(double[] v) {
    double[] relative = moved.copyOf(v);
    center.addTo(-1, relative);
    return relative;
  }

  @Override
  public double value(double[] v) {
    return base.value(relative(v));
  }

  @Override
  public void prox(double step, double[] v) {
    center.addTo(-1, v);
    base.prox(step, v);
    center.addTo(1, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    center.addTo(-step, v);
    base.inverseResolvent(step, v, scratch);
  }

  @Override
  public double conjugate(double[] y) {
    return base.conjugate(y) + center.dot(y);
  }

  /** An entry that need not move keeps its bits, which a trip to the centre and back would not. */
  @Override
  public void projectOnDomain(double[] v) {
    double[] nearest = relative(v);
    base.projectOnDomain(nearest);
    for (int i = 0; i < v.length; i++) {
      if (nearest[i] != v[i] - center.at(i)) {
        v[i] = nearest[i] + center.at(i);
      }
    }
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    base.projectOnConjugateDomain(y);
  }

  @Override
  public double recession(double[] d) {
    return base.recession(d);
  }

  @Override
  public double domainSupport(double[] y) {
    return base.domainSupport(y) + center.dot(y);
  }

  @Override
  public boolean accepts(int length) {
    return center.accepts(length) && base.accepts(length);
  }
}
