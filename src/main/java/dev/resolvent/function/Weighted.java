package dev.resolvent.function;

import dev.resolvent.input.Input;
import dev.resolvent.input.Names;
import dev.resolvent.linalg.Vectors;

/** weight × h(v) for a weight above 0. Its conjugate is weight × h*(y / weight). */
record Weighted(ConvexFunction base, double weight) implements ConvexFunction {
  /** A weight of 0 drops the function, and its domain with it. */
  static ConvexFunction read(ConvexFunction base, Input weight, int size) {
    if (!(base instanceof Separable) || base instanceof ConvexSet) {
      requireOne(weight);
    }
    PerEntry weights = divisible(PerEntry.read(weight.allNonNegative(), size), weight);
    if (weights.is(1) || (base instanceof ConvexSet && !weights.is(0))) {
      return base;
    }
    if (base instanceof Separable sum) {
      return new WeightedSum(sum, weights);
    }
    return weights.is(0) ? new Linear(PerEntry.ZERO) : new Weighted(base, weights.at(0));
  }

  /**
   * Duals are divided by their weights, which must not overflow. An entry's weight that is next to
   * nothing, such as a Gaussian's far tail, is raised to a floor at least 50 digits below the
   * largest.
   */
  private static PerEntry divisible(PerEntry weights, Input given) {
    double largest = weights.maxAbs();
    if (largest > 0 && largest < 1e-100) {
      throw given.invalid(
          "is at most %s. Give 0, or at least 1e-100.".formatted(Names.number(largest)));
    }
    return weights.tabulate(i -> weights.at(i) == 0 ? 0 : Math.max(weights.at(i), 1e-150));
  }

  static void requireOne(Input weight) {
    if (weight.isArray()) {
      throw weight.mustBe("one number: only a sum over entries takes a weight for each");
    }
  }

  @Override
  public double value(double[] v) {
    return weight * base.value(v);
  }

  @Override
  public void prox(double step, double[] v) {
    base.prox(step * weight, v);
  }

  @Override
  public void inverseResolvent(double step, double[] v, double[] scratch) {
    inverseResolvent(base, weight, step, v, scratch);
  }

  static void inverseResolvent(
      ConvexFunction base, double weight, double step, double[] v, double[] scratch) {
    Vectors.scale(1 / weight, v);
    base.inverseResolvent(step / weight, v, scratch);
    Vectors.scale(weight, v);
  }

  @Override
  public double conjugate(double[] y) {
    double[] unweighted = y.clone();
    Vectors.scale(1 / weight, unweighted);
    return weight * base.conjugate(unweighted);
  }

  @Override
  public void projectOnDomain(double[] v) {
    base.projectOnDomain(v);
  }

  @Override
  public void projectOnConjugateDomain(double[] y) {
    Vectors.scale(1 / weight, y);
    base.projectOnConjugateDomain(y);
    Vectors.scale(weight, y);
  }

  @Override
  public double recession(double[] d) {
    return weight * base.recession(d);
  }

  @Override
  public double domainSupport(double[] y) {
    return base.domainSupport(y);
  }

  @Override
  public boolean accepts(int length) {
    return base.accepts(length);
  }
}
