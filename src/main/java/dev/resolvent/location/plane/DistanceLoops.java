package dev.resolvent.location.plane;

import dev.resolvent.runtime.Internal;
import dev.resolvent.runtime.Kernels;

/**
 * The loops that sum weighted distances, and their derivatives, over a block of points. A block's
 * scratch arrays stay in the first-level cache, so the points are read from memory once.
 */
@Internal
public class DistanceLoops {
  /** Distances count as at least this, so that the cube of an inverse stays finite. */
  public static final double NEAREST = 1e-100;

  DistanceLoops() {}

  public static DistanceLoops create() {
    return Kernels.choose(DistanceLoops.class, new DistanceLoops());
  }

  /** The scratch for the points [first, first + count), seen from x = anchor + shift. */
  public static final class Block {
    /** x − cᵢ, one array for each axis. */
    public final double[][] offsets;

    /** wᵢ / dᵢ; zero for a point that lies on the anchor. */
    public final double[] pulls;

    /** wᵢ / dᵢ³; likewise. */
    public final double[] bends;

    public int first;
    public int count;

    /** Σ wᵢ dᵢ over the points off the anchor. */
    public double value;

    /** Σ wᵢ over the points on the anchor. */
    public double held;

    /** Σ wᵢ / dᵢ, and its largest term. */
    public double stiffness;

    public double stiffest;

    final double[] squares;
    final double[] anchorSquares;

    public Block(int dimension, int capacity) {
      offsets = new double[dimension][capacity];
      pulls = new double[capacity];
      bends = new double[capacity];
      squares = new double[capacity];
      anchorSquares = new double[capacity];
    }
  }

  /** Fills the block. Lengths are multiplied by a power of two, the scale, and weights by share. */
  public final void measure(
      double[][] axes,
      double[] weights,
      double[] anchor,
      double[] shift,
      double scale,
      double share,
      Block block) {
    for (int k = 0; k < axes.length; k++) {
      offsets(axes[k], anchor[k], shift[k] * scale, scale, block.offsets[k], block, 0);
    }
    block.value = 0;
    block.held = 0;
    block.stiffness = 0;
    block.stiffest = 0;
    weigh(weights, share, block, 0);
  }

  /** Σ a b over [from, to). */
  public double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Σ a b c over [from, to). */
  public double dot(double[] a, double[] b, double[] c, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += a[i] * b[i] * c[i];
    }
    return sum;
  }

  /** Adds one axis to the squared distances. */
  void offsets(
      double[] axis, double anchor, double shift, double scale, double[] out, Block b, int from) {
    for (int i = from; i < b.count; i++) {
      double toAnchor = (anchor - axis[b.first + i]) * scale;
      out[i] = toAnchor + shift;
      b.anchorSquares[i] += toAnchor * toAnchor;
      b.squares[i] += out[i] * out[i];
    }
  }

  /** Turns the squared distances into sums, and clears them for the next block. */
  void weigh(double[] weights, double share, Block b, int from) {
    for (int i = from; i < b.count; i++) {
      double weight = weights[b.first + i] * share;
      if (b.anchorSquares[i] == 0) {
        b.held += weight;
        weight = 0;
      }
      double distance = Math.sqrt(b.squares[i]);
      double inverse = 1 / (distance < NEAREST ? NEAREST : distance);
      double pull = weight * inverse;
      b.pulls[i] = pull;
      b.bends[i] = pull * inverse * inverse;
      b.value += weight * distance;
      b.stiffness += pull;
      b.stiffest = pull > b.stiffest ? pull : b.stiffest;
      b.squares[i] = 0;
      b.anchorSquares[i] = 0;
    }
  }
}
