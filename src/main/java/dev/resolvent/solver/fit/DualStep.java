package dev.resolvent.solver.fit;

import dev.resolvent.function.GroupL2;
import dev.resolvent.function.PiecewiseQuadratic;
import dev.resolvent.function.Separable;
import dev.resolvent.function.Unwrapped;
import dev.resolvent.linalg.Loops;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.solver.flat.Block;

/**
 * One term's dual step, next = prox of σ h* at y + σ K x, on stacked vectors. It runs in pieces
 * that fit the cache, and the caller's own update follows each piece at once.
 */
final class DualStep {
  private final Block block;
  private final Unwrapped parts;

  DualStep(Block block) {
    this.block = block;
    parts = Unwrapped.of(block.function());
  }

  /** h* counts with the given weight, which is 1 in the iteration proper. */
  void run(
      double sigma, double weight, double[] y, double[] kx, double[] next, Parallel.Range then) {
    int first = block.from();
    Separable sum = block.separable();
    if (parts.base() instanceof GroupL2 groups && groups.components() > 0 && parts.center().is(0)) {
      int count = groups.components();
      var planes = new Loops.Planes(first, count, block.size() / count, parts.weight().at(0));
      Parallel.range(
          planes.length(),
          1 + Block.PIECE / count,
          (from, to) -> {
            for (int at = first; at < block.to(); at += planes.length()) {
              advance(sigma, y, kx, next, at + from, at + to);
            }
            Loops.FASTEST.projectOnBalls(planes, next, from, to);
            for (int at = first; at < block.to(); at += planes.length()) {
              then.run(at + from, at + to);
            }
          });
    } else if (sum != null) {
      Parallel.range(
          block.size(),
          Block.PIECE,
          (from, to) -> {
            advance(sigma, y, kx, next, first + from, first + to);
            entrywise(sum, weight * sigma, next, first + from, first + to);
            then.run(first + from, first + to);
          });
    } else {
      advance(sigma, y, kx, next, first, block.to());
      block.update(
          next,
          rows -> block.function().inverseResolvent(weight * sigma, rows, new double[rows.length]));
      then.run(first, block.to());
    }
  }

  private static void advance(
      double sigma, double[] y, double[] kx, double[] next, int from, int to) {
    for (int i = from; i < to; i++) {
      next[i] = y[i] + sigma * kx[i];
    }
  }

  /**
   * The common losses have the prox clamp(scale (v − σ corner)), which needs no call for each row.
   */
  private void entrywise(Separable sum, double sigma, double[] v, int from, int to) {
    int first = block.from();
    if (parts.base() instanceof PiecewiseQuadratic base
        && parts.weight().isUniform()
        && parts.weight().at(0) > 0
        && base.flatFrom(0) == base.flatTo(0)) {
      if (!(parts.center().is(0) && base.flatFrom(0) == 0 && base.softness() == 0)) {
        double scale = 1 / (1 + sigma * base.softness() / parts.weight().at(0));
        double corner = base.flatFrom(0);
        for (int i = from; i < to; i++) {
          v[i] = scale * (v[i] - sigma * (corner + parts.center().at(i - first)));
        }
      }
      clamp(sum.conjugateLower(0), sum.conjugateUpper(0), v, from, to);
      return;
    }
    for (int i = from; i < to; i++) {
      v[i] = sum.conjugateProxAt(i - first, sigma, v[i]);
    }
  }

  private static void clamp(double lower, double upper, double[] v, int from, int to) {
    for (int i = from; i < to; i++) {
      v[i] = Math.min(upper, Math.max(lower, v[i]));
    }
  }
}
