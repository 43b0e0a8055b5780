package dev.resolvent.solver.image.loops;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;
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
  SplitLoops() {}

  public static SplitLoops create() {
    return Kernels.choose(SplitLoops.class, new SplitLoops());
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

  /** h = h + relax (next − x): the s of one plane of differences. */
  public void addDifferences(
      double relax, double[] x, int at, double[] next, int nextAt, double[] h, int hAt, int count) {
    for (int j = 0; j < count; j++) {
      h[hAt + j] += relax * (next[nextAt + j] - x[at + j]);
    }
  }

  /** Adds s² to the squares where a difference is live (1) and not free (0). */
  public void addSquares(double[] s, int at, double[] live, double[] squares) {
    for (int j = 0; j < live.length; j++) {
      squares[j] += live[j] * s[at + j] * s[at + j];
    }
  }

  /** Replaces each squared norm by the factor that takes its vector into the ball. */
  public void ballFactors(double radius, double[] squares) {
    double least = radius * radius + Double.MIN_NORMAL;
    for (int j = 0; j < squares.length; j++) {
      squares[j] = radius / Math.sqrt(Math.max(squares[j], least));
    }
  }

  /** The step of isotropic TV, from s in place of h. The targets begin at index 1. */
  public void shrinkGroups(
      Step step, double[] h, int at, double[] live, double[] factors, double[] targets) {
    for (int j = 0; j < live.length; j++) {
      double s = h[at + j];
      targets[j + 1] = finish(step, s, s * factors[j] * live[j], h, at + j);
    }
  }

  /** As {@link #shrinkGroups}, for anisotropic TV. */
  public void shrinkEntries(Step step, double[] h, int at, double[] live, double[] targets) {
    for (int j = 0; j < live.length; j++) {
      double s = h[at + j];
      targets[j + 1] = finish(step, s, clamp(s, -step.reach, step.reach) * live[j], h, at + j);
    }
  }

  /** The step of the box with the l1 term, each pixel bearing a share of it. x becomes ρ target. */
  public void box(
      Step step,
      double lower,
      double upper,
      double rowShare,
      double[] shares,
      double[] h,
      double[] x,
      int at) {
    for (int j = 0; j < shares.length; j++) {
      double s = h[at + j] + step.relax * x[at + j];
      double reach = step.reach * rowShare * shares[j];
      double z = clamp(s - clamp(s, -reach, reach), lower, upper);
      x[at + j] = step.penalty * finish(step, s, s - z, h, at + j);
    }
  }

  /** out = out + factor L* (down, across), for differences that begin at index 1. */
  public void addAdjoint(
      double factor, double[] above, double[] down, double[] across, double[] out, int at) {
    for (int j = 0; j < down.length - 1; j++) {
      out[at + j] += factor * (above[j + 1] - down[j + 1] + across[j] - across[j + 1]);
    }
  }

  /** The step of Σ (v − b)² over the known (1) pixels. The target replaces v = A x. */
  public void squares(Step step, double[] b, double[] known, double[] h, double[] v, int at) {
    double pull = 2 * step.reach / (1 + 2 * step.reach);
    for (int j = 0; j < b.length; j++) {
      double s = h[at + j] + step.relax * v[at + j];
      v[at + j] = finish(step, s, known[j] * pull * (s - b[j]), h, at + j);
    }
  }

  /**
   * As {@link #squares}, for Σ v − b log v. Where b = 0 it leaves v ≥ 0 to the box, as two
   * constraints that say the same thing have no single dual to converge to.
   */
  public void poisson(Step step, double[] b, double[] known, double[] h, double[] v, int at) {
    for (int j = 0; j < b.length; j++) {
      double s = h[at + j] + step.relax * v[at + j];
      double half = 0.5 * (s - step.reach);
      double z = half + (b[j] > 0 ? Math.sqrt(half * half + step.reach * b[j]) : half);
      v[at + j] = finish(step, s, known[j] * (s - z), h, at + j);
    }
  }

  /** Writes {@link StripLoops#LANES} sums of a row times the signs, each of its own columns. */
  public void sketch(double[] row, int at, double[] signs, double[] sums, int sumsAt) {
    for (int l = 0; l < StripLoops.LANES; l++) {
      double sum = 0;
      for (int j = l; j < signs.length; j += StripLoops.LANES) {
        sum += signs[j] * row[at + j];
      }
      sums[sumsAt + l] = sum;
    }
  }

  private static double finish(Step step, double s, double excess, double[] h, int i) {
    double z = s - excess;
    double d = step.rescale * excess;
    h[i] = d + step.keep * z;
    return z - d;
  }

  private static double clamp(double value, double lower, double upper) {
    return Math.min(upper, Math.max(lower, value));
  }
}
