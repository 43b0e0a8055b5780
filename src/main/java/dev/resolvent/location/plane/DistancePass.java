package dev.resolvent.location.plane;

import dev.resolvent.linalg.Vectors;
import dev.resolvent.location.geometry.Numerics;
import dev.resolvent.location.geometry.Points;
import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Parallel;
import dev.resolvent.runtime.Stop;
import java.util.Arrays;

/** Makes the passes over the points that the Euclidean solver and its proof rest on. */
@Internal
public final class DistancePass {
  /** A point with this share of the stiffness is too near for a smooth model. */
  public static final double DOMINANT = 0.1;

  /** Up to this dimension a pass sums all of M; above it, M times the last axis. */
  private static final int FULL = 4;

  /** Short blocks keep several arrays streaming from memory at once. */
  private static final int BLOCK = 128;

  private static final int VALUE = 0;
  private static final int HELD = 1;
  private static final int STIFFNESS = 2;
  private static final int GRADIENT = 3;

  private final Points points;
  private final DistanceLoops loops = DistanceLoops.create();
  private final int dimension;
  private final int grain;
  private final double extent;
  private double[] axis;

  public DistancePass(Points points) {
    this.points = points;
    dimension = points.dimension();
    grain = BLOCK * Math.max(1, 512 / dimension);
    extent = points.extent();
    // A start for the power iteration that no regular pattern of points is orthogonal to.
    axis = new double[dimension];
    Arrays.setAll(axis, k -> Math.sin(k + 1.0));
    axis = Numerics.resized(axis, 1);
  }

  public DistanceSums at(double[] x) {
    return near(x, new double[dimension]);
  }

  /** The sweep at anchor + shift, made again from another anchor if that one dominates. */
  DistanceSums near(double[] anchor, double[] shift) {
    DistanceSums sweep = from(anchor, shift);
    return sweep.stiffestShare() > Math.max(DOMINANT, 2 * sweep.anchorShare())
        ? reanchored(sweep, shift)
        : sweep;
  }

  /** The sweep at another shift from the last one's anchor, seen from its stiffest point. */
  DistanceSums next(DistanceSums last, double[] shift) {
    if (Vectors.maxAbs(shift) == 0 || last.stiffestShare() <= 2 * last.anchorShare()) {
      return near(last.anchor(), shift);
    }
    double[] anchor = points.point(last.stiffest());
    return near(anchor, rebased(last.anchor(), shift, anchor));
  }

  /** The shift from another anchor to the same place. */
  static double[] rebased(double[] anchor, double[] shift, double[] other) {
    return Numerics.plus(Numerics.plus(anchor, -1, other), 1, shift);
  }

  private DistanceSums reanchored(DistanceSums sweep, double[] shift) {
    double[] anchor = points.point(sweep.stiffest());
    return from(anchor, rebased(sweep.anchor(), shift, anchor));
  }

  private DistanceSums from(double[] anchor, double[] shift) {
    double away = Vectors.maxAbs(Numerics.plus(anchor, -1, points.point(0)));
    double span = extent + away + Vectors.maxAbs(shift);
    double scale = Numerics.scaleFor(span);
    int pieces = (points.count() + grain - 1) / grain;
    Stiffest[] found = new Stiffest[pieces];
    int width = GRADIENT + dimension * (1 + (dimension <= FULL ? dimension : 1));
    double[] sums =
        Parallel.sum(
            points.count(),
            grain,
            width,
            (from, to, part) -> found[from / grain] = piece(anchor, shift, scale, from, to, part));
    Stiffest stiffest = found[0];
    for (Stiffest other : found) {
      stiffest = other.pull() > stiffest.pull() ? other : stiffest;
    }
    double stiffness = sums[STIFFNESS];
    double rest = sums[VALUE] / scale;
    double length = Vectors.norm(shift);
    double additions = Math.min(points.count(), BLOCK) + grain / BLOCK + pieces + dimension + 8;
    double rounding =
        4 * Numerics.EPSILON * (additions * (rest + sums[HELD] * length) + 4 * length)
            + 4 * DistanceLoops.NEAREST * span;
    double flatness = stiffness == 0 ? 0 : turnAxis(sums);
    return new DistanceSums(
        anchor,
        shift,
        sums[HELD],
        rest,
        Arrays.copyOfRange(sums, GRADIENT, GRADIENT + dimension),
        stiffness == 0 ? Math.max(2 * length, Double.MIN_NORMAL) : 1 / stiffness / scale,
        axis,
        flatness,
        stiffest.index(),
        stiffness == 0 ? 0 : stiffest.pull() / stiffness,
        rounding);
  }

