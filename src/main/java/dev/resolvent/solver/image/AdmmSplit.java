package dev.resolvent.solver.image;

import static dev.resolvent.transform.StripLoops.LANES;

import dev.resolvent.runtime.Stop;
import dev.resolvent.solver.image.loops.SplitLoops;
import dev.resolvent.solver.image.loops.SplitLoops.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * One term that ADMM splits off: its array h, as {@link SplitLoops} defines it, and its penalty.
 *
 * <p>The penalty follows ‖Δy‖ / ‖Δz‖, how far the term's dual has moved against its primal. Copies
 * of the old iterates would double the memory, so each row is summed with random signs into a few
 * numbers instead, whose squared changes have the same expectation.
 */
final class AdmmSplit {
  /** Over-relaxation. Towards 2 is fastest for the smooth part, but there the kinks oscillate. */
  static final double RELAX = 1.8;

  /** What a pass over the splits is for. */
  enum Mode {
    PLAIN,
    /** A step that also feeds {@link #movement}. */
    SKETCHED,
    /** No step: it leaves each dual, over its penalty, in h, for a start from another x. */
    DUALS_ONLY
  }

  private static final int NOW = 0;
  private static final int NEXT = 1;

  final double[][] h;

  private final Grid grid;
  private final SplitLoops loops;
  private final double[] signs;
  private final double[] penalties = new double[2];
  private final double[] sketchOfH;
  private final double[] sketchOfTarget;
  private final double[] lastZ;
  private final double[] lastY;

  AdmmSplit(Grid grid, int planes, SplitLoops loops) {
    this.grid = grid;
    this.loops = loops;
    h = new double[planes][];
    Arrays.setAll(h, plane -> grid.newPlane());
    signs = new double[grid.stride];
    Random random = new Random(1);
    for (int j = 0; j < grid.cols.size(); j++) {
      signs[j] = random.nextBoolean() ? 1 : -1;
    }
    sketchOfH = new double[planes * grid.rows.size() * LANES];
    sketchOfTarget = sketchOfH.clone();
    lastZ = sketchOfH.clone();
    lastY = sketchOfH.clone();
  }

  /** The penalty that h is scaled by. */
  double penalty() {
    return penalties[NOW];
  }

  /** Sets the penalty and leaves h, which scales the dual along with it. */
  void setPenalty(double penalty) {
    penalties[NOW] = penalty;
    penalties[NEXT] = penalty;
  }

  /** Changes the penalty in the next step, and leaves the dual. */
  void planPenalty(double penalty) {
    penalties[NEXT] = penalty;
  }

  /** The constants for a step of a term with this weight. It puts the planned penalty in force. */
  Step advance(double weight, Mode mode) {
    double now = penalties[NOW];
    double next = penalties[NEXT];
    penalties[NOW] = next;
    return new Step(RELAX, mode == Mode.DUALS_ONLY ? 0 : 1 - RELAX, weight / now, now / next, next);
  }

  void clear() {
    for (double[] plane : h) {
      Stop.check();
      Arrays.fill(plane, 0);
    }
  }

  /** Notes a row that has just been stepped. */
  void sketch(int plane, int row, double[] targets, int targetsAt) {
    int at = (plane * grid.rows.size() + row) * LANES;
    loops.sketch(h[plane], row * grid.stride, signs, sketchOfH, at);
    loops.sketch(targets, targetsAt, signs, sketchOfTarget, at);
  }

  /** ‖Δy‖ / ‖Δz‖ since the last call, for targets that were sketched times this factor. */
  double movement(double factor) {
    double primal = 0;
    double dual = 0;
    for (int i = 0; i < lastZ.length; i++) {
      double target = sketchOfTarget[i] / factor;
      double z = (sketchOfH[i] + target) / (2 - RELAX);
      double y = penalty() * (z - target);
      primal += (z - lastZ[i]) * (z - lastZ[i]);
      dual += (y - lastY[i]) * (y - lastY[i]);
      lastZ[i] = z;
      lastY[i] = y;
    }
    return Math.sqrt(dual / primal);
  }

  void addState(List<double[]> state) {
    state.addAll(List.of(h));
    state.addAll(List.of(penalties, lastZ, lastY));
  }
}
