package dev.resolvent.function;

import dev.resolvent.function.support.Scalars;
import dev.resolvent.linalg.Vectors;

/** A set moved by a centre. */
final class CenteredSet extends Centered implements ConvexSet {
  CenteredSet(ConvexSet base, PerEntry center) {
    super(base, center);
  }

  @Override
  public void project(double[] v) {
    projectOnDomain(v);
  }

  @Override
  public void prox(double step, double[] v) {
    project(v);
  }

  /** Rounding is as large as the centre makes it, also where v is near the origin. */
  @Override
  public double value(double[] v) {
    double[] miss = v.clone();
    project(miss);
    Vectors.addScaled(-1, v, miss);
    double size = Math.max(Vectors.maxAbs(v), center.maxAbs());
    return Scalars.indicator(Vectors.maxAbs(miss) <= Scalars.ROUNDING * size);
  }
}