  private record Stiffest(int index, double pull) {}

  private Stiffest piece(
      double[] anchor, double[] shift, double scale, int from, int to, double[] sums) {
    Stop.check();
    DistanceLoops.Block block = new DistanceLoops.Block(dimension, Math.min(BLOCK, to - from));
    double[] along = new double[block.pulls.length];
    Stiffest stiffest = new Stiffest(-1, 0);
    for (block.first = from; block.first < to; block.first += BLOCK) {
      block.count = Math.min(BLOCK, to - block.first);
      loops.measure(
          points.axes(), points.weights(), anchor, shift, scale, 1 / points.total(), block);
      sums[VALUE] += block.value;
      sums[HELD] += block.held;
      sums[STIFFNESS] += block.stiffness;
      addDerivatives(block, along, sums);
      for (int i = 0; block.stiffest > stiffest.pull(); i++) {
        if (block.pulls[i] == block.stiffest) {
          stiffest = new Stiffest(block.first + i, block.stiffest);
        }
      }
    }
    return stiffest;
  }

  private void addDerivatives(DistanceLoops.Block block, double[] along, double[] sums) {
    double[][] offsets = block.offsets;
    if (dimension > FULL) {
      Arrays.fill(along, 0);
      for (int k = 0; k < dimension; k++) {
        Vectors.addScaled(axis[k], offsets[k], along);
      }
    }
    int matrix = GRADIENT + dimension;
    for (int k = 0; k < dimension; k++) {
      sums[GRADIENT + k] += loops.dot(block.pulls, offsets[k], 0, block.count);
      if (dimension > FULL) {
        sums[matrix + k] += loops.dot(block.bends, along, offsets[k], 0, block.count);
      }
      for (int l = 0; dimension <= FULL && l <= k; l++) {
        sums[matrix + k * dimension + l] +=
            loops.dot(block.bends, offsets[k], offsets[l], 0, block.count);
      }
    }
  }

  /** Power iteration on M. Returns ‖M v‖² / v' M v, which is exact for points on a line. */
  private double turnAxis(double[] sums) {
    double flatness = 0;
    for (int round = 0; round < (dimension <= FULL ? 30 : 1); round++) {
      double[] image = Numerics.times(1 / sums[STIFFNESS], timesAxis(sums));
      double along = Vectors.dot(axis, image);
      if (along > 1e-12) {
        flatness = Math.min(1, Vectors.dot(image, image) / along);
        axis = Numerics.resized(image, 1);
      } else {
        double[] gradient = Arrays.copyOfRange(sums, GRADIENT, GRADIENT + dimension);
        axis = Numerics.resized(Numerics.plus(gradient, 1e-9, axis), 1);
      }
    }
    return flatness;
  }

  private double[] timesAxis(double[] sums) {
    int matrix = GRADIENT + dimension;
    if (dimension > FULL) {
      return Arrays.copyOfRange(sums, matrix, matrix + dimension);
    }
    double[] image = new double[dimension];
    for (int k = 0; k < dimension; k++) {
      for (int l = 0; l < dimension; l++) {
        image[k] += sums[matrix + Math.max(k, l) * dimension + Math.min(k, l)] * axis[l];
      }
    }
    return image;
  }
}
