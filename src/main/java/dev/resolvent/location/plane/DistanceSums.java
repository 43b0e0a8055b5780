package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.runtime.Internal;

/**
 * What one pass over the points learns about the mean Euclidean distance f at x = anchor + shift.
 *
 * <p>The anchor is a given point near x. Its distance is kept apart, since it is not smooth, and
 * offsets measured from it keep their precision however far the origin is. The other points have
 * the Hessian (I − M) / reach, where M is a weighted mean of uᵢ uᵢ' over their directions. M has
 * trace 1, so at most one direction can be nearly flat: the axis.
 *
 * @param held the share of all weight that lies on the anchor
 * @param rest the other points' part of f
 * @param gradient the gradient of that part
 * @param reach 1 / Σ (wᵢ / dᵢ) over them, the length of Weiszfeld's step for a unit gradient
 * @param axis the leading eigenvector of M
 * @param flatness its eigenvalue
 * @param stiffest the point off the anchor with the largest wᵢ / dᵢ, or −1
 * @param stiffestShare its share of that sum
 * @param rounding a bound on the rounding error of f, and of f's tangent as far as the optimum
 */
@Internal
public record DistanceSums(
    double[] anchor,
    double[] shift,
    double held,
    double rest,
    double[] gradient,
    double reach,
    double[] axis,
    double flatness,
    int stiffest,
    double stiffestShare,
    double rounding) {

  double[] x() {
    return Numerics.plus(anchor, 1, shift);
  }

  public double value() {
    return rest + held * Vectors.norm(shift);
  }

  /** The anchor's w / d, as a multiple of all the other points'. */
  double anchorShare() {
    return held == 0 ? 0 : held * reach / Vectors.norm(shift);
  }
}
