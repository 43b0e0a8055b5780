package dev.resolvent.solver.image.loops;

import dev.resolvent.runtime.Internal;
import dev.resolvent.transform.Precision;
import dev.resolvent.transform.Reals;
import dev.resolvent.transform.StripLoops;

/**
 * One image row of ADMM's pointwise work. Every term g(K x) with penalty ρ keeps one array h, and
 * takes the same step:
 *
 * <pre>
 * s = h + relax K x     z = the prox of g / ρ at s     d = rescale (s − z)
 * h = d + keep z     target = z − d
 * </pre>
 *
 * <p>Here d is the dual over the next penalty, and the next K x is fitted to the target. A row is
 * as long as the arrays that come without an offset, which is a multiple of {@link
 * StripLoops#CELL}.
 */
@Internal
public class SplitLoops {
  /** Where a row of targets begins in its array, which leaves room for a neighbour before it. */
  public static final int MARGIN = 4;

  SplitLoops() {}

  public static SplitLoops create(Precision precision) {
    return precision.loops(SplitLoops.class, new SplitLoops());
  }

  /**
   * A term's constants.
   *
   * @param keep 1 − relax; or zero, to leave the dual alone in h
   * @param reach the term's weight over its penalty
   * @param rescale its penalty over its next one
   * @param penalty its next penalty
   */
  public record Step(double relax, double keep, double reach, double rescale, double penalty) {}

  /** out = out + factor (in at {@code plus} − in at {@code minus}). */
  public void addDifferences(
      double factor, Reals in, int minus, int plus, Reals out, int at, int count) {
    for (int j = 0; j < count; j++) {
      out.add(at + j, factor * (in.get(plus + j) - in.get(minus + j)));
    }
  }

  /** out = out + factor in, on one row of two planes. */
  public void addScaled(double factor, Reals in, Reals out, int at, int count) {
    for (int i = at; i < at + count; i++) {
      out.add(i, factor * in.get(i));
    }
  }

  /** The adjoint of {@link #addDifferences}, between two rows that do not overlap. */
  public void spread(double factor, Reals targets, Reals out, int minus, int plus, int count) {
    for (int j = 0; j < count; j++) {
      double share = factor * targets.get(MARGIN + j);
      out.add(minus + j, -share);
      out.add(plus + j, share);
    }
  }

  /** Adds s² to the squares where a difference is counted (1) and not free (0). */
  public void addSquares(Reals s, int at, Reals counted, Reals squares) {
    for (int j = 0; j < counted.length(); j++) {
      squares.add(j, counted.get(j) * s.get(at + j) * s.get(at + j));
    }
  }

  /** Replaces each squared norm by the factor that takes its vector into a ball, of radius > 0. */
  public void ballFactors(double radius, Reals squares) {
    for (int j = 0; j < squares.length(); j++) {
      double norm = Math.sqrt(squares.get(j));
      squares.set(j, norm > radius ? radius / norm : 1);
    }
  }

  /** The step of a sum of Euclidean norms, from s in place of h. */
  public void shrinkGroups(
      Step step, Reals h, int at, Reals counted, Reals factors, Reals targets) {
    for (int j = 0; j < counted.length(); j++) {
      double s = h.get(at + j);
      targets.set(MARGIN + j, finish(step, s, s * factors.get(j) * counted.get(j), h, at + j));
    }
  }

  /** As {@link #shrinkGroups}, for a sum of absolute values. */
  public void shrinkEntries(Step step, Reals h, int at, Reals counted, Reals targets) {
    for (int j = 0; j < counted.length(); j++) {
      double s = h.get(at + j);
      double excess = clamp(s, -step.reach, step.reach) * counted.get(j);
      targets.set(MARGIN + j, finish(step, s, excess, h, at + j));
    }
  }

  /** The step of the box with the l1 term, each pixel bearing a share of it. x becomes ρ target. */
  public void box(
      Step step,
      double lower,
      double upper,
      double rowShare,
      Reals shares,
      Reals h,
      Reals x,
      int at) {
    for (int j = 0; j < shares.length(); j++) {
      double s = h.get(at + j) + step.relax * x.get(at + j);
      double reach = step.reach * rowShare * shares.get(j);
      double z = clamp(s - clamp(s, -reach, reach), lower, upper);
      x.set(at + j, step.penalty * finish(step, s, s - z, h, at + j));
    }
  }

  /** The step of Σ w (v − b)², from s in place of h. */
  public void squares(Step step, Reals b, Reals w, Reals h, Reals targets, int at) {
    for (int j = 0; j < b.length(); j++) {
      double s = h.get(at + j);
      double pull = 2 * step.reach * w.get(j);
      targets.set(at + j, finish(step, s, pull * (s - b.get(j)) / (1 + pull), h, at + j));
    }
  }

  /**
   * As {@link #squares}, for Σ w (u − b log u) at u = v + background. With t = w reach, s − z is
   * the smaller root of e² − (u + t) e + t (u − b), in the form that does not cancel. Where b = 0
   * it leaves u ≥ 0 to the box, as two constraints that say the same thing have no single dual.
   */
  public void poisson(
      Step step, double background, Reals b, Reals w, Reals h, Reals targets, int at) {
    for (int j = 0; j < b.length(); j++) {
      double s = h.get(at + j);
      double u = s + background;
      double t = step.reach * w.get(j);
      double root = Math.sqrt((u - t) * (u - t) + 4 * t * b.get(j));
      double excess = u + t > 0 ? 2 * t * (u - b.get(j)) / (u + t + root) : (u + t - root) / 2;
      targets.set(at + j, finish(step, s, b.get(j) > 0 ? excess : t, h, at + j));
    }
  }

  /** Writes {@link StripLoops#LANES} sums of a row times the signs, each of its own columns. */
  public void sketch(Reals row, int at, Reals signs, Reals sums, int sumsAt) {
    for (int l = 0; l < StripLoops.LANES; l++) {
      double sum = 0;
      for (int j = l; j < signs.length(); j += StripLoops.LANES) {
        sum += signs.get(j) * row.get(at + j);
      }
      sums.set(sumsAt + l, sum);
    }
  }

  private static double finish(Step step, double s, double excess, Reals h, int i) {
    double z = s - excess;
    double d = step.rescale * excess;
    h.set(i, d + step.keep * z);
    return z - d;
  }

  private static double clamp(double value, double lower, double upper) {
    return value < lower ? lower : value > upper ? upper : value;
  }
}
